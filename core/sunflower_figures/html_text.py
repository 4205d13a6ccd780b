"""Captions as HTML. A formula is a small inline SVG, so it needs no font and no script."""

from html import escape

from sunflower_core.formulas import Formula, Name, parts_of
from sunflower_figures.drawing.formula_paths import PATH_UNITS, path_data
from sunflower_figures.drawing.formulas import FORMULA_SCALE, Placed, Setting, set_formula

_STYLE = (
    ".formula{white-space:nowrap}.formula>span{font-size:0}"
    ".formula>svg{display:inline;height:auto;max-width:97%;overflow:visible;fill:currentColor;"
    "stroke:none;margin:.12em 0}"
)
_MARGIN = 0.12  # as in the style


class HtmlText:
    """Writes the captions of one page, which share their glyphs. Put `glyphs()` in the page too."""

    def __init__(self) -> None:
        self._numbers: dict[str, int] = {}
        self._written: dict[Formula, str] = {}

    def __call__(self, caption: str) -> str:
        """Write a caption, or any text. Its plain text is the text of the markup."""
        return "".join(
            escape(str(part)).replace("→", "→<wbr>")
            if isinstance(part, str | Name)
            else self.formula(part)
            for part in parts_of(caption)
        )

    def formula(self, formula: Formula) -> str:
        """Write a formula. Its plain text is there too, unseen, to be read out and copied."""
        if formula not in self._written:
            self._written[formula] = self._markup(formula)
        return self._written[formula]

    def _markup(self, formula: Formula) -> str:
        setting = set_formula(formula)
        sides = 0, -setting.height, setting.width, setting.height + setting.depth
        ink = "".join(map(self._use, setting.glyphs)) + "".join(
            f'<text x="{_units(at.real)}" y="{_units(at.imag)}" font-size="{_units(size)}" '
            f'text-anchor="middle">{escape(text)}</text>'
            for text, at, size in setting.foreign
        )
        width, drop = FORMULA_SCALE * setting.width, FORMULA_SCALE * setting.depth + _MARGIN
        box = " ".join(map(_units, sides))
        return (
            f'<span class="formula"><svg aria-hidden="true" viewBox="{box}"'
            f' style="width:{width:.2f}em;vertical-align:{-drop:.2f}em">{ink}</svg>'
            f"<span>{escape(str(formula))}</span></span>"
        )

    def glyphs(self) -> str:
        """Write the outlines and the style that everything written so far refers to."""
        paths = "".join(
            f'<path id="g{number}" d="{path_data(Setting(glyphs=[Placed(key, 0, 0, 1, 1)]))}"/>'
            for key, number in self._numbers.items()
        )
        return (
            f"<style>{_STYLE}</style>"
            f'<svg width="0" height="0" style="position:absolute" aria-hidden="true">'
            f"<defs>{paths}</defs></svg>"
        )

    def _use(self, placed: Placed) -> str:
        key, x, y, wide, tall = placed
        number = self._numbers.setdefault(key, len(self._numbers))
        place = f"{wide:.3g} 0 0 {tall:.3g} {_units(x)} {_units(y)}"
        return f'<use href="#g{number}" transform="matrix({place})"/>'


def _units(ems: float) -> str:
    return str(round(ems * PATH_UNITS))
