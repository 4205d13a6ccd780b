"""Garbage collection on the interface thread, at moments when it does no harm.

Left to itself, Python collects on whichever thread allocates. A Qt object destroyed on a worker
can crash the program, and a full collection stops every thread for a tenth of a second.
"""

import gc

from PySide6.QtCore import QObject, QTimer

from sunflower_gui.state.jobs import any_work

_INTERVAL = 100  # milliseconds
_YOUNG_OBJECTS = 5_000
_QUIET_TICKS_BEFORE_FULL = 100


class Collector(QTimer):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent, interval=_INTERVAL)
        self._quiet_ticks = 0
        self.timeout.connect(self._collect)
        gc.disable()
        self.start()

    def _collect(self) -> None:
        young, middle, old = gc.get_count()
        self._quiet_ticks = 0 if any_work() or young > _YOUNG_OBJECTS else self._quiet_ticks + 1
        if young > _YOUNG_OBJECTS:
            gc.collect(1 if middle > 2 else 0)
        elif self._quiet_ticks > _QUIET_TICKS_BEFORE_FULL and old > 2:
            gc.collect()
