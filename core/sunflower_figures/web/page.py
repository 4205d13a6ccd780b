"""The web player as one page. Its markup shows the result, and its script plays the steps."""

import re
import zlib
from base64 import b64encode
from html import escape
from importlib.resources import files
from string import Template

from sunflower_core.errors import InputError
from sunflower_core.solver.headline import headline
from sunflower_core.trace.steps import Kind, Step
from sunflower_core.work import checkpoint
from sunflower_figures.choices import ExportChoices, Subject
from sunflower_figures.drawing import motion
from sunflower_figures.drawing.captions import extent_of
from sunflower_figures.drawing.glide import GLIDE_SECONDS
from sunflower_figures.drawing.lettering import LABEL_SIZE
from sunflower_figures.drawing.theme import INK
from sunflower_figures.html_text import HtmlText
from sunflower_figures.source import ExportSource
from sunflower_figures.svg import FONTS, PictureElements
from sunflower_figures.views.scenery import View, natural_view
from sunflower_figures.web.grids import Grids, grid_html, hue_class
from sunflower_figures.web.reels import Studio, view_box
from sunflower_figures.web.stock import compact_json

_SCRIPTS = (
    "inflate",
    "stock",
    "film",
    "glide",
    "stage",
    "grids",
    "player",
)  # each uses those before it
# Text keeps its size in a picture, so a phone gets pictures of its own.
_WIDE_ROOM, _NARROW_ROOM = 740 + 560j, 420 + 460j
_FRAME_STYLE = "box-sizing:border-box;width:100%;height:680px;border:1px solid #8884"
_UNPAIRED_SURROGATE = re.compile(r"[\ud800-\udfff]")


def web_page(source: ExportSource, choices: ExportChoices) -> tuple[str, list[str]]:
    """The page, and notes on what it leaves out."""
    space, trace, count = source.space, source.trace, len(source.trace.steps)
    opening = choices.step if choices.subject is Subject.STEP else count - 1
    if not 0 <= opening < count:
        raise InputError(f"There is no step {opening + 1}: choose 1 to {count}.")
    notes: list[str] = []
    studio = Studio(source, choices, notes)
    if choices.component is None and len(studio.components) < len(space.components):
        notes.append(
            f"Of {len(space.components):,} sunflowers, this shows {len(studio.components)}."
        )
    indices = studio.affordable_steps(opening)
    steps = [trace.steps[index] for index in indices]
    checkpoint(0.1)
    wide = studio.reels(steps, _WIDE_ROOM)
    checkpoint(0.5)
    narrow = studio.reels(steps, _NARROW_ROOM)
    checkpoint(0.9)
    grids, html = Grids(source, studio.components, notes), HtmlText()
    finale = View.SUNFLOWER in wide and trace.find(Kind.SUNFLOWER) is not None
    view = choices.view or (natural_view(source.document) if finale else View.GRAPH)
    data = {
        "steps": [_step_data(index, trace.steps[index]) for index in indices],
        "opening": indices.index(opening),
        "view": view if view in wide else View.GRAPH,
        "finale": finale,
        "speed": choices.speed,
        "seconds": {"fade": motion.FADE_SECONDS, "glide": GLIDE_SECONDS},
        "twins": studio.colours.twins(),
        "grids": _packed(grids.data(steps, html)),
        "words": _packed([[html(step.title), html(step.caption)] for step in steps]),
        "wide": _packed(studio.data(wide)),
        "narrow": _packed(studio.data(narrow)),
    }
    result = wide[View.SUNFLOWER if finale and choices.view is not View.GRAPH else View.GRAPH][-1]
    lead = headline(space, studio.components[0], source.document.unit)
    captions = lead._asdict() | {"title": steps[-1].title, "caption": steps[-1].caption}
    inexact = not space.scalars.exact
    texts = {
        "name": source.name,
        "method": f"{trace.title} · {space.graph.algebra.value}{' · floats' * inexact}",
        "description": source.document.description,
        "remark": result.picture.remark,
        "fonts": FONTS,
    }
    page = Template(_resource("web/page.html")).substitute(
        {name: escape(text) for name, text in texts.items()},
        icon=b64encode(_resource("icons/sunflower.svg").encode()).decode(),
        style=studio.colours.style_sheet() + "\n" + _resource("web/player.css"),
        box=" ".join(map(str, view_box(result))),
        font_size=LABEL_SIZE,
        picture="".join(PictureElements(result.picture)),
        **{name: html(caption) for name, caption in captions.items()},
        **{name: grid_html(name, grid, html) for name, grid in grids.at(steps[-1]).items()},
        glyphs=html.glyphs(),
        notes="".join(f"<li>{escape(note)}</li>" for note in notes),
        # With no `<` in it, nothing in the data can end its element.
        data=compact_json(data).replace("<", "\\u003c"),
        script="\n".join(_resource(f"web/{name}.js") for name in _SCRIPTS),
    )
    return _encodable(page), notes


def framed(page: str) -> str:
    """For a notebook: in a frame, the page's script, styles and keys touch nothing else."""
    text = escape(page, quote=False).replace("'", "&#39;")
    return (
        f"<iframe title='Sunflower player' sandbox='allow-scripts' style='{_FRAME_STYLE}' "
        f"srcdoc='{text}'></iframe>"
    )


def _packed(data: object) -> str:
    return b64encode(zlib.compress(_encodable(compact_json(data)).encode(), 9, wbits=-15)).decode()


def _step_data(index: int, step: Step) -> dict[str, object]:
    seconds = motion.motion_seconds, motion.tracing_seconds, motion.reading_seconds
    return {
        "number": index + 1,
        "title": step.title,
        "room": round(_room_for(step)),
        "hue": hue_class(INK if step.component is None else step.component),
        "seconds": [round(each(step), 2) for each in seconds],
    }


def _room_for(step: Step) -> float:
    """Estimate the area of a step's words, so that the page can keep room for the largest."""
    width, height, depth = extent_of(step.title + " " + step.caption, LABEL_SIZE)
    return width * (height + depth)


def _resource(path: str) -> str:
    return files("sunflower_resources").joinpath(path).read_text("utf-8")


def _encodable(text: str) -> str:
    return _UNPAIRED_SURROGATE.sub("\ufffd", text)
