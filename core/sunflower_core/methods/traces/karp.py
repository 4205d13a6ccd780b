"""The steps of Karp's algorithm."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from sunflower_core.formulas import say
from sunflower_core.methods.karp import Karp
from sunflower_core.methods.traces import pictures
from sunflower_core.numbers.vector import Vector
from sunflower_core.plurals import counted
from sunflower_core.trace.steps import Kind, Mark, Role, Step, Table
from sunflower_core.trace.wording import (
    equals,
    name_of,
    vector_equals,
    words_for,
)


def karp_steps(run: Karp) -> Iterator[Step]:
    size = run.graph.node_count
    table = pictures.orbit_table(run, run.iterates, range(size + 1))
    yield _start(run, _filled_to(table, 0))
    shown = pictures.watched(size)
    for place, index in enumerate(shown):
        opening, part = pictures.leap(shown, place, "round"), _filled_to(table, index + 1)
        yield pictures.iteration_step(
            run, run.iterates, run.choices[index], index + 1, opening, part
        )
    if run.value is None:
        reason = f"No walk has {counted(size, 'arc')}, so there is no circuit."
        yield pictures.no_circuit_step(run, reason, table)
        return
    bounds = _bounds(run, table)
    yield bounds
    eigenvalue = _eigenvalue(run, bounds)
    yield eigenvalue
    yield _circuit(run, eigenvalue.table)
    yield _result(run, eigenvalue.table)


def _filled_to(table: Table, k: int) -> Table:
    blank = [None] * len(table.column_names)
    rows = [*table.rows[: k + 1], *[blank] * (len(table.rows) - k - 1)]
    return replace(table, rows=rows, marked={(k, node): 0 for node in range(len(blank))})


def _start(run: Karp, table: Table) -> Step:
    words, start = words_for(run.graph.algebra), Vector.of(run.scalars, run.iterates[0])
    ending = "" if run.start is None else say(", with $x(0)$ at its end as a last weight")
    caption = words.say(
        "Start from $x(0) {}$ and apply $A$ {}, once for each node. Entry $i$ of $x(k)$ is then "
        "the {product} of the {heaviest} walk of exactly $k$ arcs from $i${}.",
        vector_equals(start, 6),
        counted(run.graph.node_count, "time"),
        ending,
    )
    return Step(
        Kind.START,
        pictures.iterate(0),
        caption,
        values=pictures.on_nodes(start),
        focused=False,
        table=table,
    )


def _bounds(run: Karp, table: Table) -> Step:
    graph, words, size = run.graph, words_for(run.graph.algebra), run.graph.node_count
    node = run.walk[0]
    mean, k = run.bounds[node]
    worst, name = ("largest", "max") if graph.algebra.sign < 0 else ("smallest", "min")
    growth = words.quotient(*(run.scalars.number(run.iterates[each][node]) for each in (size, k)))
    caption = say(
        "At each node, take the growth per arc from $x(k)$ to $x({n})$, and keep the {} over all "
        "$k$ below ${n}$. At node {} that is $k = {}$: ${} {}$. The table marks each node's $k$.",
        worst,
        name_of(graph, node),
        k,
        words.mean_of(growth, size - k),
        equals(run.scalars.number(mean)),
        n=size,
    )
    means = {each: run.scalars.number(bound.mean) for each, bound in run.bounds.items()}
    last_row = [means.get(each, run.scalars.number(None)) for each in range(size)]
    table = replace(
        table,
        title=words.say("The iterates $x(k)$, and the {} {mean} at each node", worst),
        row_names=[*table.row_names, name],
        rows=[*table.rows, last_row],
        marked={(bound.k, each): 1 for each, bound in run.bounds.items()},
        focus=(k, node),
        footer=True,
    )
    title = f"The {worst} growths"
    return Step(Kind.BOUNDS, title, caption, values=means, focused=False, table=table)


def _eigenvalue(run: Karp, bounds: Step) -> Step:
    assert bounds.table is not None
    node, size = run.walk[0], run.graph.node_count
    title = pictures.eigenvalue_equation(run)
    caption = words_for(run.graph.algebra).say(
        "By Karp's theorem none of these values beats $μ$, and some node attains it. So $μ$ is the "
        "{largest} of them: {}, at node {}.",
        title,
        name_of(run.graph, node),
    )
    marked = {(row, node): 0 for row in (run.bounds[node].k, size, size + 1)}
    table = replace(bounds.table, marked=marked)
    return replace(
        bounds, kind=Kind.EIGENVALUE, title=title, caption=caption, nodes={node: 0}, table=table
    )


def _circuit(run: Karp, table: Table | None) -> Step:
    assert table is not None
    graph, size, arcs = run.graph, run.graph.node_count, list(pairwise(run.walk))
    caption = say(
        "Follow the winning arcs out of node {}, from $x({})$ back to $x(0)$: {}. A walk this long "
        "must repeat a node, and every circuit on it is critical. The first is {}.",
        name_of(graph, run.walk[0]),
        size,
        graph.path_text(run.walk),
        graph.circuit_text(run.circuit),
    )
    marks = pictures.marked(run, arcs, Mark(Role.PASSING, "the best walk"))
    marks |= pictures.circuit_marks(run, run.circuit)
    marked = {(size - place, node): 0 for place, node in enumerate(run.walk)}
    return Step(
        Kind.CIRCUIT,
        f"Critical circuit {graph.circuit_text(run.circuit, 8)}",
        caption,
        marks,
        pictures.traced(run, arcs),
        pictures.circuit_nodes(run, run.circuit),
        circuit=run.circuit,
        table=replace(table, marked=marked, focus=None),
    )


def _result(run: Karp, table: Table | None) -> Step:
    words, (vector, _) = words_for(run.graph.algebra), run.scaled(0)
    caption = words.say(
        "{}. Karp's algorithm ends there; the {heaviest} paths in {} into the circuit add the "
        "eigenvector $x {}$. {}",
        pictures.eigenvalue_equation(run),
        words.normalised(),
        vector_equals(vector, 10),
        pictures.verified_text(run),
    )
    return Step(
        Kind.RESULT,
        "Result",
        caption,
        pictures.circuit_marks(run, run.circuit),
        nodes=pictures.circuit_nodes(run, run.circuit),
        values=pictures.on_nodes(vector),
        focused=False,
        circuit=run.circuit,
        table=table,
    )
