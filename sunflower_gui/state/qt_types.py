"""Having PySide build its types before a worker can ask for them.

PySide builds a class when it is first needed, even as an overload that a call only considers. If
two threads need it at once, the program crashes. Building them all on import would slow the start.
"""

import time

from PySide6 import QtCore, QtGui
from PySide6.QtCore import QTimer

_SLICE = 0.003  # seconds
_AFTER_THE_START = 200  # milliseconds

# No worker uses a widget.
_building = (getattr(module, name) for module in (QtCore, QtGui) for name in dir(module))


def build_qt_types() -> None:
    """On the interface thread. It costs nothing once they are built."""
    for _ in _building:
        pass


def build_qt_types_when_idle() -> None:
    QTimer.singleShot(_AFTER_THE_START, _build_a_few)


def _build_a_few() -> None:
    deadline = time.perf_counter() + _SLICE
    if any(time.perf_counter() > deadline for _ in _building):
        QTimer.singleShot(0, _build_a_few)
