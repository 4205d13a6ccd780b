"""The steps of the Kleene star method."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product

from sunflower_core.formulas import Caption, say
from sunflower_core.methods.kleene import KleeneMethod
from sunflower_core.methods.traces import pictures
from sunflower_core.model.graph import Pair, circuit_arcs
from sunflower_core.numbers.vector import Vector
from sunflower_core.plurals import counted
from sunflower_core.solver.stepwise.network import Values
from sunflower_core.trace.overview import component_mark
from sunflower_core.trace.steps import Kind, Mark, Role, Step, Table
from sunflower_core.trace.wording import (
    equals,
    mean_word,
    name_of,
    node_set,
    scaling_aim,
    vector_equals,
    vector_name,
    words_for,
)

_MOST_COLUMNS = 8


def kleene_steps(run: KleeneMethod) -> Iterator[Step]:
    if run.value is not None:
        yield _eigenvalue(run)
    yield _arcs_alone(run)
    shown = pictures.watched(run.graph.node_count)
    for place, pivot in enumerate(shown):
        yield _pivot(run, pivot, pictures.leap(shown, place, "node"))
    owners = {node: index for index, nodes in enumerate(run.components) for node in nodes}
    marked = {(i, j): index for i in range(len(run.star)) for j, index in owners.items()}
    table = _table(run, say("$Δ({})$", _matrix(run)), run.star, marked)
    if run.value is None:
        reason = "No path returns to its start, so there is no circuit and no critical column."
        yield pictures.no_circuit_step(run, reason, table)
        return
    marks = _critical_marks(run, owners)
    yield Step(
        Kind.STAR,
        say("The Kleene star $Δ$"),
        _star_caption(run),
        marks,
        (),
        owners,
        {},
        True,
        True,
        table=table,
    )
    for index in range(min(len(run.components), _MOST_COLUMNS)):
        yield _column(run, index, table, marks)
    caption = say(
        "{}, with a basis of {}: one critical column of $Δ$ for each critical component. {}{}",
        pictures.eigenvalue_equation(run),
        counted(len(run.vectors), "vector"),
        "For each, " if len(run.vectors) > 1 else "",
        pictures.verified_text(run),
    )
    yield Step(Kind.RESULT, "Result", caption, marks, (), owners, focused=False, table=table)


def _matrix(run: KleeneMethod) -> Caption:
    return say("$A$") if run.value is None else words_for(run.graph.algebra).normalised()


def _table(
    run: KleeneMethod, title: str, rows: Sequence[Values], marked: Mapping[Pair, int]
) -> Table:
    names = run.graph.names
    return Table(title, names, names, [Vector.of(run.scalars, row) for row in rows], marked)


def _eigenvalue(run: KleeneMethod) -> Step:
    title = pictures.eigenvalue_equation(run)
    marks, words = pictures.circuit_marks(run, run.circuit), words_for(run.graph.algebra)
    caption = words.say(
        "This method needs $μ$ first. Howard's algorithm gives {}, the {} of {}. "
        "In {} no circuit beats ${one}$, so {heaviest} paths exist.",
        title,
        mean_word(run.graph),
        run.graph.circuit_text(run.circuit),
        _matrix(run),
    )
    nodes = pictures.circuit_nodes(run, run.circuit)
    return Step(
        Kind.EIGENVALUE,
        title,
        caption,
        marks,
        pictures.traced(run, circuit_arcs(run.circuit)),
        nodes,
        circuit=run.circuit,
    )


def _arcs_alone(run: KleeneMethod) -> Step:
    caption = words_for(run.graph.algebra).say(
        "Entry $(i,j)$ of the table is to be the {heaviest} path from $i$ to $j$ in {}. Begin with "
        "single arcs, then allow one node after another as a stop on the way (Floyd and "
        "Warshall's algorithm).",
        _matrix(run),
    )
    table = _table(run, _matrix(run), run.stages[0], {})
    return Step(
        Kind.START,
        "Paths of one arc",
        caption,
        focused=False,
        normalised=run.value is not None,
        table=table,
    )


def _pivot(run: KleeneMethod, pivot: int, opening: str) -> Step:
    graph, words, number = run.graph, words_for(run.graph.algebra), run.scalars.number
    before, after, name = run.stages[pivot], run.stages[pivot + 1], name_of(graph, pivot)
    cells = product(range(len(after)), repeat=2)
    changed = [(i, j) for i, j in cells if after[i][j] is not before[i][j]]
    caption = opening + words.say(
        "Allow a stop at node {0}: try $(i,{0}) {times} ({0},j)$ in place of each entry $(i,j)$. ",
        name,
    )
    nodes, marked, arcs = {pivot: 0}, dict.fromkeys(changed, 1), list[Pair]()
    if changed:
        i, j = next((cell for cell in changed if cell[0] != cell[1]), changed[0])
        arcs = _path_arcs(run, i, j, pivot + 1)
        route = run.graph.path_text([i, *(head for _, head in arcs)], 8)
        working = words.joined([number(before[i][pivot]), number(before[pivot][j])])
        caption += say(
            "It improves {}: $({},{})$ goes from {} to ${} {}$, by {}.",
            counted(len(changed), "entry", "entries"),
            name_of(graph, i),
            name_of(graph, j),
            number(before[i][j]),
            working,
            equals(number(after[i][j])),
            route,
        )
        nodes |= {i: 1, j: 1}
        marked |= {(i, pivot): 0, (pivot, j): 0}
    else:
        caption += "No entry improves."
    table = _table(run, say("Paths with stops up to node {}", name), after, marked)
    if changed:
        table = replace(table, focus=(i, j))
    return Step(
        Kind.PIVOT,
        say("Paths through {}", name),
        caption,
        pictures.marked(run, arcs, Mark(Role.KEPT, "the improved path", 1)),
        pictures.traced(run, arcs),
        nodes,
        normalised=run.value is not None,
        table=table,
    )


def _path_arcs(run: KleeneMethod, source: int, target: int, stage: int) -> list[Pair]:
    """The path behind an entry, split at the last stop that improved it."""
    for stop in reversed(range(stage)):
        if run.stages[stop + 1][source][target] is not run.stages[stop][source][target]:
            return _path_arcs(run, source, stop, stop) + _path_arcs(run, stop, target, stop)
    return [(source, target)]


def _critical_marks(run: KleeneMethod, owners: Mapping[int, int]) -> dict[int, Mark]:
    marks, one = {}, run.scalars.one
    for i, j in zip(run.network.sources, run.network.targets, strict=True):
        weight, back = run.stages[0][i][j], run.star[j][i]
        if i in owners and weight and back and weight * back == one:
            marks[run.network.arc(i, j, run.value)] = component_mark(owners[i])
    return marks


def _star_caption(run: KleeneMethod) -> str:
    one, count = words_for(run.graph.algebra).one, len(run.components)
    sets = ", ".join(node_set(run.graph, nodes, 6) for nodes in run.components[:3])
    return say(
        "A node is critical if its best way back to itself weighs ${0}$. Put ${0}$ all along the "
        "diagonal to get $Δ$. The critical nodes' columns are eigenvectors, "
        "and fall into {1}: {2}.",
        one,
        counted(count, "component"),
        sets + ", …" * (count > 3),
    )


def _column(run: KleeneMethod, index: int, star: Table, critical: Mapping[int, Mark]) -> Step:
    graph, nodes, (vector, scaling) = run.graph, run.components[index], run.scaled(index)
    name = name_of(graph, nodes[0])
    caption = words_for(graph.algebra).say(
        "Column {0} holds the {heaviest} paths into {0}. Scaled to make {1}, it is ${2} {3}$.",
        name,
        scaling_aim(graph, vector, scaling),
        vector_name(index),
        vector_equals(vector, 10),
    )
    if len(nodes) > 1:
        caption += f" Every column of {node_set(graph, nodes, 6)} scales to the same vector."
    marked = {(row, nodes[0]): index for row in range(graph.node_count)}
    return Step(
        Kind.COLUMN,
        say("Column {} gives {}", name, vector_name(index)),
        caption,
        {arc: mark for arc, mark in critical.items() if mark.group == index},
        nodes=dict.fromkeys(nodes, index),
        values=pictures.on_nodes(vector),
        normalised=True,
        component=index,
        group=index,
        table=replace(star, marked=marked),
    )
