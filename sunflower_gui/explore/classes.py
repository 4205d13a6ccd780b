"""The Classes view: the reduced graph, in which a click on a class shows its eigenvectors."""

from functools import partial

from PySide6.QtCore import QSize

from sunflower_core.analysis.classes import eigenvectors_of
from sunflower_core.errors import SunflowerError
from sunflower_core.trace.steps import Kind
from sunflower_figures.request import Spot
from sunflower_gui.state.jobs import Job
from sunflower_gui.state.outcome import Landing
from sunflower_gui.state.session import Session
from sunflower_gui.state.setup import SUNFLOWERS
from sunflower_gui.widgets.live_figure import LiveFigure

_PATIENCE = 0.05  # seconds
_MOST_SELECTED = 200  # nodes of a class


class ClassesView(LiveFigure):
    def __init__(self, session: Session) -> None:
        super().__init__(session, "classes")
        self._finding = Job("Finding eigenvectors", self)
        session.results.changed.connect(self._finding.cancel)

    def natural_size(self) -> QSize:
        return QSize(520, 440)

    def clicked(self, spot: Spot | None) -> None:
        """Show a class's eigenvectors. Of a class that has none, select the nodes and say why."""
        outcome = self.session.results.outcome
        self.session.selection.select(())
        if outcome is not None and spot is not None and isinstance(spot.value, int):
            find = partial(eigenvectors_of, outcome.solution, spot.value)
            self._finding.start(find, partial(self._show, spot), self._tell, _PATIENCE)

    def _show(self, spot: Spot, found: tuple[int, int] | None) -> None:
        session, outcome = self.session, self.session.results.outcome
        assert outcome is not None
        if found is None:
            session.selection.select(map(session.document.graph.node_id, self._members(spot)))
            session.told.emit(spot.tip.replace("\n", " "))
        elif found[0] >= (offered := len(outcome.eigenvalues)):
            session.told.emit(f"The window shows the first {offered:,} eigenvalues only.")
        else:
            place, component = found
            first = component - component % outcome.page_size
            landing = Landing(Kind.VERIFY, component)
            session.results.ask(landing, algorithm=SUNFLOWERS, eigenvalue=place, first_vector=first)

    def _members(self, spot: Spot) -> list[int]:
        outcome = self.session.results.outcome
        if outcome is None or not isinstance(spot.value, int):
            return []
        return list(outcome.solution.classes[spot.value].members[:_MOST_SELECTED])

    def _tell(self, error: SunflowerError) -> None:
        self.session.told.emit(str(error))
