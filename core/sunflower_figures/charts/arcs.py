"""The table of arcs as a figure."""

from itertools import chain, islice

from sunflower_core.errors import InputError
from sunflower_core.numbers.arithmetic import weight_number
from sunflower_figures.charts.pen import Pen, rule
from sunflower_figures.request import FigureRequest, ViewFigure
from sunflower_figures.sheets.blocks import Block, Part, Patch, Tag

MOST_ARCS = 120
_ROWS_IN_A_COLUMN = 40
_ROW_HEIGHT, _PAD, _GAP, _LONGEST_NAME = 22.0, 10.0, 24.0, 240.0


def arcs_figure(request: FigureRequest) -> ViewFigure:
    """List the arcs: first those of each vector's circuit, in its colour, then the others."""
    graph, pen, hues = request.graph, Pen(request.theme, request.measure), _critical(request)
    if not graph.arc_count:
        raise InputError("The graph has no arcs.")
    others = (arc for arc in range(graph.arc_count) if arc not in hues)
    arcs = list(islice(chain(hues, others), MOST_ARCS))
    numbers = {"Weight": [str(weight_number(graph, arc)) for arc in arcs]}
    if graph.tokens is not None:
        numbers["Tokens"] = [str(graph.tokens_on(arc)) for arc in arcs]
    ends = [[graph.names[node] for node in graph.ends(arc)] for arc in arcs]
    name_room = min(_LONGEST_NAME, pen.widest(["From", *chain(*ends)]))
    rights = [2 * name_room + 3 * _PAD]
    for title, texts in numbers.items():
        rights.append(rights[-1] + 2 * _PAD + pen.widest([title, *texts]))
    width, columns = rights[-1] + _PAD, -(-len(arcs) // _ROWS_IN_A_COLUMN)
    rows, lefts = -(-len(arcs) // columns), (_PAD, name_room + 3 * _PAD)
    parts: list[Part] = []
    for place, arc in enumerate(arcs):
        column, row = divmod(place, rows)
        top = complex(column * (width + _GAP), (row + 1) * _ROW_HEIGHT)
        middle, heading = top + _ROW_HEIGHT / 2 * 1j, top - _ROW_HEIGHT / 2 * 1j
        if arc in hues:
            parts.append(Patch(top, complex(width, _ROW_HEIGHT), pen.theme.tint(hues[arc], 0.14)))
        if row == 0:
            parts += [pen.note(heading + x, t) for x, t in zip(lefts, ("From", "To"), strict=True)]
            parts += [pen.note(heading + x, t, 1) for x, t in zip(rights[1:], numbers, strict=True)]
            parts.append(rule(top + 0.5, top + width - 0.5, pen.theme.grey(0.3)))
        for x, name in zip(lefts, ends[place], strict=True):
            parts.append(pen.name(middle + x, name, name_room))
        for x, (title, texts) in zip(rights[1:], numbers.items(), strict=True):
            parts.append(pen.text(middle + x, texts[place], 1, tag=Tag(title.lower())))
    notes = [f"Of {graph.arc_count:,} arcs, the table shows {MOST_ARCS}."]
    return ViewFigure(
        Block(columns * (width + _GAP) - _GAP, (rows + 1) * _ROW_HEIGHT, parts),
        f"{request.name}: the arcs",
        ["The arcs of one colour form a critical circuit."] if hues else [],
        notes if graph.arc_count > MOST_ARCS else [],
    )


def _critical(request: FigureRequest) -> dict[int, int]:
    """Map the arcs of each basis vector's circuit to the number of its colour."""
    if request.solved is None or request.space.value is None:
        return {}
    basis, hues = request.space.basis, dict[int, int]()
    for index in range(len(basis)):
        if len(hues) >= MOST_ARCS:
            break
        hues |= dict.fromkeys(basis[index].arcs, request.space.group(index))
    return hues
