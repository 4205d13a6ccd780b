"""For longer walks: SUNFLOWER_WALKS=100:120 SUNFLOWER_STEPS=400 ./run-tests -k random_walk"""

import os

import pytest

from walk import Walker

SEEDS = range(*map(int, os.environ.get("SUNFLOWER_WALKS", "0:7").split(":")))
STEPS = int(os.environ.get("SUNFLOWER_STEPS", "35"))
STARTS = [
    ("classes.txt", "eigenvectors"),
    ("line.csv", "schedule"),
    ("tastes.csv", "ranking"),
    ("rates.csv", "arbitrage"),
    ("tasks.csv", "project"),
    ("40.csv", "eigenvectors"),
    ("1300.csv", "eigenvectors"),
]


@pytest.mark.parametrize("seed", SEEDS)
def test_a_random_walk_over_the_window(user, seed, tmp_path, monkeypatch):
    walker = Walker(user, seed, tmp_path, monkeypatch)
    file, question = STARTS[seed % len(STARTS)]
    user.window.commands[f"question:{question}"].trigger()
    user.window.opening.open(tmp_path / file)
    walker.rest()
    views = [x for x in user.window.commands.family("view").values() if x.isVisible()]
    walker.dice.choice(views).trigger()
    walker.walk(STEPS)


def test_the_walk_notices_a_stale_answer(user, tmp_path, monkeypatch):
    user.example("paper-3x3")
    monkeypatch.setattr(user.session.results, "solve", lambda: None)
    with pytest.raises(AssertionError, match="stale"):
        Walker(user, 0, tmp_path, monkeypatch).walk(200)
