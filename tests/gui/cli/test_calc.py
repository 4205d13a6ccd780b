import io
import json

import pytest

from sunflower_gui.cli import main


@pytest.fixture
def calc(capsys, monkeypatch):
    def run(*words, typed=""):
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(typed.encode())))
        return main(["calc", *words]), *capsys.readouterr()

    return run


def test_json_has_a_result_for_each_statement(calc):
    typed = "# the star\nB = [1 .\n  . -1/2]\nstar(B)(:, 1)\n"
    code, out, _ = calc("-2*3", "-", "--algebra", "max-plus", "--json", typed=typed)
    number, named, column = json.loads(out)["results"]
    zero = {"exact": None, "value": None}
    assert code == 0
    assert number == {"name": None, "rows": [[{"exact": "1", "value": 1}]]}
    assert named["name"] == "B" and named["rows"][1] == [zero, {"exact": "-1/2", "value": -0.5}]
    assert column["rows"] == [[zero | {"top": True}], [zero]]


def test_a_loaded_table_is_a_matrix_unless_it_is_said_to_list_arcs(calc, tmp_path):
    (path := tmp_path / "b.txt").write_text("1 2 5\n2 1 7\n1 1 4\n2 2 1\n")
    assert calc("B(4, :)", "--load", f"B={path}")[1] == "B(4, :) =\n  2  2  1\n"
    assert (
        calc("B", "--load", f"B={path}", "--as", "arcs", "--notation", "tsv")[1] == "4\t5\n7\t1\n"
    )


def test_the_readable_form_tells_what_an_equation_has(calc):
    assert "No solution: row 2 reaches 1, not 3." in calc(r"[2; 1] \ [2; 3]")[1]
    assert "(float arithmetic)" in calc("2*3", "--arithmetic", "float")[1]


def test_a_mistake_exits_with_2_and_its_place(calc):
    code, out, error = calc("A = [1 2]", "-", "--json", typed="A\nA * A\n")
    assert (code, out) == (2, "")
    assert error.startswith("sunflower: line 3, column 3: A 1×2 matrix and a 1×2 one")
    assert calc("1", "--load", "nothing")[0] == 2
