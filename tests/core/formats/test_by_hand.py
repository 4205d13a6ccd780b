"""Choosing a table's cells, rows and columns."""

import io

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fixtures import arcs, doubts, read, refusal, rows, timed
from sunflower_core import InputError, load
from sunflower_core.model.algebra import Algebra

LEGS = (
    "Winter plan\n\n"
    "Line,Here,There,Run (min),Dwell (s),Trains\n"
    "red,A,B,10,30,1\nred,B,A,20,,2\nblue,A,B,15,60,0\n"
)


def test_load_takes_titles_numbers_sums_and_conditions(tmp_path):
    (path := tmp_path / "legs.csv").write_text(LEGS)
    columns = {"from": 2, "to": "there", "weight": "Run+Dwell", "tokens": "Trains"}
    graph = load(path, algebra="max-plus", columns=columns, where={"Line": "red"})
    assert (timed(graph), graph.doubts) == ("A>B 21/2/1, B>A 20/2", ())
    with pytest.raises(InputError, match="cannot be “size”"):
        load(path, columns={"size": 2})


@settings(max_examples=60, deadline=None, derandomize=True)
@given(
    st.permutations(range(5)), st.booleans(), st.booleans(), st.integers(0, 2), st.integers(0, 2)
)
def test_columns_are_found_wherever_they_stand(order, headed, numbered, left, top):
    a, b, c = "123" if numbered else "abc"
    data = [[a, b, "4", "9", "x"], [b, c, "7", "8", "y"], [c, a, "2", "8", "z"]]
    table = [["To", "From", "Id", "Weight", "Tokens"]] * headed + data  # The titles mislead.
    lines = [",".join(["junk"] * left + [row[column] for column in order]) for row in table]
    text = "\n".join(["9,9,9,9,9,9,9"] * top + lines + ["1,2,3,4,5,6,7"])
    cells = f"{'ABC'[left]}{top + 1}:{'EFG'[left]}{top + len(table)}"
    columns = {role: order.index(at) + 1 for at, role in enumerate(("from", "to", "weight"))}
    graph = read(text, cells=cells, columns=columns).graph
    assert (arcs(graph), graph.doubts) == ({f"{a}>{b}": "4", f"{b}>{c}": "7", f"{c}>{a}": "2"}, ())


def test_roles_that_are_not_chosen_are_found_as_usual():
    assert arcs(read(LEGS, columns={"weight": 4}, where={1: "blue"}).graph) == {"A>B": "15"}
    assert arcs(read("a,b,1,5\nb,a,2,6", columns={"weight": 4}).graph) == {"a>b": "5", "b>a": "6"}
    assert arcs(read("From,To,Weight\na,b,3", columns={"from": "To"}).graph) == {"b>a": "3"}
    assert arcs(read("From,To,Weight\na,b,3", columns={"weight": "none"}).graph) == {"a>b": "1"}
    quotes = read("Pair,Open,Close\nEUR/USD,2,4", columns={"weight": "Close"})
    assert arcs(quotes.graph) == {"EUR>USD": "4", "USD>EUR": "1/4"}


def test_a_title_may_hold_a_plus():
    assert arcs(
        read("p,q,a,b,a+b\nx,y,1,2,9", columns={"from": 1, "to": 2, "weight": "a+b"}).graph
    ) == {"x>y": "9"}


def test_a_condition_picks_one_of_several_stacked_matrices():
    text = "Year,Item,a,b\n2024,a,1,2\n2024,b,3,4\n2025.0,a,5,6\n2025.0,b,7,8"
    reading = read(text, where={"Year": 2025})
    assert (rows(reading.graph), doubts(reading)) == ("5 6; 7 8", "")


def test_a_block_of_a_sheet_keeps_its_empty_edge_and_its_places():
    book = openpyxl.Workbook()
    for place, value in {
        "A1": "Notes",
        "C3": 1,
        "D3": 2,
        "C4": 3,
        "D4": 4,
        "G3": "x",
        "G4": 5,
    }.items():
        book.active[place] = value
    book.save(file := io.BytesIO())
    reading = read(file.getvalue(), cells="c3:e5", algebra=Algebra.MAX_PLUS)
    assert (rows(reading.graph), doubts(reading)) == ("1 2 .; 3 4 .; . . .", "")
    assert "cell G3" in refusal(
        file.getvalue(), cells="C3:G4", columns={"from": 1, "to": 2, "weight": 5}
    )


def test_a_format_that_is_refused_by_name_can_be_read_by_hand():
    text = "1 Quay\n2 Barn\n#\n1 2 5\n2 1 3\n"
    assert "Trivial Graph" in refusal(text)
    assert arcs(read(text, cells="A4:C", read_as="arcs").graph) == {"1>2": "5", "2>1": "3"}


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"columns": {"from": "Hither", "to": 3}}, "“Hither” is not one of its columns"),
        ({"columns": {"from": 2, "to": 9}}, "there are 6 columns"),
        ({"columns": {"from": 2, "to": 2}}, "chosen twice"),
        ({"columns": {"from": 2}}, "for each end"),
        ({"columns": {"from": 2, "to": 3, "weight": "Line"}}, "line 4, column 1"),
        ({"where": {"Line": "green"}}, "which holds red, blue"),
        ({"where": {"Route": "red"}}, "“Route” is not one of its columns"),
        ({"cells": "B2"}, "no block of cells"),
        ({"cells": "K20:M30"}, "are empty"),
    ],
)
def test_a_choice_that_does_not_fit_is_refused(options, cause):
    assert cause in refusal(LEGS, **options)


def test_only_a_table_is_mapped_and_its_refusals_say_how():
    assert "no table" in refusal("digraph { a -> b }", cells="A1:B2")
    assert "in km and in min" in refusal(
        "From,To,a (km),b (min)\nx,y,1,2", columns={"weight": "3+4"}
    )
    assert "columns=… or cells=…" in refusal("1,2\n3,x y z")
