"""The what-if line in an arc's tooltip."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QCursor, QHelpEvent
from PySide6.QtWidgets import QApplication, QToolTip

from sunflower_gui.canvas.view import Canvas
from sunflower_gui.state.jobs import Job

if TYPE_CHECKING:
    from sunflower_core.analysis.thresholds import WhatIf

_PATIENCE = 0.03  # seconds


class ArcRemarks(QObject):
    """A line that takes longer than a moment is left out, and joins the tooltip when ready."""

    def __init__(self, canvas: Canvas) -> None:
        super().__init__(canvas)
        self._canvas, self._results = canvas, canvas.session.results
        self._job = Job("What if", self)
        self._what_if: WhatIf | None = None
        self._known: dict[int, str] = {}
        self._awaited: int | None = None
        self._results.changed.connect(self._forget)

    def text(self, arc: int) -> str:
        outcome, kept = self._results.outcome, self._what_if
        if outcome is not None and arc not in self._known and arc != self._awaited:

            def work() -> tuple[WhatIf, str]:
                from sunflower_core.analysis.thresholds import WhatIf

                what_if = kept or WhatIf(outcome.space)
                return what_if, what_if.text(arc)

            self._awaited = None
            self._job.start(
                work,
                lambda found: self._accept(arc, *found),
                lambda error: self._accept(arc, None, str(error)),
                _PATIENCE,
            )
            self._job.wait()  # the tooltip is being made now
            self._awaited = arc if self._job.busy else None
        return self._known.get(arc, "")

    def _accept(self, arc: int, what_if: WhatIf | None, text: str) -> None:
        self._what_if, self._known[arc] = what_if, text
        late, self._awaited = self._awaited is not None, None
        if late and QToolTip.isVisible() and self._canvas.underMouse():
            place = QCursor.pos()
            again = QHelpEvent(QEvent.Type.ToolTip, self._canvas.mapFromGlobal(place), place)
            QApplication.sendEvent(self._canvas, again)

    def _forget(self) -> None:
        self._job.cancel()
        self._what_if, self._known, self._awaited = None, {}, None
