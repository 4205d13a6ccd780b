"""The playback as a GIF. Frames are encoded as they come, each with only the pixels that change."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np
from PIL import GifImagePlugin, Image, ImageChops
from PySide6.QtGui import QImage, QPainter

from sunflower_core.work import checkpoint
from sunflower_figures.drawing.glide import GLIDE_SECONDS, Glide
from sunflower_figures.drawing.motion import Placing, Transition, motion_seconds, reading_seconds
from sunflower_figures.drawing.picture import Picture
from sunflower_figures.drawing.theme import COLOURS, SHADES, Theme, mix
from sunflower_figures.sheets.blocks import Block
from sunflower_figures.sheets.content import Figure
from sunflower_gui.export.pictures.raster import as_pillow, sheet_image
from sunflower_gui.painting.painter import as_transform, paint, paint_layers

GIF_MARGIN = 18.0
GIF_PIXELS = 1_600_000  # unless a width is asked for
_FRAME_SECONDS = 0.08
_SHORTEST_PAUSE, _LAST_PAUSE = 1.0, 4.0  # nobody can pause a GIF to read it
_SHADES = 12
_UNCHANGED = 255  # the palette's transparent entry
_KEEP_BELOW = 1  # GIF's code for leaving a frame in place under the next

_Frame = tuple[QImage, float]  # with its seconds on show


def gif_bytes(
    figures: Sequence[Figure], sheets: Sequence[Block], scale: float, speed: float
) -> bytes:
    palette = _palette(figures[0].theme)
    chunks: list[bytes] = []
    shown: Image.Image | None = None
    for painted, seconds in _frames(figures, sheets, scale, speed):
        frame = as_pillow(painted)
        if shown is None:
            first = _indexed(frame, palette)
            chunks += GifImagePlugin.getheader(first, info={"loop": 0, "optimize": False})[0]
            change, corner = first, (0, 0)
        else:
            change, corner = _change(shown, frame, palette)
        chunks += GifImagePlugin.getdata(
            change,
            corner,
            duration=10 * round(100 * seconds),
            disposal=_KEEP_BELOW,
            **({} if shown is None else {"transparency": _UNCHANGED}),
        )
        shown = frame
    return b"".join([*chunks, b";"])


def _frames(
    figures: Sequence[Figure], sheets: Sequence[Block], scale: float, speed: float
) -> Iterator[_Frame]:
    for index, (figure, sheet) in enumerate(zip(figures, sheets, strict=True)):
        checkpoint(index / len(figures))
        if index:
            yield from _motion(figures[index - 1], sheets[index - 1], figure, sheet, scale, speed)
        pause = max(_SHORTEST_PAUSE, reading_seconds(figure.panels[0].step))
        last = index == len(figures) - 1
        yield sheet_image(sheet, scale, False), (_LAST_PAUSE if last else pause) / speed


def _motion(
    earlier: Figure, earlier_sheet: Block, figure: Figure, sheet: Block, scale: float, speed: float
) -> Iterator[_Frame]:
    before, after = earlier.panels[0], figure.panels[0]
    was_at, is_at = (Placing(each.parts[0].at * scale, scale) for each in (earlier_sheet, sheet))
    motion: Transition | Glide
    if before.scenery is after.scenery:
        motion = Transition(before.picture, after.picture, after.step, figure.theme)
        seconds = motion_seconds(after.step)
    else:
        motion = Glide(before.picture, was_at, after.picture, is_at, figure.theme)
        seconds = GLIDE_SECONDS * 1.5
    words = sheet_image(replace(sheet, parts=sheet.parts[1:]), scale, False)

    @lru_cache(maxsize=4)
    def still(picture: Picture, placing: Placing) -> QImage:
        image = words.copy()
        with QPainter(image) as painter:
            painter.setTransform(as_transform(placing))
            paint(painter, picture)
        return image

    count = round(seconds / speed / _FRAME_SECONDS)
    for number in range(1, count):
        checkpoint()
        frame = words.copy()
        with QPainter(frame) as painter:
            layers = motion.layers(number / count)
            paint_layers(
                painter, layers, is_at, lambda *what: painter.drawImage(0, 0, still(*what))
            )
        yield frame, _FRAME_SECONDS


def _palette(theme: Theme) -> Image.Image:
    """One palette for all frames, so that nothing flickers: each ink, fading into the paper."""
    numbers = range(COLOURS)
    colours = [theme.background, *(theme.grey(k / 16) for k in range(1, 17))]
    for number in numbers:
        colours += [theme.tint(number, k / _SHADES) for k in range(1, _SHADES + 1)]
        colours += [mix(theme.text_colour(number), theme.background, k / 4) for k in range(2, 5)]
        colours += [mix(theme.ink, theme.tint(number), k / 4) for k in range(4)]
    colours += [theme.shade(k) for k in range(SHADES)]
    colours += [
        mix(theme.shade(k), theme.background, s / 4) for k in range(SHADES) for s in (1, 2, 3)
    ]
    colours += [theme.ink] * (256 - len(colours))
    palette = Image.new("P", (1, 1))
    palette.putpalette(bytes.fromhex("".join(colour[1:] for colour in colours)))
    return palette


def _indexed(image: Image.Image, palette: Image.Image) -> Image.Image:
    return image.quantize(palette=palette, dither=Image.Dither.NONE)


def _change(
    shown: Image.Image, frame: Image.Image, palette: Image.Image
) -> tuple[Image.Image, tuple[int, int]]:
    box = ImageChops.difference(shown, frame).getbbox() or (0, 0, 1, 1)
    old, new = (np.asarray(_indexed(image.crop(box), palette)) for image in (shown, frame))
    return Image.fromarray(np.where(old == new, np.uint8(_UNCHANGED), new)), box[:2]
