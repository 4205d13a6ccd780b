"""What stands under a sunflower: the scale of its colours, and what it leaves out."""

from sunflower_figures.drawing.lettering import LABEL_SIZE
from sunflower_figures.drawing.picture import Key, Picture
from sunflower_figures.drawing.theme import Theme
from sunflower_figures.sheets.blocks import Block, Patch, abreast, line_of, paragraph, stacked

_BAR = 144 + 10j


def key_block(picture: Picture, theme: Theme, width: float) -> Block:
    colour = theme.grey(0.72)
    scale = _scale(picture.key, colour) if picture.key else Block()
    remark = paragraph(picture.remark, width, LABEL_SIZE, colour)
    row = abreast([scale, remark], 36)
    return row if row.width <= width else stacked([scale, remark], 2, centred=True)


def _scale(key: Key, colour: str) -> Block:
    title, worst, best = (
        line_of(x, LABEL_SIZE, colour) for x in (key.title + ":", key.worst, key.best)
    )
    if len(key.colours) == 1:
        return abreast([title, Block(10, 10, [Patch(0j, 10 + 10j, key.colours[0])]), best], 8)
    step = _BAR.real / len(key.colours)
    # Each runs to the end, under the next, so that no seam shows.
    patches = [Patch(k * step, _BAR - k * step, each) for k, each in enumerate(key.colours)]
    return abreast([title, worst, Block(_BAR.real, _BAR.imag, patches), best], 8)
