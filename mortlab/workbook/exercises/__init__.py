"""Exercises and predictions: their keys, and the marking of an answer.

There is one module for each lesson. Hints and worked solutions are in the lessons themselves.
"""

from mortlab.workbook.exercises.catalogue import all_exercises, all_predictions, described
from mortlab.workbook.exercises.checking import check
from mortlab.workbook.exercises.keys import Key
from mortlab.workbook.exercises.predicting import predict

__all__ = ["Key", "all_exercises", "all_predictions", "check", "described", "predict"]
