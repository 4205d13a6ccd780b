"""Keeping the step on show in sight."""

from collections.abc import Sequence
from itertools import islice

from PySide6.QtCore import QEasingCurve, QElapsedTimer, QObject, QVariantAnimation
from PySide6.QtWidgets import QWidget

from sunflower_core.model.graph import Graph
from sunflower_core.model.identity import NodeId
from sunflower_core.trace.steps import Step, Trace
from sunflower_figures.drawing.shapes import Box
from sunflower_figures.views.scenery import View
from sunflower_gui.canvas.camera import Camera
from sunflower_gui.canvas.navigation import Navigation
from sunflower_gui.canvas.scene import Scene
from sunflower_gui.state.results import Cause
from sunflower_gui.state.session import Session

_LEFT_ALONE = 4000  # milliseconds after the user has moved the camera
_PAN = 350  # milliseconds
_EDGE = 40 + 30j  # pixels
_MOST_NODES = 400


class Following(QObject):
    """Pans to a step that is off screen, and zooms out if it must. After an edit it goes to the
    critical circuit if that is another, but never while the user works on the canvas itself."""

    def __init__(
        self, session: Session, scene: Scene, navigation: Navigation, canvas: QWidget
    ) -> None:
        super().__init__(navigation)
        self._session, self._scene, self._navigation = session, scene, navigation
        self._canvas = canvas
        self._circuit: frozenset[NodeId] = frozenset()
        self._trace: Trace | None = None
        self._step = session.player.step
        self._since_user = QElapsedTimer()
        self._way = navigation.camera, navigation.camera
        self._pan = QVariantAnimation(self, startValue=0.0, endValue=1.0, duration=_PAN)
        self._pan.setEasingCurve(QEasingCurve.Type.InOutCubic)
        self._pan.valueChanged.connect(self._pan_to)
        navigation.steered.connect(self._give_way)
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
        if self._navigation.fitted:
            return
        flowering = self._scene.stage.view is View.SUNFLOWER
        regrown = player.trace is not old_trace and self._session.results.cause is not Cause.RETOLD
        if flowering and regrown and (self._circuit != old_circuit or self._only_panned()):
            self._navigation.fit()  # the sunflower in which the user had a place is gone
        elif self._circuit == old_circuit:
            if moved and not steering:
                self._show(_concerned(graph, player.step, before))
        elif not (
            steering
            or self._canvas.isAncestorOf(self._canvas.window().focusWidget() or self._canvas)
        ):
            self._show(circuit)

    def _only_panned(self) -> bool:
        zoom = self._navigation.camera.zoom
        return zoom <= 1.2 * self._scene.fitted(zoom).zoom

    def _show(self, nodes: Sequence[int]) -> None:
        camera = self._navigation.camera
        places = [p for p in map(self._scene.scenery.place_of, nodes) if p is not None]
        if all(map(camera.view().grown(-_EDGE / camera.zoom).holds, places)):
            return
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
