"""Each work's chain of steps as its author ran it, beside the repaired version.

The authors' own conventions and slips live here and nowhere else. For new work, use the methods
at the top of the package.
"""
