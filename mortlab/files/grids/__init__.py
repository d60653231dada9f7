"""From a file, of whatever kind, to grids of cells."""
