"""Encoding frames as a GIF as they come, each with only the pixels that change."""

from collections import deque
from concurrent.futures import Future, ThreadPoolExecutor

import numpy as np
from numpy.typing import NDArray
from PIL import GifImagePlugin, Image

from sunflower_figures.drawing.theme import COLOURS, SHADES, Theme, mix

Pixels = NDArray[np.uint32]  # rows of 0xffrrggbb

_MOST_PENDING = 8
_TINTS = 12
_UNCHANGED = 255  # the palette's transparent entry
_KEEP_BELOW = 1  # GIF's code for leaving a frame in place under the next


class GifFrames:
    """One palette serves all frames, so that nothing flickers. A frame is encoded on another
    thread, while the next is painted."""

    def __init__(self, theme: Theme) -> None:
        self._palette = _palette(theme)
        self._nearest = _nearest_entries(self._palette)
        self._chunks: list[bytes] = []
        self._colours: Pixels | None = None
        self._entries = np.empty((0, 0), np.uint8)
        self._encoder = ThreadPoolExecutor(1)
        self._pending: deque[Future[None]] = deque()

    def add(self, colours: Pixels, seconds: float) -> None:
        self._wait(_MOST_PENDING)
        self._pending.append(self._encoder.submit(self._encode, colours.copy(), seconds))

    def _wait(self, most_pending: int) -> None:
        while len(self._pending) > most_pending:
            self._pending.popleft().result()

    def _encode(self, colours: Pixels, seconds: float) -> None:
        if self._colours is None:
            self._colours, self._entries = colours, self._indexed(colours)
            frame = Image.fromarray(self._entries.copy())
            frame.putpalette(self._palette.tobytes())
            self._chunks += GifImagePlugin.getheader(frame, info={"loop": 0, "optimize": False})[0]
            corner, more = (0, 0), {}
        else:
            (frame, corner), more = (
                self._change(self._colours, colours),
                {"transparency": _UNCHANGED},
            )
        duration = 10 * round(100 * seconds)
        self._chunks += GifImagePlugin.getdata(
            frame, corner, duration=duration, disposal=_KEEP_BELOW, **more
        )

    def finished(self) -> bytes:
        self._wait(0)
        return b"".join([*self._chunks, b";"])

    def _change(self, shown: Pixels, colours: Pixels) -> tuple[Image.Image, tuple[int, int]]:
        places = np.flatnonzero(shown != colours)
        shown.ravel()[places] = new = colours.ravel()[places]
        entries = self._indexed(new)
        differs = entries != self._entries.ravel()[places]
        places, entries = places[differs], entries[differs]
        self._entries.ravel()[places] = entries
        if not len(places):
            return Image.new("L", (1, 1), _UNCHANGED), (0, 0)
        rows, columns = np.divmod(places, shown.shape[1])
        top, left = int(rows[0]), int(columns.min())
        patch = np.full((rows[-1] - top + 1, columns.max() - left + 1), _UNCHANGED, np.uint8)
        patch[rows - top, columns - left] = entries
        return Image.fromarray(patch), (left, top)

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
