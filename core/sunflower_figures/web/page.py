"""The web player as one page. Its markup shows the result, and its script plays the steps."""

import re
from base64 import b64encode
from collections.abc import Sequence
from html import escape
from importlib.resources import files
from string import Template

from sunflower_core.teaching.prompts import PHRASES
from sunflower_core.work import checkpoint
from sunflower_figures.choices import ExportChoices
from sunflower_figures.drawing import motion
from sunflower_figures.drawing.glide import GLIDE_SECONDS
from sunflower_figures.drawing.lettering import LABEL_SIZE
from sunflower_figures.html_text import HtmlText
from sunflower_figures.source import ExportSource
from sunflower_figures.svg import FONTS
from sunflower_figures.web.colours import Colours
from sunflower_figures.web.show import Show
from sunflower_figures.web.stock import compact_json, encodable

# Each uses those before it.
_SCRIPTS = "inflate stock film glide stage pointing grids player {} controls"
_PRACTICE_SCRIPTS = "replies practice"
_COMMENTS_AND_INDENTS = re.compile(r"^ *(?:/\*.*?\*/|//[^\n]*)?\n?| +// [^\n]*", re.M | re.S)
_FRAME_STYLE = "box-sizing:border-box;width:100%;height:680px;border:1px solid #8884"


def web_page(source: ExportSource, choices: ExportChoices) -> tuple[str, list[str]]:
    """Write the page, and notes on what it leaves out."""
    return page_of([source], choices, source.name)


def page_of(
    sources: Sequence[ExportSource], choices: ExportChoices, name: str
) -> tuple[str, list[str]]:
    """Write one page for several graphs, which a student takes in turn."""
    colours, html, shows = Colours(choices.theme), HtmlText(), list[Show]()
    for source in sources:
        checkpoint(len(shows) / len(sources))
        shows.append(Show(source, choices, colours, html))
    data = shows[0].data | {
        "more": [show.data for show in shows[1:]],
        "speed": choices.speed,
        "seconds": {"fade": motion.FADE_SECONDS, "glide": GLIDE_SECONDS},
        "twins": colours.twins(),
        "phrases": PHRASES if choices.practice else None,
    }
    scripts = _SCRIPTS.format(_PRACTICE_SCRIPTS * choices.practice).split()
    markup = shows[0].markup()
    page = Template(_resource("web/page.html")).substitute(
        markup,
        name=escape(name),
        fonts=escape(FONTS),
        icon=b64encode(_resource("icons/sunflower.svg").encode()).decode(),
        style=colours.style_sheet() + "\n" + _compact("web/player.css"),
        font_size=LABEL_SIZE,
        glyphs=html.glyphs(),
        # With no `<` in it, nothing in the data can end its element.
        data=compact_json(data).replace("<", "\\u003c"),
        script="".join(_compact(f"web/{each}.js") for each in scripts),
    )
    return encodable(page), list(dict.fromkeys(note for show in shows for note in show.notes))


def framed(page: str, still: str) -> str:
    """Wrap a page for a notebook: in a frame, its script, styles and keys touch nothing else.

    A viewer that strips the frame shows the SVG `still` in its place.
    """
    text = escape(page, quote=False).replace("'", "&#39;")
    picture = b64encode(encodable(still).encode()).decode()
    return (
        f"<iframe title='Sunflower player' class='sunflower-player' sandbox='allow-scripts' "
        f"style='{_FRAME_STYLE}' srcdoc='{text}'></iframe>"
        f"<img alt='A still of the player' src='data:image/svg+xml;base64,{picture}'>"
        "<style>.sunflower-player+img{display:none!important}</style>"
    )


def _compact(path: str) -> str:
    return _COMMENTS_AND_INDENTS.sub("", _resource(path))


def _resource(path: str) -> str:
    return files("sunflower_resources").joinpath(path).read_text("utf-8")
