"""The clickable list of steps."""

from typing import Any

from PySide6.QtCore import QAbstractListModel, QModelIndex, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QListView

from sunflower_core.trace.steps import Kind, Step
from sunflower_figures.drawing.looks import tracing_colour
from sunflower_figures.drawing.theme import INK
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.grid_model import Index
from sunflower_gui.widgets.icons import swatch
from sunflower_gui.widgets.wrapped_rows import WrappedRows


class _Steps(QAbstractListModel):
    def __init__(self, session: Session, parent: QListView) -> None:
        super().__init__(parent)
        self._session = session
        self.steps: list[Step] = []

    def rowCount(self, parent: Index | None = None) -> int:
        return len(self.steps)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role == Qt.ItemDataRole.DisplayRole:
            return f"{index.row() + 1}. {self.steps[index.row()].title}"
        if role == Qt.ItemDataRole.DecorationRole:
            step, theme = self.steps[index.row()], self._session.preferences.theme
            if step.component is None:
                return swatch(theme.grey(0.22))
            colour = (
                tracing_colour(step)
                if step.kind == Kind.FILL
                else INK
                if step.kind == Kind.REPAIR
                else step.group
            )
            return swatch(theme.colour(colour))
        return None


class StepList(QListView):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._player, self._pacing = session.player, session.pacing
        self._model = _Steps(session, self)
        self.setModel(self._model)
        self.setAccessibleName("Steps")
        self._rows = WrappedRows(self)
        self.selectionModel().currentChanged.connect(self._go_to)
        self.clicked.connect(self._go_to)
        session.player.trace_changed.connect(self._follow_trace)
        session.player.step_changed.connect(self._follow_step)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.executeDelayedItemsLayout()
        self.scrollTo(self.currentIndex())

    def _go_to(self, index: QModelIndex) -> None:
        if index.isValid() and (index.row() != self._player.index or self._player.aside):
            self._player.go_to(index.row(), animate=index.row() == self._player.index + 1)

    def _follow_trace(self) -> None:
        if self._pacing.puts_off(self, self._follow_trace):
            return
        self._model.beginResetModel()
        self._model.steps = list(self._player.trace.steps) if self._player.trace else []
        self._rows.captions = [
            [f"{k}. " + step.title] for k, step in enumerate(self._model.steps, 1)
        ]
        self._model.endResetModel()

    def _follow_step(self) -> None:
        if self._pacing.puts_off(self, self._follow_step):
            return
        if self._player.aside is None:
            self.setCurrentIndex(self._model.index(self._player.index))
