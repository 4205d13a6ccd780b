"""The canvas as a pane's view, under a line that says why it does not show what one may expect."""

from collections.abc import Sequence

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QHBoxLayout, QToolButton, QVBoxLayout, QWidget

from sunflower_figures.drawing.shapes import Box
from sunflower_figures.views.scenery import View
from sunflower_gui.canvas.view import Canvas
from sunflower_gui.explore.arc_remarks import ArcRemarks
from sunflower_gui.state.session import Session
from sunflower_gui.state.stage import Stage
from sunflower_gui.widgets.pane_view import PaneView
from sunflower_gui.widgets.properties import configured
from sunflower_gui.widgets.text import plain_label
from sunflower_gui.window.actions import Actions
from sunflower_gui.window.canvas_commands import CanvasCommands

_MARGIN = 120 + 100j  # round the nodes' centres, for their names and loops
# A graph shrinks and grows gracefully, so it asks for no less and no more than these.
_SMALLEST, _WIDEST, _TALLEST = 440.0, 760.0, 470.0


class CanvasView(PaneView):
    """Shows the graph or its sunflowers, whichever its stage has."""

    def __init__(self, session: Session, stage: Stage, actions: Actions) -> None:
        super().__init__(session)
        self.canvas = canvas = Canvas(session, stage)
        self.commands = CanvasCommands(canvas)
        self.banner, self.text = configured(QWidget(), objectName="banner"), plain_label()
        self._expand = QToolButton()
        self._expand.setDefaultAction(actions["expand"])
        line, layout = QHBoxLayout(self.banner), QVBoxLayout(self)
        line.setContentsMargins(10, 4, 4, 4)
        line.addWidget(self.text, 1)
        line.addWidget(self._expand)
        layout.setContentsMargins(6, 0, 6, 2)
        layout.setSpacing(0)
        layout.addWidget(self.banner)
        layout.addWidget(canvas, 1)
        self._fit = configured(QToolButton(), objectName="quiet")
        self._fit.setDefaultAction(actions["fit"])
        self.setFocusProxy(canvas)
        canvas.addActions(actions.local)
        canvas.arc_remark = ArcRemarks(canvas).text
        canvas.hinted.connect(self.hinted)
        canvas.menu_requested.connect(lambda place: self.commands.show_menu(actions, place))
        stage.changed.connect(self._follow_stage)
        self._follow_stage()

    def controls(self) -> Sequence[QWidget]:
        return [self._fit]

    def natural_size(self) -> QSize:
        stage, count = self.canvas.stage, self.session.document.graph.node_count
        if stage.view is View.SUNFLOWER or stage.partial or not stage.positions:
            size = 620 + 480j if count > 20 else 480 + 420j
        else:
            size = Box.around([complex(*each) for each in stage.positions.values()]).size + _MARGIN
            enlarged = max(1.0, _SMALLEST / max(size.real, size.imag))
            size *= min(enlarged, _WIDEST / size.real, _TALLEST / size.imag)
        return QSize(round(size.real), round(size.imag))

    def zoom(self, factor: float) -> None:
        self.canvas.navigation.zoom(factor)

    def fit(self) -> None:
        self.canvas.navigation.fit()

    def present(self, on: bool) -> None:
        self.canvas.navigation.enlarge(on)

    def _follow_stage(self) -> None:
        stage, count = self.canvas.stage, self.session.document.graph.node_count
        shown, lines = len(stage.positions), []
        as_graph = stage.bed is None and not stage.awaiting_flowers
        if as_graph and stage.view is View.SUNFLOWER and self.session.results.outcome:
            lines.append("This eigenvalue has no circuit, and so no sunflower.")
        if as_graph and stage.partial:
            lines.append(
                f"Showing {shown:,} of {count:,} nodes; {count - shown:,} are hidden."
                if shown
                else f"{count:,} nodes are too many to draw. A critical circuit will be shown."
            )
        self.text.setText(" ".join(lines))
        self._expand.setVisible(stage.partial and stage is self.session.stage)
        self.banner.setVisible(bool(lines))
