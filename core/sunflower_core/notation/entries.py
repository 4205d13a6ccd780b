"""One number in each notation, exact wherever the notation can be."""

import math
import re
from enum import StrEnum
from fractions import Fraction

from sunflower_core.model.algebra import Algebra
from sunflower_core.numbers.number import Number

_BEYOND_A_FLOAT = re.compile(r"\d{309}")
_FLOAT_DIGITS = 15


class Notation(StrEnum):
    """The values are the names to show."""

    LATEX = "LaTeX"
    MATLAB = "MATLAB"
    NUMPY = "NumPy"
    TAB_SEPARATED = "Tab-separated text"


_INFINITY = {
    Notation.LATEX: r"\infty",
    Notation.MATLAB: "Inf",
    Notation.NUMPY: "np.inf",
    Notation.TAB_SEPARATED: "inf",
}


def entry_text(number: Number, notation: Notation, algebra: Algebra, as_shown: bool = False) -> str:
    if as_shown and notation is Notation.LATEX and number.root_form is not None:
        return number.root_form.latex()
    if number.is_top:
        sign = "-" if algebra.sign < 0 else ""
        return r"\top" if notation is Notation.LATEX else sign + _INFINITY[notation]
    if number.is_zero:
        sign = "-" if algebra.zero < 0 else ""
        return sign + _INFINITY[notation] if algebra.additive else "0"
    text = _exact_text(number, notation)
    if notation is Notation.LATEX:
        return _as_latex(text or _rounded(number))
    if text is None or (notation is not Notation.TAB_SEPARATED and _BEYOND_A_FLOAT.search(text)):
        return _rounded(number)
    return text.replace("^", "**") if notation is Notation.NUMPY else text


def shown_latex(number: Number) -> str:
    """For math mode, as the window shows it: a long exact form is rounded, and says so."""
    return (r"{\approx}" if str(number).startswith("≈") else "") + number.latex()


def _exact_text(number: Number, notation: Notation) -> str | None:
    exact, fraction = number.exact, number.fraction
    if exact is None or fraction is None:
        return None if notation is Notation.TAB_SEPARATED else exact
    shown = str(number.without_clock())
    if math.isfinite(number.value) and Fraction(repr(number.value)) == fraction:
        decimal = repr(number.value).removesuffix(".0")
        # A spreadsheet would take 1/2 for a date.
        if notation is Notation.TAB_SEPARATED or shown.startswith("≈"):
            return decimal
    return exact if shown.startswith("≈") else shown.replace("−", "-")


def _rounded(number: Number) -> str:
    return number.decimal(_FLOAT_DIGITS).replace("−", "-")


def _as_latex(text: str) -> str:
    text = re.sub(r"^(-?)(\d+)/(\d+)", r"\1\\frac{\2}{\3}", text)
    text = re.sub(r"\*?\b(\d+)\^\(1/(\d+)\)", r"\\sqrt[\2]{\1}", text).replace("[2]", "")
    text = re.sub(r"\^\((\d+/\d+)\)", r"^{\1}", text).replace("*", r"\cdot")
    return re.sub(r"(?<=\d)e\+?(-?)0*(\d+)", r"\\cdot10^{\1\2}", text)
