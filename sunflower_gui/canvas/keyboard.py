"""Reaching and moving nodes and arcs without a mouse."""

import cmath
import math

from sunflower_figures.drawing.geometry import Geometry
from sunflower_gui.state.editor import GRID
from sunflower_gui.state.selection import Item
from sunflower_gui.state.session import Session


def neighbouring_item(geometry: Geometry, current: Item | None, step: int) -> Item | None:
    """Items run in matrix order: each node, then its arcs."""
    items: list[Item] = [*geometry.nodes, *geometry.arcs]
    items.sort(key=lambda item: item if isinstance(item, tuple) else (item, -1))
    if not items:
        return None
    return items[(items.index(current) + step) % len(items) if current in items else min(step, 0)]


def nudge(session: Session, geometry: Geometry, direction: complex) -> None:
    """Move the selected nodes by one grid step, or push the selected arc that way."""
    selection, shift = session.selection, GRID * direction
    if nodes := [node for node in selection.nodes if node in geometry.nodes]:
        points = {node: geometry.nodes[node].centre + shift for node in nodes}
        session.editor.move({node: (point.real, point.imag) for node, point in points.items()})
    elif isinstance(arc := selection.single, tuple) and arc in geometry.curves:
        tail, head = (geometry.nodes[node].centre for node in arc)
        if arc[0] == arc[1]:
            tip = geometry.curves[arc].at(0.5) + shift
            session.editor.bend(arc, -math.degrees(cmath.phase(tip - tail)))
        else:
            bend = float(geometry.bends[geometry.rows[arc]]) - (shift / ((head - tail) or 1)).imag
            session.editor.bend(arc, bend)
