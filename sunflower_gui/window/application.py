"""Starting and ending the program."""

import gc
import os
import signal
import sys
from collections.abc import Callable
from importlib.resources import files
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QEvent, QSettings, QTimer
from PySide6.QtGui import QFileOpenEvent, QIcon
from PySide6.QtWidgets import QApplication

from sunflower_core.errors import InputError
from sunflower_core.formats import ReadOptions
from sunflower_core.numbers.arithmetic import Arithmetic
from sunflower_core.solver.scaling import Scaling
from sunflower_core.solver.sunflower import Method
from sunflower_gui.state.compiler import IdleCompiler
from sunflower_gui.state.jobs import end_all_work
from sunflower_gui.state.qt_types import build_qt_types_when_idle
from sunflower_gui.state.session import Session
from sunflower_gui.window.collector import Collector
from sunflower_gui.window.main_window import MainWindow, open_windows
from sunflower_gui.window.overrides import guard_overrides
from sunflower_gui.window.rescue import offer_unsaved_work, report_fault
from sunflower_gui.window.welcome import Welcome

# `setStyle` would do as well, but PySide takes a hundredth of a second to wrap its result.
ARGUMENTS = ["sunflower", "-style", "Fusion"]

_FIRST_EXAMPLE = "paper-3x3"


class Application(QApplication):
    def event(self, event: QEvent) -> bool:
        """The Finder does not pass a file as an argument: it sends this event."""
        if isinstance(event, QFileOpenEvent) and event.file():
            open_from_desktop(Path(event.file()))
            return True
        return super().event(event)


def open_from_desktop(path: Path) -> None:
    """In the window that has it already, or one with nothing of the user's in it, or a new one."""
    path = path.absolute()
    window = next((each for each in open_windows if each.session.document.path == path), None)
    if window is None:
        window = next(filter(_is_spare, open_windows), None) or MainWindow()
        window.show()
        window.opening.open(path)
    window.raise_()
    window.activateWindow()


def _is_spare(window: MainWindow) -> bool:
    document = window.session.document
    unused = document.origin.is_example or document.graph.node_count == 0
    return unused and not document.modified and not window.opening.job.busy


def configure(application: QApplication) -> None:
    application.setOrganizationName("Sunflower")
    application.setApplicationName("Sunflower")
    application.setDesktopFileName("sunflower")
    application.setWindowIcon(QIcon(str(files("sunflower_resources") / "icons" / "sunflower.svg")))
    # A busy worker hands the interpreter back this often; the default would make frames stutter.
    sys.setswitchinterval(0.0001)
    Collector(application)
    guard_overrides()


class Request(NamedTuple):
    """What the command line asks the first window to show."""

    path: Path | None = None
    reading: ReadOptions | None = None
    method: Method = Method.AUTO
    arithmetic: Arithmetic = Arithmetic.AUTO
    circuit: str | None = None
    scale: str | None = None


def first_window(request: Request) -> MainWindow:
    window = MainWindow()
    window.session.results.ask(method=request.method, arithmetic=request.arithmetic)
    session = window.session
    if (scale := request.scale) is not None:
        _once_solved(
            session, lambda: session.results.rescale(Scaling.read(scale, session.document.graph))
        )
    if (circuit := request.circuit) is not None:
        _once_solved(session, lambda: session.use_named_circuit(circuit))
    if request.path is None and Welcome.is_wanted():
        window.show_welcome()
    window.show()  # first, so that the picture is made once, at its real size
    if request.path is None:
        window.opening.example(_FIRST_EXAMPLE)
    else:
        window.opening.open(request.path, request.reading)
    QTimer.singleShot(0, window, lambda: offer_unsaved_work(window))
    build_qt_types_when_idle()
    return window


def _once_solved(session: Session, act: Callable[[], None]) -> None:
    waiting = [act]

    def use() -> None:
        try:
            if waiting and session.results.outcome:
                waiting.pop()()
        except InputError as error:
            session.refused.emit(str(error))

    session.results.changed.connect(lambda: QTimer.singleShot(0, session, use) if waiting else None)


def run_window(request: Request) -> int:
    application = Application(ARGUMENTS)
    configure(application)
    signal.signal(
        signal.SIGINT, signal.SIG_DFL
    )  # Python would notice Ctrl+C only at the next event
    first_window(request)
    IdleCompiler(application)
    gc.freeze()  # all that is alive now stays alive
    sys.excepthook = report_fault
    code = application.exec()
    if not end_all_work():
        QSettings().sync()
        os._exit(code)  # a worker is inside a library call; nothing of its is worth waiting for
    return code
