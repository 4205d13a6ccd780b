"""Whole matrices and vectors in each notation."""

import json
from collections.abc import Sequence

from sunflower_core.model.algebra import Algebra
from sunflower_core.model.graph import NumberedNames
from sunflower_core.notation.entries import Notation, entry_text
from sunflower_core.notation.latex_text import latex_name, one_line
from sunflower_core.notation.tables import never_a_formula
from sunflower_core.numbers.number import Number
from sunflower_core.work import checkpoint

_Cells = Sequence[Sequence[str]]

_MOST_PMATRIX_COLUMNS = 10  # amsmath's limit
_NEEDS_QUOTES = set('"[({#%/')  # or the line could pass for code or a comment


def matrix_text(
    rows: Sequence[Sequence[Number]],
    notation: Notation,
    algebra: Algebra,
    names: Sequence[str] | None = None,
    *,
    as_shown: bool = False,
) -> str:
    """Write a matrix. `names` head the rows and columns of a square one, unless they only count
    from 1. With `as_shown`, a root in LaTeX has its form on the screen, and not that of `exact`.

    >>> from sunflower_core import solve
    >>> vectors = [item.vector for item in solve([[2, 1], [1, 2]]).basis]
    >>> print(matrix_text(vectors, Notation.MATLAB, Algebra.MAX_TIMES))
    [  1, 1/2;
     1/2,   1]
    """
    cells: list[list[str]] = []
    for row in rows:
        checkpoint(len(cells) / len(rows))
        cells.append([entry_text(entry, notation, algebra, as_shown) for entry in row])
    if names is None or list(names) == list(NumberedNames(len(names))):
        names = ()
    match notation:
        case Notation.LATEX:
            return latex_matrix(cells, [latex_name(name, k) for k, name in enumerate(names)])
        case Notation.MATLAB:
            return _comment("%", names) + "[" + ";\n ".join(_aligned(cells, ", ")) + "]"
        case Notation.NUMPY:
            body = ",\n          ".join(f"[{row}]" for row in _aligned(cells, ", "))
            return f"{_comment('#', names)}np.array([{body}], dtype=float)"
        case Notation.TAB_SEPARATED:
            return _tab_separated(cells, names, algebra)


def vector_text(
    entries: Sequence[Number], notation: Notation, algebra: Algebra, *, as_shown: bool = False
) -> str:
    """Write a column, or in NumPy an array of one dimension. `as_shown` is as for a matrix."""
    cells = []
    for entry in entries:
        checkpoint()
        cells.append(entry_text(entry, notation, algebra, as_shown))
    match notation:
        case Notation.LATEX:
            return r"\begin{pmatrix} " + r" \\ ".join(cells) + r" \end{pmatrix}"
        case Notation.MATLAB:
            return f"[{'; '.join(cells)}]"
        case Notation.NUMPY:
            return f"np.array([{', '.join(cells)}], dtype=float)"
        case Notation.TAB_SEPARATED:
            return "\n".join(cells)


def latex_matrix(cells: _Cells, names: Sequence[str] = ()) -> str:
    """The cells are in math mode and the names in text mode, both already written as LaTeX."""
    width = len(cells[0]) if cells else 0
    if names:
        heads = [rf"\mbox{{{name}}}" for name in names]
        bordered = [["", *heads], *([head, *row] for head, row in zip(heads, cells, strict=True))]
        body = "".join(f"  {row} \\cr\n" for row in _aligned(bordered, " & "))
        return f"\\bordermatrix{{\n{body}}}"
    body = " \\\\\n".join(f"  {row}" for row in _aligned(cells, " & "))
    if width <= _MOST_PMATRIX_COLUMNS:
        return f"\\begin{{pmatrix}}\n{body}\n\\end{{pmatrix}}"
    return f"\\left(\\begin{{array}}{{*{{{width}}}{{c}}}}\n{body}\n\\end{{array}}\\right)"


def _aligned(cells: _Cells, separator: str) -> list[str]:
    widths = [min(24, max(map(len, column))) for column in zip(*cells, strict=True)]
    return [separator.join(map(str.rjust, row, widths)) for row in cells]


def _comment(sign: str, names: Sequence[str]) -> str:
    quoted = (json.dumps(one_line(name), ensure_ascii=False) for name in names)
    return f"{sign} nodes {', '.join(quoted)}\n" if names else ""


def _tab_separated(cells: _Cells, names: Sequence[str], algebra: Algebra) -> str:
    if names:
        heads = [_spreadsheet_text(name) for name in names]
        # The algebra in the corner tells the reader that the first row and column are names.
        named = ([head, *row] for head, row in zip(heads, cells, strict=True))
        cells = [[algebra.value, *heads], *named]
    return "\n".join("\t".join(row) for row in cells)


def _spreadsheet_text(name: str) -> str:
    name = never_a_formula(name)
    return '"' + name.replace('"', '""') + '"' if _NEEDS_QUOTES & set(name) else name
