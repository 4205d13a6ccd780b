"""A schedule in words and tables."""

from collections.abc import Callable, Iterator
from itertools import islice

import numpy as np

from sunflower_core.analysis.limits import TooLarge
from sunflower_core.answers.durations import TimeScale
from sunflower_core.answers.more_tokens import MoreTokens
from sunflower_core.answers.plan import Plan
from sunflower_core.bidi import isolated
from sunflower_core.errors import InputError
from sunflower_core.notation.tables import aligned_lines
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.phrases import route_text
from sunflower_core.plurals import counted

MOST_COLUMNS = 1000  # rounds of a timetable
_MOST_ROWS = 200
_MOST_ROUNDS_TOLD = 20
_MOST_LATE_TOLD = 6
_MOST_CONFLICTS_TOLD = 3


def headline(plan: Plan) -> tuple[str, str]:
    item, text = plan.solution.basis[0], plan.scale.text
    if item.total is None:
        return "No bottleneck", "There is no circuit, so any period can be kept."
    over = counted(len(item.arcs), "arc")
    if plan.graph.tokens is not None:
        over += f" with {counted(item.tokens, 'token')}"
    figures = f"{text(item.total)} over {over}: cycle time {text(plan.cycle_time)}"
    if 1e-300 < plan.cycle_time < 1e300:
        figures += f", or {plan.scale.rate(plan.cycle_time)}"
    return f"Bottleneck: {route_text(item.circuit)}", figures


def remarks(plan: Plan, counting: bool = True) -> list[str]:
    timetable, text = plan.timetable, plan.scale.text
    events, line = timetable.events, f"The timetable repeats every {text(plan.period)}"
    if timetable.conflicts:
        return [f"{line}, but its times cannot be kept.", *_conflict_lines(plan)]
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


def _conflict_lines(plan: Plan) -> Iterator[str]:
    arcs, events = plan.timetable.conflicts, plan.timetable.events
    for number in arcs[:_MOST_CONFLICTS_TOLD]:
        arc, lacking = plan.arcs[number], events.number(-plan.timetable.slacks[number])
        yield f"{arc_text(arc.source, arc.target)} is short of {plan.scale.text(lacking)}."
    if len(arcs) > _MOST_CONFLICTS_TOLD:
        yield f"So are {counted(len(arcs) - _MOST_CONFLICTS_TOLD, 'more arc')}."
    if plan.spread is not None:
        yield "Delays are not followed until that is settled."


def arc_text(source: str, target: str) -> str:
    return f"{isolated(source)} → {isolated(target)}"


def delays_text(plan: Plan) -> str:
    """Say which events are late in round 0, if any are."""
    events, initial = plan.timetable.events, plan.spread.initial if plan.spread else {}
    told = [
        f"{isolated(plan.graph.names[node])} by {plan.scale.text(events.number(delay))}"
        for node, delay in islice(initial.items(), _MOST_LATE_TOLD)
    ]
    told += [f"and {len(initial) - len(told):,} more"] * (len(initial) > len(told))
    return f"Delayed in round 0: {', '.join(told)}." if told else ""


def tokens_text(plan: Plan, more: MoreTokens) -> str:
    """Say in a sentence what some more tokens reach."""
    reached = f"a cycle time of {plan.scale.text(more.cycle_time)}"
    if not more.count:
        return f"No more tokens are needed: there is {reached} already."
    give = f"{counted(more.count, 'more token')} give{'s' * (more.count == 1)} {reached}"
    if not more.fewest:
        return f"{give}. The search ran out of time, so fewer may do."
    return f"{give}, and no fewer reach the target."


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
    plan: Plan, rounds: int, spell: Callable[[TimeScale, Number], str], most: int | None = None
) -> list[list[str]]:
    if not 1 <= rounds <= MOST_COLUMNS:
        raise InputError(f"A timetable has from 1 to {MOST_COLUMNS:,} rounds, not {rounds:,}.")
    late = plan.first_delays(rounds)
    heading = [f"Round {k}" for k in range(rounds)] + [f"Late in {k}" for k in range(len(late))]
    rows = [["Event", *heading]]
    for node in np.argsort(plan.timetable.times, kind="stable")[:most].tolist():
        name, times = plan.graph.names[node], (plan.time_of(node, k) for k in range(rounds))
        delays = (spell(plan.scale, each[name]) if name in each else "" for each in late)
        rows.append([name, *(spell(plan.dial, time) for time in times), *delays])
    return rows


def slack_rows(
    plan: Plan, cell: Callable[[Number], str], most: int | None = None
) -> list[list[str]]:
    order = np.argsort(plan.timetable.slacks, kind="stable")[:most].tolist()
    return [["From", "To", "Time", "Tokens", "Slack"]] + [
        [arc.source, arc.target, cell(arc.weight), str(arc.tokens), cell(arc.slack)]
        for arc in map(plan.arcs.__getitem__, order)
    ]


def report(plan: Plan, rounds: int, more: MoreTokens | None) -> Iterator[str]:
    yield from (*headline(plan), *remarks(plan))
    if more is not None:
        yield from ("", tokens_text(plan, more))
        yield from (f"  +{count} on {arc_text(i, j)}" for i, j, count in more.added)
    if plan.worst_delays:
        yield from ("", *_delay_lines(plan))
    times = time_rows(plan.with_delays(None), rounds, TimeScale.cell, _MOST_ROWS)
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
        told = [f"{isolated(name)} +{plan.scale.cell(late[name])}" for name in worst]
        if len(late) > len(worst):
            told.append(f"and {len(late) - len(worst):,} more")
        yield f"Round {index}: {', '.join(told) or 'all on time'}"
    if len(rounds) > _MOST_ROUNDS_TOLD:
        yield "…"
