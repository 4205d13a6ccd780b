"""The formats that need no painter: SVG, TikZ, web pages and LaTeX documents."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TypeVar

from sunflower_core.work import checkpoint
from sunflower_figures.catalogue import view_named
from sunflower_figures.choices import SVG, TIKZ, WEB_PLAYER, WORKED_SOLUTION, ExportChoices, Subject
from sunflower_figures.files import Rendered
from sunflower_figures.latex.names import lost_letter_notes, missing_letter_notes
from sunflower_figures.latex.tikz import tikz_file
from sunflower_figures.latex.tikz_chart import tikz_chart
from sunflower_figures.latex.typesetting import PREAMBLE, centred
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


def _written_view(request: FigureRequest, choices: ExportChoices) -> Rendered:
    if choices.format == WEB_PLAYER:
        return _view_as_web_page(request, choices)
    sheets, _, notes = view_pages(request, choices)
    if choices.format == SVG:
        files = each_page(sheets, lambda sheet: svg_text(sheet, choices.transparent).encode())
        return Rendered(files, notes)
    files = each_page(sheets, lambda sheet: tikz_chart(sheet, choices.theme).encode())
    if choices.format == WORKED_SOLUTION:
        figures = (centred(each.decode()) for each in files)
        lines = PREAMBLE, r"\begin{document}", *figures, "\\end{document}\n"
        files = ["\n\n".join(lines).encode()]
    return Rendered(files, notes + lost_letter_notes(sheets[0]))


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
