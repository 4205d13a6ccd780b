"""The canvas, under a line that says what is hidden when only part of a graph is drawn."""

from collections.abc import Mapping

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QHBoxLayout, QToolButton, QVBoxLayout, QWidget

from sunflower_gui.canvas.view import Canvas
from sunflower_gui.widgets.properties import configured
from sunflower_gui.widgets.text import plain_label


class StageFrame(QWidget):
    def __init__(self, canvas: Canvas, actions: Mapping[str, QAction]) -> None:
        super().__init__()
        self._session = canvas.session
        self.banner, self.text = configured(QWidget(), objectName="banner"), plain_label()
        line, layout = QHBoxLayout(self.banner), QVBoxLayout(self)
        line.setContentsMargins(10, 4, 4, 4)
        line.addWidget(self.text, 1)
        for name in ("expand", "find"):
            line.addWidget(button := QToolButton())
            button.setDefaultAction(actions[name])
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.banner)
        layout.addWidget(canvas, 1)
        self._session.stage.changed.connect(self._follow_stage)
        self._follow_stage()

    def _follow_stage(self) -> None:
        stage, count = self._session.stage, self._session.document.graph.node_count
        self.banner.setVisible(stage.partial)
        shown = len(stage.positions)
        self.text.setText(
            f"Showing {shown:,} of {count:,} nodes; {count - shown:,} are hidden."
            if shown
            else f"{count:,} nodes are too many to draw. A critical circuit will be shown."
        )
