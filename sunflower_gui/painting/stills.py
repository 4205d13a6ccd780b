"""Pictures kept as pixels, so that most frames only copy them."""

import time
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QImage, QPainter

from sunflower_figures.drawing.motion import Placing
from sunflower_figures.drawing.picture import Picture
from sunflower_figures.drawing.shapes import Box
from sunflower_gui.painting.painter import as_rect, as_transform, paint

_KEPT = 6


class Surface(NamedTuple):
    size: complex
    ratio: float  # of pixels to the widget's units
    background: str


class Pixels(NamedTuple):
    image: QImage
    placing: Placing
    surface: Surface
    seconds: float  # that it takes to paint whole


class Stills:
    def __init__(self) -> None:
        self._kept: dict[Picture, Pixels] = {}

    def show(
        self, painter: QPainter, picture: Picture, placing: Placing, surface: Surface, rough: bool
    ) -> None:
        """Cover the surface with the picture. If `rough`, old pixels may be stretched."""
        pixels = self._kept.get(picture)
        if pixels is None or not (rough or self.has(picture, placing, surface)):
            pixels = self._retouched(picture, placing, surface) or pixels_of(
                picture, placing, surface
            )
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

    def _retouched(self, picture: Picture, placing: Placing, surface: Surface) -> Pixels | None:
        """From the pixels of the latest picture, if that is much like this one."""
        latest = next(reversed(self._kept), None)
        if not (latest and self.has(latest, placing, surface)) or len(latest.strokes) != len(
            picture.strokes
        ):
            return None
        pixels = self._kept[latest]
        if changed := picture.changes_from(latest):
            pixels = pixels._replace(image=pixels.image.copy())
            _paint_over(pixels, picture, placing.place(changed).in_whole_units())
        return pixels


def pixels_of(picture: Picture, placing: Placing, surface: Surface) -> Pixels:
    """It may run on any thread."""
    started, size = time.perf_counter(), surface.size * surface.ratio
    image = QImage(round(size.real + 0.49), round(size.imag + 0.49), QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(surface.ratio)
    pixels = Pixels(image, placing, surface, 0.0)
    _paint_over(pixels, picture, Box(0j, surface.size + 1 + 1j))
    return pixels._replace(seconds=time.perf_counter() - started)


def _paint_over(pixels: Pixels, picture: Picture, area: Box) -> None:
    with QPainter(pixels.image) as painter:
        painter.setClipRect(as_rect(area).toRect())
        painter.fillRect(as_rect(area.grown(1 + 1j)), QColor(pixels.surface.background))
        painter.setTransform(as_transform(pixels.placing))
        paint(painter, picture, True, pixels.placing.source_of(area))
