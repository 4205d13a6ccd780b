"""Which step is on show, and how far its animation has got."""

from PySide6.QtCore import QElapsedTimer, QObject, Qt, QTimer, Signal

from sunflower_core.trace.deadlock import deadlock_step
from sunflower_core.trace.steps import Step, Trace
from sunflower_figures.drawing.looks import PLAIN
from sunflower_figures.drawing.motion import motion_seconds, reading_seconds
from sunflower_gui.state.preferences import Preferences
from sunflower_gui.state.results import Cause, Results

SPEEDS = (0.25, 0.5, 1.0, 1.5, 2.0, 4.0)


class Player(QObject):
    trace_changed = Signal()  # `step_changed` follows
    step_changed = Signal()
    advanced = Signal()  # `progress` has grown
    finished = Signal()  # playback has run to its end
    state_changed = Signal()  # playing or speed

    def __init__(self, results: Results, preferences: Preferences) -> None:
        super().__init__(results)
        self._results = results
        self._preferences = preferences
        self.trace: Trace | None = None
        self.index = 0
        self.progress = 1.0
        self.playing = False
        self.speed = 1.0
        self.aside: Step | None = None  # shown in place of the current step until the next move
        self.barrier: int | None = None  # in practice, the last step that may be shown
        self._untraced = PLAIN  # what there is to show without a trace
        self._clock = QElapsedTimer()
        self._frames = QTimer(self, interval=16, timerType=Qt.TimerType.PreciseTimer)
        self._frames.timeout.connect(self._tick)
        self._reading = QTimer(self, singleShot=True)
        self._reading.timeout.connect(self._play_on)
        results.changed.connect(self._follow_results)

    @property
    def step(self) -> Step:
        return self.aside or (self.trace.steps[self.index] if self.trace else self._untraced)

    @property
    def last(self) -> int:
        return len(self.trace.steps) - 1 if self.trace else 0

    @property
    def reach(self) -> int:
        return self.last if self.barrier is None else min(self.barrier, self.last)

    def substitute(self, trace: Trace | None, barrier: int | None = None) -> None:
        """Play other steps from their start, until the results change. None ends that."""
        outcome = self._results.outcome
        self.trace, self.barrier = trace or (outcome.trace if outcome else None), barrier
        self.index, self.aside = 0 if trace else self.last, None
        self.trace_changed.emit()
        self.go_to(self.index)

    def go_to(self, index: int, animate: bool = False) -> None:
        self._set_playing(False)
        self._show(index, animate)

    def forward(self) -> None:
        self.go_to(self.index + 1, animate=self.index < self.reach)

    def back(self) -> None:
        self.go_to(self.index - 1)

    def show_aside(self, step: Step | None, animate: bool = False) -> None:
        self._set_playing(False)
        self._show(self.index, animate, step)

    def toggle(self) -> None:
        if self.playing or self.trace is None or self.index == self.reach < self.last:
            self.interrupt()
            return
        self._set_playing(True)
        self._show(0 if self.index == self.last else self.index + 1, True)

    def interrupt(self) -> None:
        """Pause, with the current step complete."""
        self._set_playing(False)
        if self.progress < 1:
            self._finish_motion()

    def set_speed(self, speed: float) -> None:
        if self._reading.isActive():
            self._reading.start(round(self._reading.remainingTime() * self.speed / speed))
        self.speed = speed
        self.state_changed.emit()

    def change_speed(self, notches: int) -> None:
        self.set_speed(SPEEDS[min(max(SPEEDS.index(self.speed) + notches, 0), len(SPEEDS) - 1)])

    def _set_playing(self, playing: bool) -> None:
        self._reading.stop()
        if playing != self.playing:
            self.playing = playing
            self.state_changed.emit()

    def _show(self, index: int, animate: bool, aside: Step | None = None) -> None:
        self.index, self.aside = min(max(index, 0), self.reach), aside
        moving = animate and not self._preferences.on("reduced_motion")
        self.progress = 0.0 if moving else 1.0
        self.step_changed.emit()
        if moving:
            self._clock.start()
            self._frames.start()
        else:
            self._finish_motion(motion_seconds(self.step))

    def _tick(self) -> None:
        self.progress += self._clock.restart() / 1000 * self.speed / motion_seconds(self.step)
        if self.progress >= 1:
            self._finish_motion()
        else:
            self.advanced.emit()

    def _finish_motion(self, unspent_seconds: float = 0.0) -> None:
        self._frames.stop()
        self.progress = 1.0
        self.advanced.emit()
        if self.index == self.last and self.playing:
            self._set_playing(False)
            self.finished.emit()
        elif self.index == self.reach:
            self._set_playing(False)
        elif self.playing:
            seconds = reading_seconds(self.step) + unspent_seconds
            self._reading.start(round(1000 * seconds / self.speed))

    def _play_on(self) -> None:
        self._show(self.index + 1, True)

    def _follow_results(self) -> None:
        outcome, old = self._results.outcome, self.trace
        self.trace = outcome.trace if outcome else None
        deadlock = self._results.deadlock
        self._untraced = PLAIN if deadlock is None else deadlock_step(deadlock)
        if self.trace is old and old is not None:
            return
        cause = self._results.cause
        if cause is Cause.RETOLD:
            self.index = min(self.index, self.last)
            self.trace_changed.emit()
            self.step_changed.emit()
            return
        keep = False
        if cause is Cause.REFINED and old is not None and self.index < len(old.steps) - 1:
            keep = old.steps[self.index].component is None  # an opening step, which both have
        wanted = self.index if keep else outcome.landing if outcome else None
        self.index = self.last if wanted is None else min(wanted, self.last)
        self.aside = None
        self.trace_changed.emit()
        if not keep:
            self._set_playing(False)
        self._show(self.index, False)
