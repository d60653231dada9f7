"""What the lessons stand on: figures, explorers and exercise checks."""

from mortlab.workbook.controls import control
from mortlab.workbook.explorer import explore
from mortlab.workbook.feedback import check
from mortlab.workbook.figures import credit, show
from mortlab.workbook.look import begin, pretty

__all__ = ["begin", "check", "control", "credit", "explore", "pretty", "show"]
