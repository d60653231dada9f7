"""The book's look, and figures that carry a source and a text alternative."""

from mortlab.workbook.figures.look import begin
from mortlab.workbook.figures.showing import credit, show

__all__ = ["begin", "credit", "show"]
