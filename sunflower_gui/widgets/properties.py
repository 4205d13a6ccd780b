"""Setting Qt properties in the expression that makes a widget."""

from typing import TypeVar

from PySide6.QtCore import QObject

_Object = TypeVar("_Object", bound=QObject)


def configured(widget: _Object, **properties: object) -> _Object:
    """PySide's constructors take inherited properties too, but its type stubs do not know it."""
    for name, value in properties.items():
        if not widget.setProperty(name, value):
            raise AttributeError(f"{type(widget).__name__} cannot take {name}={value!r}")
    return widget
