"""What a pane asks of the widget that shows a view."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from PySide6.QtCore import QSize, Signal
from PySide6.QtWidgets import QWidget

from sunflower_gui.state.session import Session

if TYPE_CHECKING:
    from sunflower_figures.request import Options


class PaneView(QWidget):
    """The window's half of a view. It is made when first shown, and should rest while hidden.

    If it or its focused child has `cut`, `copy`, `paste`, `delete` or `select_all`, the Edit menu
    calls those.
    """

    hinted = Signal(str)  # for the status bar; empty for the usual hint
    picked = Signal(object)  # a node or an arc, which the canvas should bring into sight
    command_wanted = Signal(str)  # by its name in the table of commands

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session

    def controls(self) -> Sequence[QWidget]:
        """Give the small widgets that stand in the pane's header. It is asked once."""
        return ()

    def key_targets(self) -> Sequence[QWidget]:
        """Give the widgets in which Space plays. A PaneView among them gets the arrows too."""
        return ()

    def options(self) -> "Options":
        """Say what is on show, as the options with which Export, Copy Image and Print draw it."""
        return {}

    def set_options(self, options: "Options") -> None:
        """Show what these options ask for."""

    def natural_size(self) -> QSize:
        """Give the size at which the content reads well, from which the panes share the stage."""
        return QSize(480, 420)

    def least_size(self) -> QSize:
        """Give the size below which the content is cut, rather than drawn smaller."""
        return QSize(0, 0)

    def start_typing(self) -> None:
        """Get ready for the entries of a graph that has no arcs yet."""
        self.setFocus()

    def zoom(self, factor: float) -> None:
        """Enlarge the content by a factor, if it can be."""

    def fit(self) -> None:
        """Bring the whole content into view, if it can be."""

    def present(self, on: bool) -> None:
        """Show the content large and without its tools, for an audience; or as usual again."""
