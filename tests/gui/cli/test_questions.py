import io
import json
import re
from pathlib import Path

import pytest

from sunflower_core import arbitrage, project, rank, schedule
from sunflower_gui.cli import main

INPUTS = {
    "schedule": "From,To,Minutes\nPort,a=b,50\na=b,Port,40\n",
    "rank": ",Tea,Milk,Cola\nTea,1,3,2\nMilk,,1,2\nCola,,,1\n",
    "arbitrage": ",EUR,USD\nEUR,1,1.2500\nUSD,0.8081,1\n",
}


@pytest.fixture
def run(tmp_path, capsys):
    def run(command, *words, code=0):
        path = tmp_path / f"{command}.csv"
        path.write_text(INPUTS[command])
        assert main([command, str(path), *words]) == code
        return capsys.readouterr()[bool(code)]

    return run


@pytest.mark.parametrize(
    ("function", "words", "asked"),
    [
        (schedule, ["--period", "50", "--delay", "a=b=12"], {"period": 50, "delays": {"a=b": 12}}),
        (rank, [], {}),
        (arbitrage, ["--fee", "0.1%"], {"fee": 0.001}),
    ],
)
def test_a_command_prints_what_its_function_gives(run, tmp_path, function, words, asked):
    name = function.__name__
    printed, result = (
        json.loads(run(name, "--json", *words)),
        function(tmp_path / f"{name}.csv", **asked),
    )
    assert printed | {"notes": []} == result.as_dict() | {"notes": []}
    assert run(name, *words) == result.text() + "\n"
    assert run(name, "--csv", *words).startswith(",".join(result.table()[0]))


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["schedule", "--period", "40"], "Port → a=b → Port"),
        (["schedule", "--delay", "Port"], "NODE=D"),
        (["schedule", "--delay", "Port=1", "--delay", "Port=2"], "--delay twice"),
        (["schedule", "--rounds", "0"], "from 1 to"),
        (["arbitrage", "--fee", "100%"], "below 100%"),
        (["arbitrage", "--amount", "0"], "positive"),
    ],
)
def test_bad_options_exit_2(run, words, cause):
    assert cause in run(*words, code=2)


def test_a_filled_triangle_gets_no_advice_to_fill_it(tmp_path):
    (tmp_path / "half.csv").write_text(INPUTS["rank"])
    assert rank(tmp_path / "half.csv").notes == (
        "3 empty cells took the reciprocal of the mirror cell.",
    )


@pytest.mark.parametrize(
    ("page", "function"),
    [("schedule", schedule), ("ranking", rank), ("arbitrage", arbitrage), ("project", project)],
)
def test_the_manual_shows_what_is_printed(tmp_path, page, function):
    manual = (Path(__file__).parents[3] / "docs" / f"{page}.md").read_text("utf-8")
    table, printed = re.findall(r"```text\n(.*?)\n```", manual, re.DOTALL)
    (tmp_path / "table.csv").write_text(table)
    assert function(tmp_path / "table.csv").text() == printed


def test_a_negative_judgement_on_standard_input(monkeypatch, capsys):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b"1,-2\n0.5,1\n")))
    assert main(["rank", "-"]) == 2
    assert "a judgement must be positive" in capsys.readouterr().err


@pytest.fixture
def export(tmp_path, capsys):
    def export(command, suffix, *words, code=0):
        path, output = tmp_path / "input.csv", tmp_path / f"output{suffix}"
        path.write_text(INPUTS[command])
        view = "ranking" if command == "rank" else command
        assert main(["export", str(path), "-o", str(output), "--view", view, *words]) == code
        return capsys.readouterr().err if code else output.read_bytes()

    return export


@pytest.mark.parametrize(
    ("command", "words", "shown"),
    [
        ("schedule", ["--period", "50", "--delay", "Port=12"], "+7"),
        ("rank", [], "0.5472"),
        ("arbitrage", ["--fee", "0.1%", "--amount", "80"], "99.90"),
    ],
)
def test_an_answer_is_exported_as_a_chart_and_as_a_table(export, run, command, words, shown):
    assert f">{shown}<" in export(command, ".svg", *words).decode()
    assert f"{{{shown}}}" in export(command, ".tikz", *words).decode()
    assert export(command, ".png", *words).startswith(b"\x89PNG")
    assert export(command, ".pdf", *words).startswith(b"%PDF")
    assert export(command, ".csv", *words).decode() == run(command, "--csv", *words)


@pytest.mark.parametrize(
    ("command", "suffix", "words", "reason"),
    [
        ("schedule", ".svg", ["--period", "40"], "10 min must go"),
        ("schedule", ".svg", ["--rounds", "0"], "from 1 to 40 rounds"),
        ("rank", ".gif", [], "writes .png"),
        ("schedule", ".svg", ["--algebra", "min-plus"], "reads in max-plus"),
        ("rank", ".svg", ["--period", "4"], "--period goes with --view schedule"),
        ("arbitrage", ".svg", ["--step", "1"], "--step does not go"),
    ],
)
def test_a_chart_that_cannot_be_exported(export, command, suffix, words, reason):
    assert reason in export(command, suffix, *words, code=2)


def test_an_exported_schedule_reads_the_tokens(export, monkeypatch):
    monkeypatch.setitem(INPUTS, "schedule", "From,To,Time,Tokens\nA,B,1:25,1\nB,A,0:35,0\n")
    assert "cycle time 2:00" in export("schedule", ".svg").decode()
