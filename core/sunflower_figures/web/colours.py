"""The page's colours, in light and in dark."""

from collections.abc import Iterator, Sequence
from copy import copy

from sunflower_core.trace.steps import Trace
from sunflower_figures.drawing.picture import Picture
from sunflower_figures.drawing.theme import DARK, LIGHT, Theme
from sunflower_figures.sheets.content import Panel
from sunflower_figures.sheets.sceneries import Sceneries


class Colours:
    """Pictures are sent in light colours, and a style sheet swaps each for its dark twin."""

    def __init__(self, theme: Theme) -> None:
        self.theme = theme
        self._has_dark = theme is LIGHT
        self._inks: dict[str, str] = {}  # of the name in a node, by the node's light fill
        self._twins = dict(zip(_named(LIGHT).values(), _named(DARK).values(), strict=True))

    def learn(
        self, panels: Sequence[Panel], sceneries: Sceneries, trace: Trace, room: complex
    ) -> None:
        """Draw again, in the dark, the few panels that bring new colours."""
        known, inked, telling = set(self._twins), set(self._inks), []
        for panel in panels:
            colours = set(_colours_of(panel.picture))
            fills = {disc.fill for disc in panel.picture.discs if disc.shape.text}
            if colours - known or fills - inked:
                known, inked = known | colours, inked | fills
                telling.append(panel)
        if not (telling and self._has_dark):
            return
        scenery = copy(panels[0].scenery)
        scenery.style = scenery.style._replace(theme=DARK)
        telling.insert(0, panels[0])  # the first decides the frame
        darkened = sceneries.panels(scenery, trace, [panel.step for panel in telling], room)
        for light, dark in zip(telling, darkened, strict=True):
            twins = zip(_colours_of(light.picture), _colours_of(dark.picture), strict=True)
            self._twins = dict(twins) | self._twins
            discs = zip(light.picture.discs, dark.picture.discs, strict=True)
            self._inks |= {one.fill: twin.text_colour for one, twin in discs if one.shape.text}

    def twins(self) -> dict[str, str]:
        return self._twins if self._has_dark else {}

    def style_sheet(self) -> str:
        light = _variables(self.theme, "light")
        if not self._has_dark:
            return light
        swaps = "".join(
            f'[fill="{colour}"]{{fill:{twin}}}[stroke="{colour}"]{{stroke:{twin}}}'
            for colour, twin in self._twins.items()
        )
        swaps += "".join(
            f'.node[fill="{fill}"]+.name{{fill:{ink}}}' for fill, ink in self._inks.items()
        )
        dark = _variables(DARK, "dark") + swaps
        return f"{light}\n@media screen and (prefers-color-scheme:dark){{{dark}}}"


def _named(theme: Theme) -> dict[str, str]:
    hues = {f"hue-{number}": colour for number, colour in enumerate(theme.palette)}
    return {"ground": theme.background, "ink": theme.ink, "accent": theme.accent, **hues}


def _variables(theme: Theme, scheme: str) -> str:
    named = _named(theme) | {"scale": ",".join(theme.scale), "best": theme.scale[-1]}
    return f":root{{color-scheme:{scheme};{';'.join(f'--{n}:{c}' for n, c in named.items())}}}"


def _colours_of(picture: Picture) -> Iterator[str]:
    colours: list[str | None] = [bundle.colour for bundle in picture.bundles]
    for stroke in picture.strokes:
        colours += stroke.line.colour, stroke.glow
    for disc in picture.discs:
        colours += disc.fill, disc.outline, disc.text_colour
    for label in picture.labels:
        colours += label.colour, label.fill, label.outline
    return filter(None, colours)
