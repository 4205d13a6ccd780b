"""The dialog that runs every method on the matrix and sets their answers side by side."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication, QKeySequence, QShortcut
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QHeaderView,
    QStackedWidget,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from sunflower_core.methods.comparison import Comparison, MethodOutcome, compare
from sunflower_core.plurals import counted
from sunflower_core.trace.wording import vector_name
from sunflower_gui.explore.notice import Notice, Work
from sunflower_gui.state.jobs import Job
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.grid import NumberGrid
from sunflower_gui.widgets.grid_model import Cell
from sunflower_gui.widgets.properties import configured
from sunflower_gui.widgets.text import plain_label, tooltip, with_decimal

_COUNTED = (
    "Operations are products and comparisons, from finding μ to the last vector, the search for "
    "circuits included. Times are of plain Python."
)
_EIGENVALUE, _OPERATIONS, _TIME = 1, 4, 5  # columns
_Align = Qt.AlignmentFlag


def show_comparison(session: Session, parent: QWidget) -> None:
    ComparisonDialog(session, parent).open()


class ComparisonDialog(QDialog):
    """It is modal, so the matrix cannot change under it."""

    def __init__(self, session: Session, parent: QWidget) -> None:
        super().__init__(parent)
        self._session = session
        self.comparison: Comparison | None = None
        self.job = Job("Comparing", self)
        self.notice, self.verdict, self.detail = Notice(self.job), plain_label(), plain_label()
        self.methods = configured(QTreeWidget(), rootIsDecorated=False, accessibleName="Methods")
        self.vectors = NumberGrid("Vectors that the method found")
        self.verdict.setStyleSheet("font-weight: 600")
        self._pages = QStackedWidget()
        self._pages.addWidget(self.notice)
        self._pages.addWidget(self._answers())
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        self.copy = buttons.addButton("C&opy Table", QDialogButtonBox.ButtonRole.ActionRole)
        self.copy.setAutoDefault(False)
        self.copy.setEnabled(False)
        layout = QVBoxLayout(self)
        layout.addWidget(self._pages)
        layout.addWidget(buttons)
        self.setWindowTitle("Compare All Methods")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(42 * self.fontMetrics().height(), 29 * self.fontMetrics().height())
        buttons.rejected.connect(self.reject)
        self.finished.connect(self.job.cancel)
        self.copy.clicked.connect(self._copy_table)
        QShortcut(QKeySequence.StandardKey.Copy, self).activated.connect(self._copy_focused)
        self.methods.currentItemChanged.connect(self._show_method)
        self.vectors.told.connect(session.told)
        self.job.stopped.connect(lambda: self.notice.say("Stopped.", Work.STOPPED))
        self.notice.again.clicked.connect(self._start)
        self._start()

    def _answers(self) -> QWidget:
        layout = QVBoxLayout(page := QWidget())
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(8)
        for widget in (self.verdict, self.methods, plain_label(_COUNTED, "hint"), self.detail):
            layout.addWidget(widget)
        layout.addWidget(self.vectors, 1)
        self.methods.setStyleSheet("QTreeView::item { padding: 3px 8px; }")
        self.methods.setAllColumnsShowFocus(True)
        return page

    def _start(self) -> None:
        graph, setup = self._session.document.graph, self._session.results.setup
        if graph.node_count == 0:
            self.notice.say("There is no matrix yet. Draw a graph, or open an example.")
            return
        self.notice.say("Running each method, to time it and to count its work…", Work.RUNNING)
        work = partial(compare, graph, arithmetic=setup.arithmetic, start=setup.start)
        self.job.start(work, self._show, lambda error: self.notice.say(str(error)))

    def _show(self, comparison: Comparison) -> None:
        self.comparison = comparison
        heading, *rows = comparison.table()
        self.verdict.setText(comparison.verdict())
        self.methods.setHeaderLabels(heading)
        self.methods.header().setDefaultAlignment(Qt.AlignmentFlag.AlignCenter)
        for outcome, cells in zip(comparison.outcomes, rows, strict=True):
            item = QTreeWidgetItem(self.methods, cells)
            for column in range(1, len(cells)):
                side = _Align.AlignRight if column in (_OPERATIONS, _TIME) else _Align.AlignHCenter
                item.setTextAlignment(column, side | _Align.AlignVCenter)
            value = outcome.eigenvalue
            hover = outcome.reason if value is None else with_decimal(value)
            item.setToolTip(_EIGENVALUE, tooltip(hover))
        header = self.methods.header()
        header.setStretchLastSection(False)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self._pages.setCurrentIndex(1)
        self.methods.setFixedHeight(
            header.sizeHint().height() + len(rows) * self.methods.sizeHintForRow(0) + 4
        )
        self.methods.setCurrentIndex(self.methods.model().index(0, 0))
        self.methods.setFocus()
        self.copy.setEnabled(True)

    def _show_method(self) -> None:
        assert self.comparison is not None
        graph = self.comparison.graph
        outcome = self.comparison.outcomes[self.methods.currentIndex().row()]
        vectors = outcome.vectors
        self.detail.setText(_detail(outcome))

        def look_up(row: int, column: int) -> Cell:
            return Cell(vectors[row][column], str(vectors[row][column]))

        names = list(map(vector_name, range(len(vectors)))) if outcome.finds_basis else ["x"]
        sample = (str(entry) for vector in vectors[:8] for entry in vector[:30])
        self.vectors.algebra = graph.algebra
        self.vectors.show_cells(
            names[: len(vectors)],
            graph.names if vectors else (),
            look_up,
            max(["000", *sample], key=len),
        )

    def _copy_table(self) -> None:
        if self.comparison is not None:
            QGuiApplication.clipboard().setText(self.comparison.text())
            self._session.told.emit("Copied the comparison.")

    def _copy_focused(self) -> None:
        if self.vectors.hasFocus():
            self.vectors.copy()
        else:
            self._copy_table()


def _detail(outcome: MethodOutcome) -> str:
    work = outcome.operations
    if work is None:
        return outcome.reason
    counts = f"{counted(work.products, 'product')} and {counted(work.comparisons, 'comparison')}"
    return f"{outcome.title}: {counts}. {outcome.reason}".strip()
