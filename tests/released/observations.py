"""What a program can see of Sunflower through its documented commands, functions and files.

`python tests/released/observations.py > tests/released/COMMIT.json`, run against a release, makes
that release's record. A record is never made again.
"""

import contextlib
import inspect
import io
import json
import re
import tempfile
from fractions import Fraction
from pathlib import Path

import networkx
import numpy as np
from scipy.sparse import csr_array

import sunflower_core as core
import sunflower_figures as figures
from sunflower_core import notation
from sunflower_gui.cli import main

DOCUMENTS = Path(__file__).parent / "documents"
A = [[1, 2, 1], [2, 2, 1], [1, 1, 2]]
FILES = {
    "a.csv": "1,2,1\n2,2,1\n1,1,2\n",
    "repair.m": "A = [4 1 0; 4 0 4; 1 2 0];\n",
    "signs.txt": "0 -3\n1/3 .\n",
    "roots.tex": r"\begin{pmatrix} 0 & 2 \\ 3 & 0 \end{pmatrix}",
    "reducible.csv": "2,1,0\n0,3,0\n1,0,0\n",
    "acyclic.csv": "0,1\n0,0\n",
    "names.csv": ";Oslo;Bergen\nOslo;1;12,5\nBergen;14;\n",
    "arcs.csv": "Source,Target,Weight,Cost\na,b,2,7\nb,a,8,1\nb,a,3,2\nb,c,1,1\n",
    "square.csv": "1,2,5\n2,3,1\n3,1,2\n",
    "g.dot": "digraph { a -> b [weight=3]; b -> a [weight=1]; c }\n",
    "g.gml": "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 value 4 ] ]\n",
    "g.mtx": "%%MatrixMarket matrix coordinate real general\n2 2 3\n1 2 0.5\n2 1 8\n2 2 0\n",
    "g.d": "p x 2 2\na 1 2 5 3\na 2 1 7 1\n",
    "tiny.csv": "1,0,0\n1e-200,0,0\n0,1e-200,0\n",
}
QUESTION_FILES = {
    "lines.csv": "From,To,Time,Tokens\nQuay,Inn,0:25,1\nInn,Top,0:40,0\nTop,Quay,1:25,1\n"
    "Inn,Pier,0:35,1\nPier,Inn,0:30,0\n",
    "pallets.csv": "From,To,Seconds,Pallets\nSaw,Mill,62,0\nMill,Saw,11,2\nMill,Mill,30,1\n",
    "chain.csv": "From,To,Time\na,b,3\nb,c,4\n",
    "minutes.csv": "A,B,50 min\nB,A,10 min\n",
    "homes.csv": ",Flat,House,Boat\nFlat,1,3,2\nHouse,,1,2\nBoat,,,1\n",
    "gaps.csv": "a,b,2\nb,c,3\nc,d,1/2\n",
    "rates.csv": ",EUR,GBP,CHF\nEUR,1,0.8546,0.9573\nGBP,1.1690,1,1.1245\nCHF,1.0436,0.8885,1\n",
    "pairs.csv": "EUR/USD,1.0834\nGBP/USD,1.2671\nEUR/GBP,0.8546\n",
}
ANSWERS = [
    *(f"solve {name} --json" for name in FILES if name not in ("signs.txt", "square.csv")),
    *(f"solve {path.name} --json --spectrum" for path in sorted(DOCUMENTS.iterdir())),
    "solve signs.txt --json --absolute",
    "solve signs.txt --json --algebra max-plus",
    "solve signs.txt --json --algebra min-plus --transpose",
    "solve arcs.csv --json --select Cost",
    "solve square.csv --json --as arcs",
    "solve square.csv --json --as matrix",
    "solve reducible.csv --json --spectrum",
    "solve repair.m --json --method paths --arithmetic float",
    "solve repair.m --json --method circuits --arithmetic exact",
    "solve a.csv --json --vectors 2",
    "solve a.csv --json --vectors 1-2 --circuit 2",
    "solve paper-railway.sunflower --json --vectors all --circuit 4,5,8,6",
    "compare a.csv --json --start 1,0,0",
    "compare reducible.csv --json --algebra max-plus --arithmetic float",
]
QUESTIONS = [
    "schedule lines.csv",
    "schedule lines.csv --period 1:25 --delay Top=0:30 --delay Pier=5 --rounds 4",
    "schedule lines.csv --delay Top=10 --transpose",
    "schedule lines.csv --tokens none",
    "schedule pallets.csv --tokens Pallets --period 40",
    "schedule chain.csv --period 5",
    "schedule parallel-clock.sunflower",
    "schedule two-lines.sunflower",
    "rank homes.csv",
    "rank gaps.csv",
    "rank comparison.sunflower",
    "arbitrage rates.csv",
    "arbitrage rates.csv --fee 0.1% --amount 250",
    "arbitrage pairs.csv --fee 0.00001",
]
ANSWERS += [
    "solve lines.csv --json --tokens auto --algebra max-plus",
    "solve lines.csv --json",
    "solve minutes.csv --json",
    "solve gaps.csv --json --mirror reciprocal",
    "solve gaps.csv --json --mirror equal --algebra min-plus",
    *(f"{command} --json" for command in QUESTIONS),
]
REFUSALS = [
    "schedule lines.csv --period 1:00",
    "schedule lines.csv --delay Nowhere=3",
    "schedule lines.csv --delay Top",
    "schedule chain.csv",
    "rank signs.txt",
    "arbitrage rates.csv --fee 2",
    "export rates.csv -o a.svg --view arbitrage --period 3",
    "solve signs.txt",
    "solve missing.csv",
    "solve a.csv --circuit 1,3",
    "solve a.csv --select x",
    "compare a.csv --start 1,2",
    "export a.csv -o a.xyz",
    "export a.csv -o missing/a.png",
    "export a.csv -o a.png --step 999",
    "export a.csv -o a.png --component 3",
]
EXPORTS = [
    "a.csv -o x.png --dpi 96 --transparent --legend --caption",
    "a.csv -o x.png --width 300 --step 7 --black-and-white --no-caption",
    "a.csv -o x.svg --show graph --all-weights --layout circle",
    "a.csv -o x.svg --component 2 --layout sunflower",
    "a.csv -o x.svg --step all --layout circle",
    "a.csv -o x.pdf --trace karp --start 1,0,0 --layout circle",
    "a.csv -o x.tikz --show critical --layout circle",
    "roots.tex -o x.gif --speed 4 --width 100 --layout circle",
    "repair.m -o x.tex --method paths --layout circle",
    "a.csv -o x.html --view sunflower --step 3 --speed 2 --layout circle",
    "lines.csv -o x.svg --view schedule --period 1:25 --delay Top=0:30 --rounds 4",
    "homes.csv -o x.pdf --view ranking",
    "rates.csv -o x.tikz --view arbitrage --fee 0.001 --amount 20",
]
FLAG = r"(?m)(?:^  |, )(--?[a-z][a-z-]*)"
SIGNATURES = (
    b"\x89PNG",
    b"GIF89a",
    b"%PDF",
    b"<html",
    b"<svg",
    b"\\documentclass",
    b"\\begin{tikzpicture}",
)


@contextlib.contextmanager
def folder_of_inputs():
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        for name, text in (FILES | QUESTION_FILES).items():
            Path(name).write_text(text, "utf-8")
        for path in DOCUMENTS.iterdir():
            Path(path.name).write_bytes(path.read_bytes())
        yield Path(folder)


def run(command):
    printed = io.StringIO()
    with contextlib.redirect_stdout(printed), contextlib.redirect_stderr(io.StringIO()):
        try:
            return main(command.split()), printed.getvalue()
        except SystemExit as stop:
            return stop.code, printed.getvalue()


def steady(value):
    """Without what was never promised: the wording of notes, and measures of a method's work."""
    if isinstance(value, list):
        return [steady(each) for each in value]
    if not isinstance(value, dict):
        return value
    loose = {"notes", "reason", "seconds", "products", "comparisons"}
    loose |= {"total"} if "products" in value else set()
    return {
        key: type(each).__name__ if key in loose else steady(each) for key, each in value.items()
    }


def answers():
    return {command: steady(json.loads(run(command)[1])) for command in ANSWERS}


def tables():
    """The CSV of each question, printed and exported."""
    seen = {command: run(f"{command} --csv")[1] for command in QUESTIONS}
    for command in QUESTIONS[1], QUESTIONS[8], QUESTIONS[12]:
        name, rest = command.replace("rank", "ranking").split(" ", 1)
        run(f"export {rest} --view {name} -o table.csv")
        seen[f"export {command}"] = Path("table.csv").read_text("utf-8")
    return seen


def exit_codes():
    return {command: run(command)[0] for command in [*REFUSALS, "solve a.csv", "--version"]}


def flags():
    return {
        command: dict.fromkeys(re.findall(FLAG, run(f"{command} -h")[1]))
        for command in ("", "solve", "export", "compare", "schedule", "rank", "arbitrage")
    }


def exports():
    seen = {}
    for command in EXPORTS:
        code, files = run(f"export {command}")[0], sorted(Path().glob("x[.-]*"))
        kinds = [next(str(s) for s in SIGNATURES if s in each.read_bytes()) for each in files]
        seen[command] = [code, [each.name for each in files], kinds]
        for each in files:
            each.unlink()
    return seen


def documents():
    """Each opens whole: saved again, it holds what it held, and its data exports read the same."""
    seen = {}
    for name in sorted(path.name for path in DOCUMENTS.iterdir()):
        run(f"export {name} -o again.sunflower")
        seen[name] = json.loads(Path("again.sunflower").read_text("utf-8"))
        for suffix in ("csv", "mtx", "dot", "graphml"):
            run(f"export {name} -o again.{suffix}")
            seen[f"{name} as {suffix}"] = Path(f"again.{suffix}").read_text("utf-8")
    return seen


def signatures():
    functions = {name: getattr(core, name) for name in core.__all__}
    functions |= {"matrix_text": notation.matrix_text, "vector_text": notation.vector_text}
    functions |= {name: getattr(figures, name) for name in figures.__all__}
    return {
        name: {
            each.name: [
                None if each.kind is each.KEYWORD_ONLY else place,
                None if each.default is each.empty else str(each.default),
            ]
            for place, each in enumerate(inspect.signature(function).parameters.values())
        }
        if inspect.isfunction(function)
        else "class"
        for name, function in functions.items()
    }


def shown(value):
    match value:
        case core.Number():
            return [value.exact, str(value.fraction), repr(round(float(value), 9))]
        case core.Vector() | list() | tuple():
            return [shown(each) for each in value]
        case dict():
            return {key: shown(each) for key, each in value.items()}
        case Fraction():
            return str(value)
        case _:
            return value


def attributes(thing, names):
    return {name: shown(getattr(thing, name)) for name in names.split()}


def graph_seen(graph):
    assert isinstance(graph, core.Graph) and all(isinstance(note, str) for note in graph.notes)
    seen = attributes(graph, "algebra node_count arc_count")
    return seen | {"names": list(graph.names), "notes": type(graph.notes).__name__}


def solution_seen(solution):
    def space_seen(space):
        listed = "vector component circuit method sunflower repaired_rows"
        return [shown(space.eigenvalue), [attributes(item, listed) for item in space.basis]]

    return attributes(solution, "cycle_times irreducible arithmetic verified") | {
        "principal": space_seen(solution),
        "spectrum": [space_seen(space) for space in solution.spectrum],
        "graph": graph_seen(solution.graph),
        "floats": repr(np.asarray(solution.basis[0].vector).round(9).tolist()),
        "dict": steady(solution.as_dict(vectors=range(1))),
    }


def solutions():
    network = networkx.Graph([("a", "b", {"weight": 3}), ("b", "c")])
    calls = {
        "lists": core.solve([[None, "1/3"], [Fraction(2), 0]], "max-plus", "paths", True),
        "array": core.solve(np.array([[0, 2], [3, 0]]), arithmetic="float"),
        "sparse": core.solve(csr_array([[0, 2.5], [3, 1]]), algebra="min-plus"),
        "networkx": core.solve(network),
        "circuits": core.solve(A, circuit=["2"], known_circuits=["1,3", ["2", "3"]]),
        "loaded": core.solve(core.load("names.csv", algebra="max-plus", transpose=True)),
        "read again": core.solve(core.load("reducible.csv"), "max-plus"),
        "options": core.solve(core.load("square.csv", read_as="arcs", absolute=True)),
        "selected": core.solve(core.load(Path("arcs.csv"), select="Cost")),
    }
    return {name: solution_seen(solution) for name, solution in calls.items()}


def explorations():
    comparison, failing = core.compare(A, start="1,0,0"), core.check_vector(A, "1, 1/2, 1")
    outcome = "method status eigenvalue vectors finds_basis agrees"
    vector = core.solve([[0, 2], [3, 0]]).basis[0].vector
    algebra = core.solve(A).graph.algebra
    return {
        "agree": comparison.agree,
        "outcomes": [attributes(each, outcome) for each in comparison.outcomes],
        "counted": [
            each.operations.total == each.operations.products + each.operations.comparisons > 0
            for each in comparison.outcomes
        ],
        "star": shown(core.kleene_star(A)),
        "cyclicity": [core.cyclicity(A), core.cyclicity([[0, 2], [3, 0]], "max-plus")],
        "check": attributes(core.check_vector(A, [1, 1, 1]), "is_eigenvector coefficients"),
        "failing": [attributes(row, "node left right column") for row in failing.failing_rows],
        "what if": {
            repr(arc): limit and attributes(limit, "weight margin critical")
            for arc, limit in core.what_if([[1, 5, 1], [2, 2, 0], [0, 0, 1]]).items()
        },
        "notation": {
            each.name: [
                notation.vector_text(vector, each, algebra),
                notation.matrix_text([vector, vector], each, algebra, ["a", "b"]),
            ]
            for each in notation.Notation
        },
        "errors": [
            issubclass(core.InputError, ValueError),
            issubclass(core.InputError, core.SunflowerError),
            issubclass(core.VerificationError, core.SunflowerError),
        ],
    }


def questions():
    def common(result):
        assert result.text() and all(isinstance(note, str) for note in result.notes)
        return {"dict": steady(result.as_dict()), "heading": result.table()[0]}

    plan = core.schedule("lines.csv", period="1:25", delays={"Top": 30})
    planned = "cycle_time period circuit times delays last_late_round dies_out worst_delays"
    ranking, found = core.rank(Path("homes.csv")), core.arbitrage("rates.csv", fee="0.05%")
    ranked = "order scores perron score_ranges inconsistency worst_circuit unique undecided"
    traded = "arbitrage route gain fee break_even_fee within_rounding"
    ring = networkx.DiGraph([(1, 2, {"weight": 3, "t": 0}), (2, 1, {"weight": 4, "t": 0})])
    try:
        core.solve(ring, "max-plus", tokens="t")
    except core.Deadlock as error:
        deadlock = error.circuit
    ring[2][1]["t"] = 2
    return {
        "schedule": common(plan) | attributes(plan, planned) | {"csv": plan.csv_text(2)},
        "arcs": [attributes(arc, "source target weight tokens slack") for arc in plan.arcs],
        "variant": attributes(plan.with_period(None).with_delays({"Inn": "90 s"}), planned),
        "of lists": attributes(core.schedule([[None, 50], [40, None]]), planned),
        "of a graph": common(core.schedule(core.load("pallets.csv", tokens="Pallets"))),
        "ranking": common(ranking) | attributes(ranking, f"{ranked} inconsistencies_after"),
        "judgements": [attributes(x, "item other value fitting") for x in ranking.worst_judgements],
        "arbitrage": common(found) | attributes(found, traded),
        "no fee": attributes(found.with_fee(0), traded),
        "trades": [attributes(x, "sell buy rate paid received") for x in found.trades(amount=20)],
        "tokens": attributes(core.solve(ring, "max-plus", tokens="t").basis[0], "total tokens"),
        "deadlock": deadlock,
        "minutes": shown(core.solve(core.load("minutes.csv")).eigenvalue),
    }


def illustrations():
    def classes(svg):
        found = " ".join(re.findall(r'class="([^"]+)"', svg)).split()
        return dict.fromkeys(each for each in found if not each.endswith("-ground"))

    solution, plan = core.solve(A), core.schedule("lines.csv")
    drawn = {
        "result": figures.draw(solution, view="sunflower"),
        "step": figures.draw(solution, view="sunflower", component=1, step=-1),
        "schedule": figures.draw(plan, view="schedule"),
        "of a solution": figures.draw(plan.solution, view="schedule"),
        "ranking": figures.draw(core.rank("homes.csv")),
        "arbitrage": figures.draw(core.arbitrage("rates.csv")),
    }
    seen = {name: classes(each.svg()) for name, each in drawn.items()}
    drawn["result"].save("drawn.tikz")
    figures.play(solution, trace="karp", step=0).save("played.html")
    return seen | {
        "saved": ["tikzpicture" in Path("drawn.tikz").read_text("utf-8")],
        "played": [
            "<html" in Path("played.html").read_text("utf-8"),
            bool(figures.play(plan).html()),
        ],
    }


OBSERVERS = [tables, questions, illustrations]
OBSERVERS += [answers, exit_codes, flags, exports, documents, signatures, solutions, explorations]

if __name__ == "__main__":
    with folder_of_inputs():
        record = {observe.__name__: observe() for observe in OBSERVERS}
    sections = (
        f'"{name}": {{\n'
        + ",\n".join(f"  {json.dumps(key)}: {json.dumps(each)}" for key, each in part.items())
        + "\n}"
        for name, part in record.items()
    )
    print("{\n" + ",\n".join(sections) + "\n}")
