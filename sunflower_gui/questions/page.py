"""What the pages of the questions share."""

from abc import abstractmethod
from collections.abc import Callable, Iterable
from functools import partial
from typing import TypeVar

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QGuiApplication, QHideEvent, QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QLayout, QToolButton, QVBoxLayout, QWidget

from sunflower_core.answers.answer import Answer
from sunflower_core.answers.pictures import unanswered_step
from sunflower_core.answers.question import Question
from sunflower_core.errors import InputError, SunflowerError, worded
from sunflower_core.trace.steps import Step
from sunflower_figures.charts.tables import table_file, table_text
from sunflower_figures.choices import Format
from sunflower_figures.files import Rendered
from sunflower_gui.explore.notice import Work
from sunflower_gui.explore.page import PATIENCE, Page, scrolling
from sunflower_gui.panels.lead import Lead
from sunflower_gui.panels.summary import reading_notes
from sunflower_gui.questions.chart_pane import ChartPane
from sunflower_gui.state.jobs import Job
from sunflower_gui.state.outcome import SolveOutcome
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.file_export import export_file
from sunflower_gui.widgets.fitted_text import FittedText
from sunflower_gui.widgets.properties import configured
from sunflower_gui.widgets.remedies import as_menu_path

_Found = TypeVar("_Found")
_CSV = Format("CSV table", (".csv",))


class QuestionPage(Page[_Found]):
    """The side panel's answer to a question, which works for as long as that is asked.

    A subclass adds its parameters to `rows`, under the lead, places `notes`, and makes the `view`
    that a pane shows. Its circuit stays on the canvas unless another picture borrows that.
    """

    command_wanted = Signal(str)  # by its name

    view: ChartPane

    def __init__(self, session: Session, question: Question) -> None:
        super().__init__(session, question.title)
        self.question, self._presented = question, False
        self.nothing_yet = question.how_to_start
        self.lead, self.sharing = Lead(session, offers_styles=False), QWidget()
        self.copy_button = configured(QToolButton(), text=f"Copy {question.table}")
        self.export_button = configured(QToolButton(), text="Export as CSV…")
        row = QHBoxLayout(self.sharing)
        row.setContentsMargins(0, 0, 0, 0)
        for button in (self.copy_button, self.export_button):
            button.setObjectName("outlined")
            row.addWidget(button)
        row.addStretch()
        self.notes = FittedText("Notes", "notes", 0.5)
        self.remedy = configured(
            QToolButton(), objectName="outlined", text=f"Read the weights in {question.algebra}"
        )
        self.notice.offer(self.remedy)
        self.rows = QVBoxLayout(self.body)
        self.rows.setContentsMargins(0, 0, 0, 0)
        self.rows.setSpacing(6)
        self.rows.addWidget(self.lead)
        self.column.setContentsMargins(12, 10, 12, 8)
        self._copying = Job("Copying", self)
        self._returning = QTimer(self, singleShot=True, interval=0)
        self._returning.timeout.connect(self._take_canvas_back)
        self.copy_button.clicked.connect(self.copy_table)
        self.export_button.clicked.connect(self._ask_for_file)
        self.remedy.clicked.connect(lambda: self.command_wanted.emit(f"question:{question.name}"))
        session.player.step_changed.connect(self._returning.start)
        self._followed = session.document.shown
        session.document.changed.connect(self._follow_document)

    @abstractmethod
    def answering(self, outcome: SolveOutcome) -> Callable[[], _Found]:
        """Make the computation, as `work` does, for a graph in the right algebra."""

    @abstractmethod
    def shown(self, found: _Found) -> Answer: ...

    @abstractmethod
    def step(self, found: _Found) -> Step: ...

    def follow_parameters(self) -> None:
        """Bring the page up to date with the document's parameters, after an edit or an undo."""

    def answer(self) -> Answer | None:
        return None if self.found is None else self.shown(self.found)

    def work(self, outcome: SolveOutcome) -> Callable[[], _Found]:
        def refuse() -> _Found:
            raise InputError(f"{self.question.needs}, and these weights are in {algebra}.")

        algebra = outcome.solution.graph.algebra
        return self.answering(outcome) if algebra is self.question.algebra else refuse

    def illustrate(self, found: _Found) -> None:
        self.draw(self.step(found))

    def show_notes(self, notes: Iterable[str], applies: Callable[[str], bool] = bool) -> None:
        """Show these notes, with those of the document."""
        document = self.session.document
        every = filter(applies, dict.fromkeys([*notes, *reading_notes(document)]))
        told = " ".join(worded(note, as_menu_path) for note in every)
        self.notes.set_text(*([] if self._presented else [document.shown.description, told]))

    def present(self, on: bool) -> None:
        """Show the answer alone for an audience, with no notes and no menus."""
        self._presented = on
        self.sharing.setVisible(not on)
        if self.found is not None:
            self.display(self.found)

    def copy_table(self) -> None:
        if (shown := self.answer()) is not None:
            self.copy_text(partial(table_text, shown, "\t"))

    def copy_text(self, make: Callable[[], str]) -> None:
        def copy(text: str) -> None:
            QGuiApplication.clipboard().setText(text)
            self.session.told.emit("Copied the table.")

        self._copying.start(make, copy, self._tell_failure, PATIENCE)

    def add_body(self, *parts: QWidget | QLayout) -> None:
        """Put these under the lead, where they scroll with the notes, above the table's buttons."""
        column = QVBoxLayout(content := QWidget())
        column.setContentsMargins(0, 4, 0, 0)
        column.setSpacing(8)
        for part in (*parts, self.notes):
            column.addLayout(part) if isinstance(part, QLayout) else column.addWidget(part)
        column.addStretch()
        self.rows.addWidget(scrolling(content), 1)
        self.rows.addWidget(self.sharing)

    def showEvent(self, event: QShowEvent) -> None:
        """Do nothing: the chart needs the page even while the side panel is folded away."""

    def hideEvent(self, event: QHideEvent) -> None:
        """Do nothing, for the same reason."""

    def _ask_for_file(self) -> None:
        if (shown := self.answer()) is not None:
            stem = f"{self.session.document.file_stem}-{self.question.table.lower()}"
            export_file(
                self.session,
                self,
                f"Export the {self.question.table}",
                stem,
                [_CSV],
                lambda _: Rendered([table_file(shown)], ()),
            )

    def _tell_failure(self, error: SunflowerError) -> None:
        self.session.refused.emit(str(error))

    def _follow_document(self) -> None:
        old, new = self._followed, self.session.document.shown
        self._followed = new
        if (old.parameters, old.link_kinds) != (new.parameters, new.link_kinds):
            self.follow_parameters()

    def _follow_results(self) -> None:
        if self.session.document.question is self.question:  # else it is about to be hidden
            super()._follow_results()

    def _accept(self, found: _Found) -> None:
        super()._accept(found)
        self.view.say(None)
        self._take_canvas_back()

    def _say(self, text: str, work: Work = Work.NONE) -> None:
        super()._say(worded(text, as_menu_path), work)
        self.view.say(worded(text, as_menu_path))
        self._returning.start()
        self.notice.heading.setText("Deadlock")
        self.notice.heading.setVisible(self.session.results.deadlock is not None)
        self.remedy.setVisible(self.session.document.graph.algebra is not self.question.algebra)

    def _take_canvas_back(self) -> None:
        if self._outcome is None or self.session.player.aside is not None:
            return
        if self.found is None:
            self.draw(unanswered_step(self.question))
        else:
            self.illustrate(self.found)
