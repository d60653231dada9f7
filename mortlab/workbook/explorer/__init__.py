"""Figures with sliders and dropdowns."""

from mortlab.workbook.explorer.controls import control
from mortlab.workbook.explorer.exploring import Explorer, explore

__all__ = ["Explorer", "control", "explore"]
