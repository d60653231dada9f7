"""Curves and standards that describe mortality with a few numbers."""
