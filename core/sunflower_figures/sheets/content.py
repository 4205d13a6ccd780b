"""A figure as plain data: the canvas's pictures and the words that go with them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sunflower_core.trace.steps import Step, Table
from sunflower_figures.drawing.picture import Line, Picture
from sunflower_figures.drawing.shapes import Box
from sunflower_figures.drawing.theme import Theme
from sunflower_figures.views.scenery import Scenery


class Panel(NamedTuple):
    picture: Picture
    step: Step
    frame: Box  # the part of the picture to show; panels that are compared share one
    scenery: Scenery
    heading: str = ""


class LegendEntry(NamedTuple):
    line: Line | None  # None for a remark without a sample
    text: str


@dataclass(frozen=True)
class Figure:
    panels: Sequence[Panel]
    theme: Theme
    title: str = ""
    caption: str = ""
    legend: Sequence[LegendEntry] = ()
    table: Table | None = None
