"""Doubts and mapping by hand on the command line, and the files that used to be misread."""

import json
from functools import reduce

import pytest

from fixtures import FOLDER
from sunflower_gui.cli import main

MISREAD = FOLDER / "misread"
CASES = json.loads((MISREAD / "expected.json").read_text("utf-8"))
LINES = MISREAD / "lines-with-trains.csv"


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_it_is_read_rightly_or_its_cause_is_named(case, capsys):
    path = str(MISREAD / case["file"])
    code, printed = main([case["command"], path, "--json", *case["args"]]), capsys.readouterr()
    result = {} if code else json.loads(printed.out)
    told = printed.err.replace(path, "") if code else " ".join(result["doubts"])
    if told:
        assert any(word in told for word in case.get("refusal", ())), told
        return
    for key, value in case["expect"].items():
        found = reduce(lambda x, k: x[int(k) if k.isdigit() else k], key.split("."), result)
        assert found == (pytest.approx(value, abs=1e-6) if isinstance(value, float) else value)


@pytest.mark.parametrize(
    "command",
    [
        "solve",
        "solve --json",
        "compare",
        "schedule --csv",
        "rank",
        "arbitrage",
        "export -o {}/x.csv",
    ],
)
def test_a_doubt_comes_first_and_stops_a_strict_command(command, tmp_path, capsys):
    (path := tmp_path / "t.csv").write_text("From,To,Weight,Toll\na,b,2,7\nb,a,1/2,1\n")
    name, *flags = (word.format(tmp_path) for word in command.split())
    assert main([name, str(path), *flags, "--strict"]) == 2
    printed = capsys.readouterr()
    assert printed.out == "" and "Toll" in printed.err and not (tmp_path / "x.csv").exists()
    assert main([name, str(path), *flags]) == 0
    first = capsys.readouterr().err.splitlines()[0]
    assert first.startswith("DOUBT: ") and "--columns" in first
    assert main([name, str(path), *flags, "--strict", "--columns", "weight=3"]) == 0


def test_flags_map_a_table(capsys):
    flags = ["--columns", "from=2,to=To,weight=Run (min)+Dwell,tokens=6", "--where", "Line=RE1"]
    assert main(["schedule", str(LINES), "--json", "--strict", *flags, "--where", "Line=RB2"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert (len(result["arcs"]), result["cycle_time"]["exact"]) == (16, "37/4")


@pytest.mark.parametrize("flag", ["--columns=size=3", "--columns=from=1,from=2", "--where=Line"])
def test_a_malformed_mapping_is_refused(flag, capsys):
    with pytest.raises(SystemExit):
        main(["solve", str(LINES), flag])
    assert "give " in capsys.readouterr().err


def test_a_schedule_of_a_bare_matrix_mentions_the_books_transpose(tmp_path, capsys):
    (path := tmp_path / "a.txt").write_text("2 5\n3 3\n")
    for flags, told in ([], True), (["--transpose"], False):
        assert main(["schedule", str(path), "--strict", *flags]) == 0
        assert ("x(k+1) = A⊗x(k)" in capsys.readouterr().err) is told
