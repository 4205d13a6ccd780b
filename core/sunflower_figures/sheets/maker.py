"""From the user's choices to the figures that show them."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import reduce

from PySide6.QtCore import QRectF

from sunflower_core.errors import InputError
from sunflower_core.model.document import Document, Drawing, Point
from sunflower_core.model.identity import ArcId
from sunflower_core.plurals import counted
from sunflower_core.trace import overview
from sunflower_core.trace.steps import Kind, Step, Trace
from sunflower_core.trace.substitution import Substitution
from sunflower_core.trace.sunflowers import traced_components
from sunflower_core.trace.wording import equals, node_set, vector_name
from sunflower_core.work import checkpoint
from sunflower_figures.choices import ExportChoices, Subject
from sunflower_figures.drawing.compose import Style, compose
from sunflower_figures.drawing.geometry import Geometry
from sunflower_figures.drawing.theme import BLACK_AND_WHITE, LIGHT
from sunflower_figures.layout.arrange import Layout, arrange
from sunflower_figures.layout.excerpt import centre_of
from sunflower_figures.sheets.content import Figure, Panel
from sunflower_figures.sheets.excerpt import excerpt_positions
from sunflower_figures.sheets.legend import legend_for
from sunflower_figures.sheets.table import bounded
from sunflower_figures.source import ExportSource


class FigureMaker:
    """Makes figures, and collects notes on whatever they leave out."""

    def __init__(self, source: ExportSource, choices: ExportChoices) -> None:
        self._source, self._choices, self._space = source, choices, source.space
        self._theme = BLACK_AND_WHITE if choices.black_and_white else LIGHT
        self._style = Style(self._theme, choices.all_weights)
        self._solved = Trace("", self._space.graph, self._space.scalars, self._space.value, ())
        last_built = Kind.VERIFY if self._space.value is None else Kind.SUNFLOWER
        self._of_sunflowers = source.trace.find(last_built) is not None
        self.notes: list[str] = []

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

    def critical_graph(self) -> Figure:
        space = self._space
        if space.value is None:
            return self._overview(overview.eigenvalue_step(space))
        sets = [node_set(space.graph, nodes) for nodes in space.components[:6]]
        caption = (
            f"The arcs of the circuits whose mean is {self._eigenvalue()} form "
            f"{counted(len(space.components), 'component')}: {', '.join(sets)}"
            f"{', …' if len(space.components) > len(sets) else '.'}"
        )
        step = replace(overview.critical_step(space), caption=caption, normalised=False)
        return self._overview(step)

    def sunflowers(self, components: Sequence[int]) -> Figure:
        shared, panels = self._geometry(self._solved), []
        geometries = [self._sunflower_geometry(index, shared) for index in components]
        for index, geometry in zip(components, geometries, strict=True):
            checkpoint()
            panel = self._panel(
                geometry, self._solved, Substitution(self._space, index).verification()
            )
            panels.append(panel._replace(heading=vector_name(index) if components[1:] else ""))
        if all(geometry is shared for geometry in geometries):
            panels = _in_one_frame(panels)
        names = ", ".join(map(vector_name, components))
        title = f"Sunflower{'s' if components[1:] else ''} of {names}"
        caption = (
            f"The eigenvalue is {self._eigenvalue()}. The arcs carry the weights of A, and beside "
            f"each node stands its entry of the verified eigenvector."
        )
        return self._figure(panels, title, caption)

    def _eigenvalue(self) -> str:
        return f"{self._space.symbol} {equals(self._space.eigenvalue)}"

    def _chosen_step(self) -> int:
        step, count = self._choices.step, len(self._source.trace.steps)
        if not 0 <= step < count:
            raise InputError(f"There is no step {step + 1}: choose 1 to {count}.")
        return step

    def _overview(self, step: Step) -> Figure:
        panel = self._panel(self._geometry(self._solved), self._solved, step)
        return self._figure([panel], step.title, step.caption)

    def _steps(self, indices: Sequence[int]) -> list[Figure]:
        trace, figures, panels = self._source.trace, [], []
        geometry = self._geometry(trace)
        for index in indices:
            checkpoint()
            panels.append(self._panel(geometry, trace, trace.steps[index]))
        for index, panel in zip(indices, _in_one_frame(panels), strict=True):
            step = panel.step
            title = f"{index + 1}/{len(trace.steps)} · {step.title}" if indices[1:] else step.title
            figure = self._figure([panel], title, step.caption)
            table = step.table and bounded(step.table)
            if table is not step.table:
                self._note("A table is too large to draw whole, so only a part is shown.")
            figures.append(replace(figure, table=table))
        return figures

    def _figure(self, panels: list[Panel], title: str, caption: str) -> Figure:
        figure = Figure(panels, self._theme)
        if self._choices.legend:
            figure = replace(figure, legend=legend_for(panels, self._space))
        return replace(figure, title=title, caption=caption) if self._choices.caption else figure

    def _panel(self, geometry: Geometry, trace: Trace, step: Step) -> Panel:
        picture = compose(geometry, self._style, trace, step)
        return Panel(picture, step, trace.graph, picture.bounds)

    def _sunflower_geometry(self, index: int, shared: Geometry) -> Geometry:
        item, layout = self._space.basis[index], self._source.layout
        start = centre_of(item.construction)[0]
        if layout is not Layout.SUNFLOWER and start in shared.nodes:
            return shared
        if len(shared.nodes) < self._space.graph.node_count:
            positions = excerpt_positions(self._source, index)
        else:
            positions = arrange(self._space.graph, Layout.SUNFLOWER, item.construction)
        return self._placed(self._solved, positions, {})

    def _geometry(self, trace: Trace) -> Geometry:
        return self._placed(trace, self._source.positions, self._source.bends)

    def _placed(
        self, trace: Trace, positions: Mapping[int, Point], bends: Mapping[ArcId, float]
    ) -> Geometry:
        if len(positions) < trace.graph.node_count:
            self._note(
                f"The graph is too large to draw whole ({trace.graph.node_count:,} nodes), "
                "so only the part around a critical circuit is shown."
            )
        return Geometry(Document(trace.graph, Drawing(positions, bends)), positions)

    def _note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)


def _in_one_frame(panels: Sequence[Panel]) -> list[Panel]:
    frame = reduce(QRectF.united, (panel.frame for panel in panels))
    return [panel._replace(frame=frame) for panel in panels]
