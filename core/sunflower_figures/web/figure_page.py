"""A view's figure as a web page, which goes through its steps if it has several."""

from collections.abc import Sequence
from html import escape
from importlib.resources import files
from string import Template


def figure_page(title: str, drawings: Sequence[str], opening: int) -> str:
    """Put SVG drawings on one page. Only the one at `opening` is on show at first."""
    figures = (
        f"<figure{'' if place == opening else ' hidden'}>{svg}</figure>"
        for place, svg in enumerate(drawings)
    )
    page = files("sunflower_resources").joinpath("web/figure.html").read_text("utf-8")
    return Template(page).substitute(
        title=escape(title.encode(errors="replace").decode()),
        figures="\n".join(figures),
        opening=opening,
        last=len(drawings) - 1,
    )
