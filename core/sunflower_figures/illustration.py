"""A solution's picture or playback, for a program."""

import os
from dataclasses import replace
from functools import cached_property
from pathlib import Path

from sunflower_core import Arbitrage, Ranking, Schedule
from sunflower_core.answers.answer import Answer
from sunflower_core.answers.catalogue import SCHEDULE
from sunflower_core.errors import InputError
from sunflower_core.methods.catalogue import method_trace
from sunflower_core.model.algebra import choose
from sunflower_core.model.report import document_of
from sunflower_core.solver.solution import Solution
from sunflower_core.trace.sunflowers import sunflower_trace
from sunflower_figures import files
from sunflower_figures.catalogue import VIEWS, Needs, ViewRecord, view_named
from sunflower_figures.choices import (
    SVG,
    WEB_PLAYER,
    ExportChoices,
    Format,
    Subject,
    format_of,
)
from sunflower_figures.request import FigureRequest, Solved
from sunflower_figures.source import ExportSource
from sunflower_figures.views.scenery import View
from sunflower_figures.web.page import framed
from sunflower_figures.writing import WRITTEN_FORMATS, Drawable, written


class Illustration:
    """What `draw` returns. A notebook shows it."""

    def __init__(self, source: Drawable, choices: ExportChoices) -> None:
        self._source, self._choices = source, choices

    def svg(self) -> str:
        return written(self._source, replace(self._choices, format=SVG)).files[0].decode()

    def save(self, path: str | os.PathLike[str]) -> tuple[str, ...]:
        """Write `.svg`, `.tikz`, `.html` or a LaTeX document as `.tex`. Returns the notes."""
        output, offered = format_of(Path(path)), list(WRITTEN_FORMATS)
        if isinstance(self._source, FigureRequest):
            offered = [each for each in offered if each in view_named(self._source.view).formats]
        if output not in offered:
            known = ", ".join(each.suffix for each in offered)
            raise InputError(f"Choose {known}. `sunflower export` writes a {output.suffix} file.")
        rendered = written(self._source, replace(self._choices, format=output))
        files.save(rendered, Path(path))
        return tuple(rendered.notes)

    def _repr_svg_(self) -> str:
        return self.svg()


class Playback:
    """What `play` returns. A notebook shows it."""

    def __init__(self, source: ExportSource, choices: ExportChoices) -> None:
        self._source, self._choices = source, choices

    @cached_property
    def _rendered(self) -> files.Rendered:
        return written(self._source, self._choices)

    def html(self) -> str:
        """The whole page."""
        return self._rendered.files[0].decode()

    def save(self, path: str | os.PathLike[str]) -> tuple[str, ...]:
        """Write the page. Returns the notes."""
        if Path(path).suffix.lower() not in WEB_PLAYER.suffixes:
            raise InputError(f"The player is a web page, so “{Path(path).name}” must end in .html.")
        files.save(self._rendered, Path(path))
        return tuple(self._rendered.notes)

    def _repr_html_(self) -> str:
        return framed(self.html(), self._repr_svg_())

    def _repr_svg_(self) -> str:
        """Draw the step at which it opens, for a viewer that runs no scripts."""
        still = replace(self._choices, format=SVG)
        if still.practice:
            still = replace(still, subject=Subject.GRAPH)
        return written(self._source, still).files[0].decode()


def draw(
    solution: object,
    *,
    view: str | None = None,
    component: int | None = None,
    step: int | None = None,
    **options: object,
) -> Illustration:
    """Draw the verified sunflowers of a solution, one step of the method, or another view of it; or
    the picture of another result, such as what `schedule`, `rank` or `arbitrage` returned.

    `view` is "graph" or "sunflower"; by default the second, for more than 30 nodes with no
    positions. It can also be any other view of `sunflower export`, whose flags are the `options`.
    `component` indexes `solution.basis`, and `step` the steps, both as in a list.

    >>> from sunflower_core import solve
    >>> 'class="arc critical"' in draw(solve([[0, 2], [3, 0]]), view="sunflower").svg()
    True
    """
    if view == SCHEDULE.name and isinstance(solution, Solution):
        solution = Schedule.of(solution)
    record = _view_for(solution, view)
    own = {each.name: each.typed for each in record.options}
    given = {name: value for name, value in options.items() if value is not None}
    typed = record.checked({name: own.get(name, str)(value) for name, value in given.items()})
    if record.needs is Needs.ANSWER and (component is not None or step is not None):
        raise InputError("A chart has no view, component or step. Draw its `solution` instead.")
    if component is not None and not record.per_component:
        raise InputError(f"`component` does not go with the view “{record.name}”.")
    if step is not None and not (record.follows_steps and isinstance(solution, Solution)):
        raise InputError(f"There are no steps in this “{record.name}” view.")
    if not isinstance(solution, Solution):
        request = replace(
            FigureRequest.of_result(record.name, record.title, solution), options=typed
        )
        return Illustration(request, ExportChoices(caption=record.needs is Needs.ANSWER))
    source, component = source_of(solution, component)
    if isinstance(record.figure, View):
        return Illustration(source, _choices(source, SVG, view, component, step))
    solved = Solved(solution, source.space, source.trace)
    request = FigureRequest(record.name, source.name, source.document, solved=solved, options=typed)
    return Illustration(request, _choices(source, SVG, None, component, step))


def _view_for(result: object, name: str | None) -> ViewRecord:
    """Find the view that was asked for, if it can show this result, or else the result's own."""
    if isinstance(result, Solution):
        able = [view for view in VIEWS if view.needs is not Needs.ANSWER]
    elif isinstance(result, Answer):
        able = [view_named(result.question)]
    elif not (able := [view for view in VIEWS if view.takes and view.takes(result)]):
        raise InputError(
            f"There is no picture of a {type(result).__name__}. Draw the result of solve()."
        )
    if name is None:
        return able[0]
    if (view := view_named(name)) not in able:
        way_out = ", or draw its `solution`" if hasattr(result, "solution") else ""
        raise InputError(
            f"The view “{name}” cannot show this {type(result).__name__}: "
            f"choose {', '.join(each.name for each in able)}{way_out}."
        )
    return view


def play(
    solution: Solution | Schedule | Ranking | Arbitrage,
    *,
    view: str | None = None,
    component: int | None = None,
    step: int | None = None,
    trace: str | None = None,
    practice: bool = False,
) -> Playback:
    """The steps of a solution, or of the one behind an answer, as a web page that plays them.

    It opens in `view` at `step`, or at the result. `component` keeps to one sunflower, and `trace`
    plays "karp", "power", "kleene" or "howard" instead. With `practice`, it asks for each decision.

    >>> from sunflower_core import solve
    >>> "Karp" in play(solve([[0, 2], [3, 0]]), trace="karp").html()
    True
    """
    if trace is not None and component is not None:
        raise InputError("`component` picks a sunflower, so it does not go with `trace`.")
    if isinstance(solution, Schedule | Ranking | Arbitrage):
        solution = solution.solution
    source, component = source_of(solution, component)
    if trace is not None:
        source = replace(
            source,
            trace=method_trace(
                trace,
                solution.graph,
                solution.arithmetic,
                scaling=solution.principal.choices.scaling,
            ),
        )
    choices = _choices(source, WEB_PLAYER, view, component, step)
    return Playback(source, replace(choices, practice=practice))


def _choices(
    source: ExportSource, output: Format, view: str | None, component: int | None, step: int | None
) -> ExportChoices:
    chosen = None if view is None else choose(View, view)
    choices = ExportChoices(output, component=component, view=chosen)
    if step is None:
        return choices
    step = _index(step, len(source.trace.steps), "step")
    return replace(choices, subject=Subject.STEP, step=step)


def source_of(solution: Solution, component: int | None) -> tuple[ExportSource, int | None]:
    """With the component counted from the start."""
    if not isinstance(solution, Solution):
        raise InputError(f"Expected the result of solve(), not {type(solution).__name__}.")
    if component is not None:
        component = _index(component, len(solution.basis), "component")
    space, document = solution.principal, document_of(solution.graph)
    trace = sunflower_trace(space, None if component is None else [component])
    return ExportSource("Matrix", space, trace, document, document.drawing), component


def _index(index: int, count: int, noun: str) -> int:
    try:
        return range(count)[index]
    except (IndexError, TypeError):
        raise InputError(f"There is no {noun} {index!r}: choose 0 to {count - 1}.") from None
