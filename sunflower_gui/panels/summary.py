"""The top of the side panel: the eigenvalue, its verification, and notes."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QComboBox,
    QFrame,
    QHBoxLayout,
    QScrollArea,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from sunflower_core.plurals import counted
from sunflower_core.trace.steps import Computed, Kind, Mark, Role, Step
from sunflower_core.trace.wording import equals, rows_text, vector_name
from sunflower_gui.state.document import OpenDocument
from sunflower_gui.state.outcome import SolveOutcome
from sunflower_gui.state.session import Session
from sunflower_gui.state.setup import SUNFLOWERS
from sunflower_gui.widgets.properties import configured
from sunflower_gui.widgets.text import paragraphs, plain_label, tooltip, with_decimal


class Summary(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.eigenvalue = plain_label(name="eigenvalue")
        self.eigenvalue.setWordWrap(False)
        self.verdict = plain_label(name="verified")
        self.verdict.setWordWrap(False)
        self.facts = plain_label(name="hint")
        self.notes = plain_label(name="notes")
        self.notes.setTextFormat(Qt.TextFormat.RichText)
        self.notes.setAlignment(Qt.AlignmentFlag.AlignTop)
        for label in (self.eigenvalue, self.notes):
            label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.chooser = configured(
            QComboBox(), accessibleName="Eigenvalue", toolTip="Show another eigenvalue"
        )
        self.chooser.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.classes = configured(
            QToolButton(), text="Show classes", checkable=True, objectName="outlined"
        )
        self._notes_area = configured(
            QScrollArea(widgetResizable=True), frameShape=QFrame.Shape.NoFrame
        )
        self._notes_area.setAccessibleName("Notes")
        self._notes_area.setWidget(self.notes)
        heading, reducible, layout = QHBoxLayout(), QHBoxLayout(), QVBoxLayout(self)
        heading.addWidget(self.eigenvalue, 1)
        heading.addWidget(self.verdict)
        reducible.addWidget(self.chooser, 1)
        reducible.addWidget(self.classes, 0, Qt.AlignmentFlag.AlignLeft)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(4)
        layout.addLayout(heading)
        layout.addWidget(self.facts)
        layout.addWidget(self._notes_area)
        layout.addLayout(reducible)
        self.chooser.activated.connect(
            lambda index: session.results.ask(
                algorithm=SUNFLOWERS, eigenvalue=index, first_vector=0
            )
        )
        self.classes.clicked.connect(self._show_classes)
        session.results.changed.connect(self._follow_results)
        session.player.step_changed.connect(
            lambda: self.classes.setChecked(session.player.step.kind == Kind.CLASSES)
        )
        self._follow_results()

    def resizeEvent(self, event: object) -> None:
        self._fit_notes()

    def showEvent(self, event: object) -> None:
        self._fit_notes()

    def _follow_results(self) -> None:
        results, document = self._session.results, self._session.document
        outcome, notes = results.outcome, [results.problem]
        self.verdict.setVisible(outcome is not None)
        self.chooser.setVisible(outcome is not None and len(outcome.eigenvalues) > 1)
        self.classes.setVisible(outcome is not None and bool(outcome.structure))
        if outcome is None:
            empty = document.graph.node_count == 0
            self.eigenvalue.setText(
                "No graph yet" if empty else "No result" if results.problem else "Solving…"
            )
            self.eigenvalue.setToolTip("")
            self.facts.setText("The result appears here as you draw." if empty else " ")
        else:
            self._show_outcome(outcome)
        notes += [*_reading_notes(document), document.shown.description]
        if outcome is not None:
            notes += [_repairs(outcome), outcome.structure, *outcome.notes]
        if document.flipped:
            notes.insert(0, "Left eigenvectors: the canvas and the matrix show the transpose.")
        self.notes.setText(paragraphs(notes))
        self._fit_notes()

    def _show_outcome(self, outcome: SolveOutcome) -> None:
        space, count = outcome.space, len(outcome.space.basis)
        self.eigenvalue.setText(f"{space.symbol} {equals(space.eigenvalue)}")
        self.eigenvalue.setToolTip(tooltip(with_decimal(space.eigenvalue)))
        self.verdict.setText("✓ verified")
        self.verdict.setToolTip(
            f"Each vector below was checked: A⊗x = {space.symbol}⊗x in every row."
        )
        if space.value is None:
            parts = "No circuit" if space.principal else counted(count, "node") + " with no arc in"
        else:
            parts = counted(count, "critical component")
        shown = str(space.eigenvalue)
        if any(sign in shown for sign in "√∛∜/"):
            parts = f"{with_decimal(space.eigenvalue, 7).removeprefix(shown).strip()} · {parts}"
        self.facts.setText(f"{parts} · {outcome.solution.arithmetic}")
        self.chooser.clear()
        self.chooser.addItems(outcome.eigenvalues)
        self.chooser.setCurrentIndex(outcome.eigenvalue_place)

    def _fit_notes(self) -> None:
        self._notes_area.setVisible(bool(self.notes.text()))
        self.notes.ensurePolished()
        line = self.fontMetrics().lineSpacing()
        most = max(self.window().height() // 4 - 5 * line, 3 * line)
        self._notes_area.setFixedHeight(max(0, min(self.notes.heightForWidth(self.width()), most)))

    def _show_classes(self, on: bool) -> None:
        outcome = self._session.results.outcome
        self._session.player.show_aside(
            _classes_step(outcome) if on and outcome else None, animate=True
        )


def _reading_notes(document: OpenDocument) -> list[str]:
    report, algebra = document.origin.report, document.graph.algebra
    if not (report.zeros_dropped and algebra.additive):
        return list(report.notes)
    warning = (
        f"Read in max-times, the file lost {counted(report.zeros_dropped, 'zero')}, as 0 is no "
        f"arc there. If they are arcs, read it in {algebra} with File > Open with Options."
    )
    return [warning, *report.notes]


def _repairs(outcome: SolveOutcome) -> str:
    repaired = []
    for index, item in outcome.vectors.items():
        if rows := [repair.row for repair in item.construction.repairs]:
            repaired.append(f"{rows_text(item.graph, rows)} of {vector_name(index)}")
    if outcome.space.choices.known is not None:
        culprit = "The listed circuits"
    elif outcome.solution.irreducible:
        culprit = "The published steps"
    else:
        culprit = "The published steps, which assume a strongly connected graph,"
    return f"{culprit} needed a repair: {'; '.join(repaired)}." if repaired else ""


def _classes_step(outcome: SolveOutcome) -> Step:
    graph, classes = outcome.solution.graph, outcome.solution.classes

    def mark(arc: int) -> Mark | None:
        tail, head = (int(classes[node]) for node in graph.ends(arc))
        return Mark(Role.KEPT, f"within class {tail + 1}", tail) if tail == head else None

    arcs = Computed(lambda: range(graph.arc_count), mark)
    caption = (
        "Each colour is a class: nodes that can all reach each other. Grey arcs lead from class to "
        "class and lie on no circuit. A class's best circuit mean is an eigenvalue unless a class "
        "with a better one can reach it."
    )
    nodes = Computed(lambda: range(graph.node_count), lambda node: int(classes[node]))
    return Step(Kind.CLASSES, "Classes", caption, arcs, nodes=nodes, focused=False)
