"""Telling the user of names that pdflatex cannot set."""

from collections.abc import Iterable

from sunflower_core.model.graph import Graph
from sunflower_core.notation.latex_text import MISSING, can_typeset
from sunflower_figures.drawing.lettering import shown_name
from sunflower_figures.sheets.content import Figure

MOST_LISTED_NODES = 200  # in the tables of a worked solution


def missing_letter_notes(graph: Graph, figures: Iterable[Figure]) -> list[str]:
    names, discs = graph.names, (d for f in figures for p in f.panels for d in p.picture.discs)
    nodes = sorted(
        {
            *(graph.number_of(disc.node) or 0 for disc in discs),
            *range(min(len(names), MOST_LISTED_NODES)),
        }
    )
    lacking = [names[node] for node in nodes if not can_typeset(names[node])]
    if not lacking:
        return []
    others = f" and {len(lacking) - 1:,} more" if lacking[1:] else ""
    return [
        f"pdflatex lacks letters of the name “{shown_name(lacking[0])}”{others}. Each such letter "
        f"is written as “{MISSING}”, and the name is followed by its node's number."
    ]
