"""Interpolation and integration, which know nothing of mortality."""
