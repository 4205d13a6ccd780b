"""Working out what an export will look like. This runs off the interface thread."""

from dataclasses import replace
from typing import NamedTuple

from PySide6.QtGui import QImage

from sunflower_core.plurals import counted
from sunflower_core.teaching.lessons import lesson_of
from sunflower_figures import choices as formats
from sunflower_figures.choices import ExportChoices, Subject
from sunflower_figures.files import Rendered, render_data
from sunflower_figures.latex.names import lost_letter_notes, missing_letter_notes
from sunflower_figures.sheets.blocks import UNITS_PER_INCH, Block
from sunflower_figures.writing import Drawable
from sunflower_gui.export.pictures.raster import pixel_size, sheet_image
from sunflower_gui.export.rendering import laid_out, pixel_scale, render

_MOST_LINES, _LONGEST_LINE = 300, 400
_MOST_WORK = 30_000  # steps times arcs; beyond it, a series is previewed by one step alone


class Preview(NamedTuple):
    content: QImage | str
    summary: str
    notes: list[str]


def rendered(source: Drawable, choices: ExportChoices) -> Rendered:
    if choices.format in formats.DATA_FORMATS:
        return render_data(source.document, choices.format)
    return render(source, choices)


def file_count(source: Drawable, choices: ExportChoices) -> int:
    numbered = choices.format in (formats.PNG, formats.SVG, formats.TIKZ)
    return len(source.trace.steps) if numbered and choices.subject is Subject.EVERY_STEP else 1


def preview_of(source: Drawable, choices: ExportChoices, room: tuple[int, int]) -> Preview:
    """`room` is the width and height for an image, in pixels."""
    if choices.slides:
        _, (sheet,), notes = laid_out(source, replace(choices, subject=Subject.STEP))
        kind = "slide" if choices.format == formats.PDF else "Beamer frame"
        image = sheet_image(sheet, min(room[0] / sheet.width, room[1] / sheet.height), False)
        return Preview(image, counted(len(source.trace.steps), kind), notes)
    if choices.practice:
        lesson = lesson_of(source.space, source.trace)
        start = preview_of(source, replace(choices, practice=False, step=0), room)
        summary = f"One offline page with {counted(len(lesson.prompts), 'question')}"
        return Preview(start.content, summary, [*lesson.notes, *start.notes])
    if choices.format == formats.WEB_PLAYER:
        opening = replace(choices, format=formats.SVG, caption=True, legend=False)
        plays = "plays the steps" if choices.subject is Subject.STEP else "shows the figure"
        summary = f"One page that {plays} in a browser, offline"
        return preview_of(source, opening, room)._replace(summary=summary)
    if choices.format not in formats.PICTURE_FORMATS:
        return _text_preview(rendered(source, choices))
    series = choices.subject is Subject.EVERY_STEP
    steps = len(source.trace.steps) if series else 1
    partial = series and steps * source.document.graph.arc_count > _MOST_WORK
    previewed = replace(choices, subject=Subject.STEP) if partial else choices
    figures, sheets, notes = laid_out(source, previewed)
    sheet = sheets[choices.step if series and not partial else 0]
    summary = ("About " if partial else "") + _size(sheet, choices, notes)
    if choices.format == formats.TIKZ:
        summary = "LaTeX will set the text and the numbers in the document's own fonts"
        notes += (
            missing_letter_notes(source.space.graph, figures)
            if figures
            else lost_letter_notes(sheet)
        )
    if series:
        unit = {formats.GIF: "step", formats.PDF: "page"}.get(choices.format, "numbered file")
        summary += f" · {counted(steps, unit)}"
    scale = min(room[0] / sheet.width, room[1] / sheet.height, 3.0)
    return Preview(sheet_image(sheet, scale, choices.transparent), summary, notes)


def _size(sheet: Block, choices: ExportChoices, notes: list[str]) -> str:
    if choices.format in (formats.PNG, formats.GIF):
        width, height = pixel_size(sheet, pixel_scale(sheet, choices, notes))
        return f"{width} × {height} pixels"
    centimetres = 2.54 / UNITS_PER_INCH
    return f"{sheet.width * centimetres:.1f} × {sheet.height * centimetres:.1f} cm"


def _text_preview(result: Rendered) -> Preview:
    data = result.files[0]
    lines = data[: _MOST_LINES * _LONGEST_LINE].decode("utf-8-sig", "ignore").splitlines()
    shown = [line if len(line) <= _LONGEST_LINE else f"{line[:_LONGEST_LINE]}…" for line in lines]
    count = data.count(b"\n")
    cut = count > min(_MOST_LINES, len(lines))
    summary = counted(count, "line") + ("; the first are shown" if cut else "")
    return Preview("\n".join(shown[:_MOST_LINES]), summary, list(result.notes))
