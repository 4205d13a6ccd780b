"""Puts the parts of a window together."""

from __future__ import annotations

from functools import partial
from pathlib import Path

from PySide6.QtCore import QByteArray, QEvent, QSettings, Qt
from PySide6.QtGui import (
    QCloseEvent,
    QDragEnterEvent,
    QDropEvent,
    QGuiApplication,
    QKeyEvent,
)
from PySide6.QtWidgets import QHBoxLayout, QMainWindow, QVBoxLayout, QWidget

from sunflower_core.model.document import Document
from sunflower_gui.explore.pages import add_pages
from sunflower_gui.panels.side_panel import SidePanel
from sunflower_gui.panels.transport import Transport
from sunflower_gui.questions.panel import AnswerPanel
from sunflower_gui.state.jobs import Job, right_of_way
from sunflower_gui.state.recovery import Recovery
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.pane_view import PaneView
from sunflower_gui.widgets.text import message_box, sentence
from sunflower_gui.window.actions import Actions
from sunflower_gui.window.appearance import apply_theme, magnified
from sunflower_gui.window.columns import Columns
from sunflower_gui.window.commands import Commands, Handlers
from sunflower_gui.window.finder import Finder
from sunflower_gui.window.opening import Opening
from sunflower_gui.window.pane_area import PaneArea
from sunflower_gui.window.saving import Saving
from sunflower_gui.window.status import Status
from sunflower_gui.window.toolbar import Toolbar
from sunflower_gui.window.welcome import Welcome

_PRESENTED = 1.3  # how much larger an answer is, to be read across a room

_SIDE_KEY = "window/side_panel"

open_windows: list[MainWindow] = []


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.session = session = Session(self)
        self.commands = Actions(self)
        self.recovery = Recovery(session.document)
        self.saving = Saving(session, self)
        self.opening = Opening(session, self.saving, self)
        self.side = SidePanel(session)
        self.answers = AnswerPanel(session, self.side)
        self.panes = PaneArea(session, self.commands, self.answers)
        self.canvas = self.panes.main.canvas
        self.table: QWidget | None = None  # the method's, once it has been presented
        self.transport = Transport(session, self.commands)
        self.finder = Finder(session, self)
        self.toolbar = Toolbar(session, self.commands, self.finder)
        self.status = Status(
            [self.saving.job, self.opening.job, session.stage.job, session.results.job]
        )
        self.splitter = Columns(self.panes, self.answers)
        self.welcome: Welcome | None = None
        self._may_close = False
        self._ordinary_state = Qt.WindowState.WindowNoState
        self._assemble()
        apply_theme(session.preferences.theme)  # not sooner: each reparenting would restyle
        self._connect()
        Commands(session, self.panes, self.answers, self.commands, self._handlers())
        self._restore_state()
        open_windows.append(self)

    @property
    def matrix(self) -> PaneView:
        """The Matrix view, which is made if it has not been shown yet."""
        return self.panes.view("matrix")

    def open_another(self) -> MainWindow:
        window = MainWindow()
        window.show()
        return window

    def show_welcome(self) -> None:
        """Say over the panes what the program is for, and offer things to try."""
        if self.welcome is None:
            self.welcome = Welcome(self.session, self.commands)
            self._column.insertWidget(0, self.welcome)
        self.welcome.show()

    def present(self, on: bool) -> None:
        """Fill the screen with the panes and a large caption, and a question's answer beside."""
        self.commands["present"].setChecked(on)
        for part in (self.menuBar(), self.toolbar, self.status):
            part.setVisible(not on)
        if self.welcome is not None:
            self.welcome.hide()
        asking = self.session.document.question is not None
        self.answers.setStyleSheet(magnified(_PRESENTED) if on and asking else "")
        self.answers.present(on)
        self._show_side()
        if on:
            self._ordinary_state = self.windowState()
        self.setWindowState(Qt.WindowState.WindowFullScreen if on else self._ordinary_state)
        self.session.selection.clear()
        self.transport.magnify(1.7 if on else 1.0)
        self.panes.present(on)
        self.panes.focus_current()

    def focus_next_panel(self) -> None:
        """Move the focus to the next pane, or to the side panel."""
        panels = [each for each in (*self.panes.on_show, self.answers) if each.isVisible()]
        focus = self.focusWidget()
        here = next((k for k, each in enumerate(panels) if focus and each.isAncestorOf(focus)), -1)
        panels[(here + 1) % len(panels)].setFocus(Qt.FocusReason.TabFocusReason)

    def event(self, event: QEvent) -> bool:
        if event.type() is not QEvent.Type.UpdateRequest:
            return super().event(event)
        with right_of_way():  # all that is painted in one frame
            return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self.commands["present"].isChecked():
            self.present(False)
        elif event.key() == Qt.Key.Key_Escape:
            (self.canvas if self.canvas.isVisible() else self.panes.current).setFocus()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(any(url.isLocalFile() for url in event.mimeData().urls()))

    def dropEvent(self, event: QDropEvent) -> None:
        self.opening.open(
            next(Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile())
        )
        event.acceptProposedAction()

    def closeEvent(self, event: QCloseEvent) -> None:
        self.session.command_coming.emit()
        if (self.session.document.worth_saving or self.saving.job.busy) and not self._may_close:
            event.ignore()
            self.saving.before_discarding(self.close_without_asking)
            return
        if not self.isFullScreen():
            QSettings().setValue("window/geometry", self.saveGeometry())
            QSettings().setValue(_SIDE_KEY, self.commands["side_panel"].isChecked())
        self.session.player.interrupt()
        for job in self.findChildren(Job):
            job.cancel()
        self.recovery.close()
        if self in open_windows:
            open_windows.remove(self)

    def quit(self) -> None:
        """Close the windows one by one, for as long as the user agrees."""
        window, *others = open_windows

        def go_on() -> None:
            window.close_without_asking()
            if others:
                others[0].quit()

        window.activateWindow()
        window.saving.before_discarding(go_on)

    def close_without_asking(self) -> None:
        self._may_close = True
        self.close()

    def _handlers(self) -> Handlers:
        return {
            "new": self.opening.new,
            "new_matrix": self.opening.new_matrix,
            "new_comparison": self._new_comparison,
            "new_exercise": self._new_exercise,
            "new_window": self.open_another,
            "open": self.opening.browse,
            "open_with_options": partial(self.opening.browse, preview=True),
            "example": self.opening.example,
            "save": self.saving.save,
            "save_as": self.saving.save_as,
            "close": self.close,
            "quit": self.quit,
            "find": self._find,
            "next_panel": self.focus_next_panel,
            "present": lambda: self.present(self.commands["present"].isChecked()),
            "side_panel": self._show_side,
            "welcome": self.show_welcome,
            "stop": self.status.stop,
        }

    def _show_side(self) -> None:
        """Show the side panel unless it is folded away. An audience sees only a question's."""
        presenting = self.commands["present"].isChecked()
        wanted = self.commands["side_panel"].isChecked()
        shown = wanted and not (presenting and self.session.document.question is None)
        shown |= self.session.practising.active
        if not shown and self.answers.isAncestorOf(self.focusWidget() or self):
            self.panes.focus_current()
        self.splitter.show_side(shown, _PRESENTED if presenting else 1.0)
        self._show_table()

    def _show_table(self) -> None:
        """Give an audience the method's table, unless the Matrix view has it already."""
        trace, presenting = self.session.player.trace, self.commands["present"].isChecked()
        wanted = presenting and "matrix" not in self.session.panes.in_sight
        wanted = wanted and trace is not None and any(step.table for step in trace.steps)
        if wanted and self.table is None:
            from sunflower_gui.window.step_table import StepTable

            self.table = StepTable(self.session)
            self._row.addWidget(self.table, 1)
        if self.table is not None:
            self.table.setVisible(wanted)

    def _new_comparison(self) -> None:
        from sunflower_gui.questions.new_comparison import NewComparison

        dialog = NewComparison(self)
        dialog.made.connect(self.opening.start)
        dialog.open()

    def _new_exercise(self) -> None:
        from sunflower_gui.window.new_exercise import NewExercise

        def start(document: Document, practise: bool) -> None:
            self.session.practising.awaited = document.graph if practise else None
            self.opening.start(document)

        dialog = NewExercise(self, self.session)
        dialog.made.connect(start)
        dialog.open()

    def _follow_practice(self) -> None:
        """Put away the views that would give an answer away, and turn to the question."""
        self._show_side()
        if self.session.practising.active:
            self.session.panes.keep_only("graph", "matrix")
            self.answers.setFocus()
        else:
            self.session.selection.clear()
            self.panes.focus_current()

    def _find(self) -> None:
        if self.commands["present"].isChecked():
            self.present(False)
        self.finder.setFocus()
        self.finder.selectAll()

    def _assemble(self) -> None:
        self._column = layout = QVBoxLayout(centre := QWidget())
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        self._row = QHBoxLayout()
        self._row.addWidget(self.splitter, 2)
        layout.addLayout(self._row, 1)
        layout.addWidget(self.transport)
        self.setCentralWidget(centre)
        self.addToolBar(self.toolbar)
        self.setStatusBar(self.status)
        self.setAcceptDrops(True)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        # Left to themselves, these keys would pick another algebra, or type into a cell.
        steps = self.commands.menus["steps"].actions()
        for widget in (self.transport.slider, self.side.steps, *self.toolbar.choosers):
            widget.addActions(steps)
        self._play_from(self.side.basis.grid)
        self.side.ranking.made.connect(lambda ranking: self._play_from(ranking.rows))
        add_pages(self.session, self.side)
        self.canvas.setFocus()

    def _play_from(self, table: QWidget) -> None:
        table.addActions([self.commands[name] for name in ("play", "faster", "slower")])

    def _connect(self) -> None:
        session = self.session
        self.panes.hinted.connect(self.status.show_hint)
        self.finder.found.connect(self.panes.go_to)
        session.player.trace_changed.connect(self._show_table)
        session.panes.changed.connect(self._show_table)
        self.answers.command_wanted.connect(lambda name: self.commands[name].trigger())
        session.panes.changed.connect(self._offer_hint)
        self.recovery.failed.connect(self.status.tell)
        session.told.connect(self.status.tell)
        session.refused.connect(lambda reason: message_box(self, sentence(reason)).open())
        session.preferences.changed.connect(lambda: apply_theme(session.preferences.theme))
        session.document.identity_changed.connect(self._show_title)
        session.document.history.indexChanged.connect(self._show_title)
        session.window_wanted.connect(lambda document: self.open_another().opening.start(document))
        session.arrived.connect(self._welcome_graph)
        session.practising.switched.connect(self._follow_practice)
        session.pasted_whole.connect(lambda: self.opening.paste(QGuiApplication.clipboard().text()))
        recent = self.commands.menus["recent"]
        recent.aboutToShow.connect(partial(self.saving.recent.fill, recent, self.opening.open))
        self._show_title()

    def _offer_hint(self) -> None:
        drawing = "graph" in self.session.panes.in_sight
        self.status.offer(drawing, stepping=self.session.document.question is None)

    def _show_title(self) -> None:
        document = self.session.document
        self.setWindowTitle(f"{document.name.replace('[*]', '[*][*]')}[*] — Sunflower")
        self.setWindowModified(document.worth_saving)

    def _welcome_graph(self) -> None:
        self.status.show_hint("")
        graph = self.session.document.graph
        if graph.node_count and not graph.arc_count and "matrix" in self.session.panes.in_sight:
            self.matrix.start_typing()
        elif self.session.practising.active:
            self._follow_practice()
        else:
            self.panes.focus_current()

    def _restore_state(self) -> None:
        geometry = QSettings().value("window/geometry")
        if not (isinstance(geometry, QByteArray) and self.restoreGeometry(geometry)):
            room = self.screen().availableSize()
            self.resize(min(1440, room.width()), min(900, room.height() - 30))
        if not QSettings().value(_SIDE_KEY, True, bool):
            self.commands["side_panel"].trigger()
