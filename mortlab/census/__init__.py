"""Checking, mending and using counts of people."""
