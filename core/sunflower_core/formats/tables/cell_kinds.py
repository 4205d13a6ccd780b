"""Whether a cell is a number or a name."""

import re
from functools import lru_cache

from sunflower_core.formats.names import clean_name, loose_name
from sunflower_core.formats.units import split_quantity
from sunflower_core.model.weights import is_numeric

_GROUPING = re.compile(r"(?<=\d)[.,'’\s](?=\d{3})")
# A cell that stands where a number was meant: a date, a complex number or a spreadsheet's error.
_SPOILT = re.compile(
    r"#[A-Z/0]+[!?]?|[-+(]?\d[-+\d./:e ]*(?:[ij]\)?|[A-Z][a-z]{2})?|N/?A|<NA>|=\S.*"
)
_MOMENT = re.compile(r"\d{1,4}([-/.])\d{1,2}\1\d{1,4}(?:[ T]\d\d?:.*)?|\d\d?:\d\d ?[AaPp][Mm]")
_ROUGH_NUMBER = re.compile(
    r"(?:[^\w#]{1,3}|(?:ca|approx|about)\.? ?)?\d(?!\d*(?:[A-Z]|st|nd|rd|th)\b)"
)


class Label(str):
    """A cell that is taken for a name, though it is spelt like a quantity."""


@lru_cache(maxsize=4096, typed=True)
def is_text(cell: str) -> bool:
    if isinstance(cell, Label):
        return True
    if is_numeric(cell) or is_numeric(_GROUPING.sub("", cell)):
        return False
    quantity = split_quantity(cell)
    return quantity is None or not quantity.known


def is_name(cell: str) -> bool:
    return isinstance(cell, Label) or (is_text(cell) and not _SPOILT.fullmatch(cell))


def is_moment(cell: str) -> bool:
    return bool(_MOMENT.fullmatch(cell))


def may_be_weight(cell: str) -> bool:
    """Whether a number was meant, however roughly: `~4`, `3-5`, `7 or so`, `#DIV/0!`."""
    if not cell or is_moment(cell):
        return False
    return not is_name(cell) or bool(_ROUGH_NUMBER.match(cell))


def numbers_in(cells: list[str]) -> int:
    return sum(1 for cell in cells[:200] if cell and not is_text(cell))


def loose_names(cells: list[str]) -> set[str]:
    return {loose_name(clean_name(cell)) for cell in cells if cell}
