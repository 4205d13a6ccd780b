"""The formats, and what a user may decide about an export."""

from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from typing import NamedTuple

from sunflower_core.errors import InputError
from sunflower_core.formats import DATA_TYPES
from sunflower_figures.drawing.theme import BLACK_AND_WHITE, LIGHT, Theme
from sunflower_figures.views.scenery import View

DPI = 300
DPI_RANGE = (24, 1200)
WIDTH_RANGE = (100, 10_000)
SPEED_RANGE = (0.25, 4.0)


class Format(NamedTuple):
    title: str
    suffixes: tuple[str, ...]

    @property
    def suffix(self) -> str:
        return self.suffixes[0]


PNG = Format("PNG image", (".png",))
SVG = Format("SVG drawing", (".svg",))
PDF = Format("PDF", (".pdf",))
TIKZ = Format("TikZ figure", (".tikz",))
GIF = Format("GIF animation", (".gif",))
WEB_PLAYER = Format("Web player", (".html", ".htm"))
WORKED_SOLUTION = Format("Worked solution or slides in LaTeX", (".tex",))

SLIDE_FORMATS = (PDF, WORKED_SOLUTION)
CHART_FORMATS = (PNG, SVG, PDF, TIKZ)
PICTURE_FORMATS = (*CHART_FORMATS, GIF)
DRAWN_FORMATS = (*PICTURE_FORMATS, WEB_PLAYER, WORKED_SOLUTION)
DATA_FORMATS = tuple(Format(*each) for each in DATA_TYPES)
FORMATS = (*DRAWN_FORMATS, *DATA_FORMATS)


class Subject(StrEnum):
    STEP = "step"
    EVERY_STEP = "every-step"
    RESULT = "result"  # of the trace: its sunflowers, or for another method its last step
    GRAPH = "graph"
    CRITICAL = "critical"
    SUNFLOWERS = "sunflowers"


@dataclass(frozen=True)
class ExportChoices:
    format: Format = PNG
    subject: Subject = Subject.RESULT
    step: int = 0
    component: int | None = None  # the one sunflower to show; by default all
    view: View | None = None  # by default the one that suits the subject and the graph
    dpi: int | None = None  # by default DPI, or less where that gives a huge image
    width: int | None = None  # in pixels; it overrides the size that `dpi` gives
    transparent: bool = False
    legend: bool = False
    caption: bool = False
    black_and_white: bool = False
    all_weights: bool = False
    speed: float = 1.0
    slides: bool = False  # a PDF or a LaTeX document has a 16:9 slide for each step
    practice: bool = False  # a web player asks for each decision

    @property
    def theme(self) -> Theme:
        return BLACK_AND_WHITE if self.black_and_white else LIGHT


def format_of(path: Path) -> Format:
    for each in FORMATS:
        if path.suffix.lower() in each.suffixes:
            return each
    fault = f"Unknown extension “{path.suffix}”" if path.suffix else f"“{path}” has no extension"
    raise InputError(f"{fault}: choose {', '.join(each.suffix for each in FORMATS)}.")
