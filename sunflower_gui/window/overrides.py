"""Keeps an exception in an override of a Qt method from killing the process under Python 3.11.

There an error raised by C code, such as the IndexError of a list, stays a bare message until a
handler sees it. PySide takes it for an exception object when it passes it up through nested calls,
and crashes. So each override gets a handler, and the fault reaches the window's report instead.
"""

import sys
from collections.abc import Callable
from functools import wraps
from types import FunctionType

from PySide6.QtCore import QObject


def guard_overrides() -> None:
    """Guard the classes that there are, and those still to be imported."""
    if sys.version_info >= (3, 12) or "__init_subclass__" in vars(QObject):
        return
    QObject.__init_subclass__ = classmethod(_guard_new)  # type: ignore[assignment, method-assign, arg-type]
    waiting = [QObject]
    while waiting:
        _guard(kind := waiting.pop())
        waiting += kind.__subclasses__()


def _guard_new(kind: type[QObject], **options: object) -> None:
    super(QObject, kind).__init_subclass__(**options)  # Generic needs its own
    _guard(kind)


def _guard(kind: type) -> None:
    if not kind.__module__.startswith("sunflower_gui."):
        return
    of_qt = next(base for base in kind.__mro__ if base.__module__.startswith("PySide6"))
    for name, method in list(vars(kind).items()):
        # One with no arguments may be a slot, and PySide counts a slot's arguments.
        takes_arguments = isinstance(method, FunctionType) and method.__code__.co_argcount > 1
        if takes_arguments and not name.startswith("_") and hasattr(of_qt, name):
            setattr(kind, name, _guarded(method))


def _guarded(method: Callable[..., object]) -> Callable[..., object]:
    @wraps(method)
    def guarded(*arguments: object, **named: object) -> object:
        try:
            return method(*arguments, **named)
        except Exception:  # catching it makes the object
            raise

    return guarded
