"""The moment that is on show while a schedule runs. The canvas and the chart both follow it."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import QElapsedTimer, QObject, Qt, QTimer, Signal

from sunflower_figures.drawing.picture import Picture
from sunflower_figures.sheets.blocks import Block


class Run(NamedTuple):
    """What there is to run through, in the schedule's own time."""

    first: float
    last: float
    pace: float  # of that time in a second
    marks: Callable[[Picture, float], Block]  # draws what moves over a picture


class Clock(QObject):
    """`time` is None while the schedule stands still, and there is no `run` without a schedule."""

    moved = Signal()
    state_changed = Signal()  # `run`, `playing`, or whether there is a `time`

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.run: Run | None = None
        self.time: float | None = None
        self.playing = False
        self._elapsed = QElapsedTimer()
        self._frames = QTimer(self, interval=16, timerType=Qt.TimerType.PreciseTimer)
        self._frames.timeout.connect(self._tick)

    def set_run(self, run: Run | None) -> None:
        """Go on from the present moment in another run, or with None, stop."""
        self.run = run
        if run is None or self.time is None:
            self._set(None, False)
        else:
            self._set(min(max(self.time, run.first), run.last), self.playing)

    def toggle(self) -> None:
        if self.run is not None:
            ended = self.time is None or self.time >= self.run.last
            self._set(self.run.first if ended else self.time, not self.playing)

    def go_to(self, share: float) -> None:
        """Pause at this share of the run."""
        if (run := self.run) is not None:
            self._set(run.first + share * (run.last - run.first), False)

    def stop(self) -> None:
        self._set(None, False)

    def _set(self, time: float | None, playing: bool) -> None:
        self.time, self.playing = time, playing
        self._elapsed.start()
        if playing:
            self._frames.start()
        else:
            self._frames.stop()
        self.state_changed.emit()
        self.moved.emit()

    def _tick(self) -> None:
        assert self.run is not None and self.time is not None
        self.time += self._elapsed.restart() / 1000 * self.run.pace
        if self.time >= self.run.last:
            self.stop()
        else:
            self.moved.emit()
