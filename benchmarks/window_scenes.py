"""What is done to a real window to time it. Each function returns wall-clock seconds.

The scenes use only the mouse, the keyboard and the window's files, so that they also run against a
released version. A frame is the gap between two ticks of a 1 ms timer in which the canvas painted.
"""

import atexit
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

from PySide6.QtCore import QEvent, QEventLoop, QObject, QPoint, QPointF, Qt, QTimer
from PySide6.QtGui import QMouseEvent, QWheelEvent
from PySide6.QtWidgets import QApplication, QWidget

from sunflower_core.formats import ReadOptions
from sunflower_core.model.algebra import Algebra
from sunflower_gui.export.dialog import ExportDialog
from sunflower_gui.state.jobs import Job
from sunflower_gui.window.application import Request, configure, first_window

_BUTTON, _PLAIN = Qt.MouseButton, Qt.KeyboardModifier.NoModifier
_EVENT_GAP = 0.016  # seconds between two moves of the mouse
_IDLE = 0.5
_LINES = (
    *("m = mu(A)", "x = basis(A)", "A * x == m * x", "A^3", "star(A / m)", "b = A * ones(30, 1)"),
    *("A \\ b", "perm(A)", "A + A'", "orbit(A, b, 5)"),
)


class Watch(QObject):
    """A window, with the gaps in its event loop."""

    def __init__(self, path: str = "", view: str = "graph") -> None:
        configure(QApplication([]))
        super().__init__()
        self.window = first_window(Request())
        self.session, self.canvas = self.window.session, self.window.canvas
        self.painted = 0.0
        self.frames: list[float] = []
        self.stalls: list[float] = []
        self.canvas.installEventFilter(self)
        atexit.register(self.window.close_without_asking)
        self.run(iter(()))
        if path:
            self.open(path, "max-times")
            self.run(self.command(f"view:{view}"))
        self.frames, self.stalls = [], []

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() is QEvent.Type.Paint:
            self.painted = time.perf_counter()
        return False

    def open(self, path: str, algebra: str) -> None:
        # Saying that there are no tokens spares a file with transit times its doubt.
        options = ReadOptions(Algebra(algebra), tokens="none" if path.endswith(".d") else None)
        self.run(self.doing(lambda: self.window.opening.open(Path(path), options)))
        assert self.session.document.name == Path(path).name

    def doing(self, action: Callable[[], object]) -> Iterator[float]:
        action()
        yield 0.0

    def command(self, name: str) -> Iterator[float]:
        if name in self.window.commands:
            self.window.commands[name].trigger()
        yield 0.0

    def run(self, script: Iterator[float]) -> None:
        """Follow a script, which yields its pauses, and go on until the window has been idle."""
        loop, timer = QEventLoop(), QTimer(interval=1, timerType=Qt.TimerType.PreciseTimer)
        last = busy = due = time.perf_counter()
        jobs = self.window.findChildren(Job)

        def tick() -> None:
            nonlocal last, busy, due, jobs
            now = time.perf_counter()
            self.stalls.append(now - last)
            if self.painted > last:
                self.frames.append(now - last)
            last = now
            if now >= due and (pause := next(script, None)) is not None:
                due = busy = now + pause
                jobs = self.window.findChildren(Job) if not pause else jobs
            moving = self.session.player.playing or self.canvas.navigation.gliding
            if moving or any(job.busy for job in jobs):
                busy = max(busy, now)
            elif now - busy > _IDLE:
                loop.quit()

        timer.timeout.connect(tick)
        timer.start()
        loop.exec()

    def mouse(self, kind: QEvent.Type, at: QPointF, button: Qt.MouseButton) -> None:
        pressed = _BUTTON.NoButton if kind is QEvent.Type.MouseMove else button
        held = _BUTTON.NoButton if kind is QEvent.Type.MouseButtonRelease else button
        QApplication.sendEvent(self.canvas, QMouseEvent(kind, at, at, pressed, held, _PLAIN))

    def drag(
        self, start: QPointF, step: QPointF, count: int, button: Qt.MouseButton
    ) -> Iterator[float]:
        self.mouse(QEvent.Type.MouseButtonPress, start, button)
        for k in range(count):
            yield _EVENT_GAP
            self.mouse(QEvent.Type.MouseMove, start + step * (k + 6), button)
        self.mouse(QEvent.Type.MouseButtonRelease, start + step * (count + 5), button)
        yield 0.4

    def node_at(self, node: int) -> QPointF:
        return self.canvas.camera.to_widget(complex(*self.session.stage.positions[node]))


def editing(path: str) -> list[float]:
    """From typing an entry until the canvas has painted its result."""

    def script() -> Iterator[float]:
        for arc in range(0, 100, 5):
            cell, began = session.document.graph.ends(arc), time.perf_counter()
            session.editor.type_entry(cell, f"{10.1 + arc / 10:.1f}")
            while not (session.results.outcome and watch.painted > began and is_drawn()):
                yield 1e-4
            samples.append(time.perf_counter() - began)
            yield 0.8

    def is_drawn() -> bool:
        return scene.shown.graph is session.document.graph and any(
            s.mark for s in scene.shown.strokes
        )

    watch, samples = Watch(path), []
    session, scene = watch.session, watch.canvas.scene
    watch.run(script())
    return samples


def playback(path: str) -> list[float]:
    def script() -> Iterator[float]:
        watch.session.player.set_speed(2.0)
        watch.session.player.toggle()
        yield 20.0
        watch.session.player.interrupt()

    watch = Watch(path)
    watch.run(script())
    return watch.frames


def gliding(path: str) -> list[float]:
    def script() -> Iterator[float]:
        for name in ("layout:circle", "undo") * 6:
            yield from watch.command(name)
            yield 1.3

    watch = Watch(path)
    watch.run(script())
    return watch.frames


def dragging(path: str) -> list[float]:
    def script() -> Iterator[float]:
        for node in range(8):
            yield from watch.drag(watch.node_at(node), QPointF(1, 0.5), 60, _BUTTON.LeftButton)

    watch = Watch(path)
    watch.run(script())
    assert watch.session.document.history.count() == 8
    return watch.frames


def weighing(path: str, view: str) -> list[float]:
    """Dragging weights with another view beside the graph. The worksheet has ten lines.

    Other widgets take frames of their own here, so every painting of the window counts as one.
    """

    def script() -> Iterator[float]:
        for _ in range(8):
            labels = [each for each in watch.canvas.scene.picture.labels if each.says == "weight"]
            centre = labels[0].centre / watch.canvas.scene.picture.scale
            at = watch.canvas.camera.to_widget(centre)
            yield from watch.drag(at, QPointF(0, -2), 60, _BUTTON.LeftButton)

    watch = Watch(path)
    watch.session.editor.set_worksheet(_LINES)
    watch.run(watch.command(f"view:{view}"))
    watch.frames = []
    for widget in watch.window.findChildren(QWidget):
        widget.installEventFilter(watch)
    watch.run(script())
    assert watch.session.document.history.undoText().endswith("weight")
    return watch.frames


def panning(path: str, view: str) -> list[float]:
    """Zooming in and panning at each scale, with the sharp redrawing after each pause."""

    def script() -> Iterator[float]:
        at, phase = (
            QPointF(watch.canvas.width() * 0.7, watch.canvas.height() / 2),
            Qt.ScrollPhase.NoScrollPhase,
        )
        for turn in range(8):
            for _ in range(10):
                wheel = QWheelEvent(
                    at, at, QPoint(), QPoint(0, 30), _BUTTON.NoButton, _PLAIN, phase, False
                )
                QApplication.sendEvent(watch.canvas, wheel)
                yield _EVENT_GAP
            yield 0.6
            yield from watch.drag(at, QPointF(2 if turn % 2 else -2, 1), 40, _BUTTON.RightButton)

    watch = Watch(path, view)
    zoom = watch.canvas.camera.zoom
    watch.run(script())
    assert watch.canvas.camera.zoom > 10 * zoom
    return watch.frames


def zooming(path: str, view: str) -> list[float]:
    """Zooming a matrix from its whole to its numbers, with a pan at each scale."""
    watch, frames = Watch(path, view), []
    sheet = watch.window.matrix.sheet
    navigation = sheet.navigation
    while navigation.camera.zoom < 40:
        centre = sheet.placement.window.centre
        navigation.zoom_to(1.2 * navigation.camera.zoom, centre, at_once=True, aimed=True)
        for shift in (0, 25 + 25j, -25 - 25j):
            began = time.perf_counter()
            navigation.look(navigation.camera.moved(shift))
            sheet.viewport().repaint()
            frames.append(time.perf_counter() - began)
    return frames


def opening(path: str, algebra: str) -> list[float]:
    """Opening, playing, deleting an arc and saving."""
    watch = Watch()
    watch.open(path, algebra)

    def script(folder: str) -> Iterator[float]:
        watch.session.player.set_speed(4.0)
        watch.session.player.toggle()
        yield 8.0
        watch.session.player.interrupt()
        watch.session.editor.type_entry(watch.session.document.graph.ends(0), ".")
        yield 6.0  # for the new answer, and the recovery copy
        watch.window.saving._write(Path(folder, "saved.sunflower"), lambda: None)
        yield 0.0

    with tempfile.TemporaryDirectory() as folder:
        watch.run(script(folder))
        assert Path(folder, "saved.sunflower").exists()
    return watch.stalls


def reshaping(path: str) -> list[float]:
    """Adding an arc, deleting a node, and taking both back."""

    def script() -> Iterator[float]:
        graph = session.document.graph
        session.editor.arc_between(graph.node_id(5), graph.node_id(77))
        yield 4.0
        session.selection.select({graph.node_id(1234)})
        watch.canvas.setFocus()
        yield from watch.command("delete")
        assert session.document.history.count() == 2
        for _ in range(2):
            yield 4.0
            yield from watch.command("undo")

    watch = Watch(path)
    session = watch.session
    watch.run(script())
    return watch.stalls


def laying_out(path: str) -> list[float]:
    watch = Watch(path)
    watch.run(watch.command("layout:neato"))
    assert watch.session.document.history.count() == 1
    return watch.stalls


def exporting() -> list[float]:
    watch = Watch()
    watch.run(watch.command("example:paper-railway"))
    watch.run(watch.command("export"))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "steps.gif")
        watch.run(watch.doing(lambda: watch.window.findChild(ExportDialog)._take_file(str(path))))
        assert path.exists()
    return watch.stalls
