import threading

import numpy as np
from scipy import sparse

from driver import LEFT
from sunflower_core.model.coerce import as_graph
from sunflower_core.model.document import Document
from sunflower_figures.layout.arrange import Layout
from sunflower_gui.state.document import Origin
from sunflower_gui.state.jobs import end_all_work


def ring_with_tails(count):
    """Nodes 0 to 4 are the critical circuit; each other leads to the one at half its number."""
    targets = [1, 2, 3, 4, 0, *(node // 2 for node in range(5, count))]
    return as_graph(
        sparse.coo_array((np.full(count, 2.0), (range(count), targets)), (count, count))
    )


def test_nodes_glide_to_a_layout_that_can_be_undone(user, qtbot):
    user.example("paper-railway")
    before = user.drawing.positions
    user.press("Ctrl+Shift+L")
    qtbot.waitUntil(lambda: user.drawing.positions != before)
    assert user.canvas.navigation.gliding
    user.settle()
    assert all(user.canvas.rect().contains(user.at(node)) for node in range(9))
    user.press("Ctrl+Z")
    assert user.drawing.positions == before


def test_a_slow_layout_can_be_cancelled(user, qtbot):
    user.load(np.random.default_rng(0).random((150, 150)) < 0.05)
    before = user.graph
    user.session.stage.lay_out(Layout.DOT)
    qtbot.waitUntil(user.window.status.cancel.isVisible)
    qtbot.mouseClick(user.window.status.cancel, LEFT)
    assert end_all_work(patience=10)
    assert user.graph is before


def test_a_large_graph_shows_its_critical_circuit_and_can_be_searched(user):
    user.session.document.reset(Document(ring_with_tails(1500)), Origin("Large"))
    user.command("view:graph")
    shown = user.nodes_shown
    assert {0, 1, 2, 3, 4} <= shown and len(shown) < 40
    assert f"{1500 - len(shown):,} are hidden" in user.window.panes.main.text.text()
    user.press("Ctrl+F")
    user.type("1400")
    assert {1399, 699} <= user.nodes_shown
    user.double_click(user.at(699))
    assert 349 in user.nodes_shown
    assert not user.session.document.modified
    assert len(user.outcome.trace.steps) < 60


def test_a_graph_is_drawn_whole_again_once_it_is_small_enough(user):
    user.session.document.reset(Document(ring_with_tails(1201)), Origin("Large"))
    user.settle()
    user.press("N")
    user.settle()
    assert 1201 in user.nodes_shown
    user.session.editor.delete(list(map(user.id, range(6, 1202))))
    assert set(user.drawing.positions) == user.nodes_shown == set(range(6))
    assert not user.window.panes.main.banner.isVisible()


def test_a_layout_does_not_take_away_a_field_that_is_being_typed_in(user):
    user.example("paper-3x3")
    user.session.stage.lay_out(Layout.DOT)
    user.canvas.edit(user.id(0))
    user.settle()
    user.type("London")
    assert list(user.graph.names) == ["London", "2", "3"]


def test_an_excerpt_can_be_painted_at_any_moment_of_an_edit(user):
    user.session.document.reset(Document(ring_with_tails(1500)), Origin("Large"))
    user.command("view:graph")
    user.press("N")
    user.settle()
    pictures = []
    user.session.results.changed.connect(lambda: pictures.append(user.canvas.scene.picture))
    added = user.id(1500)
    user.session.editor.delete([user.id(7)])
    assert added in pictures[0].shapes


def test_the_progress_bar_paints_nothing_in_the_middle_of_an_edit(user, qtbot, monkeypatch):
    may_end, painted = threading.Event(), []
    monkeypatch.setattr("sunflower_gui.state.results.solved", lambda *_: may_end.wait(30))
    user.press("N")
    qtbot.waitUntil(user.window.status.progress.isVisible)
    monkeypatch.setattr(user.canvas.scene, "paint", painted.append)
    qtbot.wait(20)
    user.canvas.update()
    painted.clear()
    user.session.editor.add_node()
    during_the_edit = len(painted)
    user.session.results.job.cancel()
    may_end.set()
    assert during_the_edit == 0
