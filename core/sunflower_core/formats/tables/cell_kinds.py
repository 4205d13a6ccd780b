"""Whether a cell is a number or a name."""

import re
from functools import lru_cache

from sunflower_core.formats.names import clean_name, loose_name
from sunflower_core.model.weights import is_numeric

_GROUPING = re.compile(r"(?<=\d)[.,'’\s](?=\d{3})")
# A cell that stands where a number was meant: a date, a complex number or a spreadsheet's error.
_SPOILT = re.compile(r"#[A-Z/0]+[!?]?|[-+(]?\d[-+\d./:e ]*(?:[ij]\)?|[A-Z][a-z]{2})?|N/?A")


@lru_cache(maxsize=4096)
def is_text(cell: str) -> bool:
    return not (is_numeric(cell) or is_numeric(_GROUPING.sub("", cell)))


def is_name(cell: str) -> bool:
    return is_text(cell) and not _SPOILT.fullmatch(cell)


def numbers_in(cells: list[str]) -> int:
    return sum(1 for cell in cells[:200] if cell and not is_text(cell))


def loose_names(cells: list[str]) -> set[str]:
    return {loose_name(clean_name(cell)) for cell in cells if cell}
