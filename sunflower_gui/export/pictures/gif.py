"""The playback as a GIF."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

import numpy as np
from PySide6.QtGui import QColor, QImage, QPainter

from sunflower_core.work import checkpoint
from sunflower_figures.drawing.glide import GLIDE_SECONDS, Glide
from sunflower_figures.drawing.motion import (
    Layer,
    Placing,
    Transition,
    motion_seconds,
    reading_seconds,
)
from sunflower_figures.drawing.picture import Picture
from sunflower_figures.sheets.blocks import PAPER, Block
from sunflower_figures.sheets.content import Figure
from sunflower_gui.export.pictures.gif_frames import GifFrames
from sunflower_gui.export.pictures.raster import pixel_size
from sunflower_gui.painting.painter import as_rect, as_transform, paint, paint_block, paint_layers

GIF_MARGIN = 18.0
GIF_PIXELS = 1_600_000  # unless a width is asked for

_FRAME_SECONDS = 0.1
_SHORTEST_PAUSE, _LAST_PAUSE = 1.0, 4.0  # nobody can pause a GIF to read it

_Frame = tuple[Iterable[Layer], float]  # with its seconds on show


def gif_bytes(
    figures: Sequence[Figure], sheets: Sequence[Block], scale: float, speed: float
) -> bytes:
    gif = GifFrames(figures[0].theme)
    image = QImage(*pixel_size(sheets[0], scale), QImage.Format.Format_RGB32)
    placings = [Placing(sheet.parts[0].at * scale, scale) for sheet in sheets]

    @lru_cache(maxsize=4)
    def still(picture: Picture, placing: Placing) -> QImage:
        pixels = QImage(image.size(), image.format())
        pixels.fill(QColor(PAPER))
        with QPainter(pixels) as painter:
            painter.setTransform(as_transform(placing))
            paint(painter, picture, quick=True)
        return pixels

    for index, (figure, sheet, placing) in enumerate(zip(figures, sheets, placings, strict=True)):
        checkpoint(index / len(figures))
        image.fill(QColor(PAPER))
        with QPainter(image) as painter:
            painter.scale(scale, scale)
            paint_block(painter, sheet._replace(parts=sheet.parts[1:]))
        panel, last = figure.panels[0], index == len(figures) - 1
        area = as_rect(panel.frame.grown(2 + 2j).scaled(scale).moved(placing.origin)).toRect()
        frames = (
            [*_motion(figures[index - 1], placings[index - 1], figure, placing, speed)]
            if index
            else []
        )
        pause = _LAST_PAUSE if last else max(_SHORTEST_PAUSE, reading_seconds(panel.step))
        for layers, seconds in [*frames, ([Layer(panel.picture)], pause / speed)]:
            checkpoint()
            with QPainter(image) as painter:
                painter.setClipRect(area)
                paint_layers(
                    painter, layers, placing, lambda *what: painter.drawImage(0, 0, still(*what))
                )
            gif.add(
                np.frombuffer(image.constBits(), np.uint32).reshape(image.height(), -1), seconds
            )
    return gif.finished()


def _motion(
    earlier: Figure, was_at: Placing, figure: Figure, is_at: Placing, speed: float
) -> Iterator[_Frame]:
    before, after = earlier.panels[0], figure.panels[0]
    motion: Transition | Glide
    if before.scenery is after.scenery:
        motion = Transition(before.picture, after.picture, after.step, figure.theme)
        count = round(motion_seconds(after.step) / speed / _FRAME_SECONDS)
        seconds = _FRAME_SECONDS
    else:
        motion = Glide(before.picture, was_at, after.picture, is_at, figure.theme)
        seconds = _FRAME_SECONDS / 2
        count = round(1.4 * GLIDE_SECONDS / speed / seconds)
    return ((motion.layers(number / count), seconds) for number in range(1, count))
