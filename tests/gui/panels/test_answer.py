"""The side panel as someone with their own data reads it."""

import re
from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtGui import QFontMetrics, QGuiApplication
from PySide6.QtWidgets import QLabel, QTableView

from driver import LEFT, texts
from sunflower_core import solve
from sunflower_core.formats import ReadOptions
from sunflower_gui.panels.step_list import StepList
from sunflower_gui.state import edits, outcome
from sunflower_gui.widgets.caption_label import CaptionLabel
from sunflower_gui.widgets.grid_model import Cell, fitted_text
from sunflower_gui.widgets.text import with_decimal

RATES = [[1, 0.9226, 0.7888], [1.0834, 1, 0.8546], [1.2717, 1.169, 1]]
TIMES = "From,To,Seconds,Tokens\nSaw,Mill,150,1\nMill,Saw,134,2\nMill,Pack,20,0\nPack,Mill,9,1\n"
YEN = ",EUR,JPY\nEUR,1,161.226\nJPY,0.0062,1\n"


def choose_numbers(user, place):
    user.qtbot.mouseClick(user.window.side.summary.lead.numbers.buttons[place], LEFT)
    user.settle()


def test_the_bottleneck_is_named_in_full_with_its_total_and_unit(user):
    size = 14
    ring = [[100 if j == (i + 1) % size else None for j in range(size)] for i in range(size)]
    user.load(ring, "max-plus")
    document, lead = user.session.document, user.window.side.summary.lead
    document.reset(replace(edits.renamed(document.shown, 0, "<b>"), unit="min"), document.origin)
    user.settle()
    assert (lead.topic.text(), lead.title.text()) == ("Eigenvalue", "μ = 100 min")
    assert lead.route.text().split(" → ") == ["<b>", *map(str, range(2, 15)), "<b>"]
    assert lead.figures.text() == "Bottleneck · 1,400 min over 14 arcs"
    assert "in min" in user.window.side.basis.meaning.text()


@pytest.mark.parametrize(
    ("text", "question", "expected"),
    [
        (TIMES, "eigenvectors", "/3 ≈ 94.6667 s"),
        (TIMES, "schedule", "cycle time ≈94.6667 s"),
        (YEN, "eigenvectors", "0.006"),
        (YEN, "arbitrage", "161.226"),
    ],
    ids=["times", "schedule", "rates", "arbitrage"],
)
def test_times_and_rates_are_decimals_unless_exact_is_asked_for(
    user, tmp_path, text, question, expected
):
    def on_show():
        window = user.window
        labels = (x for kind in (QLabel, CaptionLabel) for x in window.findChildren(kind))
        tables = (x for kind in (QTableView, StepList) for x in window.findChildren(kind))
        shown = [each.text() for each in labels if each.isVisible()]
        shown += [
            cell for each in tables if each.isVisible() for row in texts(each) for cell in row
        ]
        shown += [label.text for label in user.canvas.scene.picture.labels]
        return " | ".join(map(str, shown)).replace(window.transport.counter.text() or "|||", "")

    (path := tmp_path / "data.csv").write_text(text, "utf-8")
    user.window.opening.open(path, ReadOptions(tokens="auto"))
    user.settle()
    user.command(f"question:{question}")
    user.settle()
    assert expected in on_show() and not re.findall(r"\d+/\d+", on_show())
    if question == "eigenvectors":
        user.command("numbers:exact")
        assert re.findall(r"\d+/\d+", on_show())


def test_circuits_shows_what_a_route_really_gains(user):
    user.load(RATES)
    ranking = user.window.side.ranking.page
    user.window.side.tabs.setCurrentWidget(user.window.side.ranking)
    assert "Product ≈1.00312 (+0.31%) · mean ≈1.00156" in texts(ranking.rows)[0][0]


def test_one_switch_governs_every_number_and_solves_nothing(user, monkeypatch):
    user.load([[1, "1/3"], ["3/4", "1/8"]])
    user.session.show_vector(0)
    window, step = user.window, user.session.player.index
    monkeypatch.setattr(outcome, "solve_graph", None)

    def shown():
        labels = [label.text for label in user.canvas.scene.picture.labels]
        tables = texts(window.matrix.sheet), texts(window.side.basis.grid), texts(window.side.steps)
        return [str(each) for each in (labels, *tables, window.transport.caption.text())]

    for place, present, absent in ((1, "0.75", "3/4"), (0, "3/4", "0.75")):
        choose_numbers(user, place)
        assert all(present in each and absent not in each for each in shown()), shown()
        assert user.session.player.index == step


@pytest.mark.parametrize("suffix", [".svg", ".tex"])
def test_the_switch_governs_what_the_window_exports(user, tmp_path, suffix):
    user.load([[1, "1/3"], ["3/4", "1/8"]])
    for place in (0, 1):
        choose_numbers(user, place)
        user.command("export")
        user.dialog()._take_file(str(path := tmp_path / f"{place}{suffix}"))
        user.settle()
        text = path.read_text("utf-8")
        assert ("0.333333" in text, "3/4" in text or "{3}{4}" in text) == (place == 1, place == 0)


def test_decimal_data_gets_decimals_until_exact_is_chosen(user):
    user.load([[2.5, 0.1], [0.3125, 0.1]])
    assert user.window.side.summary.lead.numbers.current == 1
    assert texts(user.window.side.basis.grid) == [["1"], ["0.125"]]
    user.load([[7, 0.1], [0.3, 0.1]])
    assert texts(user.window.side.basis.grid)[1] == ["≈0.0428571"]
    choose_numbers(user, 0)
    assert texts(user.window.side.basis.grid)[1] == ["3/70"]


def test_a_rounded_entry_is_edited_and_copied_in_full(user):
    user.load([["1/3"]])
    choose_numbers(user, 1)
    user.click_cell(user.window.matrix.sheet, 0)
    user.press("Ctrl+C", "Return")
    assert user.focus().text() == QGuiApplication.clipboard().text().strip() == "1/3"


def test_a_hover_has_the_exact_form_of_a_rounded_number():
    number = solve([[0, 1234567891], [1, 0]]).eigenvalue
    assert (str(number), with_decimal(number)) == ("≈35136.4", "√1234567891 ≈ 35136.4183007")


def test_the_vector_sorts_and_is_still_copied_in_the_order_of_the_nodes(user):
    user.load([[4, 1, 0], [1, 0, 0], [2, 0, 0]])
    grid = user.window.side.basis.grid
    seen = []
    for _ in range(3):
        user.qtbot.mouseClick(grid.horizontalHeader().viewport(), LEFT, pos=QPoint(10, 5))
        names = (grid.model().headerData(k, grid.verticalHeader().orientation()) for k in range(3))
        seen.append(list(zip(names, texts(grid), strict=True)))
        user.click_cell(grid, 0)
        user.press("Ctrl+A", "Ctrl+C")
        assert QGuiApplication.clipboard().text().split() == ["1", "0.25", "0.5"]
    one, two, three = ("1", ["1"]), ("2", ["1/4"]), ("3", ["1/2"])
    assert seen == [[two, three, one], [one, three, two], [one, two, three]]


@pytest.mark.parametrize(("room", "text"), [("≈×1.2346", "≈×1.2346"), ("≈×1.23", "≈×1.23")])
def test_a_number_that_does_not_fit_is_rounded_and_not_cut(qapp, room, text):
    metrics, number = QFontMetrics(qapp.font()), solve([[1.23456789]]).eigenvalue
    assert fitted_text(Cell(number, f"×{number}"), metrics, metrics.horizontalAdvance(room)) == text


def test_new_says_which_algebra_it_keeps(user):
    user.load([[1]], "min-plus")
    user.command("new")
    assert "min-plus: costs" in user.window.side.summary.notes.text()


def test_the_headline_rounds_a_long_product(user):
    user.load([[None, 0.8546, None], [None, None, 1.1245], [1.0436, None, None]])
    assert "Product ≈1.0029 (+0.29%) over" in user.window.side.summary.lead.figures.text()
