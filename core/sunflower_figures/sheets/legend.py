"""Saying what each kind of line and label in a figure means, from what its pictures hold."""

from collections.abc import Sequence

from sunflower_core.formulas import joined, say
from sunflower_core.solver.eigenspace import Eigenspace
from sunflower_core.trace.wording import words_for
from sunflower_figures.drawing.looks import LAYERS, arrowed
from sunflower_figures.drawing.picture import Line, Says
from sunflower_figures.sheets.content import LegendEntry, Panel

_MOST_MEANINGS = 3  # of one line, as colours come round again


def legend_for(panels: Sequence[Panel], space: Eigenspace) -> list[LegendEntry]:
    samples: dict[object, Line] = {}
    meanings: dict[object, dict[str, None]] = {}
    strokes = [stroke for panel in panels for stroke in panel.picture.strokes if stroke.arc]
    unmarked = "other arc" if any(stroke.mark for stroke in strokes) else say("arc $i→j$")
    for _, line, _, _, mark, _ in strokes:
        kind = "tree" if line.name == "tree" else (line.name, line.colour, line.dashes)
        samples.setdefault(kind, arrowed(line.name, line.colour, line.width, line.dashes))
        meanings.setdefault(kind, {})[mark.meaning if mark else unmarked] = None
    kinds = sorted(samples, key=lambda kind: -LAYERS.index(samples[kind].name))
    entries = [LegendEntry(samples[kind], _joined(list(meanings[kind]))) for kind in kinds]
    divided = words_for(space.graph.algebra).normalised(space.symbol)
    remarks = {
        Says.WEIGHT: "weights of " + (divided if panels[0].step.normalised else say("$A$")),
        Says.VALUE: "node values in boxes",
        Says.TOKENS: "tokens as bars",
    }
    said = {label.says for panel in panels for label in panel.picture.labels}
    remark = joined("; ", (text for says, text in remarks.items() if says in said))
    return [*entries, LegendEntry(None, remark)] if remark else entries


def _joined(meanings: list[str]) -> str:
    return joined("; ", meanings[:_MOST_MEANINGS]) + ("; …" if meanings[_MOST_MEANINGS:] else "")
