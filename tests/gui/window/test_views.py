"""Every view in the catalogue, in a pane and in every format."""

import xml.etree.ElementTree as ET
from importlib.resources import files

import pytest
from PIL import Image
from PySide6.QtCore import QPoint
from PySide6.QtGui import QGuiApplication
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtTest import QTest

from driver import LEFT
from sunflower_core import InputError, arbitrage, rank, solve
from sunflower_core.answers.catalogue import QUESTIONS
from sunflower_figures import catalogue, draw
from sunflower_figures.catalogue import VIEWS, Needs, ViewOption, ViewRecord, views_with
from sunflower_figures.drawing.shapes import Box
from sunflower_figures.request import Spot, ViewFigure
from sunflower_figures.sheets.blocks import Block, Text
from sunflower_figures.views.scenery import View
from sunflower_gui.cli import main
from sunflower_gui.widgets.live_figure import LiveFigure
from sunflower_gui.window.view_widgets import WIDGETS

EXAMPLES = files("sunflower_resources") / "examples"
ASKED_IN = {
    "schedule": "timetable",
    "ranking": "comparison",
    "arbitrage": "exchange-rates",
    "project": "house",
}
REQUIRED = {"curve": ["--vary", "1,2"]}
STARTS = {
    ".png": b"\x89PNG",
    ".svg": b"<svg",
    ".pdf": b"%PDF",
    ".tikz": b"% Needs",
    ".gif": b"GIF89a",
    ".html": b"<!DOCTYPE html>",
    ".tex": b"\\documentclass",
}
RATES = [[1, 2], [0.6, 1]]
FIGURES = [view for view in VIEWS if not isinstance(view.figure, View)]


def example_for(view):
    """Find a document that has the view, or write one where there is no example."""
    name = ASKED_IN[view.name] if view.needs is Needs.ANSWER else "paper-3x3"
    return EXAMPLES / f"{name}.sunflower"


def test_the_catalogues_agree():
    own = {view.name for view in FIGURES if view.needs is not Needs.ANSWER}
    assert own == set(WIDGETS)
    assert {x.name for x in VIEWS if x.needs is Needs.ANSWER} == {x.name for x in QUESTIONS}
    for question in QUESTIONS:
        assert set(question.panes) <= {view.name for view in views_with(question.name)}


@pytest.mark.parametrize("view", FIGURES, ids=lambda view: view.name)
def test_a_view_is_written_in_each_of_its_formats(view, tmp_path):
    file = str(example_for(view))
    for output in view.formats:
        path, flags = tmp_path / f"figure{output.suffix}", REQUIRED.get(view.name, [])
        assert main(["export", file, "--view", view.name, "-o", str(path), *flags]) == 0
        assert STARTS[output.suffix] in path.read_bytes()[:200]
    assert any(each.text for each in ET.parse(tmp_path / "figure.svg").iter())


@pytest.mark.parametrize("view", VIEWS, ids=lambda view: view.name)
def test_a_view_opens_in_a_pane_where_it_is_exported_from(user, view, tmp_path):
    if view.needs is Needs.ANSWER:
        user.command(f"question:{view.name}")
    user.window.opening.open(example_for(view))
    user.settle()
    widget = user.view(view.name)
    assert widget.isVisible() and widget.isAncestorOf(user.focus())
    assert user.window.panes.pane(view.name).chooser.text() == view.title
    user.command("export")
    assert user.dialog().form.view_box.currentData() == view.name
    assert user.dialog().form.choices().format in view.formats


def test_a_view_that_follows_the_steps_has_a_frame_for_each(tmp_path):
    file, steps = str(EXAMPLES / "paper-3x3.sunflower"), 19
    for name in ("a.gif", "a.html"):
        assert main(["export", file, "--view", "matrix", "-o", str(tmp_path / name)]) == 0
    with Image.open(tmp_path / "a.gif") as gif:
        assert gif.n_frames == steps
    page = (tmp_path / "a.html").read_text("utf-8")
    assert (page.count("<figure hidden>"), page.count("<figure>")) == (steps - 1, 1)


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--order", "classes"], "--order goes with --view matrix"),
        (["--view", "matrix", "--order", "best"], "Unknown order 'best'"),
        (["--view", "arcs", "--step", "2"], "--step does not go with --view arcs"),
        (["--view", "matrix", "--step", "99"], "There is no step 99"),
        (["--view", "matrix", "--layout", "circle"], "--layout does not go"),
    ],
)
def test_a_flag_of_another_view_is_refused(tmp_path, capsys, flags, message):
    file = str(EXAMPLES / "paper-3x3.sunflower")
    assert main(["export", file, "-o", str(tmp_path / "a.svg"), *flags]) == 2
    assert message in capsys.readouterr().err


def test_the_arcs_of_a_deadlocked_graph_are_drawn_all_the_same(tmp_path, capsys):
    (file := tmp_path / "stuck.csv").write_text("From,To,Time,Tokens\nA,B,17,0\nB,A,2,0\n")
    flags = ["--algebra", "max-plus", "--tokens", "auto", "-o", str(tmp_path / "a.svg")]
    assert main(["export", str(file), *flags]) == 2
    assert main(["export", str(file), "--view", "arcs", *flags]) == 0
    assert ">17<" in (tmp_path / "a.svg").read_text() and "token" in capsys.readouterr().err


def test_draw_refuses_a_view_that_cannot_show_the_result():
    for result, view in ((arbitrage(RATES), "ranking"), (rank(RATES), "arbitrage")):
        with pytest.raises(InputError, match=f"“{view}” cannot show this"):
            draw(result, view=view)
    with pytest.raises(InputError, match="“ranking” cannot show this Solution"):
        draw(solve(RATES), view="ranking")
    with pytest.raises(InputError, match="“graph” has no option “order”"):
        draw(solve(RATES), order="classes")
    assert draw(arbitrage(RATES), view="arbitrage").svg() == draw(arbitrage(RATES)).svg()


def test_a_chart_with_no_answer_is_refused_and_export_offers_another_view(user):
    user.example("comparison")
    user.command("algebra:max-plus")
    user.view("ranking")
    user.command("copy_image")
    assert "no Ranking to draw" in user.dialog().text()
    user.answer("OK")
    user.command("export")
    assert user.dialog().form.view_box.currentText() == "Graph"


def test_copy_and_print_take_the_pane_that_has_the_focus(user, tmp_path):
    user.example("paper-15x15")
    sizes = set()
    for name in ("graph", "arcs"):
        user.view(name)
        user.press("Ctrl+Shift+C")
        user.settle()
        sizes.add(QGuiApplication.clipboard().image().size().toTuple())
    assert len(sizes) == 2
    for path, told in (
        (tmp_path / "missing" / "a.pdf", "Could not print"),
        (tmp_path / "a.pdf", ""),
    ):
        user.command("print")
        dialog = user.window.findChild(QPrintDialog)
        dialog.printer().setOutputFileName(str(path))
        dialog.done(QPrintDialog.DialogCode.Accepted)
        user.qtbot.wait(20)
        if told:
            assert told in user.dialog().text()
            user.answer("OK")
    assert (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF")


def names_figure(request):
    """A row for each node, in the order that its option asks for."""
    graph, parts, spots = request.graph, [], []
    if graph.node_count > 3:
        raise InputError("Too many names.")
    nodes = range(graph.node_count)[:: -1 if request.option("way") == "up" else 1]
    for row, node in enumerate(nodes):
        parts.append(Text((row * 30 + 20) * 1j, graph.names[node], 14, request.theme.ink))
        spots.append(Spot(Box(row * 30j, 100 + (row + 1) * 30j), graph.node_id(node)))
    return ViewFigure(Block(100, 30 * len(spots), parts), spots=spots)


@pytest.fixture
def live(user, monkeypatch):
    way = ViewOption("way", "Way", "down or up", ("down", "up"))
    record = ViewRecord("names", "Names", "", Needs.SOLUTION, names_figure, (way,))
    monkeypatch.setattr(catalogue, "VIEWS", (*VIEWS, record))
    monkeypatch.setitem(WIDGETS, "names", lambda session: LiveFigure(session, "names"))
    user.example("paper-3x3")
    user.choose("matrix", "Names")
    widget = user.window.panes.view("names")
    user.qtbot.waitUntil(lambda: widget.figure is not None)
    return widget


def test_one_record_and_one_widget_make_a_live_view(user, live):
    origin, zoom = live.placing
    top_row = QPoint(round(origin.real + 50 * zoom), round(origin.imag + 15 * zoom))
    user.move(top_row, widget=live)
    assert user.session.selection.hovered == user.id(0)
    user.session.panes.reveal("names", way="up")
    user.qtbot.waitUntil(lambda: live.figure.block.parts[0].text == "3")
    QTest.mouseClick(live, LEFT, pos=top_row)
    assert user.session.selection.items == {user.id(2)}
    user.command("export")
    source = user.dialog().form.source()
    assert names_figure(source).block.parts[0].text == "3"


def test_a_live_view_follows_each_edit_and_says_what_it_cannot_draw(user, live):
    user.session.editor.rename(user.id(0), "Bern")
    assert live.spot_at(50 + 15j) is None
    user.qtbot.waitUntil(lambda: bool(live.figure) and live.figure.block.parts[0].text == "Bern")
    user.session.editor.add_node()
    user.qtbot.waitUntil(lambda: live.message == "Too many names.")
    assert live.figure is None
