"""A chart as a `tikzpicture` that needs only the package tikz."""

from collections.abc import Iterator

from sunflower_core.notation.latex_formulas import latex_caption
from sunflower_core.notation.latex_text import MISSING, can_typeset
from sunflower_figures.drawing.lettering import shown_name
from sunflower_figures.drawing.theme import Theme
from sunflower_figures.latex.tikz import HEADER, fitted_picture
from sunflower_figures.latex.tikz_styles import POINTS_PER_UNIT, Styles, points
from sunflower_figures.sheets.blocks import Block, Patch, Text

_TALLEST = 560.0  # points
_ANCHORS = {-1: "base west", 0: "base", 1: "base east"}


def tikz_chart(sheet: Block, theme: Theme) -> str:
    styles = Styles(theme)
    body = [rf"\useasboundingbox (0,0) rectangle {_at(complex(sheet.width, sheet.height))};"]
    body += _commands(sheet, styles)
    return HEADER + fitted_picture(body, styles, _TALLEST / (sheet.height * POINTS_PER_UNIT))


def lost_letter_notes(sheet: Block) -> list[str]:
    texts = (part.text for part in sheet.parts if isinstance(part, Text) and part.tag.node)
    lacking = next((text for text in texts if not can_typeset(text)), None)
    if lacking is None:
        return []
    return [f"pdflatex lacks letters, as in “{shown_name(lacking)}”. Each is written “{MISSING}”."]


def _commands(sheet: Block, styles: Styles) -> Iterator[str]:
    for part in sheet.parts:
        if isinstance(part, Patch):
            keys = styles.colour(part.colour)
            keys += f", rounded corners={points(part.corner)}" if part.corner else ""
            keys += f", line width={points(part.rim)}" if part.rim else ""
            verb = "draw" if part.rim else "fill"
            yield rf"\{verb}[{keys}] {_at(part.at)} rectangle {_at(part.at + part.size)};"
        elif isinstance(part, Text):
            size, weight = points(part.size), r"\bfseries" * part.bold
            font = styles.style(
                f"text {part.size}{' bold' * part.bold}",
                rf"inner sep=0pt, font=\sffamily\fontsize{{{size}}}{{{size}}}\selectfont{weight}",
            )
            keys = f"{font}, anchor={_ANCHORS[part.align]}, text={styles.colour(part.colour)}"
            keys += ", rotate=90" * part.turned
            yield rf"\node[{keys}] at {_at(part.at)} {{{latex_caption(part.text)}}};"


def _at(point: complex) -> str:
    """Finer than a graph's coordinates, as a rule is less than a point wide."""
    return f"({points(point.real)},{points(-point.imag + 0.0)})"
