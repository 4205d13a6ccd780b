"""The pieces that the methods' traces share."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from sunflower_core.formulas import Caption, maths, say, separated
from sunflower_core.methods.run import MethodRun
from sunflower_core.model.graph import Circuit, Pair, circuit_arcs
from sunflower_core.numbers.arithmetic import entry_number
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.vector import Vector
from sunflower_core.plurals import counted
from sunflower_core.solver.stepwise.network import Values
from sunflower_core.trace.overview import MOST_TRACED
from sunflower_core.trace.steps import Computed, Kind, Mark, Role, Step, Table
from sunflower_core.trace.wording import (
    equals,
    name_of,
    vector_equals,
    words_for,
)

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
    """Mark a critical circuit's arcs as those of its component."""
    mark = Mark(Role.CRITICAL, "a critical circuit", circuit_nodes(run, circuit)[circuit[0]])
    return marked(run, circuit_arcs(circuit), mark)


def circuit_nodes(run: MethodRun, circuit: Circuit) -> dict[int, int]:
    """Put a critical circuit's nodes into the group of its component."""
    return dict.fromkeys(circuit, max(0, int(run.component_numbers[circuit[0]])))


def iterate(k: int | str) -> Caption:
    """Name the iterate `x(k)`."""
    return say("$x({})$", k)


def eigenvalue_equation(run: MethodRun, symbol: str = "μ") -> Caption:
    """Write `μ = 2`."""
    return say("${} {}$", symbol, equals(run.scalars.number(run.value)))


def orbit_table(run: MethodRun, iterates: Sequence[Values], rounds: Sequence[int]) -> Table:
    """A row for each x(k) in `rounds`."""
    rows = [Vector.of(run.scalars, iterates[k]) for k in rounds]
    return Table(say("The iterates $x(k)$"), run.graph.names, list(map(iterate, rounds)), rows)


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
    caption = say("{}$x({}) = A⊗x({}) {}$. ", opening, k, k - 1, vector_equals(after, 6))
    worked: tuple[Pair, ...] = ()
    if arcs:
        row, column = arcs[(k - 1) % len(arcs)]
        worked = ((row, column),)
        heads = [run.network.targets[arc] for arc in run.network.arcs_out[row]]
        heads = [head for head in heads if iterates[k - 1][head]]
        spelled = heads if len(heads) <= _MOST_TERMS else [column]
        terms = separated(words.joined([entry_number(graph, row, j), before[j]]) for j in spelled)
        if len(heads) > 1:
            terms = maths("{}({}{})", words.best, terms, "" if spelled is heads else ", …")
        caption += say(
            "Row {} gives ${} {}$, by the arc {}.",
            name_of(graph, row),
            terms,
            equals(after[row]),
            graph.path_text((row, column)),
        )
        if k == 1:
            caption += " The arc that wins each row is marked."
    else:
        caption += say("No arc leads to a node where {} has a value.", iterate(k - 1))
    marks = marked(run, arcs, Mark(Role.KEPT, "wins its row"))
    nodes = {row: 0 for row, _ in worked}
    return Step(
        Kind.ITERATE,
        iterate(k),
        caption,
        marks,
        arcs_of(run, worked),
        nodes,
        on_nodes(after),
        table=replace(table, focus=(table.centre[0], worked[0][0] if worked else 0)),
    )


def verified_text(run: MethodRun, symbol: str = "μ") -> Caption:
    how = "exactly" if run.scalars.exact else "within the tolerance"
    words = words_for(run.graph.algebra)
    if run.graph.tokens is not None and run.value is not None:
        return words.say("$(A{over}{})⊗x = x$ holds {} in every row.", symbol, how)
    return words.say("$A⊗x = {} {times} x$ holds {} in every row.", symbol, how)


def no_circuit_step(run: MethodRun, reason: str, table: Table | None = None) -> Step:
    vector, _ = run.scaled(0)
    caption = say(
        "{} So the only eigenvalue is the algebra's zero, {}. Each node that no arc enters gives "
        "an eigenvector, such as {}.",
        reason,
        run.scalars.number(None),
        vector.formula(10),
    )
    return Step(Kind.RESULT, "Result", caption, values=on_nodes(vector), focused=False, table=table)
