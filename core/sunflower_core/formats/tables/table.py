"""A table as a stream of rows, and the layout that gives its cells a meaning."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from sunflower_core.formats.decimal_marks import DecimalMarks
from sunflower_core.formats.options import TableKind
from sunflower_core.model.algebra import Algebra

# A line number, and cells with no spaces around them. A blank line has no cells.
Row = tuple[int, list[str]]

TOTALS = frozenset(("total", "totals", "sum", "grandtotal", "summe", "gesamt", "all"))


@dataclass
class Table:
    """Rows that can be read once. `place` words a line and a column (from 0), or a whole line.

    Whoever reads the table adds to `notes`, and sets `guessed` when a note is about a guess.
    """

    rows: Iterable[Row]
    place: Callable[[int, int | None], str]
    marks: DecimalMarks
    notes: list[str] = field(default_factory=list)
    guessed: bool = False

    def guess(self, note: str) -> None:
        self.notes.append(note)
        self.guessed = True


@dataclass(frozen=True)
class Layout:
    """The data starts on line `first_line`, after `margin` empty columns.

    `header` has a cell for each column of the data, with an empty one above any row names.
    `algebra` is set if the header names one, as that of an exported table does.
    `remarks` counts the columns of words that follow those of the header.
    """

    kind: TableKind
    first_line: int
    margin: int = 0
    header: Row | None = None
    row_names: bool = False
    algebra: Algebra | None = None
    remarks: int = 0


def text_place(line: int, column: int | None) -> str:
    return f"line {line}" if column is None else f"line {line}, column {column + 1}"


def trimmed(cells: list[str]) -> list[str]:
    """Without the empty cells at the end."""
    stop = len(cells)
    while stop and not cells[stop - 1]:
        stop -= 1
    return cells[:stop]


def unguarded(name: str) -> str:
    """A name of an exported table without the apostrophe that keeps it from being a formula."""
    return name.removeprefix("'")
