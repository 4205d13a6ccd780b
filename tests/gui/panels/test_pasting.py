from fractions import Fraction

import pytest
from PySide6.QtGui import QGuiApplication

from sunflower_core.errors import InputError
from sunflower_core.formats import ReadOptions, document_text, read_text
from sunflower_core.model.algebra import Algebra
from sunflower_gui.state.document import Origin
from sunflower_gui.state.pasting import joined, read_rows, with_rows

LINE = "From,To,Minutes\nSaw,Grinding,10\nGrinding,Saw,20\n"
WITH_TOKENS = "From,To,Minutes,Tokens\nSaw,Grinding,10,0\nGrinding,Saw,20,2\n"


def document_of(text):
    tokens = "auto" if "Tokens" in text else None
    return read_text(text, "test", ReadOptions(Algebra.MAX_PLUS, tokens=tokens)).document


def arcs_of(graph):
    return sorted(
        (*(graph.names[node] for node in graph.ends(arc)), graph.weight(arc), graph.tokens_on(arc))
        for arc in range(graph.arc_count)
    )


def pasted(text, onto=LINE):
    document = document_of(onto)
    return with_rows(document, read_rows(text, document.graph).document)


@pytest.mark.parametrize(
    "text",
    [
        "Grinding\tPack\t5\nPack\tSaw\t90\n",
        "Grinding,Pack,5\r\nPack,Saw,90",
        "From\tTo\tWeight\nGrinding\tPack\t5\nPack\tSaw\t90\n",
        "To;From;Minutes\nPack;Grinding;5\nSaw;Pack;90\n",
        "From,To,Seconds\nGrinding,Pack,300\nPack,Saw,5400\n",
        "Grinding\tPack\t0:05\nPack\tSaw\t1:30\n",
    ],
)
def test_rows_are_added_with_or_without_a_header(text):
    document, _, summary = pasted(text)
    new = [("Grinding", "Pack", 5, 1), ("Pack", "Saw", 90, 1)]
    assert arcs_of(document.graph) == sorted([*arcs_of(document_of(LINE).graph), *new])
    assert summary == "Added 2 arcs and the node “Pack”." and document.graph.tokens is None


def test_a_row_for_an_arc_that_is_there_changes_its_weight_and_says_so():
    document, _, summary = pasted("Saw\tGrinding\t1/3")
    assert document.graph.entry(0, 1) == Fraction(1, 3) and summary == "Changed 1 weight."
    document, _, summary = pasted("Grinding\tSaw\t7\t2\nGrinding\tSaw\t8\t3", WITH_TOKENS)
    assert arcs_of(document.graph)[:2] == [("Grinding", "Saw", 7, 2), ("Grinding", "Saw", 8, 3)]
    assert summary == "Added 1 arc, and changed 1 weight."


def test_numbers_name_nodes_even_in_three_rows_of_three():
    document, _, _ = pasted("2\t3\t5\n3\t1\t6\n3\t3\t7", "[1 2; 3 4]")
    assert list(document.graph.names) == ["1", "2", "3"] and document.graph.arc_count == 7


def test_weights_in_a_foreign_unit_are_refused():
    with pytest.raises(InputError, match="in km, and the graph's are in min"):
        pasted("From,To,Km\nSaw,Pack,3")


@pytest.mark.parametrize(
    ("names", "copies"),
    [
        (["Grinding", "Saw"], ["Grinding 2", "Saw 2"]),
        (["Grinding", "Grinding 2"], ["Grinding 3", "Grinding 4"]),
        (["1", "2"], ["3", "4"]),
    ],
)
def test_a_pasted_node_keeps_its_name_and_gains_a_number(names, copies):
    document = document_of("From,To,Minutes\n{},{},1".format(*names))
    assert list(joined(document, document).graph.names) == names + copies


@pytest.fixture
def saved(user, tmp_path):
    (path := tmp_path / "line.sunflower").write_text(document_text(document_of(LINE)))
    user.window.opening.open(path)
    user.settle()
    return path


def paste(user, text):
    QGuiApplication.clipboard().setText(text)
    user.press("Ctrl+V")
    user.settle()
    return user.window.statusBar().currentMessage()


def test_the_table_takes_rows_as_one_step_and_moves_no_node(user, saved):
    before = user.session.document.stored
    user.view("arcs").table.setFocus()
    assert "Added 2 arcs" in paste(user, "Grinding\tPack\t5\nPack\tSaw\t90\n")
    assert user.graph.arc_count == 4 and user.dialog() is None
    assert before.drawing.positions.items() < user.drawing.positions.items()
    user.press("Ctrl+Z")
    paste(user, "Saw\tPack\t5\nPack\tSaw\tsoon")
    assert "line 2, column 3" in user.dialog().text()
    assert user.session.document.stored is before


def test_a_matrix_replaces_a_saved_graph_only_if_the_user_agrees(user, saved):
    paste(user, "[[1, 2, 3], [4, 5, 6], [7, 8, 9]]")
    assert "Replace the whole graph of “line.sunflower”" in user.dialog().text()
    user.answer("Cancel")
    assert not user.session.document.modified
    paste(user, "[[1, 2, 3], [4, 5, 6], [7, 8, 9]]")
    user.answer("Replace")
    assert user.graph.node_count == 3


def test_a_matrix_that_replaces_a_graph_says_so_and_keeps_the_worksheet(user):
    user.session.document.reset(document_of(LINE), Origin())
    user.session.editor.set_worksheet(["A^2"])
    assert "replaced the graph of 2 nodes" in paste(user, "[[1, 2, 3], [4, 5, 6], [7, 8, 9]]")
    assert user.session.document.stored.worksheet == ("A^2",)
