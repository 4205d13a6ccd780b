"""Writes a set of exercises as a sheet, a page to practise on, or data."""

import json
import secrets
from collections.abc import Sequence
from dataclasses import replace

from sunflower_core.model.graph import Graph
from sunflower_core.solver.solution import Solution
from sunflower_core.solver.solve import solve_graph
from sunflower_core.teaching.exercises import Order, exercise_graphs
from sunflower_figures.choices import WEB_PLAYER, ExportChoices, Format
from sunflower_figures.files import Rendered
from sunflower_figures.illustration import source_of
from sunflower_figures.latex.exercise_sheet import exercise_sheet
from sunflower_figures.web.page import page_of

SHEET = Format("Sheet with its key, in LaTeX", (".tex",))
PAGE = Format("Web page to practise on", (".html",))
DATA = Format("Matrices and answers", (".json",))
FORMATS = SHEET, PAGE, DATA
_SEEDS = 1_000_000


def render_exercises(
    output: Format, count: int, order: Order, seed: int | None, worked: bool = False
) -> Rendered:
    """With no seed one is drawn, and a note gives it. A `worked` sheet has short solutions."""
    drawn, seed = seed is None, secrets.randbelow(_SEEDS) if seed is None else seed
    solutions = list(map(solve_graph, exercise_graphs(count, order, seed)))
    spaces, notes = [each.principal for each in solutions], list[str]()
    if output is DATA:
        text = _as_json(solutions, order, seed)
    elif output is PAGE:
        text, notes = _practice_page(solutions)
    else:
        text = exercise_sheet(spaces, _command(count, order, seed), worked)
    return Rendered([text.encode()], [*notes, *[f"--seed {seed} repeats these."] * drawn])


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
