"""What the exploring tabs share: they follow the answer while in view, and borrow the canvas."""

from abc import abstractmethod
from collections.abc import Callable
from enum import Enum, auto
from typing import Generic, TypeVar

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QFrame, QScrollArea, QStackedWidget, QVBoxLayout, QWidget

from sunflower_core.errors import SunflowerError
from sunflower_core.trace.steps import Step
from sunflower_gui.explore.notice import Notice, Work
from sunflower_gui.state.jobs import Job
from sunflower_gui.state.outcome import SolveOutcome
from sunflower_gui.state.results import Cause
from sunflower_gui.state.session import Session

_Found = TypeVar("_Found")

PATIENCE = 0.025  # seconds to wait for a result, so that quick ones do not flicker
WORTH_SAYING = 250  # milliseconds of work


class _Claim(Enum):
    """A page's hold on the canvas. An edit clears the canvas only until the page has caught up.
    A move in the steps, or another page's picture, takes it for good."""

    NONE = auto()
    HELD = auto()
    RENEWING = auto()  # the trace is new, so the step that comes next is no move of the user's


class Page(QWidget, Generic[_Found]):
    """A subclass fills `body`, and defines `work` and `display`.

    `found` is None, from the moment of an edit until the work for the new answer is done, and no
    frame shows the body meanwhile.
    """

    nothing_yet = "There is no matrix yet. Draw a graph, or open an example."

    def __init__(self, session: Session, name: str) -> None:
        super().__init__()
        self.session = session
        self.found: _Found | None = None
        self.job = Job(name, self)
        self.detail_job = Job(name, self)  # for what the user asks of `found`
        self.notice, self.body = Notice(self.job), QWidget()
        self.setAccessibleName(name)
        self._stack = QStackedWidget()
        self._notice_area = scrolling(self.notice)
        self._stack.addWidget(self._notice_area)
        self._stack.addWidget(self.body)
        self.column = QVBoxLayout(self)
        self.column.setContentsMargins(0, 0, 0, 0)
        self.column.addWidget(self._stack, 1)
        self._outcome: SolveOutcome | None = None
        self._aside: Step | None = None
        self._awake, self._claim = False, _Claim.NONE
        self._focused: QWidget | None = None
        self._delay = QTimer(self, singleShot=True, interval=WORTH_SAYING)
        self._delay.timeout.connect(lambda: self._say("Working…", Work.RUNNING))
        self.job.busy_changed.connect(self._follow_job)
        self.job.stopped.connect(lambda: self._say("Stopped.", Work.STOPPED))
        self.notice.again.clicked.connect(self.refresh)
        session.results.changed.connect(self._follow_results)
        session.player.trace_changed.connect(self._follow_trace)
        session.player.step_changed.connect(self._follow_step)
        session.preferences.changed.connect(self._follow_preferences)

    @abstractmethod
    def work(self, outcome: SolveOutcome) -> Callable[[], _Found]:
        """The computation, which runs off the interface thread."""

    @abstractmethod
    def display(self, found: _Found) -> None:
        """Fill the body. Called again when the colours change."""

    def illustrate(self, found: _Found) -> None:
        """Put the page's picture on the canvas, if it has one."""

    def refresh(self) -> None:
        """Do the work again. What is in view stays for a moment, as its matrix has not changed."""
        if self._outcome is not None:
            self._delay.start()
            self.job.start(self.work(self._outcome), self._accept, self._refuse, PATIENCE)

    def draw(self, step: Step, animate: bool = False) -> None:
        self._aside, self._claim = step, _Claim.HELD
        self.session.player.show_aside(step, animate)

    def draw_when_ready(self, make: Callable[[], Step]) -> None:
        self.detail_job.start(make, lambda step: self.draw(step, True), self._refuse, PATIENCE)

    def withdraw(self) -> None:
        """Put the ordinary step back, unless the canvas has moved on already."""
        if self._aside is not None and self.session.player.aside is self._aside:
            self.session.player.show_aside(None)
        self._aside = None

    def wake(self) -> None:
        """Begin to follow the answer."""
        self._awake, self._claim = True, _Claim.HELD
        self._restart()

    def rest(self) -> None:
        """Stop following the answer, and give the canvas back."""
        self._awake = False
        self._forget()
        self.withdraw()

    def showEvent(self, event: QShowEvent) -> None:
        if not event.spontaneous():
            self.wake()

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous():
            self.rest()

    def _forget(self) -> None:
        self.job.cancel()
        self.detail_job.cancel()
        self._delay.stop()
        self.found = self._outcome = None

    def _restart(self) -> None:
        self._forget()
        results = self.session.results
        self._outcome = results.outcome
        if self.session.document.graph.node_count == 0:
            self._say(self.nothing_yet)
        elif results.outcome is None:
            self._say(results.problem or "Solving…")
        else:
            self.refresh()

    def _follow_job(self, outlasting: bool) -> None:
        if outlasting and self.found is None:
            self._say("Working…")
            self._delay.start()

    def _follow_results(self) -> None:
        results = self.session.results
        if not self._awake or (self._outcome and results.outcome is self._outcome):
            return
        if results.cause is Cause.OTHER_STEPS:
            self._claim = _Claim.NONE
        self._restart()

    def _follow_trace(self) -> None:
        if self._claim is _Claim.HELD:
            self._claim = _Claim.RENEWING

    def _follow_step(self) -> None:
        aside = self.session.player.aside
        if self._claim is _Claim.RENEWING:
            self._claim = _Claim.HELD
        elif aside is None or aside is not self._aside:
            self._claim = _Claim.NONE

    def _follow_preferences(self) -> None:
        if self.found is not None:
            self.display(self.found)

    def _accept(self, found: _Found) -> None:
        self._delay.stop()
        self.found = found
        self.display(found)
        waited_here = self._notice_area.isAncestorOf(self.window().focusWidget() or self)
        self._stack.setCurrentWidget(self.body)
        if waited_here and self._focused is not None:
            self._focused.setFocus()
        if self._claim is _Claim.HELD:
            self.illustrate(found)

    def _refuse(self, error: SunflowerError) -> None:
        self._say(str(error))

    def _say(self, text: str, work: Work = Work.NONE) -> None:
        self._delay.stop()
        self.found = None
        self.notice.say(text, work)
        focus = self.window().focusWidget()
        self._stack.setCurrentWidget(self._notice_area)
        if focus is not None and self.body.isAncestorOf(focus):
            self._focused = focus
            self._notice_area.setFocus()


def scrolling(content: QWidget) -> QScrollArea:
    """Lets a page be shorter than its content, without pushing its panel wider or taller."""
    area = QScrollArea(widgetResizable=True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(content)
    return area
