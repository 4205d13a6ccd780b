"""Keeping the step on show in sight."""

from collections.abc import Sequence
from itertools import islice

from PySide6.QtCore import QEasingCurve, QElapsedTimer, QObject, QVariantAnimation
from PySide6.QtWidgets import QWidget

from sunflower_core.model.graph import Graph
from sunflower_core.model.identity import NodeId
from sunflower_core.plurals import counted
from sunflower_core.trace.steps import Step, Trace
from sunflower_figures.drawing.shapes import Box
from sunflower_figures.views.scenery import View
from sunflower_gui.canvas.camera import Camera
from sunflower_gui.canvas.navigation import Navigation
from sunflower_gui.canvas.offer import Offer
from sunflower_gui.canvas.scene import Scene
from sunflower_gui.state.results import Cause
from sunflower_gui.state.session import Session

_LEFT_ALONE = 4000  # milliseconds after the user has moved the camera
_PAN = 350  # milliseconds
_EDGE = 40 + 30j  # pixels
_MOST_NODES = 400


class Following(QObject):
    """Pans to a step that is off screen, and zooms out if it must. An edit never moves the
    camera: if it leaves nodes or the critical circuit out of sight, a button offers them."""

    def __init__(
        self, session: Session, scene: Scene, navigation: Navigation, canvas: QWidget
    ) -> None:
        super().__init__(navigation)
        self._session, self._scene, self._navigation = session, scene, navigation
        self.offer = Offer(canvas)
        self._graph: Graph | None = None  # that was last solved
        self._circuit: frozenset[NodeId] = frozenset()
        self._trace: Trace | None = None
        self._step = session.player.step
        self._since_user = QElapsedTimer()
        self._way = navigation.camera, navigation.camera
        self._pan = QVariantAnimation(self, startValue=0.0, endValue=1.0, duration=_PAN)
        self._pan.setEasingCurve(QEasingCurve.Type.InOutCubic)
        self._pan.valueChanged.connect(self._pan_to)
        navigation.steered.connect(self._give_way)
        navigation.left_out.connect(self._offer_nodes)
        navigation.changed.connect(self._withdraw_if_seen)
        session.document.replaced.connect(self.offer.hide)
        self.offer.clicked.connect(lambda: self._show(self._offered_nodes(), keeping=True))
        self._offered: frozenset[NodeId] = frozenset()
        session.player.step_changed.connect(self._follow_step)

    def stop(self) -> None:
        self._pan.stop()

    def _give_way(self) -> None:
        self._pan.stop()
        self._since_user.start()

    def _follow_step(self) -> None:
        player, outcome = self._session.player, self._session.results.outcome
        old_trace = self._trace
        moved = player.trace is old_trace and player.step is not self._step
        before, self._trace, self._step = self._step, player.trace, player.step
        if outcome is None:
            return
        graph, circuit = (
            outcome.space.graph,
            next(iter(outcome.vectors.values())).construction.circuit[:_MOST_NODES],
        )
        old_circuit, self._circuit = self._circuit, frozenset(map(graph.node_id, circuit))
        steering = self._since_user.isValid() and not self._since_user.hasExpired(_LEFT_ALONE)
        edited = self._graph is not None and not graph.same_matrix(self._graph)
        self._graph = graph
        if self._navigation.fitted:
            return
        flowering = self._scene.stage.view is View.SUNFLOWER
        regrown = player.trace is not old_trace and self._session.results.cause is not Cause.RETOLD
        if flowering and regrown and self._circuit != old_circuit:
            self._navigation.fit()  # the sunflower in which the user had a place is gone
        elif self._circuit == old_circuit:
            if moved and not steering:
                self._show(_concerned(graph, player.step, before))
        elif edited and not self._in_sight(circuit):
            self._make_offer("Show the new critical circuit", circuit)
        elif not (edited or steering):
            self._show(circuit)

    def _offer_nodes(self, nodes: list[int]) -> None:
        self._make_offer(f"Show {counted(len(nodes), 'node')} out of view", nodes[:_MOST_NODES])

    def _make_offer(self, text: str, nodes: Sequence[int]) -> None:
        self._offered = frozenset(map(self._session.document.graph.node_id, nodes))
        self.offer.make(text)

    def _offered_nodes(self) -> list[int]:
        numbers = map(self._session.document.graph.number_of, self._offered)
        return [number for number in numbers if number is not None]

    def _withdraw_if_seen(self) -> None:
        if self.offer.isVisible() and self._in_sight(self._offered_nodes()):
            self.offer.hide()

    def _places(self, nodes: Sequence[int]) -> list[complex]:
        return [p for p in map(self._scene.scenery.place_of, nodes) if p is not None]

    def _in_sight(self, nodes: Sequence[int]) -> bool:
        return all(map(self._navigation.camera.view().holds, self._places(nodes)))

    def _show(self, nodes: Sequence[int], keeping: bool = False) -> None:
        """Pan to these nodes, and if `keeping`, show the nodes that are in view now as well."""
        camera, places = self._navigation.camera, self._places(nodes)
        if all(map(camera.view().grown(-_EDGE / camera.zoom).holds, places)):
            return
        if keeping:
            shown = self._places(list(islice(self._scene.stage.positions, _MOST_NODES)))
            places += filter(camera.view().holds, shown)
        box, room = Box.around(places), camera.size - 3 * _EDGE
        zoom = min(
            camera.zoom, room.real / (box.size.real or 1e-9), room.imag / (box.size.imag or 1e-9)
        )
        self._pan.stop()
        self._way = camera, Camera(box.centre, zoom, camera.size)
        if self._session.preferences.on("reduced_motion"):
            self._navigation.carry(self._way[1])
        else:
            self._pan.start()

    def _pan_to(self, share: float) -> None:
        if self._navigation.fitted:  # by a new layout, another view or another document
            self._pan.stop()
        elif self._pan.state() is QVariantAnimation.State.Running:
            start, end = self._way
            centre = start.centre + (end.centre - start.centre) * share
            zoom = start.zoom * (end.zoom / start.zoom) ** share
            self._navigation.carry(self._navigation.camera._replace(centre=centre, zoom=zoom))


def _concerned(graph: Graph, step: Step, before: Step) -> list[int]:
    """The nodes that a step is about: those it traces, else those it adds, else those it marks."""
    if step.traced:
        return [node for arc in step.traced for node in graph.ends(arc)]
    if step.circuit:
        return list(step.circuit[:_MOST_NODES])
    if graph.node_count <= _MOST_NODES:
        valued = [node for node in step.values if node not in before.values]
        joined = [graph.ends(arc)[0] for arc in step.arcs if arc not in before.arcs]
        if step.depth and (new := valued or joined):
            return new
    return list(islice(step.nodes, _MOST_NODES))
