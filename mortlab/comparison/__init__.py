"""Comparing populations of different age structures."""
