"""Formulas and captions as data, from which the screen, SVG, HTML, LaTeX and text are written."""

from sunflower_core.formulas.captions import Caption, joined, parts_of, say
from sunflower_core.formulas.parts import (
    Digits,
    Fenced,
    Formula,
    Grid,
    Name,
    Over,
    Root,
    Row,
    Script,
    Sign,
    Variable,
    Word,
)
from sunflower_core.formulas.templates import column, maths, matrix, separated

__all__ = [
    "Caption",
    "Digits",
    "Fenced",
    "Formula",
    "Grid",
    "Name",
    "Over",
    "Root",
    "Row",
    "Script",
    "Sign",
    "Variable",
    "Word",
    "column",
    "joined",
    "maths",
    "matrix",
    "parts_of",
    "say",
    "separated",
]
