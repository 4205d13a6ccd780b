"""Lays a view's figure out for an export: one sheet, or one for each step."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from sunflower_core.errors import InputError
from sunflower_core.trace.steps import Step
from sunflower_core.work import checkpoint
from sunflower_figures.catalogue import view_named
from sunflower_figures.choices import TIKZ, WORKED_SOLUTION, ExportChoices, Subject
from sunflower_figures.request import FigureRequest, ViewFigure
from sunflower_figures.sheets.blocks import Block, paragraph, stacked
from sunflower_figures.views.scenery import View

_MARGIN, _INDENT, _SIZE, _TITLE_SIZE = 6, 8, 13, 16
_NARROWEST_TEXT = 440.0
_MOST_SHAPES_IN_LATEX = 5_000  # pdflatex runs out of memory on 14,000
_LONGEST_TITLE, _LONGEST_REMARK = 240, 600  # characters


class Pages(NamedTuple):
    """Sheets of one size, each with the step that it shows, if any."""

    sheets: list[Block]
    steps: Sequence[Step | None]
    notes: list[str]


def figure_of(request: FigureRequest) -> ViewFigure:
    """Draw the view that a request names."""
    draw = view_named(request.view).figure
    assert not isinstance(draw, View), "FigureMaker draws the canvas's views"
    return draw(request)


def view_pages(request: FigureRequest, choices: ExportChoices) -> Pages:
    """Draw each chosen step, and set its words round it."""
    request = replace(request, theme=choices.theme, component=choices.component, room=None)
    if choices.format in (TIKZ, WORKED_SOLUTION):
        request = replace(request, most_shapes=_MOST_SHAPES_IN_LATEX)
    steps, figures = _chosen_steps(request, choices), list[ViewFigure]()
    for place, step in enumerate(steps):
        checkpoint(place / len(steps))
        figure = figure_of(replace(request, step=step))
        if step is not None:
            title = f"{place + 1}/{len(steps)} · {step.title}" if steps[1:] else step.title
            figure = figure._replace(title=title, remarks=[step.caption])
        figures.append(figure)
    width = max(figure.block.width for figure in figures)
    sheets = [_with_words(figure, width, choices) for figure in figures]
    width, height = max(each.width for each in sheets), max(each.height for each in sheets)
    size = round(width + 2 * _MARGIN), round(height + 2 * _MARGIN)
    sheets = [Block(width, height, each.parts).within(*size) for each in sheets]
    return Pages(sheets, steps, [*dict.fromkeys(note for each in figures for note in each.notes)])


def _chosen_steps(request: FigureRequest, choices: ExportChoices) -> Sequence[Step | None]:
    if not view_named(request.view).follows_steps or request.solved is None:
        return [None]
    steps = request.trace.steps
    if choices.subject is Subject.EVERY_STEP:
        return steps
    if choices.subject is not Subject.STEP:
        return [request.step]
    if not 0 <= choices.step < len(steps):
        raise InputError(f"There is no step {choices.step + 1}: choose 1 to {len(steps)}.")
    return [steps[choices.step]]


def _with_words(figure: ViewFigure, width: float, choices: ExportChoices) -> Block:
    if choices.caption or figure.notes:
        width = max(width, _NARROWEST_TEXT)

    def words(texts: Sequence[str], size: int = _SIZE, bold: bool = False) -> Block:
        room, most = width - 2 * _INDENT, _LONGEST_TITLE if bold else _LONGEST_REMARK
        cut = (text if len(text) <= most else f"{text[:most]}…" for text in texts)
        block = stacked((paragraph(text, room, size, choices.theme.ink, bold) for text in cut), 2)
        return Block(width, block.height, block.moved(_INDENT))

    blocks = [figure.block.within(width, figure.block.height), words(figure.notes)]
    if choices.caption:
        blocks = [words([figure.title], _TITLE_SIZE, True), *blocks, words(figure.remarks)]
    return stacked(blocks, 8)
