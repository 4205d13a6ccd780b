"""The circuits that built one sunflower, and the choice of others in their place."""

from functools import partial
from itertools import islice

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QComboBox, QListWidget, QListWidgetItem, QVBoxLayout, QWidget

from sunflower_core.errors import SunflowerError
from sunflower_core.formulas import say
from sunflower_core.model.graph import Circuit, from_smallest
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.phrases import amount, route_text
from sunflower_core.solver.circuit_figures import CircuitFigures
from sunflower_core.solver.eigenspace import Eigenspace
from sunflower_core.solver.headline import product_text
from sunflower_core.trace.steps import Kind
from sunflower_core.trace.wording import rows_text, vector_name, words_for
from sunflower_figures.drawing.theme import INK, rank_hue
from sunflower_gui.state.jobs import Job
from sunflower_gui.state.session import Session
from sunflower_gui.state.setup import SUNFLOWERS
from sunflower_gui.widgets.icons import swatch
from sunflower_gui.widgets.properties import configured
from sunflower_gui.widgets.text import route_within, tooltip, with_decimal
from sunflower_gui.widgets.wrapped_rows import WrappedRows

_MOST_OFFERED = 30
_MOST_SEARCHED_ARCS = 3000
_MOST_REPAIRS = 30


class RankingView(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._component: int | None = None
        self._steps: list[int] = []  # for each row
        self._offered: list[Circuit] = []
        self.job = Job("Looking for ties", self)
        self.rows = configured(QListWidget(), accessibleName="Ranked circuits")
        self._lines: list[list[str]] = []
        WrappedRows(self.rows).captions = self._lines
        self.others = configured(QComboBox(), accessibleName="Another circuit in its place")
        self.others.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 4, 0, 0)
        layout.addWidget(self.rows)
        layout.addWidget(self.others)
        self.rows.currentItemChanged.connect(self._go_to_row)
        self.rows.itemClicked.connect(self._go_to_row)
        self.others.activated.connect(self._choose)
        for key, move in (("Left", session.player.back), ("Right", session.player.forward)):
            within = Qt.ShortcutContext.WidgetWithChildrenShortcut
            QShortcut(QKeySequence(key), self, move, context=within)
        session.player.trace_changed.connect(self._forget)
        session.player.step_changed.connect(self._follow_step)
        session.preferences.changed.connect(self._redraw)

    def showEvent(self, event: object) -> None:
        self._follow_step()

    def _forget(self) -> None:
        self._component, self._steps = None, []
        self.rows.clear()
        self._lines.clear()

    def _redraw(self) -> None:
        self._forget()
        self._follow_step()

    def _follow_step(self) -> None:
        outcome, player = self._session.results.outcome, self._session.player
        if not self.isVisible():
            return
        self.rows.blockSignals(True)
        if outcome and outcome.algorithm == SUNFLOWERS and outcome.space.value is not None:
            wanted = player.step.component if player.aside is None else None
            component = next(
                k for k in (wanted, self._component, min(outcome.vectors)) if k is not None
            )
            if component != self._component:
                self._list(component)
        row = self._steps.index(player.index) if player.index in self._steps else -1
        self.rows.setCurrentIndex(self.rows.model().index(row, 0))
        self.rows.blockSignals(False)
        self._look_for_others(row)

    def _list(self, component: int) -> None:
        outcome, theme = self._session.results.outcome, self._session.preferences.theme
        assert outcome is not None
        space, sunflower = outcome.space, outcome.vectors[component].construction
        self._forget()
        self._component = component

        def add(colour: int, lines: list[str], hover: str = "") -> None:
            self._lines.append(lines)
            item = QListWidgetItem(swatch(theme.colour(colour)), "\n".join(lines), self.rows)
            item.setToolTip(hover)

        one, unit = space.scalars.number(space.scalars.one), self._session.document.shown.unit
        role: str = "critical, for " + vector_name(component)
        add(space.group(component), *_described(space, sunflower.circuit, one, unit, role))
        for rank, fill in enumerate(sunflower.fills):
            role = f"fills {rows_text(space.graph, fill.rows)}"
            add(
                rank_hue(space.group(component), rank),
                *_described(space, fill.circuit, fill.product, unit, role),
            )
        for repair in sunflower.repairs[:_MOST_REPAIRS]:
            add(INK, [f"Repair: {space.graph.path_text((repair.row, repair.new))}"])
        self._steps = [
            index
            for index, step in enumerate(outcome.trace.steps)
            if step.component == component and step.kind in (Kind.CIRCUIT, Kind.FILL, Kind.REPAIR)
        ]

    def _go_to_row(self) -> None:
        row = self.rows.currentIndex().row()
        if row >= 0 and self._steps:
            step = self._steps[min(row, len(self._steps) - 1)]
            if step != self._session.player.index:
                self._session.player.go_to(step, animate=True)

    def _look_for_others(self, row: int) -> None:
        outcome, component = self._session.results.outcome, self._component
        self.job.cancel()
        self._offer([], "Click a circuit to see what could replace it")
        if outcome is None or component is None or self._session.player.playing:
            return
        if row == 0:
            work = partial(_other_critical_circuits, outcome.space, component)
            self.job.start(work, partial(self._found, "critical circuit"), self._refuse)
        elif 0 < row <= len(outcome.vectors[component].construction.fills):
            ties = partial(outcome.space.tied_circuits, component, row - 1, _MOST_OFFERED)
            self.job.start(ties, partial(self._found, "tied circuit"), self._refuse)

    def _found(self, noun: str, circuits: list[Circuit]) -> None:
        self._offer(circuits, f"Use another {noun}…" if circuits else f"No other {noun} found")

    def _refuse(self, error: SunflowerError) -> None:
        self._offer([], str(error))

    def _offer(self, circuits: list[Circuit], title: str) -> None:
        if self.others.hasFocus():  # or Qt would hand it to whatever comes next in the window
            self.rows.setFocus()
        self._offered = circuits
        self.others.clear()
        self.others.addItems([title, *map(self._session.document.graph.circuit_text, circuits)])
        self.others.setEnabled(bool(circuits))

    def _choose(self, place: int) -> None:
        if place > 0:
            critical = self.rows.currentIndex().row() == 0
            self._session.use_circuit(self._offered[place - 1], critical, self._component)


def _described(
    space: Eigenspace, circuit: Circuit, normalised: Number, unit: str, role: str
) -> tuple[list[str], str]:
    """Its route, its own figures, and what it is in A/μ; and the same in full for a hover."""
    graph, words = space.graph, words_for(space.graph.algebra)
    total, _, mean = CircuitFigures.of(graph, space.scalars, space.arcs_of(circuit))
    name, scaled = "Total" if graph.algebra.additive else "Product", words.normalised(space.symbol)
    whole = amount(total, unit) if graph.algebra.additive else product_text(total, graph)
    lines = [
        route_within(route_text([graph.names[node] for node in circuit])),
        say("{} {} · mean {}", name, whole, amount(mean)),
        say("In {}: {} · {}", scaled, amount(normalised), role),
    ]
    figures = {name: total, "Mean": mean, f"In {scaled}": normalised}
    return lines, tooltip(*(f"{key}: {with_decimal(value)}" for key, value in figures.items()))


def _other_critical_circuits(space: Eigenspace, component: int) -> list[Circuit]:
    import networkx

    critical, taken = (
        space.critical_graph,
        from_smallest(space.basis[component].construction.circuit),
    )
    part = critical.keeping_arcs(space.component_numbers[critical.sources] == component)
    arcs = networkx.DiGraph(map(part.ends, range(min(part.arc_count, _MOST_SEARCHED_ARCS))))
    found = set(map(from_smallest, islice(networkx.simple_cycles(arcs), _MOST_OFFERED + 1)))
    return sorted(found - {taken}, key=lambda circuit: (len(circuit), circuit))
