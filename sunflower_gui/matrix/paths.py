"""Draws the path behind the chosen cell on the canvas, and keeps it there through edits."""

from PySide6.QtCore import QObject

from sunflower_core.trace.steps import Step
from sunflower_figures.layout.arrange import Layout
from sunflower_gui.matrix.sheet import MatrixSheet

_LONGEST_LAID_OUT = 150  # nodes of a path


class PathDrawer(QObject):
    """An edit clears the canvas only until the matrix has caught up. A move in the steps, or
    another view's picture, takes it for good."""

    def __init__(self, sheet: MatrixSheet) -> None:
        super().__init__(sheet)
        self._sheet, self._session = sheet, sheet.session
        self._step: Step | None = None
        self._subject: object = None  # that the step is of
        self._retraced = False  # the trace is new, so the next step is no move of the user's
        self._excerpt: list[int] = []  # what a large graph showed before a path took its place
        sheet.pointing.step_ready.connect(self._draw)
        self._session.player.trace_changed.connect(self._follow_trace)
        self._session.player.step_changed.connect(self._follow_step)

    def follow_board(self) -> None:
        """Draw the path again for a new matrix, or take it away if that has no paths."""
        sheet, subject = self._sheet, self._sheet.board.subject
        if self._step is not None and subject is not self._subject:
            if subject.walk_step is None or sheet.current is None:
                self.withdraw()
            else:
                self._subject = subject
                sheet.pointing.draw(sheet.current)

    def withdraw(self) -> None:
        """Put the ordinary picture back, unless the canvas has moved on already."""
        step, self._step, stage = self._step, None, self._session.stage
        if step is not None and self._session.player.aside is step:
            self._session.player.show_aside(None)
        nodes, self._excerpt = self._excerpt, []
        whole = nodes and max(nodes) < self._session.document.graph.node_count
        if whole and stage.partial and self._sheet.window().isVisible():
            stage.lay_out(Layout.AUTO, nodes)

    def _draw(self, step: Step) -> None:
        stage, graph = self._session.stage, self._session.document.graph
        if self._sheet.stale or not self._sheet.isVisible():
            return
        ends = (end for arc in list(step.arcs)[:_LONGEST_LAID_OUT] for end in graph.ends(arc))
        path = dict.fromkeys([*ends, *step.nodes])
        if stage.partial and not all(node in stage.positions for node in path):
            self._excerpt = self._excerpt or list(stage.positions)
            # Springs would stretch a long path into a line too thin to read.
            stage.lay_out(Layout.CIRCLE, path)
        self._step, self._subject = step, self._sheet.board.subject
        self._session.player.show_aside(step, animate=True)

    def _follow_trace(self) -> None:
        self._retraced = True

    def _follow_step(self) -> None:
        if not self._retraced and self._session.player.aside is not self._step:
            self._step = None
        self._retraced = False
