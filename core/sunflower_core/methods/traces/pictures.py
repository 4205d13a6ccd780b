"""The pieces that the methods' traces share."""

from collections.abc import Iterable, Mapping, Sequence

from sunflower_core.methods.run import MethodRun
from sunflower_core.model.graph import Circuit, Pair, circuit_arcs
from sunflower_core.numbers.arithmetic import entry_number
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.scalars import Scalar
from sunflower_core.numbers.vector import Vector
from sunflower_core.plurals import counted
from sunflower_core.solver.stepwise.network import Values
from sunflower_core.trace.overview import MOST_TRACED
from sunflower_core.trace.steps import Computed, Kind, Mark, Role, Step, Table
from sunflower_core.trace.wording import equals, words_for

_MOST_WATCHED = 16
_LAST_WATCHED = 3
_MOST_TERMS = 4


def watched(count: int) -> list[int]:
    """Which of `count` rounds get a step: all of a few, else the first ones and the last."""
    if count <= _MOST_WATCHED:
        return list(range(count))
    return [*range(_MOST_WATCHED - _LAST_WATCHED - 3), *range(count - _LAST_WATCHED, count)]


def leap(shown: Sequence[int], place: int, noun: str, plural: str | None = None) -> str:
    """The opening of a caption that follows rounds left out."""
    gap = shown[place] - shown[place - 1] - 1 if place else 0
    return f"After {counted(gap, f'more {noun}', plural and f'more {plural}')}: " if gap else ""


def on_nodes(vector: Vector) -> Mapping[int, Number]:
    return Computed(lambda: range(len(vector)), lambda node: vector[node])


def arcs_of(run: MethodRun, ends: Iterable[Pair]) -> tuple[int, ...]:
    """The arcs' numbers, each once."""
    return tuple(dict.fromkeys(run.network.arc(*each, run.value) for each in ends))


def traced(run: MethodRun, ends: Iterable[Pair]) -> tuple[int, ...]:
    arcs = arcs_of(run, ends)
    return arcs if len(arcs) <= MOST_TRACED else ()


def marked(run: MethodRun, ends: Iterable[Pair], mark: Mark) -> dict[int, Mark]:
    return dict.fromkeys(arcs_of(run, ends), mark)


def circuit_marks(run: MethodRun, circuit: Circuit) -> dict[int, Mark]:
    return marked(run, circuit_arcs(circuit), Mark(Role.CRITICAL, "a critical circuit"))


def mean_text(run: MethodRun, total: str, length: int) -> str:
    """Such as `(16/2)^(1/3)` or `(16 − 2)/3`."""
    if length == 1:
        return total
    total = total if total.isdecimal() else f"({total})"
    return f"{total}/{length}" if run.graph.algebra.additive else f"{total}^(1/{length})"


def quotient_text(run: MethodRun, top: Scalar | None, bottom: Scalar | None) -> str:
    above, below = str(run.scalars.number(top)), str(run.scalars.number(bottom))
    if "−" in below or (not run.graph.algebra.additive and "/" in below):
        below = f"({below})"
    return f"{above} {words_for(run.graph.algebra).over} {below}"


def orbit_table(run: MethodRun, iterates: Sequence[Values], rounds: Sequence[int]) -> Table:
    """A row for each x(k) in `rounds`."""
    rows = [Vector.of(run.scalars, iterates[k]) for k in rounds]
    return Table("The iterates x(k)", run.graph.names, [f"x({k})" for k in rounds], rows)


def iteration_step(
    run: MethodRun,
    iterates: Sequence[Values],
    columns: Sequence[int],
    k: int,
    opening: str,
    table: Table,
) -> Step:
    """x(k) from x(k − 1), with one row worked out and the arc that wins each row marked."""
    graph, words = run.graph, words_for(run.graph.algebra)
    before, after = (Vector.of(run.scalars, iterates[each]) for each in (k - 1, k))
    arcs = [(row, column) for row, column in enumerate(columns) if column >= 0]
    caption = f"{opening}x({k}) = A⊗x({k - 1}) = {after.text(6)}. "
    worked: tuple[Pair, ...] = ()
    if arcs:
        row, column = arcs[(k - 1) % len(arcs)]
        worked = ((row, column),)
        heads = [run.network.targets[arc] for arc in run.network.arcs_out[row]]
        heads = [head for head in heads if iterates[k - 1][head]]
        spelled = heads if len(heads) <= _MOST_TERMS else [column]
        terms = ", ".join(words.joined([entry_number(graph, row, j), before[j]]) for j in spelled)
        if len(heads) > 1:
            terms = f"{words.best}({terms}{'' if spelled is heads else ', …'})"
        caption += (
            f"Row {graph.names[row]} gives {terms} {equals(after[row])}, by the arc "
            f"{graph.path_text((row, column))}."
        )
        if k == 1:
            caption += " The arc that wins each row is marked."
    else:
        caption += f"No arc leads to a node where x({k - 1}) has a value."
    marks = marked(run, arcs, Mark(Role.KEPT, "wins its row"))
    nodes = {row: 0 for row, _ in worked}
    return Step(
        Kind.ITERATE,
        f"x({k})",
        caption,
        marks,
        arcs_of(run, worked),
        nodes,
        on_nodes(after),
        table=table,
    )


def verified_text(run: MethodRun, symbol: str = "μ") -> str:
    how = "exactly" if run.scalars.exact else "within the tolerance"
    words = words_for(run.graph.algebra)
    if run.graph.tokens is not None and run.value is not None:
        return f"(A{words.over}{symbol})⊗x = x holds {how} in every row."
    return f"A⊗x = {symbol} {words.times} x holds {how} in every row."


def no_circuit_step(run: MethodRun, reason: str, table: Table | None = None) -> Step:
    vector = run.vectors[0]
    caption = (
        f"{reason} So the only eigenvalue is the algebra's zero, {run.eigenvalue}. Each node "
        f"that no arc enters gives an eigenvector, such as {vector.text(10)}."
    )
    return Step(Kind.RESULT, "Result", caption, values=on_nodes(vector), focused=False, table=table)
