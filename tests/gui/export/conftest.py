import shutil
import subprocess
from fractions import Fraction
from importlib.resources import files

import pytest

from sunflower_core import solve
from sunflower_core.formats import document_text, read_file
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.document import Document, Drawing
from sunflower_core.model.graph import Graph
from sunflower_core.trace.sunflowers import sunflower_trace
from sunflower_figures.layout.arrange import Layout, arrange
from sunflower_figures.request import FigureRequest, Solved
from sunflower_figures.source import ExportSource
from sunflower_gui.cli import main
from sunflower_gui.export.snapshot import Snapshot

EXAMPLES = files("sunflower_resources") / "examples"


@pytest.fixture
def example():
    return lambda name: EXAMPLES / f"{name}.sunflower"


@pytest.fixture
def source_of(qapp, example):
    def make(name, step=0):
        document = read_file(example(name)).document
        space = solve(document.graph).principal
        return ExportSource(
            name, space, sunflower_trace(space), document, document.drawing, step=step
        )

    return make


@pytest.fixture
def snapshot_of(source_of):
    def make(name, step=0, view="graph"):
        canvas = source_of(name, step)
        solved = Solved(solve(canvas.document.graph), canvas.space, canvas.trace)
        return Snapshot(FigureRequest(view, name, canvas.document, solved=solved), canvas)

    return make


@pytest.fixture
def export(qapp, tmp_path):
    """Runs the command, which must succeed, and gives the path of its output."""

    def run(file, output, *options):
        assert main(["export", str(file), "-o", str(tmp_path / output), *options]) == 0
        return tmp_path / output

    return run


@pytest.fixture
def ring(tmp_path):
    """A document in which nodes with these names form one circuit, with an irrational mean."""

    def make(names):
        arcs = {(node, (node + 1) % len(names)): Fraction(node + 1) for node in range(len(names))}
        graph = Graph.from_arcs(names, Algebra.MAX_TIMES, arcs | {(0, 0): Fraction(1, 3)})
        drawn = Document(graph, Drawing(arrange(graph, Layout.CIRCLE)))
        path = tmp_path / "ring_1 & 50%.sunflower"
        path.write_text(document_text(drawn), encoding="utf-8")
        return path

    return make


@pytest.fixture
def awkward_names():
    return ["a_1 & 50%", "<b>x</b>", "a:b", "=1+1", "Čas"]


@pytest.fixture
def poppler():
    def run(tool, *arguments):
        if shutil.which(tool) is None:
            pytest.skip(f"{tool} is absent")
        return subprocess.run([tool, *arguments], capture_output=True, check=True).stdout.decode()

    return run
