"""Work that runs off the interface thread."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import copy_context
from functools import partial
from typing import TypeVar

from PySide6.QtCore import QObject, Qt, Signal

from sunflower_core.errors import SunflowerError
from sunflower_core.model.graph import Graph
from sunflower_core.work import Cancelled, supervised
from sunflower_gui.state.qt_types import build_qt_types

_Result = TypeVar("_Result")

_WORTH_WAITING_FOR = 400  # nodes plus arcs
_LONGEST_PAUSE = 0.1  # seconds; the interface may be waiting for a lock that the worker holds

_running: dict[threading.Thread, threading.Event] = {}
_interface_at_rest = threading.Event()
_interface_at_rest.set()


@contextmanager
def right_of_way(claimed: bool = True) -> Iterator[None]:
    """For the interface thread: meanwhile, workers wait at their checkpoints. Each call into Qt
    would else hand them the interpreter, and a frame would take several times as long."""
    was_at_rest = _interface_at_rest.is_set()
    (_interface_at_rest.clear if claimed else _interface_at_rest.set)()
    try:
        yield
    finally:
        (_interface_at_rest.set if was_at_rest else _interface_at_rest.clear)()


class Job(QObject):
    """Runs one piece of work at a time. Starting another cancels it, and its result is dropped.

    Callbacks run on the interface thread. A SunflowerError goes to `on_error`; any other exception
    is raised again there, as a fault of the program. The work spells numbers as its starter does.
    """

    busy_changed = Signal(bool)
    progressed = Signal(float)  # from 0 to 1, as the work reports through `checkpoint`
    remarked = Signal()  # the work has said why it takes long, in `remark`
    stopped = Signal()  # by the user or by a fault, with no result to come
    _finished = Signal(object, object)

    def __init__(self, title: str, parent: QObject | None = None, may_use_qt: bool = True) -> None:
        super().__init__(parent)
        self.title, self._may_use_qt = title, may_use_qt
        self._cancelled: threading.Event | None = None
        self._remarks: dict[threading.Event | None, str] = {}
        self._finished.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def busy(self) -> bool:
        return self._cancelled is not None

    @property
    def remark(self) -> str:
        """It passes with the work that made it."""
        return self._remarks.get(self._cancelled, "")

    def start(
        self,
        work: Callable[[], _Result],
        on_result: Callable[[_Result], object],
        on_error: Callable[[SunflowerError], object],
        patience: float = 0.0,
        delay: float = 0.0,
    ) -> None:
        """Work that ends within `patience` seconds is delivered at once, so nothing flickers.

        During a `delay` it leaves the interpreter to what is more urgent.
        """
        if self._may_use_qt:
            build_qt_types()
        if self._cancelled is not None:
            self._cancelled.set()
        self._cancelled = cancelled = threading.Event()
        ready: list[Callable[[], object]] = []

        def is_cancelled() -> bool:
            if not _interface_at_rest.is_set():
                _interface_at_rest.wait(_LONGEST_PAUSE)
            return cancelled.is_set()

        def run() -> None:
            outcome: Callable[[], object]
            try:
                with supervised(is_cancelled, self._report, partial(self._note, cancelled)):
                    if (delay and cancelled.wait(delay)) or is_cancelled():
                        raise Cancelled
                    outcome = partial(on_result, work())
            except SunflowerError as error:
                outcome = partial(on_error, error)
            except (Exception, Cancelled) as fault:
                outcome = partial(self._raise, fault)
            if not cancelled.is_set():
                ready.append(outcome)
                with suppress(RuntimeError):  # the window is gone
                    self._finished.emit(cancelled, outcome)
            del _running[threading.current_thread()]

        thread = threading.Thread(
            target=copy_context().run, args=(run,), name=self.title, daemon=True
        )
        _running[thread] = cancelled
        thread.start()
        if patience:
            with right_of_way(False):
                thread.join(patience)
        if patience and ready:
            self._deliver(cancelled, ready[0])
        else:
            self.busy_changed.emit(True)

    def cancel(self) -> None:
        if self._cancelled is not None:
            self._cancelled.set()
            self._cancelled = None
            self.busy_changed.emit(False)

    def stop(self) -> None:
        if self.busy:
            self.cancel()
            self.stopped.emit()

    def _raise(self, fault: BaseException) -> None:
        self.stopped.emit()
        raise fault

    def _report(self, done: float) -> None:
        with suppress(RuntimeError):
            self.progressed.emit(done)

    def _note(self, cancelled: threading.Event, text: str) -> None:
        if not cancelled.is_set():
            self._remarks = {cancelled: text}
            with suppress(RuntimeError):
                self.remarked.emit()

    def _deliver(self, cancelled: threading.Event, outcome: Callable[[], object]) -> None:
        if cancelled is self._cancelled:
            self._cancelled = None
            self.busy_changed.emit(False)
            with right_of_way():
                outcome()


def patience_for(graph: Graph, seconds: float) -> float:
    """Work on a large graph would outlast any wait, which would only add to a stall."""
    return seconds if graph.node_count + graph.arc_count <= _WORTH_WAITING_FOR else 0.0


def any_work() -> bool:
    return bool(_running)


def end_all_work(patience: float = 0.3) -> bool:
    """Cancel every job, and give each a moment to end its child process. True if all ended."""
    deadline = time.monotonic() + patience
    running = dict(_running)
    for cancelled in running.values():
        cancelled.set()
    for thread in running:
        thread.join(max(0.0, deadline - time.monotonic()))
    return not _running
