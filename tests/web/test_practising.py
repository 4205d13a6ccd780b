"""Practice in the web player, which must judge as the window does."""

import random
from functools import cache

import pytest
from networkx import DiGraph

from browsing import boxes, click, each, inside, number, wait
from replies import NUMBERS, right_replies, wrong_replies
from sunflower_core import solve
from sunflower_core.bidi import without_isolates
from sunflower_core.methods.catalogue import method_trace
from sunflower_core.teaching.lessons import lesson_of
from sunflower_core.teaching.practice import Practice
from sunflower_core.teaching.replies import numbers_in
from sunflower_core.trace.sunflowers import sunflower_trace
from sunflower_figures import play
from sunflower_gui.cli import main

SOLUTION = solve([[0, 2, 1, 0], [0, 0, 4, 1], [1, 0, 0, 0], [3, 1, 0, 1]])
NAMES = ["<b>a</b>", "New York", "a-b", "$&"]
NAMED = solve(
    DiGraph(
        [
            (NAMES[i], NAMES[j], {"weight": w})
            for i, j, w in [(0, 1, 2), (1, 0, 3), (1, 2, 1), (2, 1, 1), (2, 3, 5), (3, 0, 1)]
        ]
    )
)
REPLAY = """(moves) => moves.map(([move, ...values]) => {
  const text = (innerHTML) => made("p", { innerHTML }).textContent;
  const result = player.practice[move](...values);
  if (move === "summary") return text(result);
  return move === "clicked" ? result : [result.tone, text(result.text)];
})"""


@cache
def markup():
    return play(SOLUTION, practice=True).html()


def node(name):
    return f'#stage .node[data-node="{name}"]'


def test_numbers_are_read_alike(visit):
    found = visit(markup()).evaluate("all => all.map(numbersIn)", list(NUMBERS))
    assert found == [pytest.approx(numbers_in(text)) for text in NUMBERS]


@pytest.mark.parametrize(
    ("solution", "method"), [(NAMED, None), (SOLUTION, "karp"), (SOLUTION, "howard")]
)
def test_replies_are_judged_alike(visit, solution, method):
    trace = method_trace(method, solution.graph) if method else sunflower_trace(solution.principal)
    practice, dice = Practice(lesson_of(solution.principal, trace)), random.Random(1)
    names, moves, said = solution.graph.names, [], []
    while prompt := practice.prompt:
        text, whole = "", prompt.target is not None
        while not whole:
            nodes = tuple(dice.choices(range(len(names)), k=dice.choice([1, 1, 2])))
            moves.append(["clicked", text, [names[k] for k in nodes]])
            text, whole = practice.clicked(text, nodes)
            said.append([text, whole])
        pool = [*wrong_replies(practice.lesson, prompt), *right_replies(practice.lesson, prompt)]
        slips = ["", "<i>", f"{names[0]}, {names[1]}, {names[1]}, {names[2]}", "2.45", text]
        move = dice.choice([["hint"], *(["reply", each] for each in [*pool, *slips])])
        tone, words = getattr(practice, move[0])(*move[1:])
        moves.append(move)
        said.append([tone, str(words)])
    page = visit(play(solution, trace=method, practice=True).html())
    assert page.evaluate(REPLAY, [*moves, ["summary"]]) == [
        *said,
        without_isolates(practice.summary()),
    ]


def test_nothing_gives_the_answer_away_and_playback_stops_at_the_question(visit):
    page = visit(markup(), "#step=9")
    assert "2" not in page.inner_text("header") and not page.is_visible("#basis")
    page.keyboard.press("Home")
    assert number(page) == 2  # the field has the keys
    page.evaluate("document.activeElement.blur()")
    page.keyboard.press("Home")
    page.keyboard.press("Space")
    wait(page, 60)
    assert (number(page), page.text_content("#play")) == (2, "Play")
    assert not page.is_visible("#views") and not each(page, ".arc.critical", "0")


@pytest.mark.parametrize("size", [(1366, 768), (390, 760), (844, 390)])
def test_by_mouse(visit, size):
    page = visit(markup(), size=size, reduced_motion="reduce")
    click(page, "#continue")
    for name in "131":
        click(page, node(name))
    assert "√(1 · 1) = 1, and a heavier one exists" in page.text_content("#feedback")
    assert inside(*boxes(page, "#feedback"), (0, 0, *size))
    assert sorted(each(page, ".arc.picked", "x.dataset.from")) == ["1", "3"]
    click(page, node(2))
    click(page, '#stage .weight[data-arc="3"]')
    assert page.input_value("#reply") == "2 → 3"
    for name in "12":
        click(page, node(name))
    assert (page.get_attribute("#feedback", "class"), number(page)) == ("right", 3)


def test_by_keyboard_to_the_summary(visit):
    page = visit(markup(), reduced_motion="reduce")
    lesson = lesson_of(SOLUTION.principal, sunflower_trace(SOLUTION.principal))
    for index in range(len(lesson.trace.steps) - 1):
        assert number(page) == index + 1
        if prompt := lesson.prompts.get(index):
            for text in [
                *wrong_replies(lesson, prompt)[: index == 2],
                right_replies(lesson, prompt)[0],
            ]:
                page.keyboard.insert_text(text)
                page.keyboard.press("Enter")
        else:
            page.keyboard.press("Enter")
    assert page.text_content("#feedback").endswith("Look again at: The eigenvalue.")
    page.keyboard.press("Enter")
    assert number(page) == 1


def test_one_page_holds_many_exercises(visit, tmp_path):
    assert main(["exercises", "--count", "2", "--seed", "1", "-o", str(tmp_path / "a.html")]) == 0
    page = visit((tmp_path / "a.html").read_text("utf-8"), reduced_motion="reduce")
    first = page.inner_text("#matrix table")
    while not page.is_visible("#onward"):
        page.dispatch_event("#reveal" if page.is_visible("#reveal") else "#continue", "click")
    click(page, "#onward")
    assert page.inner_text("h1").strip() == "Exercise 2" and page.url.endswith("#exercise=2")
    assert page.inner_text("#matrix table") != first and number(page) == 1
    assert each(page, "#shows option", "x.text")[0].startswith("1 of 2: 0 of ")
