"""Mortality by cause of death."""
