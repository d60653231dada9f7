"""What the lessons stand on: figures, explorers, predictions and exercise checks."""

from mortlab.files.display import pretty
from mortlab.workbook.exercises import Key, check, described, predict
from mortlab.workbook.explorer import control, explore
from mortlab.workbook.figures import begin, credit, show
from mortlab.workbook.logbook import Logbook
from mortlab.workbook.report import Report
from mortlab.workbook.stopping import stop_unless
from mortlab.workbook.uploads import upload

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
