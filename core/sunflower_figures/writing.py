"""The formats that need no painter: SVG, TikZ, web pages and LaTeX documents."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import TypeVar

from sunflower_core.errors import InputError
from sunflower_core.work import checkpoint
from sunflower_figures.catalogue import view_named
from sunflower_figures.choices import SVG, TIKZ, WEB_PLAYER, WORKED_SOLUTION, ExportChoices, Subject
from sunflower_figures.files import Rendered
from sunflower_figures.latex.names import lost_letter_notes, missing_letter_notes
from sunflower_figures.latex.tikz import tikz_file
from sunflower_figures.latex.tikz_chart import tikz_chart
from sunflower_figures.latex.typesetting import centred, document
from sunflower_figures.latex.worked_solution import worked_solution
from sunflower_figures.pages import view_pages
from sunflower_figures.request import FigureRequest
from sunflower_figures.sheets.maker import FigureMaker
from sunflower_figures.sheets.sheet import sheets_for
from sunflower_figures.source import ExportSource
from sunflower_figures.svg import svg_text
from sunflower_figures.web.figure_page import figure_page
from sunflower_figures.web.page import web_page

WRITTEN_FORMATS = SVG, TIKZ, WEB_PLAYER, WORKED_SOLUTION

# The canvas's two views are drawn from the first, and every other view from the second.
Drawable = ExportSource | FigureRequest

_MOST_PARTS_ON_A_PAGE = 150_000  # over all its steps; a browser is slow to load more

_Page = TypeVar("_Page")


def written(source: Drawable, choices: ExportChoices) -> Rendered:
    """Write a view in one of WRITTEN_FORMATS."""
    if isinstance(source, FigureRequest):
        return _written_view(source, choices)
    if choices.slides:
        return _written_slides(source, choices)
    if choices.format in (WEB_PLAYER, WORKED_SOLUTION):
        write = web_page if choices.format == WEB_PLAYER else worked_solution
        text, notes = write(source, choices)
        return Rendered([text.encode()], notes)
    maker = FigureMaker(source, choices)
    figures = maker.figures()
    if choices.format == TIKZ:
        files = each_page(figures, lambda figure: tikz_file(figure).encode())
        return Rendered(files, [*maker.notes, *missing_letter_notes(source.space.graph, figures)])
    sheets = sheets_for(figures)
    return Rendered(
        each_page(sheets, lambda s: svg_text(s, choices.transparent).encode()), maker.notes
    )


def _written_slides(source: ExportSource, choices: ExportChoices) -> Rendered:
    from sunflower_figures.latex.beamer import beamer_document
    from sunflower_figures.slides import deck_of

    deck = deck_of(source, choices)
    notes = [*deck.notes, *missing_letter_notes(source.space.graph, [])]
    return Rendered([beamer_document(deck, choices.theme).encode()], notes)


def _written_view(request: FigureRequest, choices: ExportChoices) -> Rendered:
    if choices.format == WEB_PLAYER:
        return _view_as_web_page(request, choices)
    if choices.format == WORKED_SOLUTION and (worked := _worked_matrix(request)):
        return Rendered([worked.encode()], [])
    sheets, _, notes = view_pages(request, choices)
    if choices.format == SVG:
        files = each_page(sheets, lambda sheet: svg_text(sheet, choices.transparent).encode())
        return Rendered(files, notes)
    files = each_page(sheets, lambda sheet: tikz_chart(sheet, choices.theme).encode())
    if choices.format == WORKED_SOLUTION:
        files = [document(centred(each.decode()) for each in files).encode()]
    return Rendered(files, notes + lost_letter_notes(sheets[0]))


def _worked_matrix(request: FigureRequest) -> str | None:
    """Write the work behind the matrix on show, if it is the answer to an equation or a star."""
    from sunflower_core.matrices.matrix import Matrix
    from sunflower_core.worksheet import matrix_of
    from sunflower_figures.latex.worked_equations import worked_equation

    result, line = request.result, request.option("of") or ""
    if line:
        with suppress(InputError):  # The view knows other words too, and reports a mistake.
            result = matrix_of(line, request.graph, request.document.worksheet)
    return worked_equation(result) if isinstance(result, Matrix) else None


def _view_as_web_page(request: FigureRequest, choices: ExportChoices) -> Rendered:
    """Write a page with every step of a view that follows them, or else with its one figure."""
    view, choices = view_named(request.view), replace(choices, caption=True)
    (sheets, _, notes), opening = view_pages(request, choices), 0
    if view.follows_steps and request.solved and len(sheets) == 1:
        if len(request.trace.steps) * len(sheets[0].parts) > _MOST_PARTS_ON_A_PAGE:
            notes.append("The figure is too large to repeat for each step, so the page has one.")
        else:
            sheets, _, notes = view_pages(request, replace(choices, subject=Subject.EVERY_STEP))
            opening = choices.step if choices.subject is Subject.STEP else len(sheets) - 1
    page = figure_page(f"{request.name}: {view.title}", [*map(svg_text, sheets)], opening)
    return Rendered([page.encode()], notes)


def each_page(pages: Sequence[_Page], encode: Callable[[_Page], bytes]) -> list[bytes]:
    """Encode the pages in turn, reporting progress."""
    files: list[bytes] = []
    for page in pages:
        checkpoint(len(files) / len(pages))
        files.append(encode(page))
    return files
