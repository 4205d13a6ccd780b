"""A table as a stream of rows, and the layout that gives its cells a meaning."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from sunflower_core.errors import Doubt, Remedy
from sunflower_core.formats.decimal_marks import DecimalMarks
from sunflower_core.formats.options import Role, TableKind
from sunflower_core.model.algebra import Algebra

# A line number, and cells with no spaces around them. A blank line has no cells.
Row = tuple[int, list[str]]

TOTALS = frozenset(("total", "totals", "sum", "grandtotal", "subtotal", "summe", "gesamt", "all"))
HEAD_ROWS = 60
AS_ARCS, AS_MATRIX = Remedy("read_as", "arcs"), Remedy("read_as", "matrix")
CELLS, COLUMNS, TRANSPOSE = Remedy("cells"), Remedy("columns"), Remedy("transpose", True)
CORNER = "from/to"  # A word there shows that numbers along the edges are names.


class SpareColumn(NamedTuple):
    """A column that a list of arcs leaves out. Its numbers raise no doubt if it is `excused`."""

    title: str
    excused: bool = False
    offered: bool = False  # as the tokens, which is all that need be said of it


@dataclass
class CellTable:
    """`source` yields the rows anew. `place` words a line and a column (from 0), or a whole line.

    Whoever reads the table accounts for it here: in `notes`, which hold the doubts too, and in the
    fields after them. Each attempt at a reading has its own `fork`.
    """

    source: Callable[["CellTable"], Iterable[Row]]
    place: Callable[[int, int | None], str]
    marks: DecimalMarks
    chosen: TableKind | None = None  # what the caller says that it is
    bounded: bool = False  # the caller chose its cells, so an empty edge belongs to it
    notes: list[str] = field(default_factory=list)
    skipped: list[list[str]] = field(default_factory=list)  # rows
    roles: Mapping[int, Role] = field(default_factory=dict)
    spare: Mapping[int, SpareColumn] = field(default_factory=dict)
    repeats: Sequence[tuple[int, int]] = ()  # lines that give one arc two weights

    @property
    def spaced(self) -> bool:
        return self.marks.separator == " "

    def rows(self) -> Iterable[Row]:
        return self.source(self)

    def doubt(self, *parts: str | Remedy) -> None:
        self.notes.append(Doubt(*parts))

    def fork(self) -> "CellTable":
        marks = DecimalMarks(self.marks.separator)
        return replace(self, marks=marks, notes=[*self.notes], skipped=[*self.skipped])


@dataclass(frozen=True)
class TableLayout:
    """The data runs from `first_line` to `last_line`, after `margin` empty columns.

    `header` has a cell for each column of the data, with an empty one in front for any row names.
    `supported` says that the header bears this layout out, so that it is no guess.
    """

    kind: Literal["matrix", "arcs", "pairs", "neither"]
    first_line: int
    margin: int = 0
    header: Row | None = None
    row_names: bool = False
    algebra: Algebra | None = None  # that the header names, as in an exported table
    supported: bool = False
    last_line: int | None = None
    remarks: int = 0  # columns after those of the header, which are left out
    size: int | None = None  # of a matrix with remarks and no header
    names_last: bool = False  # the row names follow the entries
    triangular: bool = False  # each row stops at the diagonal
    ends: tuple[int, int] | None = None  # the columns of an arc's source and target
    counts: Row | None = None  # the numbers of nodes or arcs that stand above the data
    rewrite: Callable[[list[str]], list[str]] | None = None  # makes each row of data a plain arc


@dataclass(frozen=True)
class Candidate:
    """One way to read a table, with the notes that go with it."""

    layout: TableLayout
    table: CellTable


def listed_table(
    rows: Iterable[Row], place: Callable[[int, int | None], str], separator: str | None = ","
) -> CellTable:
    kept = list(rows)
    return CellTable(lambda _: kept, place, DecimalMarks(separator))


def text_place(line: int, column: int | None) -> str:
    return f"line {line}" if column is None else f"line {line}, column {column + 1}"


def line_place(line: int, _column: int | None) -> str:
    return f"line {line}"


def trimmed(cells: list[str]) -> list[str]:
    """Without the empty cells at the end."""
    stop = len(cells)
    while stop and not cells[stop - 1]:
        stop -= 1
    return cells[:stop]


def column_of(rows: Iterable[list[str]], column: int) -> list[str]:
    """The cells of a column that are not empty."""
    return [cells[column] for cells in rows if column < len(cells) and cells[column]]


def unguarded(name: str) -> str:
    """A name of an exported table without the apostrophe that keeps it from being a formula."""
    return name.removeprefix("'")


def column_letters(column: int) -> str:
    """Name a column as a spreadsheet does: A for 0, and AA for 26."""
    higher, letter = divmod(column, 26)
    return (column_letters(higher - 1) if higher else "") + chr(ord("A") + letter)
