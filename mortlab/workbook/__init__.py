"""What the lessons stand on: figures, explorers and exercise checks."""

from mortlab.files.display import pretty
from mortlab.workbook.exercises.feedback import check
from mortlab.workbook.explorer import control, explore
from mortlab.workbook.figures import begin, credit, show
from mortlab.workbook.uploads import upload

__all__ = ["begin", "check", "control", "credit", "explore", "pretty", "show", "upload"]
