"""Saying what each kind of line in a figure means."""

from collections.abc import Sequence

from sunflower_core.solver.eigenspace import Eigenspace
from sunflower_core.trace.steps import INK, Role, Step
from sunflower_core.trace.wording import vector_name, words_for
from sunflower_gui.drawing.picture import Line, Stroke
from sunflower_gui.export.figure.content import LegendEntry, Panel

_MEANINGS = {
    Role.CRITICAL: "best circuit",
    Role.KEPT: "chosen arc",
    Role.PASSING: "only looked at",
    Role.REMOVED: "given up",
    "plain": "other arc",
    "faded": "other arc",
}
_MOST_MEANINGS = 3  # of one line, as colours come round again


def legend_for(panels: Sequence[Panel], space: Eigenspace, solved: bool) -> list[LegendEntry]:
    """`solved` says that the marks are those of `space`, and not of another method's trace."""
    meanings: dict[Line, dict[str, None]] = {}
    for panel in panels:
        for stroke in panel.picture.strokes:
            meaning = _in_solution(stroke, panel.step, space) if solved else None
            meanings.setdefault(stroke.line, {})[meaning or _MEANINGS[stroke.line.name]] = None
    entries = [
        LegendEntry(line, _joined(list(meanings[line])))
        for line in sorted(meanings, key=lambda line: list(_MEANINGS).index(line.name))
    ]
    if [entry.text for entry in entries] == [_MEANINGS["plain"]]:
        entries = [entries[0]._replace(text="arc i→j")]
    over = words_for(space.graph.algebra).over + space.symbol
    remark = f"weights of A{over if panels[0].step.normalised else ''}"
    if any(label.outline for panel in panels for label in panel.picture.labels):
        remark += "; node values in boxes"
    return [*entries, LegendEntry(None, remark)]


def _joined(meanings: list[str]) -> str:
    return "; ".join(meanings[:_MOST_MEANINGS]) + ("; …" if meanings[_MOST_MEANINGS:] else "")


def _in_solution(stroke: Stroke, step: Step, space: Eigenspace) -> str | None:
    mark, row = stroke.mark, stroke.arc[0]
    if mark is None or mark.role not in (Role.CRITICAL, Role.KEPT):
        return None
    if step.component is None:
        if step.circuit or step.kind == "normalise":
            return "a critical circuit"
        return f"critical component {mark.colour + 1}"
    sunflower = space.basis[step.component].construction
    if mark.role is Role.CRITICAL:
        return f"critical circuit {space.graph.circuit_text(sunflower.circuit, 8)}"
    if mark.colour == INK:
        return "repair"
    if mark.colour != step.component:
        for fill in sunflower.fills:
            if row in fill.rows:
                return f"from {space.graph.circuit_text(fill.circuit, 8)}"
    return f"tree arc of {vector_name(step.component)}"
