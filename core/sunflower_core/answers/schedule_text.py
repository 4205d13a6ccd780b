"""A schedule in words and tables."""

from collections.abc import Callable, Iterator

import numpy as np

from sunflower_core.analysis.limits import TooLarge
from sunflower_core.answers.plan import Plan
from sunflower_core.errors import InputError
from sunflower_core.notation.tables import aligned_lines
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.phrases import route_text
from sunflower_core.plurals import counted

MOST_COLUMNS = 1000  # rounds of a timetable
_MOST_ROWS = 200
_MOST_ROUNDS_TOLD = 20
_MOST_LATE_TOLD = 6


def headline(plan: Plan) -> tuple[str, str]:
    item, text = plan.solution.basis[0], plan.scale.text
    if item.total is None:
        return "No bottleneck", "There is no circuit, so any period can be kept."
    over = counted(len(item.arcs), "arc")
    if plan.graph.tokens is not None:
        over += f" with {counted(item.tokens, 'token')}"
    figures = f"{text(item.total)} over {over}: cycle time {text(plan.cycle_time)}"
    return f"Bottleneck: {route_text(item.circuit)}", figures


def remarks(plan: Plan, counting: bool = True) -> list[str]:
    timetable, text = plan.timetable, plan.scale.text
    events, line = timetable.events, f"The timetable repeats every {text(plan.period)}"
    if events.cycle_time is None:
        lines = [f"{line}."]
    elif timetable.has_reserve:
        spare = (timetable.period - events.cycle_time) * plan.solution.basis[0].tokens
        lines = [f"{line}, which leaves the bottleneck {text(events.number(spare))} of slack."]
    else:
        lines = [f"{line}, which leaves the bottleneck no slack."]
    if ties := len(plan.solution.basis) - 1 if events.cycle_time is not None else 0:
        lines.append(f"Just as slow: {counted(ties, 'other bottleneck')} elsewhere.")
    return lines if plan.spread is None else [*lines, _fate(plan, counting)]


def _fate(plan: Plan, counting: bool) -> str:
    assert plan.spread is not None
    if not plan.spread.worst:
        return "Nothing is late."
    reach = f"The delay affects {counted(len(plan.spread.worst), 'event')}"
    if not plan.dies_out:
        return (
            f"{reach} and never dies out, as it reaches a circuit with no slack. "
            "A longer period would absorb it."
        )
    if not counting:
        return f"{reach} and dies out."
    try:
        return f"{reach} and dies out: the last late round is {plan.last_late_round:,}."
    except TooLarge as error:
        return str(error)


def time_rows(
    plan: Plan, rounds: int, spell: Callable[[Number], str], most: int | None = None
) -> list[list[str]]:
    if not 1 <= rounds <= MOST_COLUMNS:
        raise InputError(f"A timetable has from 1 to {MOST_COLUMNS:,} rounds, not {rounds:,}.")
    late = plan.first_delays(rounds)
    heading = [f"Round {k}" for k in range(rounds)] + [f"Late in {k}" for k in range(len(late))]
    rows = [["Event", *heading]]
    for node in np.argsort(plan.timetable.times, kind="stable")[:most].tolist():
        name, times = plan.graph.names[node], (plan.time_of(node, k) for k in range(rounds))
        delays = (spell(each[name]) if name in each else "" for each in late)
        rows.append([name, *map(spell, times), *delays])
    return rows


def slack_rows(
    plan: Plan, cell: Callable[[Number], str], most: int | None = None
) -> list[list[str]]:
    order = np.argsort(plan.timetable.slacks, kind="stable")[:most].tolist()
    return [["From", "To", "Time", "Tokens", "Slack"]] + [
        [arc.source, arc.target, cell(arc.weight), str(arc.tokens), cell(arc.slack)]
        for arc in map(plan.arcs.__getitem__, order)
    ]


def report(plan: Plan, rounds: int) -> Iterator[str]:
    yield from (*headline(plan), *remarks(plan))
    if plan.worst_delays:
        yield from ("", *_delay_lines(plan))
    times = time_rows(plan.with_delays(None), rounds, plan.scale.cell, _MOST_ROWS)
    tables = [
        (times, "<" + ">" * rounds, plan.graph.node_count),
        (slack_rows(plan, plan.scale.cell, _MOST_ROWS), "<<>>>", plan.graph.arc_count),
    ]
    for rows, sides, count in tables:
        yield from ("", *aligned_lines(rows, sides))
        if count > _MOST_ROWS:
            yield f"… and {count - _MOST_ROWS:,} more; JSON lists them all"


def _delay_lines(plan: Plan) -> Iterator[str]:
    rounds = plan.first_delays(_MOST_ROUNDS_TOLD + 1)
    for index, late in enumerate(rounds[:_MOST_ROUNDS_TOLD]):
        worst = sorted(late, key=late.__getitem__, reverse=True)[:_MOST_LATE_TOLD]
        told = [f"{name} +{plan.scale.cell(late[name])}" for name in worst]
        if len(late) > len(worst):
            told.append(f"and {len(late) - len(worst):,} more")
        yield f"Round {index}: {', '.join(told) or 'all on time'}"
    if len(rounds) > _MOST_ROUNDS_TOLD:
        yield "…"
