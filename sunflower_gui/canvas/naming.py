"""Typing right after adding a node names it."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QWidget

from sunflower_core.model.document import Document
from sunflower_core.model.identity import NodeId
from sunflower_gui.state.session import Session

_Key, _Type = Qt.Key, QEvent.Type
_MODIFIERS = _Key.Key_Shift, _Key.Key_AltGr, _Key.Key_CapsLock, _Key.Key_Control, _Key.Key_Alt


class Naming(QObject):
    """Until the user does something else, a letter or a digit begins the new node's name and is
    no shortcut. No field opens before that, so drawing and undoing go on unhindered."""

    changed = Signal()

    def __init__(
        self, session: Session, canvas: QWidget, begin: Callable[[NodeId, str], None]
    ) -> None:
        super().__init__(canvas)
        self._canvas, self._begin = canvas, begin
        self.node: NodeId | None = None
        canvas.installEventFilter(self)
        session.document.changed.connect(self._forget)
        session.command_coming.connect(self._forget)
        session.document.edited.connect(self._follow_edit)

    def eventFilter(self, canvas: QObject, event: QEvent) -> bool:
        if (node := self.node) is None:
            return False
        kind = event.type()
        if isinstance(event, QKeyEvent) and kind in (_Type.ShortcutOverride, _Type.KeyPress):
            commanding = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier
            if event.text().isalnum() and not event.modifiers() & commanding:
                event.accept()
                if kind is _Type.KeyPress:
                    self._forget()
                    self._begin(node, event.text())
                return True
            if event.key() == _Key.Key_Escape:  # and the node stays selected
                if kind is _Type.KeyPress:
                    self._forget()
                return True
            if event.text() or not (event.key() in _MODIFIERS or _is_dead(event.key())):
                self._forget()
        elif kind in (_Type.MouseButtonPress, _Type.Wheel):
            self._forget()
        return False

    def _follow_edit(self, before: Document, after: Document) -> None:
        old, new = before.graph, after.graph
        focus = self._canvas.window().focusWidget()
        if new.node_count == old.node_count + 1 and focus and self._canvas.isAncestorOf(focus):
            self.node = new.node_id(old.node_count)
            self.changed.emit()

    def _forget(self) -> None:
        if self.node is not None:
            self.node = None
            self.changed.emit()


def _is_dead(key: int) -> bool:
    """An accent that waits for its letter."""
    return _Key.Key_Dead_Grave <= key <= _Key.Key_Dead_Longsolidusoverlay
