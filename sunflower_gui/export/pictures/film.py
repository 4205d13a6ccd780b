"""The frames of an animation in one image, of which each repaints only what it changes."""

import math
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import zip_longest

import numpy as np
from numpy.typing import NDArray
from PySide6.QtGui import QColor, QImage, QPainter

from sunflower_figures.drawing.motion import Layer, Placing
from sunflower_figures.drawing.picture import Picture
from sunflower_figures.drawing.shapes import Box
from sunflower_figures.sheets.blocks import PAPER, Block
from sunflower_gui.painting.painter import as_rect, as_transform, paint, paint_block, paint_layers

Pixels = NDArray[np.uint32]  # rows of 0xffrrggbb

_KEPT_STILLS = 4
_NOTHING = Layer(Picture(), still=False)


class Film:
    def __init__(self, width: int, height: int) -> None:
        self._image = QImage(width, height, QImage.Format.Format_RGB32)
        self._whole = self._stage = Box(0j, complex(width, height))
        self._placing = Placing()
        self._shown: list[Layer] = []
        self._stills: dict[tuple[Picture, Placing], QImage] = {}
        self._changes = lru_cache(maxsize=2 * _KEPT_STILLS)(Picture.changes_from)

    def set_scene(self, words: Block, stage: Box, placing: Placing) -> None:
        """What stands round the `stage`, which is the part of the image that the layers cover."""
        self._stage, self._placing = _in_whole_pixels(stage).cut_to(self._whole), placing
        self._shown = []
        self._image.fill(QColor(PAPER))
        with QPainter(self._image) as painter:
            painter.scale(placing.zoom, placing.zoom)
            paint_block(painter, words)

    def show(self, layers: Iterable[Layer]) -> tuple[Pixels, tuple[int, int]]:
        """The pixels that may differ from the last frame's, and their top left corner."""
        before, self._shown = self._shown, list(layers)
        changed = Box.over(self._differences(before)) if before else self._stage
        area = _in_whole_pixels(changed).cut_to(self._stage) if changed else Box()
        if min(area.size.real, area.size.imag) > 0:
            with QPainter(self._image) as painter:
                paint_layers(
                    painter,
                    self._shown,
                    self._placing,
                    lambda *what: painter.drawImage(0, 0, self._still(*what)),
                    area,
                )
        low, high = area if before else self._whole
        left, top = int(low.real), int(low.imag)
        pixels = np.frombuffer(self._image.constBits(), np.uint32).reshape(self._image.height(), -1)
        return pixels[top : max(top, int(high.imag)), left : max(left, int(high.real))], (left, top)

    def _differences(self, before: list[Layer]) -> Iterator[Box | None]:
        now, both = self._shown, [*before, *self._shown]
        if any(layer.placing for layer in both):  # a glide moves everything
            yield self._stage
            return
        stills = [[layer for layer in each if layer.still] for each in (before, now)]
        moving = [[layer for layer in each if not layer.still] for each in (before, now)]
        if stills[0] == stills[1]:
            pairs = [(a.picture, b.picture) for a, b in zip_longest(*moving, fillvalue=_NOTHING)]
            boxes = [old.changes_from(new) for old, new in pairs]
        else:  # any blend of the stills is the same outside their differences
            first, *others = dict.fromkeys(layer.picture for layer in both if layer.still)
            boxes = [self._changes(first, other) for other in others]
            boxes += [
                each.picture.changes_from(_NOTHING.picture) for each in both if not each.still
            ]
        yield from (box and self._placing.place(box) for box in boxes)

    def _still(self, picture: Picture, placing: Placing) -> QImage:
        if (picture, placing) not in self._stills:
            self._stills[picture, placing] = self._painted(picture, placing)
            if len(self._stills) > _KEPT_STILLS:
                del self._stills[next(iter(self._stills))]
        return self._stills[picture, placing]

    def _painted(self, picture: Picture, placing: Placing) -> QImage:
        """From the latest still, if that falls in the same place."""
        latest = next(reversed(self._stills), None)
        if latest is None or latest[1] != placing:
            image, area = QImage(self._image.size(), self._image.format()), self._whole
        elif changed := self._changes(latest[0], picture):
            image, area = self._stills[latest].copy(), _in_whole_pixels(placing.place(changed))
        else:
            return self._stills[latest]
        with QPainter(image) as painter:
            painter.setClipRect(as_rect(area).toRect())
            painter.fillRect(as_rect(area), QColor(PAPER))
            painter.setTransform(as_transform(placing))
            paint(painter, picture, True, placing.source_of(area))
        return image


def _in_whole_pixels(box: Box) -> Box:
    low, high = box
    return Box(
        complex(math.floor(low.real), math.floor(low.imag)),
        complex(math.ceil(high.real), math.ceil(high.imag)),
    )
