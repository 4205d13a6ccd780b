"""The top of the side panel: the critical circuit and the eigenvalue, and notes."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QToolButton, QVBoxLayout, QWidget

from sunflower_core.formulas import Caption, Word, joined
from sunflower_core.numbers.phrases import route_text
from sunflower_core.plurals import counted
from sunflower_core.solver.headline import headline
from sunflower_core.trace.construction import in_need_of_repair
from sunflower_core.trace.overview import worked_eigenvalue
from sunflower_core.trace.steps import Kind
from sunflower_core.trace.wording import rows_text, vector_name
from sunflower_gui.panels.algebra_words import PLAIN_WORDS
from sunflower_gui.panels.lead import Lead
from sunflower_gui.panels.next_step import what_to_draw
from sunflower_gui.state.document import OpenDocument
from sunflower_gui.state.outcome import SolveOutcome
from sunflower_gui.state.session import Session
from sunflower_gui.state.setup import SUNFLOWERS
from sunflower_gui.widgets.fitted_text import FittedText
from sunflower_gui.widgets.properties import configured
from sunflower_gui.widgets.text import paragraphs, route_within, tooltip, with_decimal

_MEND_DEADLOCK = (
    "Each of its events waits for the one before, so none can start. "
    "Select one of its arcs and press T to give it a token."
)


class Summary(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._component = 0  # whose circuit is named
        self.lead = Lead(session)
        self.lead.figures.setObjectName("hint")
        self.notes = FittedText("Notes", "notes", 0.12)
        self.chooser = configured(
            QComboBox(), accessibleName="Eigenvalue", toolTip="Show another eigenvalue"
        )
        self.chooser.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.classes = configured(
            QToolButton(), text="Show classes", checkable=True, objectName="outlined"
        )
        reducible, layout = QHBoxLayout(), QVBoxLayout(self)
        reducible.addWidget(self.chooser, 1)
        reducible.addWidget(self.classes, 0, Qt.AlignmentFlag.AlignLeft)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(5)
        layout.addWidget(self.lead)
        layout.addWidget(self.notes)
        layout.addLayout(reducible)
        self.chooser.activated.connect(
            lambda index: session.results.ask(
                algorithm=SUNFLOWERS, eigenvalue=index, first_vector=0
            )
        )
        self._replaced: tuple[str, ...] = ()  # the views that the classes took the place of
        self.classes.clicked.connect(self._show_classes)
        session.panes.changed.connect(self._follow_panes)
        self.lead.link.clicked.connect(lambda: session.show_vector(self._component, Kind.REPAIR))
        session.results.changed.connect(self._follow_results)
        session.preferences.changed.connect(self._follow_results)
        session.player.step_changed.connect(self._follow_step)
        self._follow_results()

    def _follow_results(self) -> None:
        if self._session.pacing.puts_off(self, self._follow_results):
            return
        results, document = self._session.results, self._session.document
        outcome, graph, notes = results.outcome, document.graph, [results.problem]
        self.chooser.setVisible(outcome is not None and len(outcome.eigenvalues) > 1)
        self.classes.setVisible(bool(outcome and outcome.structure and graph.arc_count))
        if document.flipped:
            notes.append("Left eigenvectors: the canvas and the matrix show the transpose.")
        if graph.arc_count == 0:
            meaning = PLAIN_WORDS[graph.algebra].weights
            notes.append(f"Weights are in {graph.algebra}: {meaning}. The toolbar changes that.")
        notes += [*reading_notes(document), document.shown.description]
        if outcome is not None:
            if outcome.solution.principal.value is None:
                notes.insert(0, what_to_draw(outcome.space.graph))
            else:
                notes.append(outcome.structure)
            notes += outcome.notes
            self.chooser.clear()
            self.chooser.addItems(outcome.eigenvalues)
            self.chooser.setCurrentIndex(outcome.eigenvalue_place)
            self._lead_with(outcome)
        elif results.deadlock is not None:
            circuit = route_text(results.deadlock.circuit)
            notes[0] = _MEND_DEADLOCK
            self.lead.say("Deadlock", route_within(circuit), "No token on this circuit")
        elif graph.node_count == 0:
            self.lead.say("", "No graph yet", "The answer appears as you draw.")
        else:
            self.lead.say("", "No result" if results.problem else "Solving…", "")
        self.notes.set_text(*notes)

    def _follow_step(self) -> None:
        outcome = self._session.results.outcome
        if outcome is not None and self._component_on_show(outcome) != self._component:
            self._lead_with(outcome)

    def _component_on_show(self, outcome: SolveOutcome) -> int:
        component = self._session.player.step.component
        return next(
            (index for index in outcome.vectors if index == component), min(outcome.vectors)
        )

    def _lead_with(self, outcome: SolveOutcome) -> None:
        self._component = index = self._component_on_show(outcome)
        space, count = outcome.space, len(outcome.space.basis)
        unit, algebra = self._session.document.shown.unit, space.graph.algebra
        eigenvalue, circuit, total = headline(space, index, unit)
        timed = unit and algebra.additive and total and not space.graph.clock
        after = Caption(Word(f" {unit}")) if timed else ""
        about: list[str] = [vector_name(index)] if count > 1 else []
        if space.principal and (algebra.additive or count == 1):
            about.append(PLAIN_WORDS[algebra].circuit)
        how = "exactly" if space.scalars.exact else "in floats, within the tolerance"
        plain = space.graph.tokens is None
        equation = f"A⊗x = {space.symbol}⊗x" if plain else "its equation, with the tokens, holds"
        check = f"Each vector below was checked {how}: {equation} in every row."
        repairs = len(outcome.vectors[index].construction.repairs)
        link = f"See {counted(repairs, 'repair')}" if repairs else ""
        figures = total and joined(" · ", [*about, total])
        self.lead.route.label.ink = self._session.preferences.theme.text_colour(space.group(index))
        self.lead.say(
            "Eigenvalue",
            eigenvalue + after,
            figures,
            check,
            link,
            fuller_title=worked_eigenvalue(space, index) + after,
            route=route_within(circuit),
        )
        self.lead.title.setToolTip(tooltip(f"{space.symbol}: {with_decimal(space.eigenvalue)}"))
        self.lead.link.setToolTip(paragraphs([_repairs(outcome, index)] if repairs else []))

    def _show_classes(self, on: bool) -> None:
        """Set the classes beside the matrix in normal form, or bring back what they replaced."""
        from sunflower_core.analysis.classes import classes_step

        session, outcome = self._session, self._session.results.outcome
        before, self._replaced = self._replaced, session.panes.keys if on else ()
        session.panes.arrange(("classes", "matrix") if on else before or ("graph", "matrix"))
        step = classes_step(outcome.solution) if on and outcome else None
        session.player.show_aside(step)

    def _follow_panes(self) -> None:
        self.classes.setChecked("classes" in self._session.panes.views)


def reading_notes(document: OpenDocument) -> list[str]:
    report, algebra = document.origin.report, document.graph.algebra
    if not (report.zeros_dropped and algebra.additive):
        return list(report.notes)
    warning = (
        f"Read in max-times, the file lost {counted(report.zeros_dropped, 'zero')}, as 0 is no "
        f"arc there. If they are arcs, read it in {algebra} with File > Open with Options."
    )
    return [warning, *report.notes]


def _repairs(outcome: SolveOutcome, index: int) -> str:
    rows = [repair.row for repair in outcome.vectors[index].construction.repairs]
    culprit = in_need_of_repair(outcome.space)
    return f"{culprit} needed a repair in {rows_text(outcome.space.graph, rows)}."
