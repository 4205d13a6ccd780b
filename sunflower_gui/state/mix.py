"""The mix of basis vectors that the Combine tab and the Cone view share."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

from sunflower_core.solver.eigenspace import Eigenspace

if TYPE_CHECKING:
    from sunflower_core.analysis.eigencone import Combination


class Mix(QObject):
    """Holds the last mix that the user made. It belongs to one eigenspace, so it is never stale."""

    changed = Signal(object)  # by which widget

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._combination: Combination | None = None

    def of(self, space: Eigenspace) -> "Combination | None":
        """Give the mix, if it is of this eigenspace's basis."""
        found = self._combination
        return found if found is not None and found.space is space else None

    def set(self, combination: "Combination | None", source: QObject) -> None:
        if combination is not self._combination:
            self._combination = combination
            self.changed.emit(source)
