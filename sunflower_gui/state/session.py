"""The state of one window."""

from dataclasses import replace

from PySide6.QtCore import QObject, Qt, Signal

from sunflower_core.answers.catalogue import likely_question
from sunflower_core.answers.question import Question
from sunflower_core.errors import InputError
from sunflower_core.model.document import Document
from sunflower_core.model.graph import Circuit
from sunflower_core.model.report import ImportReport
from sunflower_core.solver.choices import named_circuit
from sunflower_core.solver.scaling import Scaling
from sunflower_core.solver.solve import require_critical
from sunflower_core.trace.steps import Kind
from sunflower_gui.state.clock import Clock
from sunflower_gui.state.document import OpenDocument, Origin
from sunflower_gui.state.doubts import fits
from sunflower_gui.state.editor import Editor
from sunflower_gui.state.mix import Mix
from sunflower_gui.state.outcome import Landing
from sunflower_gui.state.pacing import Pacing
from sunflower_gui.state.panes import Panes
from sunflower_gui.state.player import Player
from sunflower_gui.state.practising import Practising
from sunflower_gui.state.preferences import Preferences
from sunflower_gui.state.results import Results
from sunflower_gui.state.selection import Selection
from sunflower_gui.state.setup import SUNFLOWERS, KeptCircuit
from sunflower_gui.state.stage import Stage


class Session(QObject):
    """Each part follows the ones before it: document, results, player, stage."""

    told = Signal(str)  # a passing message for the status bar
    refused = Signal(str)  # why something that the user asked for was not done
    pasted_whole = Signal()  # the clipboard should be read as a whole new matrix
    window_wanted = Signal(object)  # a Document, to open in a new window
    command_coming = Signal()  # whatever is half typed should be kept or dropped now
    replacing = Signal()  # a new graph is coming, to which old choices do not apply
    question_changed = Signal()  # the results have followed the document already
    arrived = Signal()  # a new graph is on show, and the views should make room for it

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.preferences = Preferences(self)
        self.document = OpenDocument(self)
        self.selection = Selection(self.document)
        self.mix = Mix(self)
        self.results = Results(self.document, Scaling(self.preferences.scale))
        self.player = Player(self.results, self.preferences)
        self.clock = Clock(self)
        self.stage = Stage(self.document, self.results, self.player)
        self.panes = Panes(self.document, self.stage)
        self.pacing = Pacing(self.document, self.results)
        self.editor = Editor(self.document, self.selection, self.stage, self.pacing)
        self.practising = Practising(self.document, self.results, self.player)
        self.preferences.changed.connect(self.results.retell)
        self.document.edited.connect(lambda: self.told.emit(""))  # it may no longer be true
        self.stage.failed.connect(self.refused)
        self._question = self.document.question
        self.document.changed.connect(self._follow_question)
        self.document.replaced.connect(self.replacing)
        self.document.replaced.connect(self.arrived, Qt.ConnectionType.QueuedConnection)

    def show_in_place(self, title: str, document: Document, origin: Origin) -> None:
        """Put another graph into the document, as one step to undo. The worksheet stays."""
        document = replace(document, worksheet=document.worksheet or self.document.shown.worksheet)
        self.selection.clear()
        self.document.set_flipped(False)
        self.results.start_afresh()
        self.stage.start_afresh(document)
        self.stage.rearranging.emit()
        self.replacing.emit()
        self.document.apply(title, self.with_standing_question(document, origin.report), origin)
        self.arrived.emit()

    def with_standing_question(self, stranger: Document, report: ImportReport) -> Document:
        """A graph with no question of its own keeps the window's, if its algebra allows. One that
        merely came with an example stays only if it suits the graph."""
        question, now = self.document.question, self.document
        if stranger.question or not question or question.algebra is not stranger.graph.algebra:
            return stranger
        chosen = now.modified or not now.origin.is_example
        stays = (chosen or likely_question(stranger) is question) and fits(question, report)
        return replace(stranger, question=question.name) if stays else stranger

    def ask(self, question: Question | None) -> None:
        before = self.document.graph.algebra
        self.editor.ask(question)
        if question is not None and before is not question.algebra:
            self.told.emit(f"{question.needs}, so the weights are now read that way.")

    def _follow_question(self) -> None:
        if self.document.question is not self._question:
            self._question = self.document.question
            if self._question is not None:
                self.practising.switch(False)
                self.document.set_flipped(False)
                self.player.go_to(self.player.last)
            self.question_changed.emit()

    def use_named_circuit(self, text: str) -> None:
        """Raises InputError unless the text names a critical circuit."""
        outcome, circuit = self.results.outcome, named_circuit(self.document.graph, text)
        if outcome is None:
            raise InputError("wait until the graph is solved")
        if not outcome.space.is_critical(circuit):
            require_critical(outcome.solution, circuit)
            raise InputError("that circuit is critical for the principal eigenvalue only")
        self.use_circuit(circuit, True, int(outcome.space.component_numbers[circuit[0]]))

    def use_circuit(self, circuit: Circuit, critical: bool, component: int | None) -> None:
        """Grow a sunflower from this critical circuit, or let this ranked one win its tie."""
        setup, outcome, kept = self.results.setup, self.results.outcome, self.kept(circuit)
        first = setup.first_vector
        if outcome and component is not None and component not in outcome.vectors:
            first = component
        self.results.ask(
            Landing(Kind.CIRCUIT if critical else Kind.FILL, component, circuit),
            algorithm=SUNFLOWERS,
            first_vector=first,
            critical=(kept, *setup.critical) if critical else setup.critical,
            preferred=setup.preferred if critical else (kept, *setup.preferred),
        )

    def kept(self, circuit: Circuit) -> KeptCircuit:
        return KeptCircuit.of(self.document.graph, circuit, self.document.flipped)

    def show_vector(self, index: int, kind: Kind = Kind.VERIFY) -> None:
        """Go to a step of a basis vector: by default, its finished sunflower with its values."""
        outcome = self.results.outcome
        if (
            outcome
            and outcome.algorithm == SUNFLOWERS
            and (step := outcome.trace.find(kind, index))
        ):
            self.player.go_to(step)
        elif outcome:
            first = index - index % outcome.page_size
            self.results.ask(Landing(kind, index), algorithm=SUNFLOWERS, first_vector=first)
