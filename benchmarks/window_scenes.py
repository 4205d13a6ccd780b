"""What is done to a real window to time it. Each function returns wall-clock seconds."""

import atexit
import tempfile
import time
from collections.abc import Callable
from fractions import Fraction
from itertools import pairwise
from pathlib import Path

from PySide6.QtCore import QEvent, QEventLoop, QPoint, QPointF, Qt, QTimer
from PySide6.QtGui import QMouseEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from sunflower_core.formats import ReadOptions
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.coerce import as_graph
from sunflower_core.model.document import Document
from sunflower_figures.layout.arrange import Layout, arrange
from sunflower_gui.export.dialog import ExportDialog
from sunflower_gui.state.document import Origin
from sunflower_gui.state.jobs import Job
from sunflower_gui.window.application import Request, configure, first_window
from sunflower_gui.window.main_window import MainWindow

_NONE, _PLAIN = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier


def window_with(nodes: int = 0, arcs: int = 0) -> MainWindow:
    configure(QApplication([]))
    window = first_window(Request())
    atexit.register(window.close_without_asking)
    if nodes:
        from graphs import random_graph, whole

        graph = as_graph(random_graph(nodes, arcs, whole))
        window.session.document.reset(
            Document(graph).redrawn(arrange(graph, Layout.AUTO)), Origin("Random")
        )
    pauses_until_idle(window)
    return window


def pauses_until_idle(
    window: MainWindow, begin: Callable[[], object] = lambda: None
) -> list[float]:
    """The gaps between the ticks of a 2 ms timer, until the window has been idle for a while."""
    loop, timer, ticks = QEventLoop(), QTimer(interval=2), [time.perf_counter()]
    last_busy = ticks[0]

    def tick() -> None:
        nonlocal last_busy
        ticks.append(time.perf_counter())
        working = any(job.busy for job in window.findChildren(Job))
        if working or window.session.player.playing or window.canvas.navigation.gliding:
            last_busy = ticks[-1]
        elif ticks[-1] - last_busy > 0.4:
            loop.quit()

    timer.timeout.connect(tick)
    timer.start()
    QTimer.singleShot(0, begin)
    loop.exec()
    return [later - earlier for earlier, later in pairwise(ticks)]


def on_screen(
    change: Callable[..., object], *arguments: object, until: Callable[[], object] = lambda: True
) -> float:
    began = time.perf_counter()
    change(*arguments)
    while not until():
        QTest.qWait(1)
    QApplication.processEvents()
    return time.perf_counter() - began


def move(window: MainWindow, point: QPointF, held: Qt.MouseButton) -> None:
    event = QMouseEvent(QEvent.Type.MouseMove, point, point, _NONE, held, _PLAIN)
    QApplication.sendEvent(window.canvas, event)


def editing() -> list[float]:
    window = window_with(30, 120)
    session, samples = window.session, []
    for arc in range(0, 100, 5):
        change = session.document.graph.ends(arc), Fraction(101 + arc, 10)
        samples.append(
            on_screen(session.editor.set_weight, *change, until=lambda: session.results.outcome)
        )
        QTest.qWait(40)
    return samples


def playback() -> list[float]:
    """Sixteen frames of each of the first steps, the one that begins the step included."""
    window = window_with(100, 300)
    player, samples = window.session.player, []

    def advance(progress: float) -> None:
        player.progress = progress
        player.advanced.emit()

    player.go_to(0)
    for _ in range(40):
        samples.append(on_screen(player.forward))
        samples += [on_screen(advance, frame / 16) for frame in range(1, 16)]
    return samples


def dragging() -> list[float]:
    window, left = window_with(100, 300), Qt.MouseButton.LeftButton
    start = window.canvas.camera.to_widget(window.canvas.place_of(0) or 0j)
    QTest.mousePress(window.canvas, left, _PLAIN, start.toPoint())
    before = window.session.document.shown.drawing.positions[0]
    samples = [on_screen(move, window, start + QPointF(8 + k, k), left) for k in range(120)]
    assert window.session.document.shown.drawing.positions[0] != before
    return samples


def panning() -> list[float]:
    """Zooming in and panning at each scale, with the sharp redrawing after each pause."""
    window, right, samples = window_with(1000, 3000), Qt.MouseButton.RightButton, []
    for _ in range(5):
        samples += [on_screen(window.canvas.navigation.zoom, 1.05) for _ in range(12)]
        QTest.mousePress(window.canvas, right, _PLAIN, QPoint(300, 300))
        samples += [on_screen(move, window, QPointF(310 + k, 300), right) for k in range(20)]
        QTest.mouseRelease(window.canvas, right, _PLAIN, QPoint(330, 300))
        samples.append(max(pauses_until_idle(window)))
    return samples


def opening(path: str, algebra: str) -> list[float]:
    window = window_with()
    pauses = pauses_until_idle(
        window, lambda: window.opening.open(Path(path), ReadOptions(Algebra(algebra)))
    )
    assert window.session.stage.partial and window.session.stage.positions
    window.session.player.set_speed(4.0)
    QTimer.singleShot(8000, window.session.player.interrupt)
    return pauses + pauses_until_idle(window, window.session.player.toggle)


def laying_out() -> list[float]:
    window = window_with(1000, 3000)
    return pauses_until_idle(window, lambda: window.session.stage.lay_out(Layout.NEATO))


def exporting() -> list[float]:
    window = window_with()
    window.opening.example("paper-railway")
    pauses = pauses_until_idle(window, window.commands["export"].trigger)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "steps.gif")
        pauses += pauses_until_idle(
            window, lambda: window.findChild(ExportDialog)._take_file(str(path))
        )
        assert path.exists()
    return pauses
