"""Every command with its text and shortcuts, and the menus that hold them, in one table."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu

from sunflower_core.answers.catalogue import QUESTIONS
from sunflower_figures.catalogue import VIEWS
from sunflower_gui.widgets.menu import PopupMenu
from sunflower_gui.window.examples import EXAMPLES
from sunflower_gui.window.keys import key_holder, key_sequences


class Command(NamedTuple):
    """A name such as `layout:dot` belongs to the family `layout`, whose handler is given `dot`.

    A `local` shortcut is a plain key, so it works only where the user is not typing.
    """

    name: str
    text: str
    keys: str = ""
    local: bool = False
    checkable: bool = False


class Menu(NamedTuple):
    name: str
    text: str
    entries: Sequence[Command | Menu | None] = ()


def _choices(family: str, texts: dict[str, str]) -> list[Command]:
    return [Command(f"{family}:{value}", text, checkable=True) for value, text in texts.items()]


_EXCLUSIVE = {
    "algebra",
    "method",
    "arithmetic",
    "colours",
    "numbers",
    "question",
    "tool",
    "arrange",
}
_VIEW_KEYS = {"graph": "G", "sunflower": "S", "matrix": "M"}

# fmt: off
MENUS = (
    Menu("file", "&File", (
        Command("new", "&New", "Ctrl+N"),
        Command("new_matrix", "New &Matrix…", "Ctrl+M"),
        Command("new_comparison", "New Comparison…"),
        Command("new_exercise", "New Exercise…"),
        Command("new_window", "New &Window", "Ctrl+Shift+N"),
        None,
        Command("open", "&Open…", "Ctrl+O"),
        Command("open_with_options", "Open with O&ptions…", "Ctrl+Shift+O"),
        Menu("recent", "Open &Recent"),
        None,
        Command("save", "&Save", "Ctrl+S"),
        Command("save_as", "Save &As…", "Ctrl+Shift+S"),
        Command("export", "&Export…", "Ctrl+E"),
        Command("copy_image", "Copy &Image", "Ctrl+Shift+C"),
        Command("print", "Prin&t…", "Ctrl+P"),
        None,
        Command("close", "&Close Window", "Ctrl+W"),
        Command("quit", "&Quit", "Ctrl+Q"),
    )),
    Menu("edit", "&Edit", (
        Command("undo", "&Undo", "Ctrl+Z"),
        Command("redo", "&Redo", "Ctrl+Shift+Z; Ctrl+Y"),
        None,
        Command("cut", "Cu&t", "Ctrl+X"),
        Command("copy", "&Copy", "Ctrl+C"),
        Command("paste", "&Paste", "Ctrl+V"),
        Command("delete", "&Delete", "Del; Backspace"),
        Command("select_all", "Select &All", "Ctrl+A"),
        Command("find", "&Find Node", "Ctrl+F"),
        None,
        Command("add_node", "Add &Node", "N; Ins", local=True),
        Command("add_arc", "Add Arc…", "A", local=True),
        Command("add_parallel_arc", "Add Parallel Arc", "P", local=True),
        Command("edit_item", "&Edit Name or Weight", "Return; Enter; F2", local=True),
        Command("edit_tokens", "Edit To&kens", "T", local=True),
        Command("reverse", "Re&verse Arc", "R", local=True),
        Command("join", "&Join Nodes"),
        Command("straighten", "Reset &Bend"),
        Menu("align", "Al&ign and Distribute", (
            Command("align:middle", "In a R&ow", "-", local=True),
            Command("align:centre", "In a &Column", "|", local=True),
            None,
            Command("align:left", "&Left"),
            Command("align:right", "&Right"),
            Command("align:top", "&Top"),
            Command("align:bottom", "&Bottom"),
            None,
            Command("align:across", "Distribute &Horizontally"),
            Command("align:down", "Distribute &Vertically"),
            Command("align:circle", "&Distribute Round a Circle"),
        )),
        Command("expand", "Show Nei&ghbours", "E", local=True),
        None,
        Command("transpose", "Transp&ose", "Ctrl+T"),
        Command("tokens", "Arc&s Carry Tokens", checkable=True),
        Menu("algebra", "A&lgebra", _choices("algebra", {
            "max-times": "max-times", "max-plus": "max-plus", "min-plus": "min-plus",
        })),
    )),
    Menu("view", "&View", (
        Menu("views", "S&how", tuple(
            Command(
                f"view:{each.name}", each.title, _VIEW_KEYS.get(each.name, ""),
                local=True, checkable=True,
            )
            for each in VIEWS
        )),
        Menu("panes", "Pan&es", (
            Command("two_panes", "&Two Panes", "Ctrl+\\", checkable=True),
            Command("whole_stage", "&Whole Stage", "F4", checkable=True),
            Command("swap_panes", "Swa&p"),
            None,
            *_choices("arrange", {
                "auto": "&As Suits the Views", "across": "Side &by Side", "stacked": "&Stacked",
            }),
        )),
        Command("side_panel", "Side P&anel", "F9", checkable=True),
        None,
        Command("tool:select", "&Select", "V", local=True, checkable=True),
        Command("tool:draw", "&Draw", "D", local=True, checkable=True),
        None,
        Command("zoom_in", "Zoom &In", "Ctrl++; Ctrl+="),
        Command("zoom_out", "Zoom &Out", "Ctrl+-"),
        Command("fit", "&Fit", "Ctrl+0"),
        Menu("layout", "&Layout", (
            Command("layout:auto", "&Automatic", "Ctrl+L"),
            Command("layout:sunflower", "&Sunflower", "Ctrl+Shift+L"),
            Command("layout:circle", "One Ci&rcle"),
            None,
            Command("layout:dot", "Layers (&dot)"),
            Command("layout:neato", "Springs (&neato)"),
            Command("layout:circo", "Circles (&circo)"),
            Command("layout:sfdp", "Large Graphs (s&fdp)"),
        )),
        None,
        *_choices("switch", {
            "snap": "Snap to &Grid",
            "all_weights": "Show All &Weights",
            "reduced_motion": "&Reduce Motion",
        }),
        Menu("numbers", "Nu&mbers", _choices("numbers", {
            "auto": "&As the Data Is Written", "exact": "&Exact", "decimal": "&Decimal",
        })),
        Menu("colours", "&Colours", _choices("colours", {
            "system": "Follow the &System", "light": "&Light", "dark": "&Dark",
        })),
        None,
        Command("next_panel", "&Next Panel", "F6"),
        Command("present", "&Present", "F11", checkable=True),
    )),
    Menu("ask", "&Ask", (
        Command("question:eigenvectors", "&Eigenvectors", "Ctrl+1", checkable=True),
        *(
            Command(f"question:{each.name}", f"&{each.title}", f"Ctrl+{number}", checkable=True)
            for number, each in enumerate(QUESTIONS, 2)
        ),
    )),
    Menu("steps", "&Steps", (
        Command("play", "&Play", "Space", local=True),
        Command("next", "&Next Step", "Right; PgDown", local=True),
        Command("previous", "P&revious Step", "Left; PgUp", local=True),
        Command("first", "&First Step", "Home", local=True),
        Command("last", "&Last Step", "End", local=True),
        None,
        Command("faster", "F&aster", "]", local=True),
        Command("slower", "&Slower", "[", local=True),
        None,
        Command("practice", "Pra&ctice", "F7", checkable=True),
    )),
    Menu("method", "&Method", (
        *_choices("method", {
            "auto": "Sunflowers, &automatic",
            "circuits": "Sunflowers by &circuits",
            "paths": "Sunflowers by &paths",
            "karp": "&Karp's algorithm",
            "power": "Po&wer method",
            "kleene": "Kleene &star",
            "howard": "&Howard's algorithm",
        }),
        Command("compare", "Co&mpare All Methods…"),
        None,
        Command("critical_circuit", "C&ritical Circuit…"),
        Command("known_circuits", "K&nown Circuits…"),
        Command("start_vector", "Start &Vector…"),
        Command("left", "&Left Eigenvectors", checkable=True),
        Menu("arithmetic", "Ar&ithmetic", _choices("arithmetic", {
            "auto": "&Automatic", "exact": "&Exact", "float": "&Floating Point",
        })),
        None,
        Command("stop", "S&top", "Ctrl+."),
        Command("solve", "Solve A&gain", "F5"),
    )),
    Menu("examples", "E&xamples", tuple(
        example and Command(f"example:{example.file}", example.title) for example in EXAMPLES
    )),
    Menu("help", "&Help", (
        Command("welcome", "We&lcome"),
        Command("help:tutorial", "&Tutorial", "F1"),
        Command("help:method", "The &Method"),
        Command("help:window", "The &Window"),
        Command("help:worksheet", "The W&orksheet"),
        Command("help:schedule", "Sche&dules"),
        Command("help:ranking", "&Ranking"),
        Command("help:arbitrage", "Ar&bitrage"),
        Command("help:exploring", "&Exploring"),
        Command("help:teaching", "Teachin&g"),
        Command("help:formats", "File &Formats"),
        Command("help:exports", "E&xports"),
        Command("help:reference", "&Command Line and Python"),
        None,
        Command("help:search", "&Search the Manual…", "Shift+F1"),
        Command("help:shortcuts", "&Keyboard Shortcuts", "Ctrl+/"),
        None,
        Command("help:about", "&About Sunflower"),
    )),
)
# fmt: on


def commands(menu: Menu) -> Iterator[Command]:
    for entry in menu.entries:
        if isinstance(entry, Menu):
            yield from commands(entry)
        elif entry is not None:
            yield entry


class Actions(dict[str, QAction]):
    """Builds the menu bar of `window`, and holds the actions by name."""

    def __init__(self, window: QMainWindow) -> None:
        super().__init__()
        self._window = window
        self._groups = {family: QActionGroup(window) for family in _EXCLUSIVE}
        self.menus: dict[str, QMenu] = {}
        self.local: list[QAction] = []
        for menu in MENUS:
            window.menuBar().addMenu(self._menu(menu))

    def family(self, name: str) -> dict[str, QAction]:
        return {
            key.partition(":")[2]: action
            for key, action in self.items()
            if key.startswith(f"{name}:")
        }

    def _menu(self, menu: Menu) -> QMenu:
        self.menus[menu.name] = widget = PopupMenu(menu.text, self._window)
        for entry in menu.entries:
            if entry is None:
                widget.addSeparator()
            elif isinstance(entry, Menu):
                widget.addMenu(self._menu(entry))
            else:
                widget.addAction(self._action(entry))
        return widget

    def _action(self, command: Command) -> QAction:
        self[command.name] = action = QAction(
            command.text, self._window, checkable=command.checkable
        )
        holder = key_holder(action, key_sequences(command.keys))
        if command.keys:
            key = holder.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
            action.setToolTip(f"{action.iconText()} ({key})")
        if command.local:
            holder.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
            self.local.append(holder)
        else:
            self._window.addAction(holder)  # so that it works while the menu bar is hidden
        if group := self._groups.get(command.name.partition(":")[0]):
            group.addAction(action)
        return action
