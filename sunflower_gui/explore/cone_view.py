"""The Cone view in a pane: a drag on the cone mixes the basis, and one off it shows an orbit."""

from collections.abc import Iterable
from dataclasses import replace

from PySide6.QtCore import QEvent, QObject, QSize, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent

from sunflower_core.analysis.plane import Window, point_of
from sunflower_core.model.identity import NodeId
from sunflower_core.model.weights import weight_text
from sunflower_core.numbers.number import Number
from sunflower_core.trace.steps import Step
from sunflower_figures.plots.axes import round_value
from sunflower_figures.plots.cone import ConePlot, ConeState
from sunflower_figures.plots.cone_scene import axes_text
from sunflower_figures.request import FigureRequest, Options, Spot, ViewFigure
from sunflower_gui.explore.cone_answers import typable
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.live_figure import LiveFigure

_SNAP, _GRAIN = 11.0, 4.0  # in the figure's units
_MOST_ILLUSTRATED = 5_000  # nodes of a graph that shows the mix too


class ConeView(LiveFigure):
    def __init__(self, session: Session) -> None:
        super().__init__(session, "cone")
        self._plot: ConePlot | None = None
        self._nodes: list[NodeId] = []  # the axes, where the selection chose them
        self._held: Window | None = None  # under a drag
        self._on_cone = False  # the point is a mix, and stays one through an edit
        self._moved = False  # by the user, and the other views have not heard of it yet
        self._aside: Step | None = None
        self.fields.changed.connect(self._take_typed)
        session.selection.changed.connect(self._follow_selection)
        session.document.changed.connect(self._write_axes)
        session.document.replaced.connect(lambda: self.set_options({}))
        session.mix.changed.connect(self._follow_mix)

    def natural_size(self) -> QSize:
        return QSize(520, 520)

    def set_options(self, options: Options) -> None:
        self._take_typed()
        super().set_options(options)

    def request(self) -> FigureRequest:
        request = super().request()
        mix = None if self._moved else self.session.mix.of(request.space)
        scene = self._plot.scene if self._plot else None
        return replace(request, result=ConeState(scene, mix, self._held, self._on_cone))

    def accepted(self, figure: ViewFigure) -> None:
        plot = figure.spots[0].value
        assert isinstance(plot, ConePlot)
        self._plot, mix = plot, plot.mix
        self.fields.suggest("axes", axes_text(plot.scene.space.graph, plot.scene.nodes))
        if mix is not None:
            self._on_cone = True
            self._write_point(mix.vector[node] for node in plot.scene.nodes)
        if self._moved:
            self._moved = False
            self.session.mix.set(mix, self)
            self._illustrate(mix.step() if mix and len(mix.vector) <= _MOST_ILLUSTRATED else None)

    def clicked(self, spot: Spot | None) -> None:
        """Do nothing more, since the press has put the point there."""

    def dragged(self, point: complex) -> None:
        if (plot := self._plot) is None or self._held is None:
            return
        self.job.cancel()  # a figure of the last point must not be taken for this one's
        axes, scene = plot.axes, plot.scene
        sign, scalars = scene.space.graph.algebra.sign, scene.space.scalars
        place = sign * axes.place_at(point)
        foot, reach = plot.hull.nearest(place), _SNAP * axes.grain
        self._on_cone, self._moved = abs(foot - place) <= reach, True
        finite = (k for k, entries in scene.generators.items() if entries.min() > -float("inf"))
        near = [k for k in finite if abs(point_of(scene.generators[k]) - place) <= reach]
        if near:
            self._write_point(scene.vectors[near[0]][node] for node in scene.nodes)
        else:
            shown = sign * (foot if self._on_cone else place)
            values = (
                round_value(x, _GRAIN * axes.grain, scalars) for x in (0, shown.real, shown.imag)
            )
            self._write("point", ", ".join(map(weight_text, values)))
        self.refresh()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        point, plot = self.point_of(event.position()), self._plot
        pressed = event.button() is Qt.MouseButton.LeftButton and self.is_current
        if pressed and plot is not None and plot.axes.box.holds(point):
            self._held = plot.window
            self.dragged(point)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        self._held = None
        self.refresh()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self._clears_point(event):
            self._held, self._on_cone, self._moved = None, False, True
            self._write("point", "")
            self.refresh()
        else:
            super().keyPressEvent(event)

    def event(self, event: QEvent) -> bool:
        if event.type() is QEvent.Type.ShortcutOverride and self._clears_point(event):
            event.accept()
            return True
        return super().event(event)

    def showEvent(self, event: QEvent) -> None:
        self._follow_selection()
        super().showEvent(event)

    def hideEvent(self, event: QEvent) -> None:
        if not event.spontaneous():
            self._held = None
            self._illustrate(None)
        super().hideEvent(event)

    def _clears_point(self, event: QEvent) -> bool:
        escape = isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Escape
        return escape and "point" in self.options()

    def _illustrate(self, step: Step | None) -> None:
        """Show on the graph which vector wins where, or take that picture back."""
        player, before, self._aside = self.session.player, self._aside, step
        if step is not None or (before is not None and player.aside is before):
            player.show_aside(step)

    def _take_typed(self) -> None:
        self.job.cancel()
        self._nodes, self._on_cone, self._moved = [], False, True

    def _follow_mix(self, source: QObject) -> None:
        if source is not self:
            self._moved = False
            self._write("point", "")
            self.refresh()

    def _follow_selection(self) -> None:
        nodes, graph = self.session.selection.nodes, self.session.document.graph
        if len(nodes) == 3 and self.isVisible():
            self._nodes = list(map(graph.node_id, nodes))
            self._write("point", "")
            self._write_axes()
            self.refresh()

    def _write_axes(self) -> None:
        if self._nodes:
            graph = self.session.document.graph
            nodes = [n for each in self._nodes if (n := graph.number_of(each)) is not None]
            self._write("axes", axes_text(graph, nodes) if len(nodes) == 3 else "")

    def _write_point(self, entries: Iterable[Number]) -> None:
        numbers = list(entries)
        finite = not any(number.is_zero for number in numbers)
        self._write("point", ", ".join(map(typable, numbers)) if finite else "")

    def _write(self, option: str, text: str) -> None:
        self.fields.set_values({**self.fields.values(), option: text})
