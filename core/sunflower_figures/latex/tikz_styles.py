"""The colours and styles at the top of a TikZ figure, named for what they mean."""

from sunflower_core.trace.steps import Role
from sunflower_figures.drawing.picture import Line
from sunflower_figures.drawing.theme import COLOURS, INK, Dashes, Theme

POINTS_PER_UNIT = 0.625  # sets a node's name in 10 points

_SHARES = range(100, 0, -1)


def points(units: float) -> str:
    return f"{round(units * POINTS_PER_UNIT, 2):g}pt"


def dash_pattern(dashes: Dashes, width: float) -> str:
    """Write the key for these dashes, with a comma before it, or nothing for a solid line."""
    pattern = " ".join(
        f"{'off' if place % 2 else 'on'} {points(length * width)}"
        for place, length in enumerate(dashes)
    )
    return f", dash pattern={pattern}" if pattern else ""


class Styles:
    """Defines each colour and style on first use, so that a figure lists only those it needs."""

    def __init__(self, theme: Theme) -> None:
        self._theme = theme
        self._colours: dict[str, str] = {}
        self._styles: dict[str, str] = {}
        self._lines: dict[Line, str] = {}

    def colour_lines(self) -> list[str]:
        return [
            rf"\definecolor{{{name}}}{{HTML}}{{{value[1:].upper()}}}"
            for name, value in sorted(self._colours.items())
        ]

    def style_lines(self) -> list[str]:
        return [f"  {name}/.style={{{keys}}}," for name, keys in sorted(self._styles.items())]

    def style(self, name: str, keys: str) -> str:
        """Give the name of a style with these keys; or the keys, if the name has others."""
        return name if self._styles.setdefault(name, keys) == keys else keys

    def numbered_colour(self, number: int) -> str:
        name = "ink" if number == INK else f"circuit{number % COLOURS + 1}"
        self._colours[name] = self._theme.colour(number)
        return name

    def colour(self, value: str, number: int = INK) -> str:
        """The picture's colour as xcolor mixes it from colour `number` or the ink, if it can."""
        theme = self._theme
        if value == theme.background:
            return "white"
        for base in (number, INK):
            for share in _SHARES:
                if theme.tint(base, share / 100) == value:
                    return self.numbered_colour(base) + ("" if share == 100 else f"!{share}")
        name = f"shade{value[1:]}"
        self._colours[name] = value
        return name

    def text_colour(self, value: str, number: int) -> str:
        if number != INK and value == self._theme.text_colour(number):
            return f"{self.numbered_colour(number)}!70!{self.numbered_colour(INK)}"
        return self.colour(value)

    def line(self, line: Line) -> str:
        """Such as `critical 1`, a style for the colour that builds on one for the role."""
        if line not in self._lines:
            self._lines[line] = self._new_line(line) + ("" if line.head else ", -")
        return self._lines[line]

    def _new_line(self, line: Line) -> str:
        self.style("link", "->, >=stealth")
        keys = f"link, line width={points(line.width)}"
        dashes = dash_pattern(line.dashes, line.width)
        if line.name == "tree":
            own = f"line width={points(line.width)}, draw={self.colour(line.colour)}"
            return f"{self.style('tree', 'link')}, {own}"
        if line.name in ("plain", "faded", Role.REMOVED):
            return self.style(line.name, f"{keys}, draw={self.colour(line.colour)}{dashes}")
        alike = [n for n in (*range(COLOURS), INK) if self._theme.colour(n) == line.colour]
        if not alike:
            return f"{keys}, draw={self.colour(line.colour)}{dashes}"
        number = next((n for n in alike if self._theme.dashes(n) == line.dashes), alike[0])
        keys = f"{self.style(line.name, keys)}, draw={self.numbered_colour(number)}{dashes}"
        return self.style(f"{line.name} {'ink' if number == INK else number + 1}", keys)
