from fractions import Fraction

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QGuiApplication
from scipy import sparse

from driver import LEFT, texts
from sunflower_core.formats import ReadOptions
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.coerce import as_graph
from sunflower_core.model.document import Document
from sunflower_core.model.report import LoadedGraph
from sunflower_gui.state.document import Origin
from sunflower_gui.widgets.grid_model import GridModel

LINES = """From,To,Minutes
Bern,Zürich,60
Zürich,Bern,70
Zürich,Łódź,50
Łódź,Zürich,58
Bern,Chur 10,20
Bern,Chur 9,21
"""


@pytest.fixture
def table(user, tmp_path):
    (path := tmp_path / "lines.csv").write_text(LINES, "utf-8")
    user.window.opening.open(path, ReadOptions(Algebra.MAX_PLUS))
    user.settle()
    return user.window.panes.view("arcs").table


def rows(table):
    return [" ".join(row) for row in texts(table)]


def sort_by(user, table, column):
    place = QPoint(table.columnViewportPosition(column) + 10, 8)
    user.qtbot.mouseClick(table.horizontalHeader().viewport(), LEFT, pos=place)
    user.settle()


def test_a_list_of_arcs_opens_on_the_table_with_the_worst_arc_first(user, table):
    assert table.isVisible()
    assert rows(table) == [
        "Zürich Bern 70 critical",
        "Bern Zürich 60 critical",
        "Łódź Zürich 58 22",
        "Zürich Łódź 50 22",
        "Bern Chur 9 21 no circuit",
        "Bern Chur 10 20 no circuit",
    ]
    user.example("paper-3x3")
    assert user.window.matrix.isVisible()


@pytest.mark.parametrize("column", [2, 3])
def test_shortening_the_worst_arc_shows_the_next_bottleneck(user, table, column):
    user.click_cell(table, 0, column)
    user.type("30")
    user.settle()
    assert user.window.side.summary.lead.route.text() == "Zürich → Łódź → Zürich"
    assert rows(table)[0] == "Łódź Zürich 58 critical"
    assert rows(table)[table.currentIndex().row()] == "Zürich Bern 30 18"
    user.type("31")
    assert user.graph.entry(1, 0) == 31


def test_sorting_and_filtering(user, table):
    sort_by(user, table, 1)
    assert [row[1] for row in texts(table)][:4] == ["Bern", "Chur 9", "Chur 10", "Łódź"]
    sort_by(user, table, 2)
    sort_by(user, table, 2)
    user.view("arcs").filter.setFocus()
    for text, weights in (("LODZ", "58 50"), ("zur >", "70 50"), ("b>z", "60"), ("q", "")):
        user.press("Ctrl+A")
        user.type(text, then=None)
        user.settle()
        assert [row[2] for row in texts(table)] == weights.split()
    assert user.view("arcs").count.text() == "0 of 6 arcs"


def test_the_table_and_the_canvas_share_their_selection(user, table):
    user.click_cell(table, 2, 0)
    assert [user.graph.weight(arc) for arc in user.session.selection.arcs] == [58]
    user.click(user.at((0, 1)))
    assert rows(table)[table.currentIndex().row()] == "Bern Zürich 60 critical"


def test_an_end_moves_to_another_node_and_the_arc_stays_itself(user, table):
    user.click_cell(table, 2, 1)
    arc = user.session.selection.single
    user.type("Basel")
    assert "no node “Basel”" in table.complaint.text()
    user.type("bern")
    user.settle()
    assert user.graph.ends(user.graph.number_of(arc)) == (2, 0)
    user.click_cell(table, rows(table).index("Zürich Łódź 50 27"), 1)
    user.type("Bern")
    assert "already" in table.complaint.text()


def test_copying_removing_and_playing(user, table):
    user.click_cell(table, 0)
    user.press("Space", "Space")
    user.click_cell(table, 1, 0, Qt.KeyboardModifier.ShiftModifier)
    user.press("Ctrl+C")
    assert not user.session.document.modified
    assert QGuiApplication.clipboard().text() == (
        "From\tTo\tWeight\nZürich\tBern\t70\nBern\tZürich\t60\n"
    )
    user.press("Del")
    user.settle()
    assert sorted(user.graph.weights().values()) == [20, 21, 50, 58]
    assert len(rows(table)) == 4


def test_selecting_every_row_asks_nothing_of_rows_out_of_sight(user, monkeypatch):
    user.load(np.ones((40, 40)))
    table, asked, flags = user.view("arcs").table, set(), GridModel.flags
    monkeypatch.setattr(GridModel, "flags", lambda m, i: asked.add(i.row()) or flags(m, i))
    user.click_cell(table, 0)
    user.press("Ctrl+A")
    table.grab()
    assert table.selected_block()[0] == range(1600) and 0 < len(asked) < 100


def test_a_large_graph_lists_every_arc_with_a_bound(user):
    size = 3000
    tails = np.arange(size)
    weights = np.r_[np.full(size, 2.0), 5]
    heads = np.r_[(tails + 1) % size, 7]
    matrix = sparse.coo_array((weights, (np.r_[tails, 7], heads)))
    user.session.document.reset(Document(LoadedGraph.bare(as_graph(matrix, "max-plus"))), Origin())
    user.settle()
    table = user.window.panes.view("arcs").table
    cell = table.content.cell
    assert table.isVisible() and table.content.rowCount() == size + 1
    assert [cell(0, column).text for column in range(4)] == ["8", "8", "5", "critical"]
    assert [cell(size, column).text for column in range(4)] == ["8", "9", "2", "≥ 9000"]
    user.click_cell(table, size, 2)
    user.type("1/3")
    assert user.graph.entry(7, 8) == Fraction(1, 3)
