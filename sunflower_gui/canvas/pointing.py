"""What lies under the pointer, what can be done with it, and what to say about it."""

from enum import Enum
from typing import NamedTuple

from PySide6.QtCore import Qt

from sunflower_core.model.identity import Item, NodeId
from sunflower_core.numbers.arithmetic import weight_number
from sunflower_core.plurals import counted
from sunflower_figures.drawing.picture import Picture, Says
from sunflower_figures.views.sunflower_view import SunflowerView
from sunflower_gui.canvas.scene import Scene
from sunflower_gui.state.session import Session
from sunflower_gui.state.stage import Stage
from sunflower_gui.widgets.text import with_decimal

_Cursor = Qt.CursorShape


class Part(Enum):
    """Each with its cursor, and its hint for the status bar."""

    NOTHING = (
        _Cursor.ArrowCursor,
        "Double-click to add a node. Drag to select, right-drag to pan, scroll to zoom.",
    )
    NODE = (
        _Cursor.OpenHandCursor,
        "Drag to move the node, or drag from its rim to draw an arc. Double-click to rename.",
    )
    RIM = _Cursor.CrossCursor, "Drag to draw an arc from this node."
    ARC = _Cursor.PointingHandCursor, "Drag to bend the arc. Double-click to type its weight."
    WEIGHT = (
        _Cursor.SizeHorCursor,
        "Drag sideways to change the weight, or double-click to type it. Shift+drag moves it.",
    )
    TOKENS = _Cursor.PointingHandCursor, "Double-click to type the number of tokens."
    # In the sunflower view, where nothing can be moved.
    GROUND = (
        _Cursor.ArrowCursor,
        "Scroll to zoom in on names and weights, drag to pan. Point at a node to see its way in.",
    )
    FLOWER_NODE = (
        _Cursor.PointingHandCursor,
        "Click to keep its arcs on show. Double-click to rename.",
    )
    FLOWER_ARC = _Cursor.PointingHandCursor, "Double-click to type the arc's weight."


class Hit(NamedTuple):
    part: Part
    item: Item | None = None


def hit_at(scene: Scene, point: complex, drawing_mode: bool) -> Hit:
    """`point` is in the scene."""
    picture, scenery = scene.shown, scene.scenery
    if picture.graph is None or not picture.graph.same_matrix(scenery.graph):
        return Hit(Part.GROUND if isinstance(scenery, SunflowerView) else Part.NOTHING)
    at, pixel = point * picture.scale, 1 / scene.placing.zoom
    if not picture.disc_at(at) and (arc := _beaded_arc(picture, at, 3 * pixel)) is not None:
        return Hit(Part.TOKENS, arc)
    if isinstance(scenery, SunflowerView):
        return _flower_hit(scene, scenery, at, pixel)
    if disc := picture.disc_at(at, 7 * pixel):
        on_rim = drawing_mode or disc.shape.distance(at) > (-5 if disc.shape.text else 2)
        return Hit(Part.RIM if on_rim else Part.NODE, disc.node)
    if label := picture.label_at(at):
        return Hit(Part.NODE if isinstance(label.owner, NodeId) else Part.WEIGHT, label.owner)
    stroke = picture.stroke_at(at, 6 * pixel)
    return Hit(Part.ARC, stroke.arc) if stroke else Hit(Part.NOTHING)


def _beaded_arc(picture: Picture, at: complex, slack: float) -> Item | None:
    beads = (label for label in picture.labels if label.says is Says.TOKENS)
    bead = min(beads, key=lambda each: abs(each.centre - at), default=None)
    if bead is None or abs(bead.centre - at) > max(bead.half_size.real, 6) + slack:
        return None
    return bead.owner


def _flower_hit(scene: Scene, view: SunflowerView, at: complex, pixel: float) -> Hit:
    picture, spotlight = scene.shown, scene.spotlight
    disc, label = picture.disc_at(at, 3 * pixel), spotlight.label_at(at) or picture.label_at(at)
    item = disc.node if disc else label.owner if label else None
    if (
        item is None
        and (node := view.node_at(at / picture.scale, 9 * pixel / picture.scale)) is not None
    ):
        item = view.graph.node_id(node)
    if item is None and (
        stroke := picture.stroke_at(at, 5 * pixel) or spotlight.stroke_at(at, 5 * pixel)
    ):
        item = stroke.arc
    if item is None:
        return Hit(Part.GROUND)
    return Hit(Part.FLOWER_NODE if isinstance(item, NodeId) else Part.FLOWER_ARC, item)


def describe(session: Session, stage: Stage, item: Item) -> list[str]:
    graph, trace, step = session.document.graph, session.player.trace, session.player.step
    if (number := graph.number_of(item)) is None:
        return []
    if isinstance(item, NodeId):
        value, bed = step.values.get(number), stage.bed
        if value is None and bed is not None and trace and trace.graph.same_matrix(bed.space.graph):
            vectors = [bed.space.basis[index].vector for index in stage.flowers_on_show]
            value = vectors[0][number] if len(vectors) == 1 else None
        return [
            f"Node {graph.names[number]}",
            "" if value is None else f"Value {with_decimal(value)}",
        ]
    weight = with_decimal(weight_number(graph, number))
    tokens = "" if graph.tokens is None else f", {counted(graph.tokens_on(number), 'token')}"
    lines = [f"Arc {graph.path_text(graph.ends(number))}, weight {weight}{tokens}"]
    if trace and step.normalised:
        lines.append(f"Normalised {with_decimal(trace.weight(number, True))}")
    return lines
