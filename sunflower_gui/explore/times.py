"""The Cycle times tab: the cycle-time vector and the cyclicity."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QHeaderView, QVBoxLayout, QWidget

from sunflower_core.analysis.cycle_times import cycle_time_step
from sunflower_core.analysis.cyclicity import cyclicity_of
from sunflower_core.numbers.phrases import column_texts
from sunflower_core.trace.steps import Step
from sunflower_core.trace.wording import vector_name
from sunflower_gui.explore.page import Page, scrolling
from sunflower_gui.state.outcome import SolveOutcome
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.grid import NumberGrid
from sunflower_gui.widgets.grid_model import Cell
from sunflower_gui.widgets.text import plain_label

_MOST_COMPARED = 1000  # entries
_MOST_LISTED = 6  # components
_LONGEST_SPELLED = 10**12
_PURPOSE = "A node's pace in the long run, set by the best circuit that it reaches."


@dataclass(frozen=True)
class Times:
    outcome: SolveOutcome
    step: Step
    headline: str
    explanation: str


def find_times(outcome: SolveOutcome) -> Times:
    space, cyclicity = outcome.space, cyclicity_of(outcome.space)
    parts, overall = cyclicity.components, cyclicity.overall
    counts = "lengths" if space.graph.tokens is None else "tokens"
    if not parts:
        explanation = "There is no critical circuit."
    elif len(parts) == 1:
        explanation = (
            f"The rounds until the pattern repeats: the gcd of the critical circuits' {counts}."
        )
    else:
        listed = [f"{vector_name(k)}:\xa0{each}" for k, each in enumerate(parts[:_MOST_LISTED])]
        more = ", …" if len(parts) > _MOST_LISTED else "."
        explanation = (
            f"The lcm of each component's gcd of circuit {counts}. {', '.join(listed)}{more}"
        )
    scope = "" if space.principal else f" for {space.symbol}"
    amount = f"{overall:,}" if overall <= _LONGEST_SPELLED else "over 10¹²"
    return Times(
        outcome, cycle_time_step(outcome.solution), f"Cyclicity {amount}{scope}", explanation
    )


class TimesPage(Page[Times]):
    def __init__(self, session: Session) -> None:
        super().__init__(session, "Cycle times")
        self.grid = NumberGrid("Cycle time of each node")
        self.grid.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.cyclicity, self.explanation = plain_label(), plain_label(name="hint")
        self.cyclicity.setStyleSheet("font-weight: 600")
        self.cyclicity.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        words = QVBoxLayout(beside := QWidget())
        words.setContentsMargins(0, 0, 0, 0)
        words.setSpacing(2)
        words.addWidget(self.cyclicity)
        words.addWidget(self.explanation)
        words.addWidget(plain_label(_PURPOSE, "hint"))
        words.addStretch()
        layout = QHBoxLayout(self.body)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(8)
        layout.addWidget(self.grid, 3)
        layout.addWidget(scrolling(beside), 2)
        self.setFocusProxy(self.grid)
        self.grid.told.connect(session.told)
        self.grid.clicked.connect(self._draw_again)
        self.grid.activated.connect(self._draw_again)

    def work(self, outcome: SolveOutcome) -> Callable[[], Times]:
        return partial(find_times, outcome)

    def display(self, found: Times) -> None:
        graph, theme = found.outcome.space.graph, self.session.preferences.theme

        times = found.outcome.solution.cycle_times
        texts = column_texts(times) if len(times) <= _MOST_COMPARED else None

        def look_up(row: int, column: int) -> Cell:
            time, colour = found.step.values[row], found.step.nodes.get(row)
            text = str(texts[row] if texts else time)
            return Cell(time, text, fill=None if colour is None else theme.tint(colour, 0.14))

        self.cyclicity.setText(found.headline)
        self.explanation.setText(found.explanation)
        self.grid.algebra = graph.algebra
        self.grid.show_cells(graph.names, ["Cycle time"], look_up)
        self.grid.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 4)

    def illustrate(self, found: Times) -> None:
        self.draw(found.step)

    def _draw_again(self) -> None:
        if self.found is not None:
            self.illustrate(self.found)
