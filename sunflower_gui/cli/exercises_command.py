"""`sunflower exercises`."""

import argparse
import json
import secrets
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from sunflower_core.errors import InputError
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.graph import Graph
from sunflower_core.solver.solution import Solution
from sunflower_core.solver.solve import solve_graph
from sunflower_core.teaching.exercises import Order, exercise_graphs
from sunflower_figures.choices import WEB_PLAYER, ExportChoices
from sunflower_figures.files import Rendered, require_folder, save
from sunflower_figures.illustration import source_of
from sunflower_figures.latex.exercise_sheet import exercise_sheet
from sunflower_figures.web.page import page_of
from sunflower_gui.cli import options

_SUFFIXES = ".tex", ".html", ".json"
_SEEDS = 1_000_000


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "-o",
        "--output",
        metavar="OUT",
        type=Path,
        required=True,
        help="a sheet with its key (.tex), a page to practise on (.html), or the data (.json)",
    )
    parser.add_argument("--count", type=int, default=10, metavar="N", help="default: 10")
    parser.add_argument("--nodes", type=int, default=4, metavar="N", help="default: 4")
    parser.add_argument(
        "--vectors", type=int, default=1, metavar="R", help="in each basis; default: 1"
    )
    parser.add_argument(
        "--algebra",
        choices=[each.value for each in Algebra],
        default=Algebra.MAX_TIMES.value,
        help="default: max-times",
    )
    parser.add_argument(
        "--repair",
        action=argparse.BooleanOptionalAction,
        help="whether the published steps need a repair; default: as it comes",
    )
    parser.add_argument("--seed", type=int, metavar="S", help="repeats the same exercises")
    parser.add_argument(
        "--solutions", action="store_true", help="add short solutions after a sheet's key"
    )


def run(arguments: argparse.Namespace) -> None:
    output, suffix = arguments.output, arguments.output.suffix.lower()
    if suffix not in _SUFFIXES:
        raise InputError(
            f"Exercises cannot go into “{output.name}”: choose {', '.join(_SUFFIXES)}."
        )
    if arguments.solutions and suffix != ".tex":
        raise InputError(f"--solutions does not apply to a {suffix} file.")
    order = Order(arguments.nodes, arguments.vectors, Algebra(arguments.algebra), arguments.repair)
    require_folder(output)
    seed = secrets.randbelow(_SEEDS) if arguments.seed is None else arguments.seed
    solutions = list(map(solve_graph, exercise_graphs(arguments.count, order, seed)))
    spaces, notes = [each.principal for each in solutions], list[str]()
    if suffix == ".json":
        text = _as_json(solutions, order, seed)
    elif suffix == ".html":
        text, notes = _practice_page(solutions)
    else:
        text = exercise_sheet(spaces, _command(arguments.count, order, seed), arguments.solutions)
    save(Rendered([text.encode()], notes), output)
    options.print_notes([*notes, *[f"--seed {seed} repeats these."] * (arguments.seed is None)])


def _practice_page(solutions: Sequence[Solution]) -> tuple[str, list[str]]:
    sources = [
        replace(source_of(solution, None)[0], name=f"Exercise {number}")
        for number, solution in enumerate(solutions, 1)
    ]
    return page_of(sources, ExportChoices(WEB_PLAYER, practice=True), "Exercises")


def _command(count: int, order: Order, seed: int) -> str:
    repair = {None: "", True: " --repair", False: " --no-repair"}[order.repair]
    return (
        f"sunflower exercises --count {count} --nodes {order.nodes} --vectors {order.vectors} "
        f"--algebra {order.algebra}{repair} --seed {seed}"
    )


def _as_json(solutions: Sequence[Solution], order: Order, seed: int) -> str:
    exercises = []
    for solution in solutions:
        answer = solution.as_dict(range(len(solution.basis)))
        exercises.append(
            {"matrix": _rows(solution.graph), **{k: answer[k] for k in ("eigenvalue", "basis")}}
        )
    return json.dumps({"algebra": order.algebra.value, "seed": seed, "exercises": exercises}) + "\n"


def _rows(graph: Graph) -> list[list[int | None]]:
    """List the rows as `solve` takes them."""
    nodes, zero = range(graph.node_count), None if graph.algebra.additive else 0
    return [[int(w) if (w := graph.entry(i, j)) else zero for j in nodes] for i in nodes]
