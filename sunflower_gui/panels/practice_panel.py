"""Takes the answer's place while a student practises: the question, a field and the feedback."""

from itertools import pairwise

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QPushButton, QToolButton, QVBoxLayout, QWidget

from sunflower_core.model.identity import Item, NodeId
from sunflower_core.teaching.practice import Practice, Tone
from sunflower_core.teaching.prompts import PHRASES, Asks, Prompt
from sunflower_core.teaching.replies import names_in
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.caption_label import CaptionLabel
from sunflower_gui.widgets.properties import configured
from sunflower_gui.widgets.text import plain_label

_LOOKS = {Tone.RIGHT: "praise", Tone.WRONG: "complaint"}  # names in the style sheet
_WATCHING = "Read the step below, and go on when you are ready."


class PracticePanel(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._state = session, session.practising
        self._asked: Prompt | None = None
        self.progress, self.topic = plain_label(name="hint"), CaptionLabel(name="title")
        self.question, self.feedback = CaptionLabel(), CaptionLabel(name="notes")
        self.question.factor = self.feedback.factor = 1.1
        self.field = configured(QLineEdit(), objectName="amount", accessibleName="Your answer")
        self.field.setTextMargins(4, 3, 4, 3)
        self.check, self.hint = QPushButton("Check"), QPushButton("Hint")
        self.reveal, self.onward = QPushButton("Show Me"), QPushButton("Continue")
        self.again = QPushButton("Start Again")
        self.stop = configured(QToolButton(), objectName="link", text="Stop practising")
        self._assemble()
        self.field.returnPressed.connect(self._check)
        self.field.textChanged.connect(self._mark_path)
        self.check.clicked.connect(self._check)
        self.hint.clicked.connect(lambda: self._state.tell(self._practice.hint()))
        self.reveal.clicked.connect(lambda: self._state.tell(self._practice.reveal()))
        self.onward.clicked.connect(session.player.forward)
        self.again.clicked.connect(self._state.restart)
        self.stop.clicked.connect(lambda: self._state.switch(False))
        self._state.changed.connect(self.follow)
        self._state.picked.connect(self._pick)

    def _assemble(self) -> None:
        top, buttons, column = QHBoxLayout(), QHBoxLayout(), QVBoxLayout(self)
        top.addWidget(self.progress, 1)
        top.addWidget(self.stop)
        for button in (self.check, self.hint, self.reveal, self.onward, self.again):
            button.setAutoDefault(True)  # so that Enter presses it
            buttons.addWidget(button)
        self.check.setDefault(True)
        buttons.addStretch()
        column.setContentsMargins(14, 10, 12, 8)
        column.setSpacing(10)
        column.addLayout(top)
        for widget in (self.topic, self.question, self.field):
            column.addWidget(widget)
        column.addLayout(buttons)
        column.addWidget(self.feedback)
        column.addStretch()

    @property
    def _practice(self) -> Practice:
        assert self._state.practice is not None
        return self._state.practice

    def follow(self) -> None:
        """Show the state of the practice, and move the focus to what is to be done next."""
        state, player = self._state, self._session.player
        if not state.active:
            return
        practice, prompt, feedback = state.practice, state.prompt, state.feedback
        is_done = practice is not None and player.index == player.last
        had_focus = self.isAncestorOf(self.window().focusWidget() or self.window())
        if practice is None:
            words = "Practice", "", state.problem or "Draw or open a graph to practise on."
        else:
            count, answered = len(practice.lesson.prompts), len(practice.grades)
            text = player.step.caption if prompt else practice.summary() if is_done else _WATCHING
            topic = "Finished" if is_done else player.step.title
            words = f"Practice: {answered} of {count} answered", topic, text
        self.progress.setText(words[0])
        self.topic.setText(words[1])
        notes = practice.lesson.notes if practice and player.index == 0 else ()
        self.question.set_paragraphs([words[2], *notes])
        self.feedback.setVisible(feedback is not None)
        if feedback is not None:
            self.feedback.setObjectName(_LOOKS.get(feedback.tone, "notes"))
            self.feedback.style().polish(self.feedback)
            self.feedback.setText(feedback.text)
        shown = dict.fromkeys((self.field, self.check, self.hint, self.reveal), prompt is not None)
        shown |= {self.onward: bool(practice) and not (prompt or is_done), self.again: is_done}
        for widget in sorted(shown, key=shown.__getitem__, reverse=True):
            widget.setVisible(shown[widget])
        self.setFocusProxy(next((widget for widget in shown if shown[widget]), self.stop))
        if prompt is not self._asked:
            self._asked, had_focus = prompt, True
            self.field.clear()
            self.field.setPlaceholderText(PHRASES[prompt.asks] if prompt else "")
        if had_focus:
            self.setFocus(Qt.FocusReason.OtherFocusReason)

    def _check(self) -> None:
        self._state.tell(self._practice.reply(self.field.text()))
        self.field.selectAll()

    def _pick(self, item: Item) -> None:
        graph, prompt = self._session.document.graph, self._state.prompt
        number = graph.number_of(item)
        if number is not None and prompt is not None and prompt.asks is not Asks.NUMBER:
            nodes = (number,) if isinstance(item, NodeId) else graph.ends(number)
            text, is_whole = self._practice.clicked(self.field.text(), nodes)
            self.field.setText(text)
            if is_whole:
                self._check()
        self.setFocus(Qt.FocusReason.OtherFocusReason)

    def _mark_path(self) -> None:
        """Select what the reply names so far, so that every pane shows it."""
        graph, prompt = self._session.document.graph, self._state.prompt
        path: list[int] = []
        if prompt is not None and prompt.asks is not Asks.NUMBER:
            names = names_in(self.field.text(), graph.names)
            path = [graph.names.index(name) for name in names if name in graph.names]
            if prompt.row is not None and path:
                path = [prompt.row, path[-1]]
        arcs = (arc for ends in pairwise(path) for arc in graph.arcs_between(*ends))
        self._session.selection.select([*map(graph.node_id, path), *map(graph.arc_id, arcs)])
