"""A matrix as text: for a terminal, a notebook or another program."""

from __future__ import annotations

from abc import ABC, abstractmethod
from html import escape
from typing import TYPE_CHECKING

from sunflower_core.errors import InputError
from sunflower_core.formulas import Formula, Variable
from sunflower_core.notation import Notation, matrix_text
from sunflower_core.notation.latex_text import one_line
from sunflower_core.notation.tables import aligned_lines, html_summary
from sunflower_core.numbers.cells import Cells
from sunflower_core.numbers.number import Number

if TYPE_CHECKING:
    from sunflower_core.matrices.matrix import Matrix

_MOST_SHOWN = 20  # rows, and columns
_LONGEST_STACKED = 15  # characters
_SHOWN_AT_THE_END = 3
_NOTATIONS = {each.name.lower(): each for each in Notation} | {"tsv": Notation.TAB_SEPARATED}


class Readable(ABC):
    """A result whose `text()` is also how it prints, and shows in a notebook."""

    @abstractmethod
    def text(self) -> str:
        """Put the result into words."""

    def __str__(self) -> str:
        return str(self.text())

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self.text().partition(chr(10))[0]}>"

    def _repr_html_(self) -> str:
        lines = "".join(f"<p>{escape(line)}</p>" for line in self.text().splitlines())
        return f'<div class="tex2jax_ignore mathjax_ignore">{lines}</div>'


def entry_text(number: Number) -> str:
    """As books write an entry: the zero is ε in max-plus and min-plus."""
    return "ε" if number.is_zero and number.algebra.additive else str(number)


def entry_formula(number: Number) -> Formula:
    """Like `entry_text`. A stacked fraction has room for more digits."""
    if number.is_zero and number.algebra.additive:
        return Variable("ε")
    return number.formula(_LONGEST_STACKED * ("/" in number.text(_LONGEST_STACKED)))


def arithmetic_notes(cells: Cells) -> tuple[str, ...]:
    if cells.exact:
        return ()
    scale = "" if cells.scalars.algebra.additive else " relative"
    tolerance = f"{cells.scalars.tolerance:.1g}"
    return (f"In float arithmetic, with a{scale} tolerance of {tolerance}.",)


def in_full(matrix: Matrix) -> str:
    return _lines(matrix, _table(matrix, max(matrix.shape)))


def abridged(matrix: Matrix) -> str:
    """The text of a large matrix leaves out its middle, and says what the matrix is."""
    text = _lines(matrix, _table(matrix, _MOST_SHOWN))
    is_plain = matrix.is_exact and 0 < min(matrix.shape) <= max(matrix.shape) <= _MOST_SHOWN
    return text if is_plain else f"{text}\n({heading(matrix)})".lstrip("\n")


def described(matrix: Matrix) -> str:
    return f"<Matrix: {heading(matrix)}>\n{_lines(matrix, _table(matrix, _MOST_SHOWN))}".rstrip()


def heading(matrix: Matrix) -> str:
    return f"{matrix.shape_text}, {matrix.algebra}, {matrix.arithmetic} arithmetic"


def as_html(matrix: Matrix) -> str:
    table = _table(matrix, _MOST_SHOWN)
    return html_summary([heading(matrix)], table, len(table) - 1, matrix.notes, matrix.doubts)


def in_notation(matrix: Matrix, name: str) -> str:
    known = _NOTATIONS | {each.value.lower(): each for each in Notation}
    if (notation := known.get(str(name).lower())) is None:
        raise InputError(f"Unknown notation {name!r}: choose latex, matlab, numpy, tsv.")
    down, across = matrix.names
    names = down if down and across and list(down) == list(across) else None
    return matrix_text(matrix.tolist(), notation, matrix.algebra, names, as_shown=True)


def _table(matrix: Matrix, most: int) -> list[list[str]]:
    """The entries under and beside their names or numbers, with dots for what is left out."""
    rows, columns = (_shown(size, most) for size in matrix.shape)

    def name(axis: int, place: int | None) -> str:
        names = matrix.names[axis]
        return "…" if place is None else one_line(names[place]) if names else str(place + 1)

    def entry(row: int | None, column: int | None) -> str:
        return "…" if row is None or column is None else entry_text(matrix[row, column])

    body = [[name(0, row), *(entry(row, column) for column in columns)] for row in rows]
    return [["", *(name(1, column) for column in columns)], *body]


def _shown(size: int, most: int) -> list[int | None]:
    if size <= most:
        return list(range(size))
    return [*range(most // 2 - _SHOWN_AT_THE_END), None, *range(size - _SHOWN_AT_THE_END, size)]


def _lines(matrix: Matrix, table: list[list[str]]) -> str:
    """Names are shown, and numbers that only count are not."""
    named = bool(matrix.row_names)
    rows = [row[not named :] for row in table[not matrix.column_names :]]
    return "\n".join(aligned_lines(rows, "<" * named + ">" * len(table[0])))
