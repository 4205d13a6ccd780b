"""What lies under the pointer, what can be done with it, and what to say about it."""

from enum import Enum
from typing import NamedTuple

from PySide6.QtCore import Qt

from sunflower_core.numbers.arithmetic import entry_number
from sunflower_gui.canvas.scene import Scene
from sunflower_gui.state.selection import Item
from sunflower_gui.state.session import Session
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
        "Drag sideways to change the weight, or double-click to type it.",
    )


class Hit(NamedTuple):
    part: Part
    item: Item | None = None


def hit_at(scene: Scene, point: complex, zoom: float, drawing_mode: bool) -> Hit:
    geometry, pixel = scene.geometry, 1 / max(zoom, 0.4)
    node = geometry.node_at(point, 7 * pixel)
    if node is not None:
        on_rim = drawing_mode or (zoom > 0.3 and geometry.nodes[node].distance(point) > -5)
        return Hit(Part.RIM if on_rim else Part.NODE, node)
    if label := scene.label_at(point):
        return Hit(Part.WEIGHT if isinstance(label.owner, tuple) else Part.NODE, label.owner)
    arc = geometry.arc_at(point, 6 * pixel)
    return Hit(Part.NOTHING) if arc is None else Hit(Part.ARC, arc)


def describe(session: Session, item: Item) -> list[str]:
    graph, trace, step = session.document.graph, session.player.trace, session.player.step
    if isinstance(item, int):
        value = step.values.get(item)
        return [
            f"Node {graph.names[item]}",
            "" if value is None else f"Value {with_decimal(value)}",
        ]
    lines = [f"Arc {graph.path_text(item)}, weight {with_decimal(entry_number(graph, *item))}"]
    if trace and step.normalised:
        lines.append(f"Normalised {with_decimal(trace.weight(graph.arcs_between(*item)[0], True))}")
    return lines
