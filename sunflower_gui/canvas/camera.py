"""The part of the scene that the canvas looks at."""

from __future__ import annotations

from typing import NamedTuple

from PySide6.QtCore import QPointF, QSize

from sunflower_figures.drawing.motion import Placing
from sunflower_figures.drawing.shapes import Box

_LEAST_ZOOM = 0.01


class Camera(NamedTuple):
    centre: complex = 0j
    zoom: float = 1.0
    size: complex = 1 + 1j  # of the widget

    def to_scene(self, point: QPointF) -> complex:
        return self.centre + (complex(point.x(), point.y()) - self.size / 2) / self.zoom

    def to_widget(self, point: complex) -> QPointF:
        place = (point - self.centre) * self.zoom + self.size / 2
        return QPointF(place.real, place.imag)

    def placing(self, scale: float = 1.0) -> Placing:
        """Of a picture that is made for this scale."""
        return Placing(self.size / 2 - self.centre * self.zoom, self.zoom / scale)

    def view(self) -> Box:
        """In scene units."""
        return Box.at(self.centre, self.size / self.zoom / 2)

    def resized(self, size: QSize) -> Camera:
        return self._replace(size=complex(size.width(), size.height()))

    def zoomed(self, factor: float, fixed: complex, largest: float) -> Camera:
        zoom = min(max(self.zoom * factor, min(self.zoom, _LEAST_ZOOM)), largest)
        return self._replace(zoom=zoom, centre=fixed + (self.centre - fixed) * self.zoom / zoom)
