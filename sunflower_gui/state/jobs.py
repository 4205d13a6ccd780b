"""Work that runs off the interface thread."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import copy_context
from dataclasses import dataclass, field
from functools import partial
from queue import SimpleQueue
from typing import TypeVar

from PySide6.QtCore import QObject, Qt, Signal
from shiboken6 import isValid

from sunflower_core.errors import SunflowerError
from sunflower_core.model.graph import Graph
from sunflower_core.work import Cancelled, supervised
from sunflower_gui.state.qt_types import build_qt_types

_Result = TypeVar("_Result")

_WORTH_WAITING_FOR = 400  # nodes plus arcs
_MOST_IDLE_WORKERS = 16
_LONGEST_PAUSE = 0.1  # seconds; the interface may be waiting for a lock that the worker holds

_running: set["_Run"] = set()
_idle_workers: list[SimpleQueue[Callable[[], None]]] = []  # each by its queue of tasks
_awaited: dict["Job", None] = {}  # in order, those with patience still to spend
_interface_at_rest = threading.Event()
_interface_at_rest.set()


@contextmanager
def right_of_way(claimed: bool = True) -> Iterator[None]:
    """Make workers wait at their checkpoints while the interface thread is in this block. Each
    call into Qt would else hand them the interpreter, and a frame would take several times as long.
    """
    was_at_rest = _interface_at_rest.is_set()
    (_interface_at_rest.clear if claimed else _interface_at_rest.set)()
    try:
        yield
    finally:
        (_interface_at_rest.set if was_at_rest else _interface_at_rest.clear)()


def _hand_over(task: Callable[[], None]) -> None:
    """Run a task on an idle thread, or else on a new one.

    Threads are kept, because gmpy2 loses its store of spare numbers with each one that ends.
    """
    if _idle_workers:
        tasks = _idle_workers.pop()
    else:
        tasks = SimpleQueue()
        threading.Thread(target=_serve, args=(tasks,), name="Worker", daemon=True).start()
    tasks.put(task)


def _serve(tasks: SimpleQueue[Callable[[], None]]) -> None:
    while True:
        tasks.get()()
        if len(_idle_workers) >= _MOST_IDLE_WORKERS:
            return
        _idle_workers.append(tasks)


@dataclass(eq=False)
class _Run:
    """One piece of work, from its start until its outcome is delivered or dropped."""

    patience: float  # what is left of it
    cancelled: threading.Event = field(default_factory=threading.Event)
    ended: threading.Event = field(default_factory=threading.Event)
    outcome: Callable[[], object] | None = None  # the callback, with its argument
    remark: str = ""


class Job(QObject):
    """Runs one piece of work at a time on a thread. Starting another cancels it, and drops its
    result. The work spells numbers as its starter does.

    `start` never calls back. Callbacks run later, from the interface thread's event loop, or else
    inside an explicit `wait`. A SunflowerError goes to `on_error`, which must show it; any other
    exception is raised again on the interface thread, as a fault of the program.
    """

    busy_changed = Signal(bool)  # True only once the work has outlasted its patience
    progressed = Signal(float)  # from 0 to 1, as the work reports through `checkpoint`
    remarked = Signal()  # the work has said why it takes long, in `remark`
    stopped = Signal()  # by the user or by a fault, with no result to come
    _woken = Signal()  # there is work to wait for, or an outcome to deliver

    def __init__(self, title: str, parent: QObject | None = None, may_use_qt: bool = True) -> None:
        super().__init__(parent)
        self.title, self._may_use_qt = title, may_use_qt
        self._run: _Run | None = None
        self._woken.connect(self._take_turn, Qt.ConnectionType.QueuedConnection)

    @property
    def busy(self) -> bool:
        """True from `start` until just before the callback."""
        return self._run is not None

    @property
    def remark(self) -> str:
        """Why the work in hand takes long, if it has said."""
        return self._run.remark if self._run else ""

    def start(
        self,
        work: Callable[[], _Result],
        on_result: Callable[[_Result], object],
        on_error: Callable[[SunflowerError], object],
        patience: float = 0.0,
        delay: float = 0.0,
    ) -> None:
        """Begin `work`, and return at once.

        The next frame waits up to `patience` seconds for the result, so that nothing flickers.
        During a `delay` the work leaves the interpreter to what is more urgent.
        """
        if self._may_use_qt:
            build_qt_types()
        if self._run is not None:
            self._run.cancelled.set()
        self._run = run = _Run(patience)
        _running.add(run)
        _hand_over(
            partial(copy_context().run, self._perform, run, delay, work, on_result, on_error)
        )
        if patience:
            _awaited[self] = None
            self._woken.emit()
        else:
            self.busy_changed.emit(True)

    def wait(self) -> None:
        """Spend the work's patience now, and call back from here if it ends in that time.

        Only for a caller that cannot leave it to the event loop, and whose state is complete.
        """
        _awaited.pop(self, None)
        if (run := self._run) is None:
            return
        patience, run.patience = run.patience, 0.0
        if patience:
            with right_of_way(False):
                run.ended.wait(patience)
        if run.outcome is not None:
            self._run = None
            self.busy_changed.emit(False)
            with right_of_way():
                run.outcome()
        elif patience:
            self.busy_changed.emit(True)

    def cancel(self) -> None:
        """End the work, and drop its result."""
        _awaited.pop(self, None)
        if self._run is not None:
            self._run.cancelled.set()
            self._run = None
            self.busy_changed.emit(False)

    def stop(self) -> None:
        """Cancel for the user, so that whoever awaits the result hears of it."""
        if self.busy:
            self.cancel()
            self.stopped.emit()

    def _perform(
        self,
        run: _Run,
        delay: float,
        work: Callable[[], _Result],
        on_result: Callable[[_Result], object],
        on_error: Callable[[SunflowerError], object],
    ) -> None:
        """Do the work on its own thread, and leave the outcome in `run`."""

        def is_cancelled() -> bool:
            if not _interface_at_rest.is_set():
                _interface_at_rest.wait(_LONGEST_PAUSE)
            return run.cancelled.is_set()

        outcome: Callable[[], object]
        try:
            with supervised(is_cancelled, self._report, partial(self._note, run)):
                if (delay and run.cancelled.wait(delay)) or is_cancelled():
                    raise Cancelled
                outcome = partial(on_result, work())
        except SunflowerError as error:
            outcome = partial(on_error, error)
        except (Exception, Cancelled) as fault:
            outcome = partial(self._raise, fault)
        if not run.cancelled.is_set():
            run.outcome = outcome
            with suppress(RuntimeError):  # the window is gone
                self._woken.emit()
        del outcome  # an error's traceback holds this frame
        _running.discard(run)
        run.ended.set()

    def _take_turn(self) -> None:
        """Deliver, and then wait for the work that the callback began, ahead of any painting."""
        self.wait()
        deadline = time.monotonic() + _LONGEST_PAUSE
        while _awaited and time.monotonic() < deadline:
            if isValid(job := next(iter(_awaited))):
                job.wait()
            else:
                del _awaited[job]

    def _raise(self, fault: BaseException) -> None:
        self.stopped.emit()
        raise fault

    def _report(self, done: float) -> None:
        with suppress(RuntimeError):
            self.progressed.emit(done)

    def _note(self, run: _Run, text: str) -> None:
        if not run.cancelled.is_set():
            run.remark = text
            with suppress(RuntimeError):
                self.remarked.emit()


def patience_for(graph: Graph, seconds: float) -> float:
    """Give `seconds`, or none for a large graph, whose work would outlast any wait."""
    return seconds if graph.node_count + graph.arc_count <= _WORTH_WAITING_FOR else 0.0


def any_work() -> bool:
    return bool(_running)


def end_all_work(patience: float = 0.3) -> bool:
    """Cancel every job, and give each a moment to end its child process. True if all ended."""
    deadline = time.monotonic() + patience
    running = _running.copy()
    for run in running:
        run.cancelled.set()
    for run in running:
        run.ended.wait(max(0.0, deadline - time.monotonic()))
    return not _running
