"""Long names and long notes on a small screen: nothing overlaps, and no column is out of sight."""

from dataclasses import replace
from itertools import product

import pytest
from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtGui import QGuiApplication

from sunflower_core.formulas import Digits, Over, say
from sunflower_core.model.report import ImportReport
from sunflower_gui.state.document import Origin


def paste_ring(user, names):
    ends = zip(names, [*names[1:], names[0]], strict=True)
    arcs = "".join(f"{tail},{head},191074,1\n" for tail, head in ends)
    QGuiApplication.clipboard().setText(f"From,To,Time,Tokens\n{arcs}")
    user.command("paste")
    user.answer("Use the Tokens")
    user.answer("Open")


@pytest.mark.parametrize("stops", [4, 30])
def test_a_long_route_and_long_notes_leave_the_figures_clear(user, stops):
    paste_ring(user, [f"motion_compensation#{k}" for k in range(stops)])
    document, side = user.session.document, user.window.side
    document.reset(replace(document.shown), Origin("Long", ImportReport(("A long note. " * 40,))))
    user.window.resize(1280, 680)
    user.settle()
    user.qtbot.wait(20)
    lead = side.summary.lead
    assert lead.route.geometry().bottom() < lead.figures.y()
    assert lead.figures.height() >= lead.figures.heightForWidth(lead.figures.width())
    assert lead.geometry().bottom() < side.summary.notes.y()
    assert side.splitter.height() >= side.splitter.minimumSizeHint().height()


def test_a_note_shows_whole_lines_and_scrolls_to_its_last(user):
    user.example("paper-15x15")
    notes = user.window.side.summary.notes
    notes.set_text(
        "A short one.", say("A long one, with ${}$ in it. " * 30, *[Over(*map(Digits, "12"))] * 30)
    )
    for width in range(200, 400, 7):
        notes.setFixedWidth(width)
        notes.bar.setValue(0)
        user.qtbot.wait(1)
        assert notes.label.shown_lines()[-1].bottom == notes.label.contentsRect().height()
        notes.bar.setValue(notes.bar.maximum())
        assert notes.bar.isVisible() and notes.label.shown_lines()[-1] == notes.label.lines()[-1]


def test_a_note_that_fits_has_no_scroll_bar_to_make_it_longer(user):
    user.example("paper-3x3")
    notes = user.window.side.summary.notes
    for width in range(260, 400, 2):
        notes.setFixedWidth(width)
        user.qtbot.wait(1)
        assert not notes.bar.isVisible() and notes.label.shown_lines() == notes.label.lines()


def test_no_list_ends_in_half_a_row(user):
    user.example("paper-15x15")
    user.press("Home")
    for height in range(700, 722, 3):
        user.window.resize(1280, height)
        user.qtbot.wait(10)
        for view in (user.window.side.steps, user.window.side.basis.grid):
            port = view.viewport()
            last = view.visualRect(view.indexAt(QPoint(1, port.height() - 1)))
            if last.bottom() >= port.height():
                area = QRect(port.pos() + last.topLeft(), port.geometry().bottomRight())
                image = view.grab(area).toImage()
                pixels = product(range(image.width()), range(image.height()))
                assert len({image.pixel(x, y) for x, y in pixels}) == 1


@pytest.mark.parametrize("example", ["paper-3x3", "paper-4x4"])
def test_a_short_vector_is_shown_whole_on_a_low_screen(user, example):
    user.example(example)
    grid = user.window.side.basis.grid
    for height in range(660, 760, 17):
        user.window.resize(1366, height)
        user.qtbot.wait(20)
        last = grid.content.index(grid.content.rowCount() - 1, 0)
        assert grid.visualRect(last).bottom() < grid.viewport().height(), height


def test_tabs_without_room_fold_into_a_menu(user):
    tabs = user.window.side.tabs
    user.example("paper-3x3")
    tabs.setFixedWidth(200)
    user.settle()
    assert tabs.chooser.isVisible()
    user.qtbot.keyClick(tabs.chooser, Qt.Key.Key_Down)
    assert tabs.currentWidget() is user.window.side.ranking


def test_a_route_wraps_between_its_names(user):
    paste_ring(user, ["Frankfurt am Main", "Basel SBB"])
    title = user.window.side.summary.lead.route
    assert title.text() == "Frankfurt am Main → Basel SBB → Frankfurt am Main"
    assert len(title.label.text().split(" ")) == 3


@pytest.mark.parametrize("name", ["Zürich HB", "a station with a very long name"])
def test_every_column_of_arcs_is_in_sight_beside_a_schedule(user, name):
    user.window.resize(1366, 720)
    paste_ring(user, [f"{name} {k}" for k in range(3)])
    user.command("question:schedule")
    table = user.view("arcs").table
    assert table.isVisible() and table.horizontalScrollBar().maximum() == 0


def test_short_names_stay_whole_when_the_distances_grow_long(user):
    user.window.resize(1100, 720)
    user.example("exchange-rates")
    user.command("question:eigenvectors")
    table = user.view("arcs").table
    table.setFixedWidth(table.natural_width() - 30)
    user.settle()
    widest = max(map(table.fontMetrics().horizontalAdvance, user.graph.names))
    assert min(table.columnWidth(0), table.columnWidth(1)) > widest + 10


def test_the_matrix_comes_up_at_the_selected_arc(user):
    paste_ring(user, [f"n{k}" for k in range(60)])
    user.session.selection.select([user.id((40, 41))])
    user.view("matrix")
    sheet = user.window.matrix.sheet
    assert sheet.viewport().rect().contains(sheet.visualRect(sheet.content.index(40, 41)).center())


def test_a_vector_that_begins_with_zeros_is_shown_where_it_has_entries(user):
    user.load([[2 if i == j == 70 else 0 for j in range(80)] for i in range(80)])
    grid = user.window.side.basis.grid
    assert grid.viewport().rect().contains(grid.visualRect(grid.content.index(70, 0)).center())


def test_headings_are_cut_so_that_a_comparison_shows_whole(user):
    user.command("new_comparison")
    user.dialog().names.setPlainText("\n".join(f"{k} Industrial Supplies" for k in range(6)))
    user.answer("OK")
    assert user.window.matrix.sheet.horizontalScrollBar().maximum() == 0
