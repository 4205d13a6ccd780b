"""The pictures of a trace in both views, and how each arises from the one before."""

from collections.abc import Mapping, Sequence
from itertools import groupby

import numpy as np

from sunflower_core.trace.steps import Kind, Step
from sunflower_core.trace.sunflowers import traced_components
from sunflower_figures.choices import ExportChoices
from sunflower_figures.drawing.looks import PictureStyle
from sunflower_figures.drawing.motion import Transition
from sunflower_figures.drawing.picture import Picture
from sunflower_figures.drawing.shapes import Box
from sunflower_figures.layout.excerpt import arcs_among
from sunflower_figures.sheets.content import Panel
from sunflower_figures.sheets.sceneries import Sceneries
from sunflower_figures.source import ExportSource
from sunflower_figures.views.scenery import Scenery, View
from sunflower_figures.web.colours import Colours
from sunflower_figures.web.shapes import Shapes
from sunflower_figures.web.stock import Stock, changes

Reels = Mapping[View, Sequence[Panel]]  # a panel for each step

_MOST_WORK = 80_000  # steps times the nodes and arcs drawn
_MOST_STEPS, _FEWEST_STEPS = 600, 5
_DRAWN_SINGLY, _BUNDLED_PER_WORK = 400, 4  # nodes of a sunflower
_MOST_WEIGHED = 60  # arcs that all show their weights to a student
_MOST_WORK_CLOSE_UP = 30_000
_MARGIN = 8 + 8j


class Studio:
    """Chooses the steps that a page has room for, and draws them."""

    def __init__(
        self, source: ExportSource, choices: ExportChoices, colours: Colours, notes: list[str]
    ) -> None:
        self._source, self._notes, self._space = source, notes, source.space
        self.colours, self._practice = colours, choices.practice
        style = PictureStyle(
            self.colours.theme,
            choices.all_weights
            or (choices.practice and source.space.graph.arc_count <= _MOST_WEIGHED),
        )
        self._sceneries = Sceneries(source, choices, style, notes)
        verified = (step.component for step in source.trace.steps if step.kind is Kind.VERIFY)
        self.components = sorted({each for each in verified if each is not None}) or list(
            traced_components(source.space)
        )

    def affordable_steps(self, opening: int) -> list[int]:
        """Their indices: all, or the opening one and others at even intervals."""
        graph, scenery = self._space.graph, self._sceneries.graph
        nodes = [node for node in range(graph.node_count) if scenery.place_of(node) is not None]
        work = len(nodes) + len(arcs_among(graph, np.array(nodes, np.int32)))
        work += min(graph.node_count, _DRAWN_SINGLY) + graph.node_count // _BUNDLED_PER_WORK
        count = len(self._source.trace.steps)
        most = min(_MOST_STEPS, max(_FEWEST_STEPS, _MOST_WORK // work))
        if count <= most:
            return list(range(count))
        kept = sorted(
            {0, opening, *np.linspace(1, count - 1, most - 1).round().astype(int).tolist()}
        )
        self._notes.append(f"To stay small, the page has {len(kept)} of the {count:,} steps.")
        return kept

    def reels(self, steps: Sequence[Step], room: complex) -> Reels:
        reels = {View.GRAPH: self._panels(self._sceneries.graph, steps, room)}
        if self._space.value is not None and not self._practice:  # It would give the answers away.
            runs = groupby(steps, self._flowers_of)
            reels[View.SUNFLOWER] = [
                panel for scenery, run in runs for panel in self._panels(scenery, list(run), room)
            ]
        return reels

    def close_up(self, steps: Sequence[Step], reels: Reels, room: complex) -> Reels:
        """Draw the graph again for a zoom, if it is so crowded that its nodes are dots."""
        picture = reels[View.GRAPH][0].picture
        work = len(steps) * (len(picture.discs) + len(picture.strokes))
        if all(disc.shape.text for disc in picture.discs) or work > _MOST_WORK_CLOSE_UP:
            return {}
        return {View.GRAPH: self._panels(self._sceneries.graph, steps, room)}

    def _flowers_of(self, step: Step) -> Scenery:
        return self._sceneries.sunflowers(
            self.components if step.component is None else [step.component]
        )

    def _panels(self, scenery: Scenery, steps: Sequence[Step], room: complex) -> list[Panel]:
        panels = self._sceneries.panels(scenery, self._source.trace, steps, room)
        self.colours.learn(panels, self._sceneries, self._source.trace, room)
        return panels

    def data(self, reels: Reels) -> dict[str, object]:
        """What stage.js calls a film."""
        shapes, boxes, footnotes = Shapes(self._space.graph), Stock(), Stock()
        shots: dict[str, list[dict[str, object]]] = {view: [] for view in reels}
        for view, panels in reels.items():
            earlier: list[int] = []
            for before, panel in zip([None, *panels], panels, strict=False):
                picture, numbers = panel.picture, shapes.of_picture(panel.picture)
                shot: dict[str, object] = {
                    "box": boxes.number(view_box(panel)),
                    "shapes": changes(earlier, numbers),
                    "foot": footnotes.number(_footnote(picture)),
                }
                if before is not None and before.scenery is panel.scenery:
                    shot |= self._motion(before.picture, panel, shapes, numbers)
                else:
                    shot["cut"] = True
                shots[view].append(shot)
                earlier = numbers
        return {**shapes.data(), "boxes": boxes.items, "feet": footnotes.items, "reels": shots}

    def _motion(
        self, before: Picture, panel: Panel, shapes: Shapes, numbers: list[int]
    ) -> dict[str, object]:
        after = panel.picture
        if before.front and after.front and before.front[1] < after.front[1]:
            centre, radius = after.front
            return {"growth": _rounded(centre.real, centre.imag, before.front[1], radius)}
        transition = Transition(before, after, panel.step, self.colours.theme)
        if not transition.tracers:
            return {}
        tracers = [
            [
                shapes.of_parts([stroke]),
                shapes.of_parts(x for x in after.labels if x.owner == stroke.arc),
            ]
            for stroke in transition.tracers
        ]
        return {"stage": changes(numbers, shapes.of_picture(transition.stage)), "tracers": tracers}


def view_box(panel: Panel) -> list[float]:
    box: Box = panel.frame.grown(_MARGIN)
    return _rounded(box.low.real, box.low.imag, box.size.real, box.size.imag)


def _footnote(picture: Picture) -> dict[str, object]:
    key = picture.key
    return {"remark": picture.remark, "key": key and [key.title, key.worst, key.best]}


def _rounded(*lengths: float) -> list[float]:
    return [round(float(length), 1) for length in lengths]
