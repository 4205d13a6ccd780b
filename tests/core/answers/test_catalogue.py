import json
from fractions import Fraction

import pytest

import sunflower_core as core
from sunflower_core.answers.answer import Answer
from sunflower_core.answers.catalogue import QUESTIONS
from sunflower_core.answers.sources import reader_of
from sunflower_gui.cli import main

SAMPLES = {
    "schedule": [[None, 50], [40, None]],
    "project": [[None, 4], [None, None]],
    "ranking": [[1, 3], [None, 1]],
    "arbitrage": [[1, "1.25"], ["0.808", 1]],
}


@pytest.mark.parametrize("question", QUESTIONS, ids=lambda each: each.name)
def test_every_question_has_a_public_function_and_a_whole_answer(question):
    answer = question.ask(reader_of(SAMPLES[question.name]), {})
    assert isinstance(answer, Answer) and answer.question == question.name
    assert {question.command, type(answer).__name__} < set(core.__all__)
    assert getattr(core, question.command)(SAMPLES[question.name]).as_dict() == answer.as_dict()
    assert {"notes", "doubts"} < set(answer.as_dict())
    assert answer.summary()[0] in answer.text() and "<table>" in answer._repr_html_()


@pytest.fixture
def document(tmp_path):
    def document(**parameters):
        arcs = [{"from": "a", "to": "b", "weight": 50}, {"from": "b", "to": "a", "weight": 40}]
        fields = {"format": "sunflower", "version": 3, "algebra": "max-plus", "arcs": arcs}
        fields |= {"nodes": [{"name": "a"}, {"name": "b"}], "parameters": parameters}
        (tmp_path / "kept.sunflower").write_text(json.dumps(fields))
        return tmp_path / "kept.sunflower"

    return document


def test_a_function_takes_a_documents_parameters_unless_it_is_given_others(document):
    path = document(period="60", delays={"b": "7"}, rounds="5", fee="0.01", amount="20")
    for source in (path, core.load(path), core.load(path, algebra="min-plus")):
        plan = core.schedule(source)
        assert (plan.period, plan.delays[0], plan.table()[0][5]) == (60, {"b": 7}, "Round 4")
    assert core.schedule(path, period=50).period == 50
    assert core.schedule(path, delays={}).delays == []
    assert core.schedule(path, period="none").period == 45
    assert (core.arbitrage(path).fee, core.arbitrage(path, fee=0).fee) == (Fraction(1, 100), 0)
    assert core.arbitrage(path).trades()[0].paid == 20


def test_a_command_does_the_same_and_says_how_to_set_one_aside(document, capsys):
    path = str(document(period="40", delays={"b": "7"}))
    assert main(["schedule", path]) == 2
    assert "The document sets the period; --period none does without" in capsys.readouterr().err
    assert main(["schedule", path, "--json", "--period", "none"]) == 0
    assert json.loads(capsys.readouterr().out)["delays"][0]["b"]["value"] == 7
    assert main(["schedule", path, "--json", "--period", "46", "--delay", "none"]) == 0
    assert "delays" not in json.loads(capsys.readouterr().out)
