"""The frames of an animation in one image, of which each repaints only what it changes."""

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
from sunflower_gui.painting.painter import paint_block, paint_layers
from sunflower_gui.painting.stills import Stills, Surface

Pixels = NDArray[np.uint32]  # rows of 0xffrrggbb

_NOTHING = Layer(Picture(), still=False)


class Film:
    def __init__(self, width: int, height: int) -> None:
        self._image = QImage(width, height, QImage.Format.Format_RGB32)
        self._whole = self._stage = Box(0j, complex(width, height))
        self._placing = Placing()
        self._shown: list[Layer] = []
        self._stills, self._surface = Stills(), Surface(self._whole.size, 1.0, PAPER)
        self._changes = lru_cache(maxsize=4)(Picture.changes_from)

    def set_scene(self, words: Block, stage: Box, placing: Placing) -> None:
        """What stands round the `stage`, which is the part of the image that the layers cover."""
        self._stage, self._placing = stage.in_whole_units().cut_to(self._whole), placing
        self._shown = []
        self._image.fill(QColor(PAPER))
        with QPainter(self._image) as painter:
            painter.scale(placing.zoom, placing.zoom)
            paint_block(painter, words)

    def show(self, layers: Iterable[Layer]) -> tuple[Pixels, int]:
        """The rows that may differ from the last frame's, and the number of the first."""
        before, self._shown = self._shown, list(layers)
        changed = Box.over(self._differences(before)) if before else self._stage
        area = changed.in_whole_units().cut_to(self._stage) if changed else Box()
        if min(area.size.real, area.size.imag) > 0:
            with QPainter(self._image) as painter:
                paint_layers(
                    painter,
                    self._shown,
                    self._placing,
                    lambda picture, at: self._stills.show(
                        painter, picture, at, self._surface, rough=False
                    ),
                    area,
                )
        top, bottom = (int(corner.imag) for corner in (area if before else self._whole))
        pixels = np.frombuffer(self._image.constBits(), np.uint32).reshape(self._image.height(), -1)
        return pixels[top : max(top, bottom)], top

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
