"""Pictures kept as pixels, so that most frames only copy them."""

import time
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter, QPixmap

from sunflower_figures.drawing.picture import Picture
from sunflower_gui.canvas.camera import Camera
from sunflower_gui.painting.painter import paint

_KEPT = 4
_QUICK = 0.014  # seconds; a slower picture is stretched while the camera moves, then redrawn


class _Layer(NamedTuple):
    pixels: QPixmap
    camera: Camera
    seconds: float


class Layers:
    def __init__(self) -> None:
        self._layers: dict[Picture, _Layer] = {}

    def show(
        self, painter: QPainter, picture: Picture, camera: Camera, background: str, moving: bool
    ) -> None:
        """Cover the widget with the picture."""
        layer, ratio = self._layers.pop(picture, None), painter.device().devicePixelRatioF()
        if (
            layer is None
            or layer.pixels.devicePixelRatio() != ratio
            or (layer.camera != camera and not (moving and layer.seconds > _QUICK))
        ):
            layer = _render(picture, camera, background, ratio)
        self._layers[picture] = layer
        if len(self._layers) > _KEPT:
            del self._layers[next(iter(self._layers))]
        painter.save()
        if layer.camera == camera:
            painter.resetTransform()
            painter.drawPixmap(QPointF(), layer.pixels)
        else:
            painter.fillRect(camera.view(), QColor(background))
            painter.drawPixmap(layer.camera.view(), layer.pixels, QRectF(layer.pixels.rect()))
        painter.restore()


def _render(picture: Picture, camera: Camera, background: str, ratio: float) -> _Layer:
    started = time.perf_counter()
    pixels = QPixmap(round(camera.size.real * ratio + 0.49), round(camera.size.imag * ratio + 0.49))
    pixels.setDevicePixelRatio(ratio)
    pixels.fill(QColor(background))
    with QPainter(pixels) as painter:
        painter.setTransform(camera.transform())
        paint(painter, picture.within(camera.view()), camera.zoom)
    return _Layer(pixels, camera, time.perf_counter() - started)
