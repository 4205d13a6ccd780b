"""Practice in the window: the player stops at each question until it is answered."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

from sunflower_core.errors import SunflowerError
from sunflower_core.model.graph import Graph
from sunflower_core.model.identity import Item
from sunflower_gui.state.document import OpenDocument
from sunflower_gui.state.jobs import Job
from sunflower_gui.state.player import Player
from sunflower_gui.state.results import Results

if TYPE_CHECKING:  # imported when practice begins
    from sunflower_core.teaching.practice import Feedback, Practice
    from sunflower_core.teaching.prompts import Lesson, Prompt

_PATIENCE = 0.1  # seconds


class Practising(QObject):
    """While it is `active`, another graph or method begins the lesson anew."""

    switched = Signal()  # on or off
    changed = Signal()  # the lesson, the question on show or the feedback
    picked = Signal(object)  # a node or an arc that was clicked

    def __init__(self, document: OpenDocument, results: Results, player: Player) -> None:
        super().__init__(document)
        self._document, self._results, self._player = document, results, player
        self.job = Job("Preparing the questions", self, may_use_qt=False)
        self.active = False
        self.practice: Practice | None = None
        self.problem = ""  # why there is none
        self.awaited: Graph | None = None  # practice begins when this graph arrives
        self._feedback: tuple[int, Feedback] | None = None  # with the step at which it stands
        results.changed.connect(self.restart)
        player.step_changed.connect(self.changed)
        document.replaced.connect(self._follow_stranger)

    @property
    def prompt(self) -> Prompt | None:
        """The prompt of the question on show, if that is still open."""
        practice = self.practice
        return practice.prompt if practice and self._player.index == practice.step else None

    @property
    def feedback(self) -> Feedback | None:
        index, feedback = self._feedback or (None, None)
        return feedback if index == self._player.index else None

    def switch(self, on: bool) -> None:
        if on == self.active:
            return
        self.active, self.practice = on, None
        self.job.cancel()
        if on:
            self.restart()
        else:
            self._player.substitute(None)
        self.switched.emit()

    def restart(self) -> None:
        if not self.active:
            return
        from sunflower_core.teaching.lessons import lesson_of

        outcome = self._results.outcome
        self.practice, self._feedback, self.problem = None, None, self._results.problem
        self.job.cancel()
        self._player.barrier = 0
        self._player.go_to(0)
        if outcome is not None and not outcome.setup.preview:
            self.job.start(
                lambda: lesson_of(outcome.space, outcome.trace), self._begin, self._fail, _PATIENCE
            )

    def pick(self, item: Item | None) -> None:
        if item is not None and self.prompt is not None:
            self.picked.emit(item)

    def tell(self, feedback: Feedback) -> None:
        """Show what the practice has just said, and go on if that closed the question."""
        assert self.practice is not None
        is_over = self.prompt is None
        self._feedback = self._player.index + is_over, feedback
        self._player.barrier = self.practice.step
        if is_over:
            self._player.forward()
        else:
            self.changed.emit()

    def _begin(self, lesson: Lesson) -> None:
        from sunflower_core.teaching.practice import Practice

        self.practice = Practice(lesson)
        self._player.substitute(lesson.trace, self.practice.step)

    def _fail(self, error: SunflowerError) -> None:
        self.problem = error.message
        self.changed.emit()

    def _follow_stranger(self) -> None:
        awaited, self.awaited = self.awaited, None
        self.switch(awaited is not None and awaited.same_matrix(self._document.committed.graph))
