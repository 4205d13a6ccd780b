"""Pictures kept as pixels, so that most frames only copy them."""

import time
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QImage, QPainter

from sunflower_figures.drawing.motion import Placing
from sunflower_figures.drawing.picture import Picture
from sunflower_figures.drawing.shapes import Box
from sunflower_gui.painting.painter import as_rect, as_transform, paint

QUICK = 0.012  # seconds; a slower picture is stretched while the camera moves, then redrawn

_KEPT = 6


class Surface(NamedTuple):
    size: complex
    ratio: float  # of pixels to the widget's units
    background: str


class Pixels(NamedTuple):
    image: QImage
    placing: Placing
    surface: Surface
    seconds: float


class Layers:
    def __init__(self) -> None:
        self._kept: dict[Picture, Pixels] = {}

    def show(
        self, painter: QPainter, picture: Picture, placing: Placing, surface: Surface, rough: bool
    ) -> None:
        """Cover the widget with the picture. If `rough`, old pixels may be stretched."""
        pixels = self._kept.get(picture)
        if pixels is None or not (rough or self.has(picture, placing, surface)):
            pixels = pixels_of(picture, placing, surface)
        self.keep(picture, pixels)
        if (pixels.placing, pixels.surface) == (placing, surface):
            painter.drawImage(QPointF(), pixels.image)
        else:
            area = placing.place(pixels.placing.source_of(Box(0j, pixels.surface.size)))
            painter.fillRect(as_rect(Box(0j, surface.size)), QColor(surface.background))
            painter.drawImage(as_rect(area), pixels.image, QRectF(pixels.image.rect()))

    def keep(self, picture: Picture, pixels: Pixels) -> None:
        self._kept.pop(picture, None)
        self._kept[picture] = pixels
        if len(self._kept) > _KEPT:
            del self._kept[next(iter(self._kept))]

    def has(self, picture: Picture, placing: Placing, surface: Surface) -> bool:
        pixels = self._kept.get(picture)
        return pixels is not None and (pixels.placing, pixels.surface) == (placing, surface)

    def seconds(self, picture: Picture) -> float:
        """What it took to paint, if it has been."""
        return self._kept[picture].seconds if picture in self._kept else 0.0


def pixels_of(picture: Picture, placing: Placing, surface: Surface) -> Pixels:
    """It may run on any thread."""
    started, size = time.perf_counter(), surface.size * surface.ratio
    image = QImage(round(size.real + 0.49), round(size.imag + 0.49), QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(surface.ratio)
    image.fill(QColor(surface.background))
    with QPainter(image) as painter:
        painter.setTransform(as_transform(placing))
        paint(painter, picture, True, placing.source_of(Box(0j, surface.size)))
    return Pixels(image, placing, surface, time.perf_counter() - started)
