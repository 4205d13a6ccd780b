"""The playback as a GIF."""

from collections.abc import Iterable, Iterator, Sequence

from sunflower_core.work import checkpoint
from sunflower_figures.drawing.glide import GLIDE_SECONDS, Glide
from sunflower_figures.drawing.motion import (
    Layer,
    Placing,
    Transition,
    motion_seconds,
    reading_seconds,
)
from sunflower_figures.drawing.shapes import Box
from sunflower_figures.drawing.theme import Theme
from sunflower_figures.pages import Pages
from sunflower_figures.sheets.blocks import Block
from sunflower_figures.sheets.content import Figure
from sunflower_gui.export.pictures.film import Film
from sunflower_gui.export.pictures.gif_frames import GifFrames
from sunflower_gui.export.pictures.raster import pixel_size

GIF_MARGIN = 18.0
GIF_PIXELS = 1_600_000  # unless a width is asked for

_FRAME_SECONDS = 0.1
_SHORTEST_PAUSE, _LAST_PAUSE = 1.0, 4.0  # nobody can pause a GIF to read it

_Frame = tuple[Iterable[Layer], float]  # with its seconds on show


def gif_bytes(
    figures: Sequence[Figure], sheets: Sequence[Block], scale: float, speed: float
) -> bytes:
    gif = GifFrames(figures[0].theme)
    film = Film(*pixel_size(sheets[0], scale))
    placings = [Placing(sheet.parts[0].at * scale, scale) for sheet in sheets]
    for index, (figure, sheet, placing) in enumerate(zip(figures, sheets, placings, strict=True)):
        checkpoint(index / len(figures))
        panel, last = figure.panels[0], index == len(figures) - 1
        stage = placing.place(panel.frame.grown(2 + 2j))
        film.set_scene(sheet._replace(parts=sheet.parts[1:]), stage, placing)
        frames = (
            _motion(figures[index - 1], placings[index - 1], figure, placing, speed)
            if index
            else ()
        )
        reading = reading_seconds(panel.step) if figure.caption else 0.0
        pause = max(_LAST_PAUSE if last else _SHORTEST_PAUSE, reading)
        for layers, seconds in [*frames, ([Layer(panel.picture)], pause / speed)]:
            checkpoint()
            gif.add(*film.show(layers), seconds)
    return gif.finished()


def still_gif_bytes(pages: Pages, theme: Theme, scale: float, speed: float) -> bytes:
    """Make a GIF that shows each page for as long as its step takes to read."""

    def timed() -> Iterator[tuple[Block, float]]:
        for index, (sheet, step) in enumerate(zip(pages.sheets, pages.steps, strict=True)):
            checkpoint(index / len(pages.sheets))
            last = index == len(pages.sheets) - 1
            pause = _LAST_PAUSE if last or not step else max(_SHORTEST_PAUSE, reading_seconds(step))
            yield sheet, pause / speed

    return cut_gif_bytes(timed(), theme, scale)


def cut_gif_bytes(frames: Iterable[tuple[Block, float]], theme: Theme, scale: float) -> bytes:
    """Make a GIF that cuts from each sheet to the next, after its seconds. All have one size."""
    gif, film = GifFrames(theme), None
    for sheet, seconds in frames:
        film = film or Film(*pixel_size(sheet, scale))
        film.set_scene(sheet, Box(), Placing(0j, scale))
        gif.add(*film.show([]), seconds)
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
