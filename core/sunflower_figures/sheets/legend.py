"""Saying what each kind of line in a figure means."""

from collections.abc import Sequence

from sunflower_core.solver.eigenspace import Eigenspace
from sunflower_core.trace.steps import Role
from sunflower_core.trace.wording import words_for
from sunflower_figures.drawing.picture import Line
from sunflower_figures.sheets.content import LegendEntry, Panel

_ORDER = [*Role, "plain", "faded"]
_MOST_MEANINGS = 3  # of one line, as colours come round again


def legend_for(panels: Sequence[Panel], space: Eigenspace) -> list[LegendEntry]:
    meanings: dict[Line, dict[str, None]] = {}
    for panel in panels:
        for stroke in panel.picture.strokes:
            meanings.setdefault(stroke.line, {})[
                stroke.mark.meaning if stroke.mark else "other arc"
            ] = None
    entries = [
        LegendEntry(line, _joined(list(meanings[line])))
        for line in sorted(meanings, key=lambda line: _ORDER.index(line.name))
    ]
    if [entry.text for entry in entries] == ["other arc"]:
        entries = [entries[0]._replace(text="arc i→j")]
    over = words_for(space.graph.algebra).over + space.symbol
    remark = f"weights of A{over if panels[0].step.normalised else ''}"
    if any(label.outline for panel in panels for label in panel.picture.labels):
        remark += "; node values in boxes"
    return [*entries, LegendEntry(None, remark)]


def _joined(meanings: list[str]) -> str:
    return "; ".join(meanings[:_MOST_MEANINGS]) + ("; …" if meanings[_MOST_MEANINGS:] else "")
