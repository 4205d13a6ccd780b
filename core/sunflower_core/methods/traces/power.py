"""The steps of the power method."""

from collections.abc import Iterator
from dataclasses import replace

from sunflower_core.methods.power import PowerMethod
from sunflower_core.methods.traces import pictures
from sunflower_core.numbers.vector import Vector
from sunflower_core.solver.engine import engine_for
from sunflower_core.solver.interface import Engine
from sunflower_core.trace.steps import Kind, Step, Table
from sunflower_core.trace.wording import equals, words_for


def power_steps(run: PowerMethod) -> Iterator[Step]:
    words, start = words_for(run.graph.algebra), Vector.of(run.scalars, run.iterates[0])
    caption = (
        f"Start from x(0) = {start.text(6)} and apply A again and again. Stop when an iterate is "
        f"an earlier one rescaled: x(p) = c {words.times} x(q), with the same c in every entry."
    )
    table = pictures.orbit_table(run, run.iterates, [0])
    yield Step(
        Kind.START, "x(0)", caption, values=pictures.on_nodes(start), focused=False, table=table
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
    title = f"x({p}) = {words.joined([c, f'x({q})'])}"
    working = f"= {pictures.mean_text(run, str(c), p - q)} " if p - q > 1 else ""
    caption = (
        f"The orbit repeats: {title}, with period {p} − {q} = {p - q}. The eigenvalue is the "
        f"growth per round: {symbol} {working}{equals(run.scalars.number(run.value))}."
    )
    values = pictures.on_nodes(Vector.of(run.scalars, run.iterates[p]))
    return Step(Kind.EIGENVALUE, title, caption, values=values, focused=False, table=table)


def _result(run: PowerMethod, engine: Engine, symbol: str, table: Table) -> Step:
    vector, value = run.vectors[0], f"{symbol} {equals(run.scalars.number(run.value))}"
    if run.repetition is None:
        source = f"The orbit dies out, so {value}, the algebra's zero. x({len(run.choices) - 1})"
    else:
        p, q, _ = run.repetition
        term = f"x(k) − k·{symbol}" if run.graph.algebra.additive else f"x(k)/{symbol}^k"
        best = words_for(run.graph.algebra).best
        period = f"The {best} of {term} over k = {q} to {p - 1}"
        period = f"The iterate x({q})" if p - q == 1 else period
        source = f"{value}. {period}"
    caption = f"{source}, scaled, is x = {vector.text(10)}. {pictures.verified_text(run, symbol)}"
    if symbol != "μ":
        principal = equals(run.scalars.number(engine.eigenvalue))
        caption += f" This start misses μ {principal}: no critical circuit leads to its entries."
    values = pictures.on_nodes(vector)
    return Step(Kind.RESULT, "Result", caption, values=values, focused=False, table=table)


def _unfinished(run: PowerMethod, engine: Engine, table: Table) -> Step:
    times = engine.cycle_times()
    rates = [time for node in range(len(times)) if (time := times.scalar(node))]
    reason = "It can take longer, as when another circuit comes close to μ."
    if rates and min(rates) < max(rates):
        slow, fast = run.scalars.number(min(rates)), run.scalars.number(max(rates))
        reason = f"The nodes' cycle times differ ({slow} and {fast}), so it may never do so."
    caption = (
        f"The orbit has not repeated within the limit of {run.iterations} iterations, so the "
        f"power method gives no answer from this start. {reason}"
    )
    values = pictures.on_nodes(Vector.of(run.scalars, run.iterates[-1]))
    return Step(Kind.RESULT, "No repetition", caption, values=values, focused=False, table=table)
