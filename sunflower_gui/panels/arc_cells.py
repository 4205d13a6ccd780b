"""What the cells and the headings of the table of arcs say."""

from __future__ import annotations

from sunflower_core.model.graph import Graph
from sunflower_core.numbers.arithmetic import weight_number
from sunflower_core.numbers.number import Style, current_style, spelled_as
from sunflower_figures.drawing.theme import mix
from sunflower_gui.state.arc_listing import ArcColumn, ArcListing, columns_of
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.grid_model import Cell


def column_tips(graph: Graph, unit: str) -> dict[int, str]:
    move = "fall" if graph.algebra.sign < 0 else "rise"
    amount = "How far" if graph.algebra.additive else "By what factor"
    unit = "h:mm" if graph.clock and graph.algebra.additive else unit
    tips = {
        ArcColumn.WEIGHT: f"Weight, in {unit}" if unit else "Weight",
        ArcColumn.TOKENS: "What is under way on the arc: trains, pallets, places in a buffer",
        ArcColumn.DISTANCE: f"{amount} the weight can {move} before the arc is critical",
    }
    return {place: tips[each] for place, each in enumerate(columns_of(graph)) if each in tips}


def arc_cell(session: Session, listing: ArcListing, arc: int, place: int) -> Cell:
    graph, distances, column = listing.graph, listing.distances, columns_of(listing.graph)[place]
    theme, selection = session.preferences.theme, session.selection
    if column is ArcColumn.WEIGHT:
        cell = Cell(weight := weight_number(graph, arc), str(weight))
    elif column is ArcColumn.TOKENS:
        cell = Cell(None, str(graph.tokens_on(arc)))
    elif column is ArcColumn.DISTANCE:
        cell = _distance_cell(listing, arc)._replace(colour=theme.grey(0.68))
    else:
        node = graph.ends(arc)[column is ArcColumn.TO]
        name, chosen = graph.names[node], graph.node_id(node) in selection.items
        cell = Cell(None, name, theme.accent if chosen else None, remark=name)
    if distances is not None and distances.is_critical(arc):
        group = int(distances.space.node_groups[graph.sources[arc]])
        cell = cell._replace(fill=theme.tint(group, 0.16), bold=column is ArcColumn.WEIGHT)
        if column is ArcColumn.DISTANCE:
            cell = cell._replace(colour=theme.text_colour(group))
    if (item := graph.arc_id(arc)) == selection.hovered or item in selection.items:
        cell = cell._replace(fill=mix(theme.accent, cell.fill or theme.background, 0.1))
    return cell


def _distance_cell(listing: ArcListing, arc: int) -> Cell:
    if (distances := listing.distances) is None:
        return Cell(None, "")
    from sunflower_core.analysis.margins import margin_text

    if distances.is_critical(arc):
        return Cell(None, "critical")
    if (margin := distances.margin(arc)) is None:
        return Cell(None, "no circuit", remark="No weight would make it critical.")
    with spelled_as(Style.DECIMAL if distances.has_long_margins else current_style()):
        text = margin_text(margin, listing.graph.algebra)
    if distances.thresholds is None and distances.sizes[arc] == 0:
        return Cell(None, "unknown", remark="Not critical. The graph is too large to say more.")
    if distances.thresholds is None:
        return Cell(None, f"≥ {text}", remark="At least this: the graph is too large to say more.")
    threshold = distances.thresholds[arc]
    return Cell(margin, text, remark=f"Critical at {threshold.weight}" if threshold else "")
