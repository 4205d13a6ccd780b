"""A figure as a `tikzpicture` that needs only the package tikz."""

from collections.abc import Iterator

from sunflower_core.errors import SunflowerError
from sunflower_core.notation.entries import shown_latex
from sunflower_core.notation.latex_formulas import latex_caption
from sunflower_core.notation.latex_text import keeping_names, latex_text
from sunflower_core.trace.steps import Table
from sunflower_figures.drawing.lettering import LABEL_SIZE, shown_name
from sunflower_figures.drawing.theme import INK
from sunflower_figures.latex.names import with_distinct_names
from sunflower_figures.latex.tikz_graph import GraphCommands, coordinate
from sunflower_figures.latex.tikz_styles import POINTS_PER_UNIT, Styles, points
from sunflower_figures.sheets.blocks import Block, Inset, Patch, Text
from sunflower_figures.sheets.content import Figure
from sunflower_figures.sheets.sheet import panel_grid

HEADER = (
    "% Needs \\usepackage{tikz}. Include it with \\input.\n"
    "% The two \\resizebox commands shrink a figure that is too tall for the page or too wide for\n"
    "% the line. Remove them to keep its size.\n"
)
_PAGE = r"0.8\textheight"  # leaves room for a caption, or for the title of a slide
_TALLEST = 480.0  # points
_ROW_WIDTH = 1100.0  # a longer row of panels would shrink too far on a page
_WIDEST_WITH_STACKED_FRACTIONS = 700.0
_TEX_LONGEST = 15_000.0  # points; TeX has no length above 16,383
_NARROWEST_TEXT = 500.0
_WIDEST_BESIDE = 6  # columns; a wider table goes under the graph


def tikz_file(figure: Figure) -> str:
    return HEADER + tikz_figure(figure)


@keeping_names()
def tikz_figure(figure: Figure, tallest: float = _TALLEST) -> str:
    """It shrinks to the width of the line, and its graphs to a height of `tallest` points."""
    grid, styles = panel_grid(figure, _ROW_WIDTH), Styles(figure.theme)
    if max(grid.width, grid.height) * POINTS_PER_UNIT > _TEX_LONGEST:
        raise SunflowerError("The nodes are too far apart for TeX. Choose a more compact layout.")
    body: list[str] = []
    insets = [part for part in grid.parts if isinstance(part, Inset)]
    shrink = min(1.0, tallest / (grid.height * POINTS_PER_UNIT))
    stacked = shrink == 1 and grid.width <= _WIDEST_WITH_STACKED_FRACTIONS
    for place, (panel, inset) in enumerate(zip(figure.panels, insets, strict=True)):
        prefix = f"s{place + 1}-v" if insets[1:] else "v"
        commands = GraphCommands(panel.picture, inset.at, styles, prefix, stacked, panel.step)
        body += commands.lines(panel.frame)
    body += _under_panels(grid, styles)
    if figure.table:
        body += _table(figure.table, styles)
    body += _words(figure, styles, max(_NARROWEST_TEXT, grid.width))
    return fitted_picture(body, styles, shrink)


def fitted_picture(body: list[str], styles: Styles, shrink: float) -> str:
    """Wrap commands in a picture that fits the line and the page, and `shrink` times its size."""
    macros, body = with_distinct_names(body)
    ink = styles.numbered_colour(INK)
    width = r"\width" if shrink >= 1 else rf"{shrink:.3f}\width"
    lines = [
        rf"\noindent\resizebox*{{!}}{{\ifdim\totalheight>{_PAGE}{_PAGE}\else\totalheight\fi}}{{%",
        rf"\resizebox{{\ifdim{width}>\linewidth\linewidth\else{width}\fi}}{{!}}{{%",
        *(f"{line}%" for line in styles.colour_lines()),
        *macros,
        rf"\begin{{tikzpicture}}[text={ink},",
        *styles.style_lines(),
        "]",
        *(f"  {line}" for line in body),
        r"\end{tikzpicture}}}%",
    ]
    return "\n".join(lines) + "\n"


def _under_panels(grid: Block, styles: Styles) -> Iterator[str]:
    """The headings and the keys."""
    for part in grid.parts:
        if isinstance(part, Patch):
            corners = f"{coordinate(part.at)} rectangle {coordinate(part.at + part.size)}"
            yield rf"\fill[{styles.colour(part.colour)}] {corners};"
        elif isinstance(part, Text):
            font = r"\small" if part.size == LABEL_SIZE else r"\Large"
            keys = f"anchor=base{'' if part.centred else ' west'}, font={font}"
            yield rf"\node[{keys}] at {coordinate(part.at)} {{{latex_caption(part.text)}}};"


def _table(table: Table, styles: Styles) -> Iterator[str]:
    def cell(row: int, column: int) -> str:
        number, colour = table.rows[row][column], table.marked.get((row, column))
        text = "" if number is None else f"${shown_latex(number)}$"
        if colour is None:
            return text
        return rf"\colorbox{{{styles.numbered_colour(colour)}!18}}{{{text}}}"

    count = len(table.column_names)
    beside = count <= _WIDEST_BESIDE
    side, anchor = ("east", "right") if beside else ("south", "below")
    yield "% Table"
    yield rf"\node[{anchor}=12pt] at (current bounding box.{side}) {{%"
    yield r"  \renewcommand\arraystretch{1.3}\setlength\fboxsep{1.5pt}\setlength\tabcolsep{4pt}%"
    yield rf"  \begin{{tabular}}{{c}}\bfseries {latex_caption(table.title)} \\"
    yield rf"  \begin{{tabular}}{{c|*{{{count}}}{{c}}}}"
    heads = " & ".join(latex_text(shown_name(name)) for name in table.column_names)
    yield rf"    & {heads} \\ \hline"
    for row, name in enumerate(table.row_names):
        cells = " & ".join(cell(row, column) for column in range(count))
        yield rf"    {latex_text(shown_name(name))} & {cells} \\"
    yield r"  \end{tabular}\end{tabular}};"


def _words(figure: Figure, styles: Styles, width: float) -> Iterator[str]:
    """The legend and the caption, which LaTeX breaks into lines itself."""
    below = (
        rf"\node[below=6pt, text width={points(width)}, %s] at (current bounding box.south) {{%%"
    )
    if figure.legend:
        yield "% Legend"
        yield below % r"align=flush center, font=\small"
        for line, text in figure.legend:
            sample = ""
            if line is not None:
                sample = rf"\tikz[baseline=-0.6ex]\draw[{styles.line(line)}] (0,0) -- (1.1,0);~"
            yield rf"  \mbox{{{sample}{latex_caption(text)}}}\quad"
        yield "};"
    if figure.caption:
        caption = latex_caption(figure.caption).replace(r"$\to$", r"$\to$\allowbreak{}")
        yield "% Caption"
        yield below % "align=flush left"
        yield rf"  \textbf{{{latex_caption(figure.title)}.}} {caption}}};"
