"""Each answer's circuit as a step, to draw on the graph that it was asked of."""

from collections.abc import Sequence
from dataclasses import replace

from sunflower_core.answers.arbitrage import Arbitrage
from sunflower_core.answers.catalogue import ARBITRAGE, PROJECT, RANKING, SCHEDULE
from sunflower_core.answers.plan import Plan
from sunflower_core.answers.projects import Project
from sunflower_core.answers.question import Question
from sunflower_core.answers.ranking import Ranking
from sunflower_core.model.graph import Graph
from sunflower_core.trace.steps import FAILING, Computed, Kind, Mark, Role, Step

_MOST_FOLLOWED = 16  # late events; the arcs between more would be a tangle


def unanswered_step(question: Question) -> Step:
    return Step(Kind.ANSWER, question.title, question.arc_meaning, focused=False)


def schedule_step(plan: Plan) -> Step:
    """Mark the bottleneck, each late event with its longest delay, and the arcs that pass it on."""
    item, events = plan.solution.basis[0], plan.timetable.events
    on_circuit, worst = set(item.arcs), plan.spread.worst if plan.spread else {}
    groups = dict.fromkeys(item.construction.circuit, 0) | dict.fromkeys(worst, FAILING)
    passing = [
        arc
        for node, delay in (worst.items() if len(worst) <= _MOST_FOLLOWED else ())
        for arc, target, _ in events.arcs_out[node]
        if target in worst and delay > plan.timetable.slacks[arc]
    ]
    marks = dict.fromkeys(passing, Mark(Role.NEAREST, "passes the delay on"))
    marks |= dict.fromkeys(on_circuit, Mark(Role.CRITICAL, "the bottleneck"))
    marks |= dict.fromkeys(plan.timetable.conflicts, Mark(Role.NEAREST, "has too little time"))
    caption = "The thick circuit is the bottleneck: it sets the pace. " if on_circuit else ""
    if plan.timetable.conflicts:
        caption += "An arc in orange has less time than it needs."
    elif worst:
        unit = f", in {plan.scale.unit}" if plan.scale.unit and not plan.graph.clock else ""
        caption += f"Late events are in orange; a boxed number is the longest delay{unit}."
    else:
        caption += SCHEDULE.arc_meaning
    values = Computed(
        lambda: worst, lambda node: events.number(worst[node]) if node in worst else None
    )
    return Step(
        Kind.ANSWER,
        "Schedule",
        caption,
        marks,
        (),
        groups,
        values,
        focused=bool(passing or plan.timetable.conflicts),
    )


def running_step(plan: Plan) -> Step:
    """Mark only the bottleneck, for a picture on which the tokens move."""
    caption = "A token travels along its arc, then waits, hollow, for its event. Orange is late."
    step = circuit_step(
        plan.graph, plan.solution.basis[0].arcs, "Running", "the bottleneck", caption
    )
    return replace(step, kind=Kind.RUNNING, focused=False)


def project_step(project: Project) -> Step:
    """Mark the critical tasks and the links between them."""
    tasks = range(project.graph.node_count)
    marks = dict.fromkeys(project.critical_arcs, Mark(Role.CRITICAL, "the critical path"))
    critical = {task: 0 for task in tasks if project.is_critical(task)}
    caption = "The thick path is critical. " + PROJECT.arc_meaning
    links = Computed(lambda: range(project.graph.arc_count), project.link_text)
    return Step(
        Kind.ANSWER, "Project", caption, marks, (), critical, focused=False, arc_texts=links
    )


def ranking_step(ranking: Ranking, typed: Graph) -> Step:
    """Mark each of the least consistent judgements in the direction in which it is told, if that
    was typed, and else its mirror."""
    cells = (each.cell for each in ranking.worst_judgements)
    arcs = [(typed.arcs_between(i, j) or typed.arcs_between(j, i))[0] for i, j in cells]
    caption = RANKING.arc_meaning + (
        " The judgements in colour contradict each other most." if arcs else " They all agree."
    )
    return circuit_step(typed, arcs, "Ranking", "least consistent", caption)


def arbitrage_step(found: Arbitrage, typed: Graph) -> Step:
    item, rates = found.solution.basis[0], found.solution.graph
    numbers = (typed.number_of(rates.arc_id(arc)) for arc in item.arcs)
    caption = ARBITRAGE.arc_meaning + " The route in colour "
    caption += "gains most per trade." if found.arbitrage else "comes nearest to a gain."
    arcs = [arc for arc in numbers if arc is not None]
    return circuit_step(typed, arcs, "Arbitrage", "the best route", caption)


def circuit_step(graph: Graph, arcs: Sequence[int], title: str, meaning: str, caption: str) -> Step:
    """Mark these arcs and their ends, and nothing else."""
    marks = dict.fromkeys(arcs, Mark(Role.CRITICAL, meaning))
    nodes = {node: 0 for arc in arcs for node in graph.ends(arc)}
    return Step(Kind.ANSWER, title, caption, marks, (), nodes, focused=bool(arcs))
