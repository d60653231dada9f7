"""What the lessons stand on: figures, explorers, predictions and exercise checks."""

from mortlab.files.display import pretty
from mortlab.workbook.exercises import Key, check, described, predict
from mortlab.workbook.explorer import control, explore
from mortlab.workbook.figures import begin, credit, show
from mortlab.workbook.report import Logbook, Report
from mortlab.workbook.uploads import stop_unless, upload

__all__ = [
    "Key",
    "Logbook",
    "Report",
    "begin",
    "check",
    "control",
    "credit",
    "described",
    "explore",
    "predict",
    "pretty",
    "show",
    "stop_unless",
    "upload",
]
