"""The right column: the answer to the document's question, and a hint at a better question."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QHBoxLayout, QToolButton, QVBoxLayout, QWidget

from sunflower_core.answers.catalogue import likely_question, question_named
from sunflower_core.answers.question import Question
from sunflower_core.model.graph import Graph
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.properties import configured
from sunflower_gui.widgets.text import plain_label

if TYPE_CHECKING:
    from sunflower_core.answers.answer import Answer
    from sunflower_gui.panels.practice_panel import PracticePanel
    from sunflower_gui.questions.page import QuestionPage


class Suggestion(QWidget):
    """It only offers: the question never changes by itself."""

    accepted = Signal(str)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._document = session.document
        self._judged: Graph | None = None
        self._declined = False
        self.question: Question | None = None
        self.text, self.ask = plain_label(name="hint"), configured(QToolButton(), objectName="link")
        self.text.setWordWrap(False)
        self.text.setMinimumWidth(1)
        self.decline = configured(
            QToolButton(), text="×", toolTip="No, thanks", accessibleName="Hide the suggestion"
        )
        self.decline.setObjectName("decline")
        row = QHBoxLayout(self)
        row.setContentsMargins(6, 4, 6, 0)
        row.addWidget(self.text)
        row.addWidget(self.ask)
        row.addStretch()
        row.addWidget(self.decline)
        self.ask.clicked.connect(lambda: self.accepted.emit(self.question and self.question.name))
        self.decline.clicked.connect(lambda: self._set_declined(True))
        session.arrived.connect(lambda: self._set_declined(False))
        session.document.changed.connect(self._follow_document)
        self.hide()

    def _set_declined(self, declined: bool) -> None:
        self._declined = declined
        self._follow_document()

    def _follow_document(self) -> None:
        document = self._document.committed
        if document.graph is not self._judged:
            self._judged, self.question = document.graph, likely_question(document)
        if self.question is not None:
            self.text.setText(self.question.suggestion)
            self.ask.setText(self.question.offer)
        self.setVisible(bool(self.question) and not (self._declined or self._document.question))


class AnswerPanel(QWidget):
    """A question's page is imported and made when it is first asked."""

    command_wanted = Signal(str)  # by its name

    def __init__(self, session: Session, eigenvectors: QWidget) -> None:
        super().__init__()
        self._session, self._eigenvectors = session, eigenvectors
        self._pages: dict[Question, QuestionPage[Any]] = {}
        self.suggestion = Suggestion(session)
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 0, 0, 0)
        self._column.setSpacing(0)
        self._column.addWidget(self.suggestion)
        self._column.addWidget(eigenvectors, 1)
        self.setFocusProxy(eigenvectors)
        self.suggestion.accepted.connect(lambda name: self.command_wanted.emit(f"question:{name}"))
        self.practice: PracticePanel | None = None  # made when practice first begins
        session.question_changed.connect(self._follow_question)
        session.practising.switched.connect(self._follow_question)

    @property
    def page(self) -> "QuestionPage[Any] | None":
        question = self._session.document.question
        return None if question is None else self._pages.get(question)

    def answer(self) -> "Answer | None":
        return None if self.page is None else self.page.answer()

    def present(self, on: bool) -> None:
        for page in self._pages.values():
            page.present(on)

    def page_of(self, name: str) -> "QuestionPage[Any]":
        """Give a question's page, and make it if need be."""
        question = question_named(name)
        assert question is not None
        if question not in self._pages:
            module = import_module(f"{__package__}.{question.name}_page")
            page = getattr(module, f"{question.title}Page")(self._session)
            page.command_wanted.connect(self.command_wanted)
            page.hide()
            self._column.addWidget(page, 1)
            self._pages[question] = page
        return self._pages[question]

    def _follow_question(self) -> None:
        question = self._session.document.question
        page = None if question is None else self.page_of(question.name)
        for each in self._pages.values():
            if each is not page:
                each.hide()
                each.rest()
        practising = self._session.practising.active
        self._eigenvectors.setVisible(page is None and not practising)
        if page is not None:
            page.show()
            page.wake()
        self.setFocusProxy(page or self._eigenvectors)
        if practising:
            self._show_practice()
        elif self.practice is not None:
            self.practice.hide()

    def _show_practice(self) -> None:
        if self.practice is None:
            from sunflower_gui.panels.practice_panel import PracticePanel

            self.practice = PracticePanel(self._session)
            self._column.addWidget(self.practice, 1)
        self.practice.show()
        self.practice.follow()
        self.setFocusProxy(self.practice)
