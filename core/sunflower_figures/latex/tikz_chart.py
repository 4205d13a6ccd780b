"""A chart as a `tikzpicture` that needs only the package tikz."""

from collections.abc import Iterator

from sunflower_core.formulas import parts_of
from sunflower_core.notation.latex_formulas import latex_caption
from sunflower_core.notation.latex_text import keeping_names
from sunflower_figures.drawing.captions import extent_of, has_formula
from sunflower_figures.drawing.formulas import FORMULA_SCALE
from sunflower_figures.drawing.theme import Theme
from sunflower_figures.latex.tikz import HEADER, fitted_picture
from sunflower_figures.latex.tikz_graph import GraphCommands
from sunflower_figures.latex.tikz_styles import POINTS_PER_UNIT, Styles, dash_pattern, points
from sunflower_figures.sheets.blocks import Block, Inset, Patch, Shape, Text

_TALLEST = 560.0  # points
_SHORT = 70.0  # units; a number or a name of this width has room to spare round it
_ANCHORS = {-1: "base west", 0: "base", 1: "base east"}


@keeping_names()
def tikz_chart(sheet: Block, theme: Theme) -> str:
    """Write any sheet as a file to `\\input`."""
    styles = Styles(theme)
    body = [rf"\useasboundingbox (0,0) rectangle {_at(complex(sheet.width, sheet.height))};"]
    body += _commands(sheet, styles)
    return HEADER + fitted_picture(body, styles, _TALLEST / (sheet.height * POINTS_PER_UNIT))


def _commands(sheet: Block, styles: Styles) -> Iterator[str]:
    insets = 0
    for part in sheet.parts:
        if isinstance(part, Inset):
            insets += 1
            yield from GraphCommands(part.picture, part.at, styles, f"s{insets}-v").lines()
        elif isinstance(part, Shape):
            yield _shape(part, styles)
        elif isinstance(part, Patch):
            keys = styles.colour(part.colour)
            keys += f", rounded corners={points(part.corner)}" if part.corner else ""
            keys += f", line width={points(part.rim)}" if part.rim else ""
            verb = "draw" if part.rim else "fill"
            yield rf"\{verb}[{keys}] {_at(part.at)} rectangle {_at(part.at + part.size)};"
        else:
            # As in the other formats, mathematics on its own is a little larger than words.
            words = (each for each in parts_of(part.text) if isinstance(each, str))
            maths = has_formula(part.text) and not any(x.isalpha() for x in "".join(words))
            size, weight = points(part.size * FORMULA_SCALE**maths), r"\bfseries" * part.bold
            font = styles.style(
                f"{'formula' if maths else 'text'} {part.size}{' bold' * part.bold}",
                rf"inner sep=0pt, font=\fontsize{{{size}}}{{{size}}}\selectfont{weight}",
            )
            keys = f"{font}, anchor={_ANCHORS[part.align]}, text={styles.colour(part.colour)}"
            keys += ", rotate=90" * part.turned
            yield rf"\node[{keys}] at {_at(part.at)} {{{_within_its_room(part)}}};"


def _within_its_room(text: Text) -> str:
    """Write a line. One with a formula shrinks if the document's font sets it wider than ours."""
    latex, width = latex_caption(text.text), extent_of(text.text, text.size, text.bold).width
    if not has_formula(text.text) or width <= _SHORT:
        return latex
    room = points(width)
    return rf"\resizebox{{\ifdim\width>{room} {room}\else\width\fi}}{{!}}{{{latex}}}"


def _shape(shape: Shape, styles: Styles) -> str:
    course = " -- ".join(_at(shape.at + point) for point in shape.points)
    keys = styles.colour(shape.colour)
    if not shape.width:
        return rf"\fill[{keys}] {course} -- cycle;"
    ends = dash_pattern(shape.dashes, shape.width) or ", line cap=round, line join=round"
    return rf"\draw[{keys}, line width={points(shape.width)}{ends}] {course};"


def _at(point: complex) -> str:
    """Finer than a graph's coordinates, as a rule is less than a point wide."""
    return f"({points(point.real)},{points(-point.imag + 0.0)})"
