"""The canvas, under a line that says why it does not show what the user may expect."""

from collections.abc import Mapping

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QHBoxLayout, QToolButton, QVBoxLayout, QWidget

from sunflower_figures.views.scenery import View
from sunflower_gui.canvas.view import Canvas
from sunflower_gui.widgets.properties import configured
from sunflower_gui.widgets.text import plain_label


class StageFrame(QWidget):
    def __init__(self, canvas: Canvas, actions: Mapping[str, QAction]) -> None:
        super().__init__()
        self._session = canvas.session
        self.banner, self.text = configured(QWidget(), objectName="banner"), plain_label()
        self._expand = QToolButton()
        self._expand.setDefaultAction(actions["expand"])
        line, layout = QHBoxLayout(self.banner), QVBoxLayout(self)
        line.setContentsMargins(10, 4, 4, 4)
        line.addWidget(self.text, 1)
        line.addWidget(self._expand)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.banner)
        layout.addWidget(canvas, 1)
        self._session.stage.changed.connect(self._follow_stage)
        self._follow_stage()

    def _follow_stage(self) -> None:
        stage, count = self._session.stage, self._session.document.graph.node_count
        shown, lines = len(stage.positions), []
        as_graph = stage.bed is None and not stage.awaiting_flowers
        if as_graph and stage.view is View.SUNFLOWER and self._session.results.outcome:
            lines.append("This eigenvalue has no circuit, and so no sunflower.")
        if as_graph and stage.partial:
            lines.append(
                f"Showing {shown:,} of {count:,} nodes; {count - shown:,} are hidden."
                if shown
                else f"{count:,} nodes are too many to draw. A critical circuit will be shown."
            )
        self.text.setText(" ".join(lines))
        self._expand.setVisible(stage.partial)
        self.banner.setVisible(bool(lines))
