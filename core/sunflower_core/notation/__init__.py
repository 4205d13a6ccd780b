"""Matrices and vectors as text for other programs: LaTeX, MATLAB, NumPy and spreadsheets."""

from sunflower_core.notation.entries import Notation
from sunflower_core.notation.matrices import matrix_text, vector_text

__all__ = ["Notation", "matrix_text", "vector_text"]
