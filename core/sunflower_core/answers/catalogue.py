"""Lists the questions. The Ask menu, the subcommands, their flags and the exports follow from it.

It is imported at every start, so the modules that answer are imported only when they are needed.
"""

from fractions import Fraction
from functools import partial
from typing import TYPE_CHECKING

from sunflower_core.answers import guesses, tasks
from sunflower_core.answers.judgements import mirrors_of_changes
from sunflower_core.answers.question import Parameter, Question, Values
from sunflower_core.answers.sources import read_ratios
from sunflower_core.formulas import say
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.document import Document
from sunflower_core.model.graph import Graph
from sunflower_core.model.report import report_of

if TYPE_CHECKING:
    from sunflower_core.answers.answer import Answer


def _schedule(graph: Graph, values: Values) -> "Answer":
    from sunflower_core.answers.scheduling import schedule_of

    return schedule_of(graph, values)


def _ranking(graph: Graph, values: Values) -> "Answer":
    from sunflower_core.answers.ranking import ranking_of

    return ranking_of(graph)


def _arbitrage(graph: Graph, values: Values) -> "Answer":
    from sunflower_core.answers.arbitrage import arbitrage_of

    return arbitrage_of(graph, values)


def _project(graph: Graph, values: Values) -> "Answer":
    from sunflower_core.answers.projects import project_of

    return project_of(graph, values, report_of(graph))


SCHEDULE = Question(
    name="schedule",
    command="schedule",
    algebra=Algebra.MAX_PLUS,
    summary="print the bottleneck, a timetable and the effect of delays",
    tooltip="a timetable from times, and the effect of delays",
    needs="A schedule needs times that add up, in max-plus",
    arc_meaning=say("An arc $i→j$ makes $j$ wait for $i$."),
    entry_meaning="How long the column waits after the row. Type to edit.",
    how_to_start="Open or paste a table with the columns From, To, Time and Tokens, or draw one.",
    suggestion="Looks like times.",
    offer="Ask for a schedule",
    table="Timetable",
    panes=("graph", "schedule"),
    parameters=(
        Parameter(
            name="period",
            flag="--period",
            metavar="T",
            help="such as 60 or 1:30; default: the cycle time",
        ),
        Parameter(
            name="delays",
            flag="--delay",
            metavar="NODE=D",
            help="an event that is late in round 0",
            per_node=True,
        ),
        Parameter(
            name="at",
            flag="--at",
            metavar="NODE=TIME",
            help="pin an event of round 0, as in Paris=06:00",
            per_node=True,
        ),
        Parameter(
            name="target",
            flag="--target",
            metavar="T",
            help="a cycle time to reach with the fewest more tokens",
        ),
        Parameter(
            name="rounds", flag="--rounds", metavar="N", help="to show; in a table, by default 3"
        ),
    ),
    tokens=True,
    compares_pairs=False,
    first_weight=Fraction(1),
    suits=guesses.looks_like_times,
    read=tasks.read_times,
    answer=_schedule,
    complete_edit=None,
)
RANKING = Question(
    name="ranking",
    command="rank",
    algebra=Algebra.MAX_TIMES,
    summary="score items from pairwise comparisons",
    tooltip="scores from pairwise comparisons",
    needs="A ranking needs ratios that multiply, in max-times",
    arc_meaning=say("An arc $i→j$ says how many times better $i$ is than $j$."),
    entry_meaning="How many times better the row is than the column. Its mirror follows.",
    how_to_start="Choose File > New Comparison, or open or paste a table of comparisons.",
    suggestion="Looks like comparisons.",
    offer="Rank them",
    table="Scores",
    panes=("matrix", "ranking"),
    parameters=(),
    tokens=False,
    compares_pairs=True,
    first_weight=Fraction(1),
    suits=guesses.looks_like_comparisons,
    read=partial(read_ratios, noun="judgement"),
    answer=_ranking,
    complete_edit=mirrors_of_changes,
)
ARBITRAGE = Question(
    name="arbitrage",
    command="arbitrage",
    algebra=Algebra.MAX_TIMES,
    summary="find the best round trip through exchange rates",
    tooltip="the best round trip through exchange rates",
    needs="An arbitrage needs rates that multiply, in max-times",
    arc_meaning=say("An arc $i→j$ says how much $j$ one unit of $i$ buys."),
    entry_meaning="How much of the column one unit of the row buys. Type to edit.",
    how_to_start="Open or paste a table of exchange rates, or a list of pairs such as EUR/USD.",
    suggestion="Looks like rates.",
    offer="Look for arbitrage",
    table="Trades",
    panes=("matrix", "arbitrage"),
    parameters=(
        Parameter(name="fee", flag="--fee", metavar="F", help="per trade, as 0.001 or 0.1%"),
        Parameter(name="amount", flag="--amount", metavar="N", help="to start with; default: 1000"),
    ),
    tokens=False,
    compares_pairs=False,
    first_weight=Fraction(1),
    suits=guesses.looks_like_rates,
    read=partial(read_ratios, noun="rate"),
    answer=_arbitrage,
    complete_edit=None,
)
PROJECT = Question(
    name="project",
    command="project",
    algebra=Algebra.MAX_PLUS,
    summary="print the duration and the critical path of a list of tasks",
    tooltip="the critical path through tasks that are done once",
    needs="A project needs times that add up, in max-plus",
    arc_meaning=say("An arc $i→j$ makes $j$ wait for $i$, and a number on it is a lag."),
    entry_meaning="The column waits for the row, and then this much longer. Type to edit.",
    how_to_start="Open or paste a table with the columns Task, Duration and Predecessors.",
    suggestion="Looks like tasks.",
    offer="Find the critical path",
    table="Tasks",
    panes=("graph", "project"),
    parameters=(
        Parameter(
            name="durations",
            flag="--duration",
            metavar="TASK=D",
            help="in place of that task's own",
            per_node=True,
            adds=True,
        ),
    ),
    tokens=False,
    compares_pairs=False,
    first_weight=Fraction(0),
    suits=tasks.looks_like_a_project,
    read=tasks.read_tasks,
    answer=_project,
    complete_edit=None,
)

QUESTIONS = (SCHEDULE, RANKING, ARBITRAGE, PROJECT)


def question_named(name: str | None) -> Question | None:
    """Look a question up. A name that is none of them stands for the eigenvectors."""
    return next((each for each in QUESTIONS if each.name == name), None)


def likely_question(document: Document) -> Question | None:
    """Find the first question that a document looks made for."""
    return next((each for each in QUESTIONS if each.suits(document)), None)
