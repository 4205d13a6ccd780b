"""The Arcs view: a filter, the table, and buttons that add and remove arcs."""

from collections.abc import Sequence

from PySide6.QtCore import QSize
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QToolButton, QVBoxLayout, QWidget

from sunflower_core.plurals import counted
from sunflower_gui.panels.arc_table import ArcTable
from sunflower_gui.state.arc_lister import ArcLister
from sunflower_gui.state.arc_listing import ArcQuery
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.grid_model import Sorting
from sunflower_gui.widgets.pane_view import PaneView
from sunflower_gui.widgets.properties import configured
from sunflower_gui.widgets.text import plain_label, tooltip

_MEASURED = 200  # names, to size the pane


class ArcsPanel(PaneView):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._lister = ArcLister(session, self)
        self.table = ArcTable(session)
        self.filter = configured(
            QLineEdit(placeholderText="Filter by name", clearButtonEnabled=True),
            objectName="filter",
            accessibleName="Filter the arcs",
            toolTip=tooltip("Part of a name at either end, or from > to"),
        )
        self.count = plain_label(name="hint")
        self.count.setWordWrap(False)
        foot, layout = QHBoxLayout(), QVBoxLayout(self)
        for text, name, act in (
            ("+", "Add an arc", lambda: self.command_wanted.emit("add_arc")),
            ("−", "Remove the selected arcs", self.table.delete),
        ):
            button = configured(QToolButton(), text=text, toolTip=name, accessibleName=name)
            button.clicked.connect(session.command_coming)
            button.clicked.connect(act)
            foot.addWidget(button)
        foot.addStretch()
        foot.addWidget(self.count)
        layout.setContentsMargins(8, 2, 8, 4)
        layout.setSpacing(4)
        self.filter.setMaximumWidth(14 * self.fontMetrics().height())
        layout.addWidget(self.table, 1)
        layout.addLayout(foot)
        self.setFocusProxy(self.table)
        self.filter.textChanged.connect(self._ask)
        self.filter.returnPressed.connect(self.table.start_at_top)
        self.table.picked.connect(self.picked)
        self.table.sorting_changed.connect(self._ask)
        self._lister.changed.connect(self._show)
        session.document.replaced.connect(self._start_afresh)
        session.document.changed.connect(self._refresh)
        session.results.changed.connect(self._refresh)
        session.preferences.changed.connect(self._show)
        self._start_afresh()

    def controls(self) -> Sequence[QWidget]:
        return [self.filter]

    def key_targets(self) -> Sequence[QWidget]:
        return [self.table]

    def natural_size(self) -> QSize:
        return QSize(self.least_size().width(), 24 * self.fontMetrics().height())

    def least_size(self) -> QSize:
        graph, metrics = self.session.document.graph, self.fontMetrics()
        names = (graph.names[node] for node in range(min(graph.node_count, _MEASURED)))
        widest = max(map(metrics.horizontalAdvance, names), default=0) / metrics.height()
        lines = 2 * min(max(widest + 1.5, 4), 14) + (14 if graph.tokens is None else 18)
        return QSize(round(lines * metrics.height()), 18 * metrics.height())

    def showEvent(self, event: QShowEvent) -> None:
        self._lister.refresh()

    def hideEvent(self, event: QHideEvent) -> None:
        self._lister.rest()

    def _start_afresh(self) -> None:
        self._lister.query = ArcQuery()
        self._mark_sorting()
        self.filter.blockSignals(True)
        self.filter.clear()
        self.filter.blockSignals(False)

    def _ask(self) -> None:
        query = ArcQuery(self.filter.text())
        if (sorting := self.table.sorting) is not None:
            query = ArcQuery(query.text, self.table.columns[sorting.column], sorting.descending)
        self._lister.query = query
        self._mark_sorting()
        self.table.verticalScrollBar().setValue(0)
        self._refresh()

    def _mark_sorting(self) -> None:
        """The column of tokens comes and goes, and shifts the one after it."""
        query, columns = self._lister.query, self.table.columns
        known = query.column in columns
        self.table.set_sorting(
            Sorting(columns.index(query.column), query.descending) if known else None
        )

    def _refresh(self) -> None:
        if self.isVisible():
            self._lister.refresh()

    def _show(self) -> None:
        listing = self._lister.listing
        self.table.show_listing(listing)
        self._mark_sorting()
        every = counted(listing.graph.arc_count, "arc")
        filtered = self._lister.query.text.strip()
        self.count.setText(f"{len(listing.order):,} of {every}" if filtered else every)
