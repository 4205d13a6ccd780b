"""Reaching and moving nodes and arcs without a mouse."""

import cmath
import math

from sunflower_core.model.identity import ArcId, Item, NodeId
from sunflower_figures.drawing.picture import Picture
from sunflower_figures.views.graph_view import GraphView
from sunflower_gui.canvas.scene import Scene
from sunflower_gui.state.editor import GRID
from sunflower_gui.state.session import Session

_LABEL_STRIDE = 0.1  # of the arc


def neighbouring_item(picture: Picture, current: Item | None, step: int) -> Item | None:
    """Items run in matrix order: each node, then its arcs."""
    graph = picture.graph
    if graph is None or not picture.discs:
        return None

    def place(item: Item) -> tuple[int, int]:
        number = graph.number_of(item) or 0
        return (number, -1) if isinstance(item, NodeId) else (graph.ends(number)[0], number)

    items: list[Item] = [*picture.shapes, *picture.curves]
    items.sort(key=place)
    return items[(items.index(current) + step) % len(items) if current in items else min(step, 0)]


def nudge(session: Session, scene: Scene, direction: complex) -> None:
    """Move the selected nodes by one grid step, or push the selected arc that way."""
    selection, view, shift = session.selection, scene.scenery, GRID * direction
    if not isinstance(view, GraphView):
        return
    places = {node: p + shift for node in selection.nodes if (p := view.place_of(node)) is not None}
    if places:
        session.editor.move({node: (point.real, point.imag) for node, point in places.items()})
    elif isinstance(arc := selection.single, ArcId) and arc in scene.picture.curves:
        (number,), geometry = selection.arcs, view.geometry(scene.picture.scale)
        tail, head = (geometry.nodes[node].centre for node in view.graph.ends(number))
        if len(set(view.graph.ends(number))) == 1:
            tip = geometry.curves[number].at(0.5) + shift
            session.editor.bend(arc, -math.degrees(cmath.phase(tip - tail)))
        else:
            session.editor.bend(arc, geometry.bends[number] - (shift / ((head - tail) or 1)).imag)


def slide_label(session: Session, scene: Scene, direction: complex) -> None:
    """Move the selected arc's weight along it, that way."""
    arc = session.selection.single
    if (
        isinstance(arc, ArcId)
        and isinstance(scene.scenery, GraphView)
        and arc in scene.picture.curves
    ):
        curve, place = (
            scene.picture.curves[arc],
            session.document.shown.drawing.label_places.get(arc, 0.5),
        )
        forwards = ((curve[-1] - curve[0]) * direction.conjugate()).real >= 0
        session.editor.place_label(arc, place + (_LABEL_STRIDE if forwards else -_LABEL_STRIDE))
