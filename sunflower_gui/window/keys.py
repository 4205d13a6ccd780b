"""The keys of the commands, where a system has its own ways."""

import sys
from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence

# ⌘M minimises and F11 shows the desktop. Qt's Ctrl is ⌘ there.
_ON_MACOS = {"Ctrl+M": "Ctrl+Alt+N", "F11": "Ctrl+Shift+F"}
_MODIFIERS = Qt.KeyboardModifier
_COMMANDING = _MODIFIERS.ControlModifier | _MODIFIERS.AltModifier | _MODIFIERS.MetaModifier


def _on_macos() -> bool:
    return sys.platform == "darwin"


def key_sequences(keys: str) -> list[QKeySequence]:
    """Of a text such as `Ctrl+Shift+Z; Ctrl+Y`."""
    own = _ON_MACOS if _on_macos() else {}
    return [QKeySequence(own.get(key, key)) for key in keys.split("; ") if key]


def key_holder(action: QAction, keys: Sequence[QKeySequence]) -> QAction:
    """The action that takes these keys for a menu's action: as a rule, that one itself.

    The menu bar of macOS takes a key whichever widget has the focus. There, a plain key goes to a
    twin that is in no menu, and so yields to a text field.
    """
    plain = any(not key[0].keyboardModifiers() & _COMMANDING for key in keys)  # type: ignore[index]
    holder = action
    if plain and _on_macos():
        holder = QAction(action)
        holder.triggered.connect(action.trigger)
        action.enabledChanged.connect(holder.setEnabled)
    holder.setShortcuts(list(keys))
    return holder
