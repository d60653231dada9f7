"""Smoothing death rates by likelihood, and testing the result."""
