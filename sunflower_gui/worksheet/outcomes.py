"""Works out and paints the worksheet's results on a worker, so that a frame only copies pixels."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtGui import QColor, QImage, QPainter

from sunflower_core.errors import SunflowerError
from sunflower_core.model.graph import Graph
from sunflower_core.numbers.number import Style
from sunflower_core.work import checkpoint
from sunflower_core.worksheet import Mistake, Result, evaluate, graph_names
from sunflower_core.worksheet.evaluation import Names
from sunflower_core.worksheet.parsing import assigned_name
from sunflower_core.worksheet.syntax import Statement
from sunflower_figures.charts.pen import Pen
from sunflower_figures.drawing.theme import Theme
from sunflower_figures.sheets.blocks import Text
from sunflower_figures.worksheet import SetResult, set_result
from sunflower_gui.painting.fonts import text_width
from sunflower_gui.painting.painter import paint_block
from sunflower_gui.state.jobs import Job

MARGIN = 4.0  # round a result's pixels, in its own units
_PATIENCE = 0.02  # seconds that a typed line's frame waits for its result
_SLOW = 300  # milliseconds, after which work is shown as such, and yields to newer work
_STOPPED = "stopped. Press Enter in this line to try again"


class Look(NamedTuple):
    """All that a result's pixels depend on, besides the result."""

    width: float  # in the result's own units
    scale: float  # of the widget's units to those
    ratio: float  # of pixels to the widget's units
    theme: Theme
    style: Style


class Order(NamedTuple):
    """What to work out. `typing` is the place of a line that is not entered yet."""

    lines: tuple[str, ...]
    graph: Graph
    arithmetic: str
    look: Look
    typing: int | None = None


class Outcome(NamedTuple):
    result: Result
    shown: SetResult
    image: QImage | None
    look: Look
    muted: bool

    @property
    def words(self) -> str:
        """What is shown, as plain text for a screen reader."""
        return " ".join(part.text for part in self.shown.block.parts if isinstance(part, Text))


@dataclass
class _Work:
    """One run over the lines. The worker appends to `done`, which the interface may read."""

    order: Order
    names: Names | None = None
    done: list[Outcome] = field(default_factory=list)


class Outcomes(QObject):
    """Holds each line's latest outcome. While a weight is dragged, quick work is left to finish
    before the next begins, so that the results keep moving."""

    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.job = Job("Calculating", self)
        self.failure = ""
        self.graph_names: list[str] = []  # those that the graph gives a value
        self.graph: Graph | None = None  # that the outcomes are of, unless they are outdated
        self._shown: list[Outcome] = []
        self._fresh = 0  # how many of those are of the work in hand
        self._work: _Work | None = None
        self._waiting: Order | None = None
        self._slow = False
        self._watching = QTimer(self, interval=_SLOW)
        self._watching.timeout.connect(self._look_in)
        self.job.stopped.connect(self._watching.stop)

    @property
    def slow(self) -> bool:
        """Whether work has gone on for long enough to be shown."""
        return self._slow and self.job.busy

    @property
    def names(self) -> list[str]:
        """The names that have a value."""
        own = [x.result.name for x in self._shown if x.result.name and x.result.value]
        return [*dict.fromkeys([*self.graph_names, *own])]

    def of(self, lines: Sequence[str]) -> list[Outcome | None]:
        """Give each line its own outcome, or for a moment that of the line which it replaced."""
        by_text = {each.result.text: each for each in self._shown}
        same_count = len(lines) == len(self._shown)

        def outcome(place: int, text: str) -> Outcome | None:
            here = self._shown[place] if place < len(self._shown) else None
            if here is not None and here.result.text == text:
                return here
            return by_text.get(text) or (here if same_count and not self.slow else None)

        return [outcome(place, text) for place, text in enumerate(lines)]

    def is_outdated(self, place: int) -> bool:
        return self.slow and place >= self._fresh

    def order(self, order: Order, urgent: bool = False) -> None:
        """Bring the outcomes up to date. The next frame waits a little for an `urgent` order."""
        work = self._work
        if work is not None and work.order == order and self._waiting is None:
            return
        if work and self.job.busy and not (urgent or self.slow) and work.order.lines == order.lines:
            self._waiting = order
        else:
            self._start(order, _PATIENCE * urgent)

    def stop(self) -> None:
        """Give up the line in hand, and go on with the others."""
        if (work := self._work) is not None and self.job.busy:
            done = list(work.done)
            if len(done) < len(work.order.lines):
                text = work.order.lines[len(done)]
                given_up = Result(
                    text, Statement(assigned_name(text), None), None, Mistake(_STOPPED)
                )
                self._start(self._waiting or work.order, extra=[given_up])

    def retry(self, text: str) -> None:
        """Work a line out again if it was stopped."""
        if self._work is not None and any(_was_stopped(x, text) for x in self._shown):
            self._shown = [each for each in self._shown if not _was_stopped(each, text)]
            self._work.done = []
            self._start(self._work.order)

    def forget(self) -> None:
        self.job.cancel()
        self._watching.stop()
        self._shown, self._work, self._waiting, self.graph = [], None, None, None

    def _start(self, order: Order, patience: float = 0.0, extra: Sequence[Result] = ()) -> None:
        before, work = self._work, _Work(order)
        earlier: list[Outcome] = []
        if before is not None:
            old, graph = before.order, order.graph
            if (old.graph.algebra, old.arithmetic) == (graph.algebra, order.arithmetic):
                earlier = [*self._shown, *before.done]
                if graph.same_matrix(old.graph) and graph.names is old.graph.names:
                    work.names = before.names if graph.clock == old.graph.clock else None
            else:
                self._shown = []
        self._work, self._waiting, self._fresh, self._slow = work, None, 0, False
        self._watching.start()
        self.job.start(partial(_run, work, earlier, extra), self._accept, self._refuse, patience)

    def _accept(self, done: list[Outcome]) -> None:
        self._watching.stop()
        self._shown, self.failure = done, ""
        if (work := self._work) is not None:
            self.graph = work.order.graph
            self.graph_names = [k for k, v in (work.names or {}).items() if not isinstance(v, str)]
        if self._waiting is not None:
            self._start(self._waiting)
        self.changed.emit()

    def _refuse(self, error: SunflowerError) -> None:
        self._watching.stop()
        self._shown, self.failure = [], error.message
        self.changed.emit()

    def _look_in(self) -> None:
        """Show the lines that are done, while a slow one holds up the rest."""
        if self._waiting is not None:
            self._start(self._waiting)
        if self._work is not None:
            done, self.graph = list(self._work.done), self._work.order.graph
            self._shown, self._fresh, self._slow = done + self._shown[len(done) :], len(done), True
            self.changed.emit()


def _was_stopped(outcome: Outcome, text: str) -> bool:
    mistake = outcome.result.mistake
    return outcome.result.text == text and mistake is not None and mistake.message == _STOPPED


def _run(work: _Work, earlier: Sequence[Outcome], extra: Sequence[Result]) -> list[Outcome]:
    lines, graph, arithmetic, look, typing = work.order
    if work.names is None:
        work.names = graph_names(graph, arithmetic)
    painted, done = {id(each.result): each for each in earlier}, work.done
    known = [*(each.result for each in earlier), *extra]
    for place, result in enumerate(evaluate(lines, graph.algebra, work.names, arithmetic, known)):
        muted, kept = place == typing and result.mistake is not None, painted.get(id(result))
        fits = kept is not None and (kept.look, kept.muted) == (look, muted)
        done.append(kept if kept and fits else _painted(result, look, muted))
    return list(done)


def _painted(result: Result, look: Look, muted: bool) -> Outcome:
    shown = set_result(result, look.width, Pen(look.theme, text_width), muted)
    block, zoom = shown.block, look.scale * look.ratio
    if not block.height:
        return Outcome(result, shown, None, look, muted)
    checkpoint()
    width, height = (round(zoom * (x + 2 * MARGIN)) + 1 for x in (block.width, block.height))
    image = QImage(width, height, QImage.Format.Format_RGB32)
    image.fill(QColor(look.theme.background))
    with QPainter(image) as painter:
        painter.scale(zoom, zoom)
        painter.translate(MARGIN, MARGIN)
        paint_block(painter, block)
    image.setDevicePixelRatio(look.ratio)
    return Outcome(result, shown, image, look, muted)
