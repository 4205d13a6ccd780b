"""The worksheet's language: lines of matrix algebra, which are parsed and never run as Python."""

from sunflower_core.worksheet.evaluation import Result, evaluate, graph_names, matrix_of
from sunflower_core.worksheet.syntax import Mistake

__all__ = ["Mistake", "Result", "evaluate", "graph_names", "matrix_of"]
