from xml.etree import ElementTree

import numpy as np
import pytest

from sunflower_core import Matrix
from sunflower_core.formats import document_text
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.document import Document
from sunflower_core.worksheet import evaluate
from sunflower_figures.charts.pen import Pen
from sunflower_figures.worksheet import set_result
from sunflower_gui.cli import main


def shown(matrix, width):
    return set_result(next(evaluate(["A"], Algebra.MAX_TIMES, {"A": matrix})), width, Pen())


@pytest.mark.parametrize("shape", [(1, 1), (2, 2), (5, 5), (9, 1), (1, 70), (70, 1), (17, 31)])
@pytest.mark.parametrize("width", [260, 420, 900])
def test_a_result_keeps_to_its_width_and_says_what_it_leaves_out(shape, width):
    found = shown(Matrix(np.random.default_rng(1).random(shape).round(9)), width)
    cells = dict(found.cells)
    assert max(box.high.real for box in cells.values()) <= width
    assert {(0, 0), (shape[0] - 1, shape[1] - 1)} <= cells.keys()
    assert found.abridged == (len(cells) < shape[0] * shape[1])


def test_entries_are_rounded_before_any_is_left_out():
    matrix = Matrix(np.full((5, 5), 1.23456789))
    wide, narrow = (shown(matrix, width) for width in (900, 380))
    assert "1.23456789" in wide.block.parts[1].text
    assert "≈1.235" in narrow.block.parts[1].text and not narrow.abridged


def test_the_worksheet_is_exported_with_its_text_as_text(tmp_path):
    lines = "# <b>&", "A^2", "<oops"
    document = Document(Matrix([[1, 2], [3, 4]]).to_graph(), worksheet=lines)
    (source := tmp_path / "a.sunflower").write_text(document_text(document), "utf-8")
    assert main(["export", str(source), "--view", "worksheet", "-o", str(tmp_path / "a.svg")]) == 0
    text = "".join(ElementTree.parse(tmp_path / "a.svg").getroot().itertext())
    assert "<b>&" in text and "<oops" in text
