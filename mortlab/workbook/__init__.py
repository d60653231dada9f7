"""What the lessons stand on: figures, explorers and exercise checks."""

from mortlab.files.display import pretty
from mortlab.workbook.controls import control
from mortlab.workbook.explorer import explore
from mortlab.workbook.feedback import check
from mortlab.workbook.figures import credit, show
from mortlab.workbook.look import begin
from mortlab.workbook.uploads import upload

__all__ = ["begin", "check", "control", "credit", "explore", "pretty", "show", "upload"]
