"""Lists the views. The panes' choosers, `draw`, `sunflower export` and the dialog follow from it.

It is imported at every start, so a view's own modules are imported only when it is drawn.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import TYPE_CHECKING, NamedTuple

from sunflower_core.errors import InputError
from sunflower_figures.choices import CHART_FORMATS, DRAWN_FORMATS, GIF, Format
from sunflower_figures.views.scenery import View

if TYPE_CHECKING:
    from sunflower_figures.request import FigureRequest, Options, ViewFigure
    from sunflower_figures.sheets.blocks import Block


class Needs(Enum):
    """What there must be before a view can be drawn."""

    GRAPH = auto()  # it is given the solution too, where there is one
    SOLUTION = auto()
    ANSWER = auto()  # to the question that has the view's name


class ViewOption(NamedTuple):
    """A view's parameter: a flag, an argument of `draw`, and a field of the Export dialog."""

    name: str
    title: str
    help: str
    choices: tuple[str, ...] = ()  # the first is the default; with none, it takes any text
    metavar: str | None = None
    repeated: bool = False
    separator: str = ","  # joins the parts of a value that Python gives as a sequence

    def typed(self, value: object) -> str | tuple[str, ...]:
        """Turn an argument of `draw` into the text that its flag would take."""
        if self.repeated and isinstance(value, list | tuple):
            return tuple(map(self._text, value))
        return self._text(value)

    def _text(self, value: object) -> str:
        parts = value if isinstance(value, list | tuple) else [value]
        return self.separator.join(map(str, parts))


@dataclass(frozen=True, eq=False)
class ViewRecord:
    """Something that a pane can show and an export can hold.

    `figure` draws it. For the two views that the canvas animates, it names the scenery instead.
    """

    name: str
    title: str
    summary: str
    needs: Needs
    figure: Callable[[FigureRequest], ViewFigure] | View
    options: tuple[ViewOption, ...] = ()
    follows_steps: bool = False  # it takes `--step` and `--trace`
    per_component: bool = False  # it takes `--component`
    repeatable: bool = False  # both panes may show it, each with its own options
    takes: Callable[[object], bool] | None = None  # whether it draws a result other than a Solution
    table: Callable[[FigureRequest], bytes] | None = None  # its numbers, as a .csv file
    formats: tuple[Format, ...] = DRAWN_FORMATS
    film: Callable[[FigureRequest], tuple[Iterable[Block], float]] | None = None  # a GIF's frames

    def checked(self, options: Options) -> Options:
        """Refuse an option that is not this view's, or a value that is none of its choices."""
        own = {each.name: each for each in self.options}
        for name, value in options.items():
            if name not in own:
                known = f"Its options are {', '.join(own)}." if own else "It has none."
                raise InputError(f"The view “{self.name}” has no option “{name}”. {known}")
            if (choices := own[name].choices) and value not in choices:
                raise InputError(f"Unknown {name} {value!r}: choose {', '.join(choices)}.")
        return options


def _matrix(request: FigureRequest) -> ViewFigure:
    from sunflower_figures.matrices.boards import matrix_figure

    return matrix_figure(request)


def _is_matrix(result: object) -> bool:
    from sunflower_core import Matrix

    return isinstance(result, Matrix)


def _gallery(request: FigureRequest) -> ViewFigure:
    from sunflower_figures.gallery.figure import gallery_figure

    return gallery_figure(request)


def _classes(request: FigureRequest) -> ViewFigure:
    from sunflower_figures.classes.figure import classes_figure

    return classes_figure(request)


def _worksheet(request: FigureRequest) -> ViewFigure:
    from sunflower_figures.worksheet import worksheet_figure

    return worksheet_figure(request)


def _arcs(request: FigureRequest) -> ViewFigure:
    from sunflower_figures.charts.arcs import arcs_figure

    return arcs_figure(request)


def _curve(request: FigureRequest) -> ViewFigure:
    from sunflower_figures.plots.curve import curve_figure

    return curve_figure(request)


def _is_sweep(result: object) -> bool:
    from sunflower_core.analysis.sweep import Sweep

    return isinstance(result, Sweep)


def _cone(request: FigureRequest) -> ViewFigure:
    from sunflower_figures.plots.cone import cone_figure

    return cone_figure(request)


def _schedule(request: FigureRequest) -> ViewFigure:
    from sunflower_figures.charts.answers import schedule_figure

    return schedule_figure(request)


def _running(request: FigureRequest) -> tuple[Iterable[Block], float]:
    from sunflower_figures.charts.running import running_frames

    return running_frames(request)


def _ranking(request: FigureRequest) -> ViewFigure:
    from sunflower_figures.charts.answers import ranking_figure

    return ranking_figure(request)


def _arbitrage(request: FigureRequest) -> ViewFigure:
    from sunflower_figures.charts.answers import arbitrage_figure

    return arbitrage_figure(request)


def _project(request: FigureRequest) -> ViewFigure:
    from sunflower_figures.charts.answers import project_figure

    return project_figure(request)


def _answer_table(request: FigureRequest) -> bytes:
    from sunflower_core.answers.answer import Answer
    from sunflower_figures.charts.tables import table_file

    assert isinstance(request.result, Answer)
    return table_file(request.result)


def _chart(
    question: str, title: str, summary: str, figure: Callable[[FigureRequest], ViewFigure]
) -> ViewRecord:
    return ViewRecord(
        question, title, summary, Needs.ANSWER, figure, table=_answer_table, formats=CHART_FORMATS
    )


VIEWS = (
    ViewRecord(
        "graph",
        "Graph",
        "The nodes and arcs, to draw and edit",
        Needs.SOLUTION,
        View.GRAPH,
        follows_steps=True,
        per_component=True,
    ),
    ViewRecord(
        "sunflower",
        "Sunflower",
        "Each critical circuit as a ring, with every node's best way into it",
        Needs.SOLUTION,
        View.SUNFLOWER,
        follows_steps=True,
        per_component=True,
    ),
    ViewRecord(
        "matrix",
        "Matrix",
        "The matrix, or one that is worked out from it, as numbers or as tiles",
        Needs.GRAPH,
        _matrix,
        (
            ViewOption(
                "of",
                "Matrix",
                "a line of the worksheet, such as A^3, or normalised, critical, sunflower or delta",
                metavar="LINE",
            ),
            ViewOption("order", "Order", "of the nodes", ("given", "classes", "critical")),
        ),
        follows_steps=True,
        per_component=True,
        repeatable=True,
        takes=_is_matrix,
    ),
    ViewRecord(
        "worksheet",
        "Worksheet",
        "Lines of matrix algebra, each with its result; A is the graph",
        Needs.GRAPH,
        _worksheet,
    ),
    ViewRecord("arcs", "Arcs", "A table with a row for each arc", Needs.GRAPH, _arcs),
    ViewRecord(
        "gallery",
        "Gallery",
        "Every sunflower of a basis vector, each with its matrix",
        Needs.SOLUTION,
        _gallery,
        (ViewOption("first", "First", "the first sunflower to show, from 1", metavar="N"),),
        per_component=True,
    ),
    ViewRecord(
        "classes",
        "Classes",
        "The reduced graph, and which classes give eigenvalues",
        Needs.SOLUTION,
        _classes,
    ),
    ViewRecord(
        "cone",
        "Cone",
        "The eigenvectors as points of a plane, seen at three nodes",
        Needs.SOLUTION,
        _cone,
        (
            ViewOption("axes", "Axes", "the three nodes, by name or number", metavar="I,J,K"),
            ViewOption(
                "point",
                "Point",
                "a vector's entries at those nodes, to show as a mix or with its orbit",
                metavar="X,Y,Z",
            ),
        ),
    ),
    ViewRecord(
        "curve",
        "Curve",
        "μ as a function of the weight of some arcs",
        Needs.GRAPH,
        _curve,
        (
            ViewOption(
                "vary", "Arcs", "an arc that takes the weight t", metavar="FROM,TO", repeated=True
            ),
            ViewOption(
                "range",
                "Range",
                "of t; by default it shows every corner",
                metavar="LOW:HIGH",
                separator="..",
            ),
        ),
        takes=_is_sweep,
    ),
    replace(
        _chart("schedule", "Timetable", "When each event happens, round by round", _schedule),
        formats=(*CHART_FORMATS, GIF),
        film=_running,
    ),
    _chart("ranking", "Scores", "The items in order, each with its score", _ranking),
    _chart("arbitrage", "Trades", "The best round trip, trade by trade", _arbitrage),
    _chart("project", "Gantt chart", "Each task with its float, and the critical path", _project),
)


def view_named(name: str) -> ViewRecord:
    """Look a view up, or raise an error that lists the names."""
    for view in VIEWS:
        if view.name == name:
            return view
    raise InputError(f"Unknown view {name!r}: choose {', '.join(each.name for each in VIEWS)}.")


def views_with(question: str | None) -> Iterable[ViewRecord]:
    """Give the views that there are while this question is asked."""
    return (view for view in VIEWS if view.needs is not Needs.ANSWER or view.name == question)
