"""From the user's choices to the figures that show them."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from sunflower_core.errors import InputError
from sunflower_core.formulas import joined, say
from sunflower_core.plurals import counted
from sunflower_core.trace import overview
from sunflower_core.trace.steps import Kind, Step, Trace
from sunflower_core.trace.substitution import Substitution
from sunflower_core.trace.sunflowers import traced_components
from sunflower_core.trace.wording import node_set, vector_name
from sunflower_figures.choices import GIF, ExportChoices, Subject
from sunflower_figures.drawing.looks import PictureStyle
from sunflower_figures.drawing.shapes import Box
from sunflower_figures.sheets.content import Figure, Panel
from sunflower_figures.sheets.legend import legend_for
from sunflower_figures.sheets.sceneries import Sceneries
from sunflower_figures.sheets.table import bounded
from sunflower_figures.source import ExportSource
from sunflower_figures.views.scenery import Scenery, View, natural_view


class FigureMaker:
    """Makes figures, and collects notes on whatever they leave out."""

    def __init__(
        self, source: ExportSource, choices: ExportChoices, page: complex | None = None
    ) -> None:
        """`page` is the room for a picture, in place of what suits the format."""
        self._source, self._choices, self._space = source, choices, source.space
        self._theme = choices.theme
        self._solved = Trace("", self._space.graph, self._space.scalars, self._space.value, ())
        last_built = Kind.VERIFY if self._space.value is None else Kind.SUNFLOWER
        self._of_sunflowers = source.trace.find(last_built) is not None
        self.notes: list[str] = []
        style = PictureStyle(self._theme, choices.all_weights)
        self._sceneries = Sceneries(source, choices, style, self.notes, page)

    def figures(self) -> list[Figure]:
        steps = self._source.trace.steps
        match self._choices.subject:
            case Subject.STEP:
                return self._steps([self._chosen_step()])
            case Subject.EVERY_STEP:
                return self._steps(range(len(steps)))
            case Subject.RESULT if not self._of_sunflowers:
                return self._steps([len(steps) - 1])
            case Subject.GRAPH:
                return [self.graph()]
            case Subject.CRITICAL:
                return [self.critical_graph()]
            case _:
                return [self.sunflowers(self.components())]

    def components(self) -> Sequence[int]:
        """The chosen sunflower, or as many as can be shown."""
        if self._choices.component is not None:
            return [self._choices.component]
        shown, count = traced_components(self._space), len(self._space.components)
        if len(shown) < count:
            self._note(f"Of {count:,} sunflowers, this shows the first {len(shown)}.")
        return shown

    def graph(self) -> Figure:
        return self._overview(overview.graph_step(self._space.graph))

    def critical_graph(self, focused: bool = True) -> Figure:
        """Draw the critical arcs in colour, and the others faded if it is `focused`."""
        space = self._space
        if space.value is None:
            return self._overview(overview.eigenvalue_step(space))
        sets = [node_set(space.graph, nodes) for nodes in space.components[:6]]
        caption = say(
            "The arcs of the circuits whose mean is {} form {}: {}{}",
            overview.eigenvalue_equation(space),
            counted(len(space.components), "component"),
            ", ".join(sets),
            ", …" if len(space.components) > len(sets) else ".",
        )
        step = replace(overview.critical_step(space), caption=caption, normalised=False)
        return self._overview(replace(step, focused=focused))

    def sunflowers(self, components: Sequence[int]) -> Figure:
        sceneries, panels = self._sceneries, []
        sceneries.side_by_side, as_flowers = len(components), self._in_flower(self._of_sunflowers)
        flowers = sceneries.abreast(components) if as_flowers else {}

        def scenery(index: int) -> Scenery:
            return flowers[index] if as_flowers else sceneries.graph_of(index)

        for shared, indices in groupby(components, scenery):
            steps = [Substitution(self._space, index).verification() for index in indices]
            panels += sceneries.panels(shared, self._solved, steps)
        if components[1:]:
            panels = [p._replace(heading=vector_name(p.step.component or 0)) for p in panels]
        title = f"Sunflower{'s' if components[1:] else ''} of "
        caption = say(
            "The eigenvalue is {}. The arcs carry the weights of $A$, and {} its entry of the "
            "verified eigenvector.",
            overview.eigenvalue_equation(self._space),
            "the colour of a node shows" if as_flowers else "beside each node stands",
        )
        return self._figure(panels, title + joined(", ", map(vector_name, components)), caption)

    def _chosen_step(self) -> int:
        step, count = self._choices.step, len(self._source.trace.steps)
        if not 0 <= step < count:
            raise InputError(f"There is no step {step + 1}: choose 1 to {count}.")
        return step

    def _in_flower(self, suits: bool) -> bool:
        """`suits` says that the subject is one for which the sunflower view can be the default."""
        source, view = self._source, self._choices.view
        if view is None and suits and source.layout is None:
            view = natural_view(source.document)
        if self._choices.view is View.SUNFLOWER and self._space.value is None:
            self._note("With no circuit there is no sunflower, so the graph is shown.")
        return view is View.SUNFLOWER and self._space.value is not None

    def _flowers_of(self, step: Step) -> Scenery:
        if step.component is not None:
            return self._sceneries.sunflowers([step.component])
        traced = {each.component for each in self._source.trace.steps if each.kind is Kind.VERIFY}
        components = sorted(each for each in traced if each is not None)
        return self._sceneries.sunflowers(components or self.components())

    def _overview(self, step: Step) -> Figure:
        scenery = self._flowers_of(step) if self._in_flower(False) else self._sceneries.graph
        panels = self._sceneries.panels(scenery, self._solved, [step])
        return self._figure(panels, step.title, step.caption)

    def _steps(self, indices: Sequence[int]) -> list[Figure]:
        trace, sceneries, figures = self._source.trace, self._sceneries, []
        steps = [trace.steps[index] for index in indices]
        if self._in_flower(self._of_sunflowers):
            runs = groupby(steps, self._flowers_of)
            panels = [p for view, run in runs for p in sceneries.panels(view, trace, list(run))]
        else:
            panels = sceneries.panels(sceneries.graph, trace, steps)
            if self._ends_in_flower(steps):
                size = panels[0].frame.size
                room = complex(max(size.real, 520), max(size.imag, 420))
                panels += sceneries.panels(self._flowers_of(steps[-1]), trace, steps[-1:], room)
                indices = [*indices, indices[-1]]
        for index, panel in zip(indices, _in_one_size(panels), strict=True):
            step = panel.step
            title = f"{index + 1}/{len(trace.steps)} · " * bool(indices[1:]) + step.title
            figure = self._figure([panel], title, step.caption)
            table = step.table and bounded(step.table)
            if table is not step.table:
                self._note("A table is too large to draw whole, so only a part is shown.")
            figures.append(replace(figure, table=table))
        return figures

    def _ends_in_flower(self, steps: Sequence[Step]) -> bool:
        """As playback does, unless a view was asked for."""
        playing = self._choices.format == GIF and self._choices.view is None and len(steps) > 1
        return playing and self._of_sunflowers and self._space.value is not None

    def _figure(self, panels: list[Panel], title: str, caption: str) -> Figure:
        figure = Figure(panels, self._theme)
        if self._choices.legend:
            figure = replace(figure, legend=legend_for(panels, self._space))
        return replace(figure, title=title, caption=caption) if self._choices.caption else figure

    def _note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)


def _in_one_size(panels: Sequence[Panel]) -> list[Panel]:
    half = Box.around([0j, *(panel.frame.size for panel in panels)]).high / 2
    return [panel._replace(frame=Box.at(panel.frame.centre, half)) for panel in panels]
