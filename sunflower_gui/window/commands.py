"""What each command does, and when it is available."""

from collections.abc import Callable, Mapping
from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from sunflower_core.answers.catalogue import question_named
from sunflower_core.errors import InputError
from sunflower_core.model.algebra import Algebra
from sunflower_core.numbers.arithmetic import Arithmetic
from sunflower_core.numbers.number import Style
from sunflower_figures.catalogue import views_with
from sunflower_figures.layout.aligning import Alignment
from sunflower_figures.layout.arrange import Layout
from sunflower_figures.views.scenery import View
from sunflower_gui.canvas.view import Canvas
from sunflower_gui.questions.panel import AnswerPanel
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.grid import NumberGrid
from sunflower_gui.window.actions import Actions
from sunflower_gui.window.canvas_commands import CanvasCommands
from sunflower_gui.window.method_commands import MethodCommands
from sunflower_gui.window.pane_area import ACROSS, STACKED, PaneArea
from sunflower_gui.window.picture_commands import PictureCommands

_ARRANGEMENTS = {"auto": None, "across": ACROSS, "stacked": STACKED}
_EIGENVECTORS = "eigenvectors"
_MOST_JOINED = 10  # nodes: it mends spellings, and moves their arcs one by one
_NEED_A_RESULT = "play next previous first last compare critical_circuit"
_OF_EIGENVECTORS = (
    "play next previous first last practice critical_circuit known_circuits start_vector left"
)
_NEED_A_NODE = "add_arc find transpose known_circuits start_vector solve"


Handlers = Mapping[str, Callable[..., object]]


class Commands(QObject):
    """`of_window` handles the commands that concern files and the window's own parts."""

    def __init__(
        self,
        session: Session,
        panes: PaneArea,
        answers: AnswerPanel,
        actions: Actions,
        of_window: Handlers,
    ) -> None:
        super().__init__(window := panes.window())
        self._window, self._session, self._panes, self._actions = window, session, panes, actions
        self._methods = MethodCommands(session, window)
        self._pictures = PictureCommands(session, panes, answers)
        handlers = {**self._handlers(), **of_window}
        for name, action in self._actions.items():
            family, _, value = name.partition(":")
            handler = partial(handlers[family], value) if value else handlers[name]
            action.triggered.connect(partial(self._run, handler))
        for signal in (
            session.results.changed,
            session.selection.changed,
            session.stage.changed,
            session.document.history.indexChanged,
            session.preferences.changed,
            session.question_changed,
            session.practising.switched,
            session.clock.state_changed,
            session.panes.changed,
            session.panes.current_changed,
        ):
            signal.connect(self._update)
        for name in ("tool:select", "arrange:auto", "side_panel"):
            self._actions[name].setChecked(True)
        self._update()

    def _handlers(self) -> Handlers:
        session, panes, canvas = self._session, self._panes, self._panes.main.commands
        player, preferences = session.player, session.preferences
        return {
            "export": self._pictures.export,
            "copy_image": self._pictures.copy_image,
            "print": self._pictures.print,
            "undo": session.document.history.undo,
            "redo": session.document.history.redo,
            **{
                name: partial(self._on_focus, name)
                for name in ("cut", "copy", "paste", "delete", "select_all")
            },
            "add_node": canvas.add_node,
            "add_arc": canvas.add_arc,
            "edit_item": lambda: panes.need_canvas().commands.edit_item(),
            "edit_tokens": lambda: panes.need_canvas().commands.edit_tokens(),
            "add_parallel_arc": lambda: self._on_graph().add_parallel_arc(),
            "tokens": session.editor.toggle_tokens,
            "expand": canvas.expand,
            "reverse": session.editor.reverse_selection,
            "join": session.editor.join_selection,
            "straighten": session.editor.straighten_selection,
            "align": self._align,
            "transpose": session.editor.transpose,
            "algebra": lambda name: session.editor.set_algebra(Algebra(name)),
            "question": lambda name: session.ask(question_named(name)),
            "tool": self._choose_tool,
            "zoom_in": lambda: panes.current.zoom(1.25),
            "zoom_out": lambda: panes.current.zoom(0.8),
            "fit": lambda: panes.current.fit(),
            "layout": self._lay_out,
            "view": session.panes.show,
            "two_panes": session.panes.split,
            "whole_stage": lambda: session.panes.enlarge(not session.panes.enlarged),
            "swap_panes": session.panes.swap,
            "arrange": lambda name: panes.arrange(_ARRANGEMENTS[name]),
            "switch": lambda name: preferences.set(name, not preferences.on(name)),
            "numbers": lambda name: preferences.set_numbers(Style(name)),
            "colours": preferences.set_colours,
            "play": lambda: (
                player if session.document.question is None else session.clock
            ).toggle(),
            "next": player.forward,
            "previous": player.back,
            "first": partial(player.go_to, 0),
            "last": lambda: player.go_to(player.last),
            "practice": lambda: session.practising.switch(not session.practising.active),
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

    def _on_graph(self) -> CanvasCommands:
        """Bring the graph view on show, and give its commands."""
        self._session.panes.show(View.GRAPH.value)
        return self._panes.main.commands

    def _choose_tool(self, name: str) -> None:
        if name == "draw":
            self._on_graph()
        self._panes.main.canvas.set_drawing_mode(name == "draw")

    def _lay_out(self, name: str) -> None:
        self._on_graph()
        self._session.stage.lay_out(Layout(name))

    def _align(self, name: str) -> None:
        self._on_graph()
        self._session.editor.align_selection(Alignment(name))

    def _run(self, handler: Callable[[], object], _checked: bool = False) -> None:
        self._session.command_coming.emit()
        try:
            handler()
        except InputError as error:
            self._session.refused.emit(str(error))
        self._update()

    def _on_focus(self, command: str) -> None:
        """Give a command to the table or the view that has the focus, or else to the canvas.

        The canvas loses nothing unless it has the focus.
        """
        focus, view = self._window.focusWidget(), self._panes.current
        within: list[QWidget] = [focus, view] if focus and view.isAncestorOf(focus) else []
        owner = next((each for each in within if hasattr(each, command)), None)
        if isinstance(focus, NumberGrid) and (command != "paste" or hasattr(focus, command)):
            getattr(focus, command, lambda: None)()
        elif owner is not None:
            getattr(owner, command)()
        elif command in ("copy", "paste", "select_all") or isinstance(focus, Canvas):
            getattr(self._panes.canvas_view.commands, command)()

    def _update(self) -> None:
        actions, session = self._actions, self._session
        document, selection = session.document, session.selection
        drawing = document.shown.drawing
        enabled = {
            **dict.fromkeys(_NEED_A_RESULT.split(), session.results.outcome is not None),
            **dict.fromkeys(_NEED_A_NODE.split(), document.graph.node_count > 0),
            **dict.fromkeys(("copy_image", "print"), self._pictures.drawable),
            **dict.fromkeys(("whole_stage", "swap_panes"), len(session.panes.views) == 2),
            "export": bool(self._pictures.drawable or session.results.deadlock),
            "undo": document.history.canUndo(),
            "redo": document.history.canRedo(),
            "edit_item": selection.single is not None,
            "edit_tokens": bool(selection.arcs),
            "add_parallel_arc": selection.single is not None and bool(selection.arcs),
            "join": 2 <= len(selection.nodes) <= _MOST_JOINED,
            "reverse": any(i != j for i, j in map(document.graph.ends, selection.arcs)),
            "straighten": not selection.items.isdisjoint([*drawing.bends, *drawing.label_places]),
            "expand": session.stage.partial and session.stage.bed is None,
        }
        chosen = len(selection.nodes)
        enabled |= {f"align:{each}": chosen >= 2 + each.distributes for each in Alignment}
        for name in (*_OF_EIGENVECTORS.split(), *(f"method:{x}" for x in actions.family("method"))):
            enabled[name] = enabled.get(name, True) and document.question is None
        enabled["play"] |= session.clock.run is not None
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
            f"colours:{session.preferences.colours}",
        ):
            if name in actions:
                actions[name].setChecked(True)
        for name, action in actions.family("switch").items():
            action.setChecked(session.preferences.on(name))
        offered = {view.name for view in views_with(document.shown.question)}
        for name, action in actions.family("view").items():
            action.setVisible(name in offered)
            action.setChecked(name in session.panes.views)
        actions["two_panes"].setChecked(len(session.panes.views) == 2)
        actions["whole_stage"].setChecked(session.panes.enlarged)
        actions["tokens"].setChecked(document.graph.tokens is not None)
        actions["practice"].setChecked(session.practising.active)
        actions["left"].setChecked(document.flipped)

    def _help(self, topic: str) -> None:
        from sunflower_gui.window.manual import show_help

        show_help(self._window, topic)

    def _compare(self) -> None:
        from sunflower_gui.explore.compare import show_comparison

        show_comparison(self._session, self._window)
