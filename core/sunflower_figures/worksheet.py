"""The worksheet's results as blocks of mathematics, and the whole worksheet as a figure."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from sunflower_core.errors import InputError, Remedy, worded
from sunflower_core.formulas import Caption, Formula, Row, Script, Sign, Variable, matrix
from sunflower_core.formulas.templates import numeral
from sunflower_core.matrices.display import entry_formula
from sunflower_core.matrices.matrix import Matrix
from sunflower_core.model.graph import Pair
from sunflower_core.notation.latex_text import one_line
from sunflower_core.numbers.number import Number
from sunflower_core.work import checkpoint
from sunflower_core.worksheet import Result, evaluate, graph_names
from sunflower_core.worksheet.typesetting import subject_of
from sunflower_figures.charts.pen import ALARM, SIZE, SMALL, Pen
from sunflower_figures.drawing.formulas import FORMULA_SCALE, set_formula
from sunflower_figures.drawing.shapes import Box
from sunflower_figures.request import FigureRequest, ViewFigure
from sunflower_figures.sheets.blocks import Block, Part, Text, paragraph, stacked

_SIZES = 15, 14, 13, 12  # a matrix takes the first at which it fits whole
_FEW_DIGITS = 4
_MOST_ROWS = 16
_ROWS_OF_A_LARGER = 8
_MOST_COLUMNS = 30
_TALLEST_COLUMN = 6  # entries; a longer vector lies down, if it fits
_GAP = 0.9  # between columns, in ems
_BRACKETS = 2.0  # ems
_LONGEST_NAME = 110.0
_DOTS = {(True, False): Sign("⋮"), (False, True): Sign("⋯"), (True, True): Sign("⋱")}
_PAGE_WIDTH = 760.0
_MOST_LINES = 60  # in a figure


class SetResult(NamedTuple):
    """A result as it is shown, with the room of each entry that is."""

    block: Block = Block()
    cells: Sequence[tuple[Pair, Box]] = ()
    abridged: bool = False


def worksheet_figure(request: FigureRequest) -> ViewFigure:
    """Set each line as an equation, with its comment above and its remark below. An empty
    worksheet shows A."""
    lines, graph = request.document.worksheet or ("A",), request.graph
    pen, blocks = Pen(request.theme, request.measure), list[Block]()
    for result in evaluate(lines[:_MOST_LINES], graph.algebra, graph_names(graph)):
        words = result.statement.comment if result.mistake is None else one_line(result.text)[:200]
        above = paragraph(words, _PAGE_WIDTH, SIZE, pen.theme.ink, measure=pen.measure)
        blocks.append(stacked([above, set_result(result, _PAGE_WIDTH, pen).block], 4))
    if not any(block.height for block in blocks):
        raise InputError("The worksheet is empty.")
    notes = [f"Of {len(lines):,} lines, these are the first {_MOST_LINES}."]
    title = f"The worksheet of {request.name}"
    return ViewFigure(stacked(blocks, 14), title, notes=notes * (len(lines) > _MOST_LINES))


def set_result(result: Result, width: float, pen: Pen, muted: bool = False) -> SetResult:
    """Typeset a result within a width. A large matrix is shown by its corners. A `muted` mistake
    is one in a line that is still being typed."""

    def words(text: str, colour: str = pen.muted, size: int = SMALL) -> Block:
        return paragraph(text, width, size, colour, measure=pen.measure)

    if result.mistake is not None:
        text = _sentence(worded(result.mistake.message, _as_typed))
        return SetResult(words(text, pen.muted if muted else pen.theme.text_colour(ALARM), SIZE))
    if result.value is None:
        return SetResult()
    values, remarks = result.value.matrix, [result.value.remark]
    if result.value.is_truth:
        return SetResult(words(remarks[0], pen.theme.ink, SIZE + 1))
    if 0 in values.shape:
        return SetResult(words(f"A {values.shape_text} matrix, which has no entry."))
    shown = _equation(result, values, width, pen)
    remarks += [f"{values.shape_text}, shown in part."] * shown.abridged
    remarks += ["In float arithmetic."] * (not values.is_exact)
    return shown._replace(block=stacked([shown.block, words(" ".join(filter(None, remarks)))], 3))


def _sentence(text: str) -> str:
    """A message that begins with a name, as in “star is a function”, keeps its case."""
    first, _, rest = text.partition(" ")
    is_name = rest.startswith(("is a ", "has no "))
    return (text if is_name else f"{first[:1].upper()}{first[1:]} {rest}") + "." * (
        text[-1] not in ".?"
    )


def _as_typed(remedy: Remedy) -> str:
    return "float(…)" if remedy.option == "arithmetic" else f"{remedy.value}"


class _Choice(NamedTuple):
    """The rows and columns to show, with None where some are left out, and their formulas."""

    rows: Sequence[int | None]
    columns: Sequence[int | None]
    entries: list[list[Formula]]

    @property
    def width(self) -> float:
        """In ems."""
        columns = zip(*self.entries, strict=True)
        return _BRACKETS + sum(max(set_formula(x).width for x in each) + _GAP for each in columns)


def _equation(result: Result, values: Matrix, width: float, pen: Pen) -> SetResult:
    subject = subject_of(result, most=_TALLEST_COLUMN)
    if subject is None or set_formula(subject).width * _SIZES[0] * FORMULA_SCALE > 0.6 * width:
        subject = subject_of(result, with_expression=False)
    if values.shape == (1, 1):
        body = entry_formula(values[0, 0])
        return _placed(subject, body, _SIZES[0], width, pen, [[(0, 0)]])
    lies_down = values.shape[1] == 1 and len(values) > _TALLEST_COLUMN
    lies_down &= not (values.row_names and len(values) <= _MOST_ROWS)
    shown = values.T if lies_down else values
    names = [_short(name, pen) for name in (shown.row_names or ())[:_MOST_ROWS]]
    room = width - (pen.widest(names, SMALL) + 10 if names else 0) - 12 * lies_down
    choice, size = _fitting(shown, room)
    body = matrix(choice.entries)
    body = Script(body, above=Variable("T")) if lies_down else body
    places = [
        [
            None if i is None or j is None else (j, i) if lies_down else (i, j)
            for j in choice.columns
        ]
        for i in choice.rows
    ]
    placed = _placed(subject, body, size, room, pen, places)
    abridged = None in choice.rows or None in choice.columns
    return _with_names(placed, shown, pen)._replace(abridged=abridged)


def _fitting(values: Matrix, room: float) -> tuple[_Choice, int]:
    """All of a matrix's columns if they fit, if need be rounded, and the size of type for them."""
    if values.shape[1] <= _MOST_COLUMNS:
        for spell in entry_formula, _rounded:
            found = _chosen(values, room / (_SIZES[-1] * FORMULA_SCALE), spell)
            if None not in found.columns:
                ems = found.width * FORMULA_SCALE
                return found, next((size for size in _SIZES if ems * size <= room), _SIZES[-1])
    return _chosen(values, room / (_SIZES[1] * FORMULA_SCALE), _rounded), _SIZES[1]


def _rounded(number: Number) -> Formula:
    """An entry, as a decimal of a few digits where that is narrower."""
    whole, digits = entry_formula(number), max(_FEW_DIGITS, number.telling_digits - 2)
    if number.is_clock or number.is_zero or number.is_top:
        return whole
    short = numeral(f"≈{number.decimal(digits)}")
    return short if set_formula(short).width < set_formula(whole).width else whole


def _chosen(values: Matrix, ems: float, spell: Callable[[Number], Formula]) -> _Choice:
    """The columns that fit. They are spelled one at a time, as there may be far more."""
    rows = _ends(len(values), len(values) if len(values) <= _MOST_ROWS else _ROWS_OF_A_LARGER)

    def entry(i: int | None, j: int | None) -> Formula:
        if i is None or j is None:
            return _DOTS[i is None, j is None]
        # A matrix's many zeros are dots, as in the Matrix view.
        return Sign("·") if values[i, j].is_zero and min(values.shape) > 1 else spell(values[i, j])

    width, taken = values.shape[1], _BRACKETS
    spelled: dict[int | None, list[Formula]] = {}
    for j in [width - 1, *range(min(width, _MOST_COLUMNS) - 1)]:
        checkpoint()
        column = [entry(i, j) for i in rows]
        taken += max(set_formula(each).width for each in column) + _GAP
        if len(spelled) > 1 and taken + 2 * _GAP * (len(spelled) < width - 1) > ems:
            break
        spelled[j] = column
    columns = _ends(width, len(spelled))
    spelled[None] = [entry(i, None) for i in rows]
    return _Choice(rows, columns, [[spelled[j][k] for j in columns] for k in range(len(rows))])


def _ends(size: int, count: int) -> list[int | None]:
    return list(range(size)) if count >= size else [*range(count - 1), None, size - 1]


def _placed(
    subject: Formula | None,
    body: Formula,
    size: int,
    width: float,
    pen: Pen,
    places: Sequence[Sequence[Pair | None]],
) -> SetResult:
    """Put `subject =` before the body, or above it if they do not fit side by side."""
    em, setting, parts = size * FORMULA_SCALE, set_formula(body), list[Part]()
    height, depth, left, top = setting.height * em, setting.depth * em, 0.0, 0.0
    if subject is not None:
        lead = Row((subject, Sign(" = ")))
        before = set_formula(lead)
        if (before.width + 0.26 + setting.width) * em <= width:
            height, depth = max(height, before.height * em), max(depth, before.depth * em)
            left, baseline = (before.width + 0.26) * em, height
        else:
            baseline = before.height * em
            top = baseline + (before.depth + 0.3) * em
        parts.append(Text((baseline + 2) * 1j, Caption(lead), size, pen.theme.ink))
    origin = complex(left, top + height + 2)
    parts.append(Text(origin, Caption(body), size, pen.theme.ink))
    whole = Box(
        -0.2 - (max(setting.height, 0.7) + 0.15) * 1j,
        complex(setting.width + 0.2, setting.depth + 0.2),
    )
    rooms = setting.cells or [(0, 0, whole)]
    cells = [
        (place, Box(origin + box.low * em, origin + box.high * em))
        for i, j, box in rooms
        if (place := places[i][j]) is not None
    ]
    wide = max(left + setting.width * em, set_formula(lead).width * em if subject else 0)
    return SetResult(Block(wide, origin.imag + depth + 2, parts), cells)


def _with_names(placed: SetResult, values: Matrix, pen: Pen) -> SetResult:
    """Write each row's name after the closing bracket."""
    block, names = placed.block, values.row_names
    if not names or len(values) == 1:
        return placed
    levels = {row: (box.low + box.high).imag / 2 for (row, _), box in placed.cells}
    texts = {row: _short(names[row], pen) for row in levels}
    notes = [pen.note(complex(block.width + 8, levels[row]), texts[row]) for row in levels]
    wider = Block(block.width + 10 + pen.widest(texts.values(), SMALL), block.height)
    return placed._replace(block=wider._replace(parts=[*block.parts, *notes]))


def _short(name: str, pen: Pen) -> str:
    return pen.shortened(one_line(name), _LONGEST_NAME)
