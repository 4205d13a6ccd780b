"""The part of the scene that the canvas looks at."""

from __future__ import annotations

from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, QSize
from PySide6.QtGui import QTransform

_ZOOMS = 0.01, 6.0


class Camera(NamedTuple):
    centre: complex = 0j
    zoom: float = 1.0
    size: complex = 1 + 1j  # of the widget

    def to_scene(self, point: QPointF) -> complex:
        return self.centre + (complex(point.x(), point.y()) - self.size / 2) / self.zoom

    def to_widget(self, point: complex) -> QPointF:
        place = (point - self.centre) * self.zoom + self.size / 2
        return QPointF(place.real, place.imag)

    def transform(self) -> QTransform:
        origin = self.to_widget(0j)
        return QTransform(self.zoom, 0, 0, self.zoom, origin.x(), origin.y())

    def view(self) -> QRectF:
        """In scene units."""
        corner, size = self.to_scene(QPointF()), self.size / self.zoom
        return QRectF(corner.real, corner.imag, size.real, size.imag)

    def resized(self, size: QSize) -> Camera:
        return self._replace(size=complex(size.width(), size.height()))

    def zoomed(self, factor: float, fixed: complex) -> Camera:
        zoom = min(max(self.zoom * factor, _ZOOMS[0]), _ZOOMS[1])
        return self._replace(zoom=zoom, centre=fixed + (self.centre - fixed) * self.zoom / zoom)

    def fitted(self, bounds: QRectF, largest: float) -> Camera:
        zoom = min(self.size.real / bounds.width(), self.size.imag / bounds.height(), largest)
        return self._replace(
            zoom=max(zoom, 1e-6), centre=complex(bounds.center().x(), bounds.center().y())
        )

    def towards(self, other: Camera, share: float) -> Camera:
        return other._replace(
            centre=self.centre + (other.centre - self.centre) * share,
            zoom=1 / ((1 - share) / self.zoom + share / other.zoom),
        )
