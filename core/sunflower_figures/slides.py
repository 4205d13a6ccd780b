"""A slide for each step: the graph, beside it the matrix or the method's table, and the words."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from sunflower_core.formulas import Caption, maths
from sunflower_core.solver.solve import solve_graph
from sunflower_core.trace.steps import Step
from sunflower_core.work import checkpoint
from sunflower_figures.choices import ExportChoices, Subject
from sunflower_figures.drawing.lettering import safe_width
from sunflower_figures.drawing.theme import Theme
from sunflower_figures.matrices.board import Board, Order
from sunflower_figures.matrices.boards import Boards
from sunflower_figures.matrices.figure import matrix_block
from sunflower_figures.matrices.sizes import Sizes
from sunflower_figures.matrices.subjects import key_for
from sunflower_figures.sheets.blocks import Block, line_of, paragraph, stacked
from sunflower_figures.sheets.maker import FigureMaker
from sunflower_figures.sheets.sheet import panel_grid
from sunflower_figures.sheets.table import bounded
from sunflower_figures.source import ExportSource

# Text keeps its size in a picture, so a larger graph gets a larger slide, which is shown smaller.
_BODY = 860 + 360j
_MAGNITUDES = (6, 1.0), (10, 1.2), (16, 1.5), (float("inf"), 1.75)  # by the number of nodes
_GRAPH_SHARE, _GAP, _HEADING, _TALLEST_CELL = 0.56, 16.0, 17, 72.0
_MOST_TABLE_LINES, _FEWEST_TABLE_LINES = 18, 4
_MOST_TILES, _MOST_EMPTY_TILES = 900, 100  # TeX is slow to draw them
# The rest of a slide in a PDF, in the units of a body of the least magnitude.
_SLIDE, _TITLE_BAND, _TITLE_SIZE, _CAPTION_SIZE, _NUMBER_SIZE = 928 + 522j, 58.0, 27, 20, 12


class Deck(NamedTuple):
    """The bodies are of one size, and the graph has one place in them all."""

    steps: Sequence[Step]
    bodies: list[Block]
    notes: list[str]


def deck_of(source: ExportSource, choices: ExportChoices) -> Deck:
    """Draw every step; or with `Subject.STEP`, the one that is chosen."""
    space, theme = source.space, choices.theme
    body = _BODY * next(k for most, k in _MAGNITUDES if space.graph.node_count <= most)
    subject = Subject.STEP if choices.subject is Subject.STEP else Subject.EVERY_STEP
    plain = replace(choices, subject=subject, caption=False, legend=False)
    maker = FigureMaker(source, plain, complex(_GRAPH_SHARE * body.real, body.imag))
    figures = maker.figures()
    graphs, steps = list(map(panel_grid, figures)), [each.panels[0].step for each in figures]
    needed = complex(max(each.width for each in graphs), max(each.height for each in graphs))
    body *= max(1.0, needed.real / (_GRAPH_SHARE * body.real), needed.imag / body.imag)
    left = min(_GRAPH_SHARE * body.real, max(needed.real, 0.45 * body.real))
    room = complex(body.real - left - _GAP, body.imag)
    boards, bodies = Boards(solve_graph(space.graph, space.choices), space), list[Block]()
    for step, graph in zip(steps, graphs, strict=True):
        checkpoint(len(bodies) / len(steps))
        matrix = _matrix(boards, step, room, theme, maker.notes).within(room.real, room.imag)
        held = Block(needed.real, needed.imag, graph.moved((needed.real - graph.width) / 2))
        parts = [*held.within(left, body.imag).parts, *matrix.moved(left + _GAP)]
        bodies.append(Block(body.real, body.imag, parts))
    return Deck(steps, bodies, list(dict.fromkeys(maker.notes)))


def _matrix(boards: Boards, step: Step, room: complex, theme: Theme, notes: list[str]) -> Block:
    """Draw what a step speaks of. A table is cut down until its numbers can be read."""

    def sized(shown: Step) -> tuple[Block, Board, Sizes]:
        board = boards.board(key_for(shown), Order.GIVEN, shown)
        title = shown.table.title if shown.table else Caption(maths(board.subject.title))
        heading = paragraph(title, room.real, _HEADING, theme.grey(0.75))
        space = room - complex(6, heading.height + 12)
        sizes = Sizes(board, space, safe_width, _TALLEST_CELL, whole=True)
        if sizes.font(sizes.fitted) is None:  # tiles, which have a key below them
            sizes = Sizes(board, space - 26j, safe_width, _TALLEST_CELL, whole=True)
        return heading, board, sizes

    for lines in range(_MOST_TABLE_LINES, _FEWEST_TABLE_LINES - 1, -1):
        shown = replace(step, table=step.table and bounded(step.table, lines))
        heading, board, sizes = sized(shown)
        if step.table is None or sizes.font(sizes.fitted) is not None:
            break
    if shown.table is not step.table:
        notes.append("A table is too large to draw whole, so only a part is shown.")
    most = min(_MOST_TILES, max(_MOST_EMPTY_TILES, len(board.entries)))
    block, remarks = matrix_block(board, theme, safe_width, most, sizes)
    notes += remarks
    return stacked([heading, block], 6, centred=True)


def slide_sheets(deck: Deck, theme: Theme, first: int = 0, count: int = 0) -> list[Block]:
    """Set each body on a 16:9 sheet, under its title and over its caption.

    The first sheet is that of step `first` of `count`; by default the deck has them all.
    """
    scale, sheets = deck.bodies[0].width / _BODY.real, list[Block]()
    size, margin = _SLIDE * scale, (_SLIDE.real - _BODY.real) / 2 * scale
    for number, (step, body) in enumerate(zip(deck.steps, deck.bodies, strict=True), first + 1):
        checkpoint()
        top, foot = _TITLE_BAND * scale, (_TITLE_BAND + 6) * scale + body.height
        page = line_of(
            f"{number} / {count or len(deck.steps)}", round(_NUMBER_SIZE * scale), theme.grey(0.6)
        )
        title_room = complex(body.width - page.width - margin, top - 10 * scale)
        title = _fitted(step.title, title_room, _TITLE_SIZE * scale, theme.text_colour(0))
        caption_room = complex(body.width, size.imag - foot - 8 * scale)
        parts = [
            *title.moved(complex(margin, (top - title.height) / 2 + 4 * scale)),
            *page.moved(complex(size.real - margin - page.width, (top - page.height) / 2)),
            *body.moved(complex(margin, top)),
            *_fitted(step.caption, caption_room, _CAPTION_SIZE * scale, theme.ink).moved(
                complex(margin, foot)
            ),
        ]
        sheets.append(Block(size.real, size.imag, parts))
    return sheets


def _fitted(text: str, room: complex, largest: float, colour: str) -> Block:
    """Set a paragraph in the largest size at which it fits."""
    for size in range(round(largest), 3, -1):
        if (block := paragraph(text, room.real, size, colour)).height <= room.imag:
            break
    return block
