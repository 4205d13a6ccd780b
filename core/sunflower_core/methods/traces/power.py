"""The steps of the power method."""

from collections.abc import Iterator
from dataclasses import replace

from sunflower_core.formulas import say
from sunflower_core.methods.power import PowerMethod
from sunflower_core.methods.traces import pictures
from sunflower_core.numbers.vector import Vector
from sunflower_core.solver.engine import engine_for
from sunflower_core.solver.interface import Engine
from sunflower_core.trace.steps import Kind, Step, Table
from sunflower_core.trace.wording import (
    equals,
    vector_equals,
    words_for,
)


def power_steps(run: PowerMethod) -> Iterator[Step]:
    words, start = words_for(run.graph.algebra), Vector.of(run.scalars, run.iterates[0])
    caption = words.say(
        "Start from $x(0) {}$ and apply $A$ again and again. Stop when an iterate is an earlier "
        "one rescaled: $x(p) = c {times} x(q)$, with the same $c$ in every entry.",
        vector_equals(start, 6),
    )
    table = pictures.orbit_table(run, run.iterates, [0])
    yield Step(
        Kind.START,
        pictures.iterate(0),
        caption,
        values=pictures.on_nodes(start),
        focused=False,
        table=table,
    )
    shown, rounds = pictures.watched(len(run.choices)), [0]
    for place, index in enumerate(shown):
        rounds.append(index + 1)
        opening, table = pictures.leap(shown, place, "round"), _table(run, rounds, index + 1)
        yield pictures.iteration_step(
            run, run.iterates, run.choices[index], index + 1, opening, table
        )
    # Only to tell the reader how the orbit's outcome relates to μ.
    engine = engine_for(run.graph, run.scalars)
    if not run.vectors:
        yield _unfinished(run, engine, table)
        return
    symbol = "μ" if engine.eigenvalue == run.value else "λ"
    if run.repetition is not None:
        p, q, _ = run.repetition
        table = _table(run, sorted({*rounds, q}), p, q)
        yield _repetition(run, symbol, table)
    yield _result(run, engine, symbol, table)


def _table(run: PowerMethod, rounds: list[int], *marked: int) -> Table:
    nodes = range(run.graph.node_count)
    cells = {(rounds.index(k), node): group for group, k in enumerate(marked) for node in nodes}
    return replace(pictures.orbit_table(run, run.iterates, rounds), marked=cells)


def _repetition(run: PowerMethod, symbol: str, table: Table) -> Step:
    assert run.repetition is not None
    (p, q, factor), words = run.repetition, words_for(run.graph.algebra)
    c = run.scalars.number(factor)
    title = say("$x({}) = {}$", p, words.joined([c, pictures.iterate(q)]))
    growth, value = pictures.eigenvalue_equation(run, symbol), run.scalars.number(run.value)
    if (mean := words.mean_of(c, p - q)) != value.formula():
        growth = say("${} = {} {}$", symbol, mean, equals(value))
    caption = say(
        "The orbit repeats: {}, with period ${} − {} = {}$. "
        "The eigenvalue is the growth per round: {}.",
        *(title, p, q, p - q, growth),
    )
    values = pictures.on_nodes(Vector.of(run.scalars, run.iterates[p]))
    return Step(Kind.EIGENVALUE, title, caption, values=values, focused=False, table=table)


def _result(run: PowerMethod, engine: Engine, symbol: str, table: Table) -> Step:
    (vector, _), value = run.scaled(0), pictures.eigenvalue_equation(run, symbol)
    if run.repetition is None:
        last = pictures.iterate(len(run.choices) - 1)
        source = say("The orbit dies out, so {}, the algebra's zero. {}", value, last)
    elif (p := run.repetition[0]) - (q := run.repetition[1]) == 1:
        source = say("{}. The iterate $x({})$", value, q)
    else:
        term = say("$x(k) − k·{}$" if run.graph.algebra.additive else "$x(k)/{}^k$", symbol)
        source = words_for(run.graph.algebra).say(
            "{}. The {best} of {} over $k = {}$ to ${}$", value, term, q, p - 1
        )
    caption = source + say(
        ", scaled, is $x {}$. {}", vector_equals(vector, 10), pictures.verified_text(run, symbol)
    )
    if symbol != "μ":
        principal = equals(run.scalars.number(engine.eigenvalue))
        caption += say(
            " This start misses $μ {}$: no critical circuit leads to its entries.", principal
        )
    values = pictures.on_nodes(vector)
    return Step(Kind.RESULT, "Result", caption, values=values, focused=False, table=table)


def _unfinished(run: PowerMethod, engine: Engine, table: Table) -> Step:
    times = engine.cycle_times()
    rates = [time for node in range(len(times)) if (time := times.scalar(node))]
    reason = say("It can take longer, as when another circuit comes close to $μ$.")
    if rates and min(rates) < max(rates):
        slow, fast = run.scalars.number(min(rates)), run.scalars.number(max(rates))
        reason = say(
            "The nodes' cycle times differ ({} and {}), so it may never do so.", slow, fast
        )
    caption = (
        f"The orbit has not repeated within the limit of {run.iterations} iterations, so the "
        "power method gives no answer from this start. "
    ) + reason
    values = pictures.on_nodes(Vector.of(run.scalars, run.iterates[-1]))
    return Step(Kind.RESULT, "No repetition", caption, values=values, focused=False, table=table)
