"""What each command does, and when it is available."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtGui import QGuiApplication, QImage

from sunflower_core.answers.catalogue import question_named
from sunflower_core.errors import InputError
from sunflower_core.model.algebra import Algebra
from sunflower_core.numbers.arithmetic import Arithmetic
from sunflower_core.numbers.number import Style
from sunflower_figures.layout.arrange import Layout
from sunflower_figures.views.scenery import View
from sunflower_gui.canvas.view import Canvas
from sunflower_gui.questions.panel import AnswerPanel
from sunflower_gui.state.jobs import Job
from sunflower_gui.widgets.grid import NumberGrid
from sunflower_gui.window.actions import Actions
from sunflower_gui.window.canvas_commands import CanvasCommands
from sunflower_gui.window.method_commands import MethodCommands

if TYPE_CHECKING:
    from sunflower_gui.export.snapshot import Snapshot

_EIGENVECTORS = "eigenvectors"
_NEED_A_RESULT = "copy_image play next previous first last compare critical_circuit"
_OF_EIGENVECTORS = "play next previous first last critical_circuit known_circuits start_vector left"
_NEED_A_NODE = "add_arc find transpose known_circuits start_vector solve"


Handlers = Mapping[str, Callable[..., object]]


class Commands(QObject):
    """`of_window` handles the commands that concern files and the window's own parts."""

    def __init__(
        self, canvas: Canvas, answers: AnswerPanel, actions: Actions, of_window: Handlers
    ) -> None:
        super().__init__(window := canvas.window())
        self._answers = answers
        self._window, self._canvas, self._actions = window, canvas, actions
        self._session = session = canvas.session
        self.on_canvas = CanvasCommands(canvas)
        self._methods = MethodCommands(session, window)
        self._copying = Job("Copying", self)
        handlers = {**self._handlers(), **of_window}
        for name, action in self._actions.items():
            family, _, value = name.partition(":")
            handler = partial(handlers[family], value) if value else handlers[name]
            action.triggered.connect(partial(self._run, handler))
        canvas.menu_requested.connect(partial(self.on_canvas.show_menu, actions))
        for signal in (
            session.results.changed,
            session.selection.changed,
            session.stage.changed,
            session.document.history.indexChanged,
            session.preferences.changed,
            session.question_changed,
        ):
            signal.connect(self._update)
        self._actions["tool:select"].setChecked(True)
        self._update()

    def _handlers(self) -> Handlers:
        session, canvas, navigation = self._session, self.on_canvas, self._canvas.navigation
        player, preferences = session.player, session.preferences
        return {
            "export": self._export,
            "copy_image": self._copy_image,
            "undo": session.document.history.undo,
            "redo": session.document.history.redo,
            **{
                name: partial(self._on_focus, name)
                for name in ("cut", "copy", "paste", "delete", "select_all")
            },
            "add_node": canvas.add_node,
            "add_arc": canvas.add_arc,
            "edit_item": canvas.edit_item,
            "edit_tokens": canvas.edit_tokens,
            "add_parallel_arc": canvas.add_parallel_arc,
            "tokens": session.editor.toggle_tokens,
            "expand": canvas.expand,
            "reverse": session.editor.reverse_selection,
            "straighten": session.editor.straighten_selection,
            "transpose": session.editor.transpose,
            "algebra": lambda name: session.editor.set_algebra(Algebra(name)),
            "question": lambda name: session.ask(question_named(name)),
            "tool": lambda name: self._canvas.set_drawing_mode(name == "draw"),
            "zoom_in": partial(navigation.zoom, 1.25),
            "zoom_out": partial(navigation.zoom, 0.8),
            "fit": navigation.fit,
            "layout": self._lay_out,
            "view": lambda name: session.stage.show_view(View(name)),
            "switch": lambda name: preferences.set(name, not preferences.on(name)),
            "numbers": lambda name: preferences.set_numbers(Style(name)),
            "colours": preferences.set_colours,
            "play": player.toggle,
            "next": player.forward,
            "previous": player.back,
            "first": partial(player.go_to, 0),
            "last": lambda: player.go_to(player.last),
            "faster": partial(player.change_speed, 1),
            "slower": partial(player.change_speed, -1),
            "method": self._methods.choose,
            "compare": self._compare,
            "critical_circuit": self._methods.critical_circuit,
            "known_circuits": self._methods.known_circuits,
            "start_vector": self._methods.start_vector,
            "left": lambda: session.document.set_flipped(not session.document.flipped),
            "arithmetic": lambda name: session.results.ask(arithmetic=Arithmetic(name)),
            "solve": session.results.solve,
            "help": self._help,
        }

    def _lay_out(self, name: str) -> None:
        self._session.stage.show_view(View.GRAPH)
        self._session.stage.lay_out(Layout(name))

    def _run(self, handler: Callable[[], object], _checked: bool = False) -> None:
        self._session.command_coming.emit()
        try:
            handler()
        except InputError as error:
            self._session.refused.emit(str(error))
        self._update()

    def _on_focus(self, command: str) -> None:
        """A table with the focus takes the command. The canvas loses nothing unless it has it."""
        focus = self._window.focusWidget()
        if isinstance(focus, NumberGrid) and (command != "paste" or hasattr(focus, command)):
            getattr(focus, command, lambda: None)()
        elif command in ("copy", "paste", "select_all") or focus is self._canvas:
            getattr(self.on_canvas, command)()

    def _update(self) -> None:
        actions, session = self._actions, self._session
        document, selection = session.document, session.selection
        drawing = document.shown.drawing
        enabled = {
            **dict.fromkeys(_NEED_A_RESULT.split(), session.results.outcome is not None),
            **dict.fromkeys(_NEED_A_NODE.split(), document.graph.node_count > 0),
            "export": bool(session.results.outcome or session.results.deadlock),
            "undo": document.history.canUndo(),
            "redo": document.history.canRedo(),
            "edit_item": selection.single is not None,
            "edit_tokens": bool(selection.arcs),
            "add_parallel_arc": selection.single is not None and bool(selection.arcs),
            "reverse": any(i != j for i, j in map(document.graph.ends, selection.arcs)),
            "straighten": not selection.items.isdisjoint([*drawing.bends, *drawing.label_places]),
            "expand": session.stage.partial and session.stage.bed is None,
        }
        for name in (*_OF_EIGENVECTORS.split(), *(f"method:{x}" for x in actions.family("method"))):
            enabled[name] = enabled.get(name, True) and document.question is None
        if document.question is not None and not document.question.tokens:
            enabled |= {"edit_tokens": False, "add_parallel_arc": False}
        for name, on in enabled.items():
            actions[name].setEnabled(on)
        actions["undo"].setText(f"&Undo {document.history.undoText()}".strip())
        actions["redo"].setText(f"&Redo {document.history.redoText()}".strip())
        for name in (
            f"algebra:{document.graph.algebra}",
            f"question:{document.question.name if document.question else _EIGENVECTORS}",
            f"method:{self._methods.current}",
            f"arithmetic:{session.results.setup.arithmetic}",
            f"numbers:{session.preferences.numbers}",
            f"view:{session.stage.view}",
            f"colours:{session.preferences.colours}",
        ):
            if name in actions:
                actions[name].setChecked(True)
        for name, action in actions.family("switch").items():
            action.setChecked(session.preferences.on(name))
        actions["tokens"].setChecked(document.graph.tokens is not None)
        actions["left"].setChecked(document.flipped)

    def _snapshot(self) -> "Snapshot":
        from sunflower_gui.export.snapshot import Snapshot

        session, answer = self._session, self._answers.answer()
        session.player.interrupt()
        view = answer.question if answer else None
        return Snapshot.of(session, view or session.stage.view, {}, answer)

    def _export(self) -> None:
        from sunflower_gui.export.dialog import ExportDialog

        if self._session.results.outcome is None:
            self._export_data()
            return
        dialog = ExportDialog(self._snapshot(), self._window)
        dialog.exported.connect(self._session.told)
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    def _export_data(self) -> None:
        """All that there is to export of a graph with no solution."""
        from sunflower_figures.choices import DATA_FORMATS
        from sunflower_figures.files import render_data
        from sunflower_gui.widgets.file_export import export_file

        document, title = self._session.document, "Export the Graph's Data"
        render = partial(render_data, document.stored)
        export_file(self._session, self._window, title, document.file_stem, DATA_FORMATS, render)

    def _copy_image(self) -> None:
        from sunflower_gui.export.clipboard import view_image

        def copy(image: QImage) -> None:
            QGuiApplication.clipboard().setImage(image)
            self._session.told.emit("Copied the picture.")

        work = partial(view_image, self._snapshot())
        self._copying.start(work, copy, lambda error: self._session.refused.emit(str(error)))

    def _help(self, topic: str) -> None:
        from sunflower_gui.window.manual import show_help

        show_help(self._window, topic)

    def _compare(self) -> None:
        from sunflower_gui.explore.compare import show_comparison

        show_comparison(self._session, self._window)
