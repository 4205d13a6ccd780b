"""The formats that need no painter: SVG, TikZ, the web player and the worked solution."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from sunflower_core.work import checkpoint
from sunflower_figures.charts.sheet import chart_sheet
from sunflower_figures.choices import SVG, TIKZ, WEB_PLAYER, WORKED_SOLUTION, ExportChoices, Subject
from sunflower_figures.files import Rendered
from sunflower_figures.latex.names import missing_letter_notes
from sunflower_figures.latex.tikz import tikz_file
from sunflower_figures.latex.tikz_chart import lost_letter_notes, tikz_chart
from sunflower_figures.latex.worked_solution import worked_solution
from sunflower_figures.sheets.maker import FigureMaker
from sunflower_figures.sheets.sheet import sheets_for
from sunflower_figures.source import ExportSource
from sunflower_figures.svg import svg_text
from sunflower_figures.web.page import web_page

WRITTEN_FORMATS = SVG, TIKZ, WEB_PLAYER, WORKED_SOLUTION

_Page = TypeVar("_Page")


def written(source: ExportSource, choices: ExportChoices) -> Rendered:
    if choices.format in (WEB_PLAYER, WORKED_SOLUTION):
        write = web_page if choices.format == WEB_PLAYER else worked_solution
        text, notes = write(source, choices)
        return Rendered([text.encode()], notes)
    if choices.subject is Subject.CHART:
        return _written_chart(source, choices)
    maker = FigureMaker(source, choices)
    figures = maker.figures()
    if choices.format == TIKZ:
        files = each_page(figures, lambda figure: tikz_file(figure).encode())
        return Rendered(files, [*maker.notes, *missing_letter_notes(source.space.graph, figures)])
    sheets = sheets_for(figures)
    return Rendered(
        each_page(sheets, lambda s: svg_text(s, choices.transparent).encode()), maker.notes
    )


def _written_chart(source: ExportSource, choices: ExportChoices) -> Rendered:
    sheet, notes = chart_sheet(source, choices)
    if choices.format == SVG:
        return Rendered([svg_text(sheet, choices.transparent).encode()], notes)
    return Rendered([tikz_chart(sheet, choices.theme).encode()], notes + lost_letter_notes(sheet))


def each_page(pages: Sequence[_Page], encode: Callable[[_Page], bytes]) -> list[bytes]:
    files: list[bytes] = []
    for page in pages:
        checkpoint(len(files) / len(pages))
        files.append(encode(page))
    return files
