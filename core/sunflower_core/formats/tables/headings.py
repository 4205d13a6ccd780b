"""What the names above and beside a table say about it."""

import re
from collections.abc import Sequence

from sunflower_core.formats.names import loose_name
from sunflower_core.model.algebra import Algebra

_END_WORDS = (
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("src", "trg"),
    ("source", "destination"),
    ("source", "dest"),
    ("origin", "destination"),
    ("origin", "dest"),
    ("start", "end"),
    ("tail", "head"),
    ("node1", "node2"),
    ("row", "col"),
    ("row", "column"),
    ("von", "nach"),
    ("quelle", "ziel"),
    ("u", "v"),
    ("i", "j"),
)
_WHOLE = re.compile(r"(\d{1,18})(?:\.0*)?|\d\.\d{1,20}[eE]\+\d\d")
_COUNTER = re.compile(r"(?:v|x|var|col|column|row|\[,?)? ?(\d{1,9})(?:,?\])?", re.IGNORECASE)
_OWN_WEIGHT = re.compile(rf"weight \(({'|'.join(Algebra)})\)")


def end_columns(header: Sequence[str]) -> tuple[int, int] | None:
    """The columns of an arc's source and target, if the header names them."""
    words = [
        re.sub(r"(?<=[a-z]{2})(?:node|vertex)?(?:id|name)?$", "", loose_name(cell[:40]))
        for cell in header
    ]
    for source, target in _END_WORDS:
        if source in words and target in words:
            return words.index(source), words.index(target)
    return None


def own_algebra(cell: str) -> Algebra | None:
    """The algebra in the corner of an exported matrix, or above an exported list's weights."""
    name = match[1] if (match := _OWN_WEIGHT.fullmatch(cell)) else cell
    return Algebra(name) if name in list(Algebra) else None


def whole_number(cell: str) -> int | None:
    """The number of a node, also as a float is saved: `3`, `3.0` or `3.000e+00`."""
    if not (match := _WHOLE.fullmatch(cell)):
        return None
    if match[1]:
        return int(match[1])
    return int(float(cell)) if float(cell).is_integer() and float(cell) < 2**53 else None


def merely_count(names: Sequence[str]) -> bool:
    """Whether these are the names that a program gives by default: 0, 1, 2 or V1, V2, V3."""
    numbers = [int(match[1]) if (match := _COUNTER.fullmatch(name)) else -1 for name in names]
    return any(numbers == list(range(first, first + len(names))) for first in (0, 1))
