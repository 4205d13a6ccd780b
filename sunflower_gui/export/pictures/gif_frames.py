"""Encoding frames as a GIF as they come, each with only the pixels that change."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from PIL import GifImagePlugin, Image

from sunflower_figures.drawing.theme import COLOURS, SHADES, Theme, mix
from sunflower_gui.export.pictures.film import Pixels

_TINTS = 12
_UNCHANGED = 255  # the palette's transparent entry
_KEEP_BELOW = 1  # GIF's code for leaving a frame in place under the next


@dataclass
class _Frame:
    patch: Image.Image
    corner: tuple[int, int]
    seconds: float


class GifFrames:
    """One palette serves all frames, so that nothing flickers."""

    def __init__(self, theme: Theme) -> None:
        self._palette = _palette(theme)
        self._nearest = _nearest_entries(self._palette)
        self._chunks: list[bytes] = []
        self._colours: Pixels = np.empty((0, 0), np.uint32)
        self._entries = np.empty((0, 0), np.uint8)
        self._last: _Frame | None = None  # it lasts for as long as nothing changes

    def add(self, colours: Pixels, top: int, seconds: float) -> None:
        """The first is the whole image. Any other is the rows that may have changed."""
        seconds = round(seconds, 2)
        if self._last is None:
            self._colours, self._entries = colours.copy(), self._indexed(colours)
            self._last = _Frame(Image.fromarray(self._entries.copy()), (0, 0), seconds)
        elif change := self._change(colours, top):
            self._encode(self._last)
            self._last = _Frame(*change, seconds)
        else:
            self._last.seconds += seconds

    def finished(self) -> bytes:
        assert self._last is not None
        self._encode(self._last)
        return b"".join([*self._chunks, b";"])

    def _encode(self, frame: _Frame) -> None:
        settings = {"duration": 10 * round(100 * frame.seconds), "disposal": _KEEP_BELOW}
        if self._chunks:
            settings["transparency"] = _UNCHANGED
        else:
            frame.patch.putpalette(self._palette.tobytes())
            looping = {"loop": 0, "optimize": False}
            self._chunks += GifImagePlugin.getheader(frame.patch, info=looping)[0]
        self._chunks += GifImagePlugin.getdata(frame.patch, frame.corner, **settings)

    def _change(self, colours: Pixels, top: int) -> tuple[Image.Image, tuple[int, int]] | None:
        band = slice(top, top + len(colours))
        shown, old = self._colours[band], self._entries[band]
        places = np.flatnonzero(shown != colours)
        shown.ravel()[places] = new = colours.take(places)
        entries = self._indexed(new)
        differing = np.flatnonzero(entries != old.take(places))
        if not len(differing):
            return None
        places, entries = places.take(differing), entries.take(differing)
        patch = np.full(old.shape, _UNCHANGED, np.uint8)
        patch.ravel()[places] = old.ravel()[places] = entries
        first, last = (places[[0, -1]] // old.shape[1]).tolist()
        patch = patch[first : last + 1]
        left, right = np.flatnonzero(patch.min(axis=0) != _UNCHANGED)[[0, -1]].tolist()
        return Image.fromarray(patch[:, left : right + 1].copy()), (left, top + first)

    def _indexed(self, colours: Pixels) -> NDArray[np.uint8]:
        cells = (colours >> 6) & 0x3F000 | (colours >> 4) & 0xFC0 | (colours >> 2) & 0x3F
        return self._nearest.take(cells)


def _palette(theme: Theme) -> NDArray[np.uint8]:
    """Each ink, fading into the paper."""
    colours = [theme.background, *(theme.grey(k / 16) for k in range(1, 17))]
    for number in range(COLOURS):
        colours += [theme.tint(number, k / _TINTS) for k in range(1, _TINTS + 1)]
        colours += [mix(theme.text_colour(number), theme.background, k / 4) for k in range(2, 5)]
        colours += [mix(theme.ink, theme.tint(number), k / 4) for k in range(4)]
    for shade in map(theme.shade, range(SHADES)):
        colours += [mix(shade, theme.background, k / 4) for k in range(1, 5)]
    colours += [theme.ink] * (256 - len(colours))
    return np.frombuffer(bytes.fromhex("".join(colour[1:] for colour in colours)), np.uint8)


def _nearest_entries(palette: NDArray[np.uint8]) -> NDArray[np.uint8]:
    """By red, green and blue, six bits of each."""
    holder, levels = Image.new("P", (1, 1)), np.linspace(0, 255, 64).astype(np.uint8)
    holder.putpalette(palette[: 3 * _UNCHANGED].tobytes())
    cube = np.stack(np.meshgrid(levels, levels, levels, indexing="ij"), axis=-1).reshape(
        512, 512, 3
    )
    indexed = Image.fromarray(cube).quantize(palette=holder, dither=Image.Dither.NONE)
    return np.asarray(indexed, np.uint8).ravel()
