"""One scaling governs the table, the canvas, captions and exports."""

import json
from importlib.resources import files

import pytest
from PySide6.QtCore import QSettings

from driver import Driver, texts
from sunflower_core.solver.scaling import Rule
from sunflower_gui.cli import main
from sunflower_gui.state import outcome

PAPER = str(files("sunflower_resources") / "examples/paper-4x4.sunflower")


def choose(user, rule):
    user.window.side.basis.scale.choices[rule].trigger()
    user.settle()


def set_entry(user, node, value):
    choose(user, Rule.ENTRY)
    for field, text in zip(user.dialog().fields, (node, value), strict=True):
        field.setText(text)
    user.answer("OK")


def entries(user):
    return [row[0] for row in texts(user.window.side.basis.grid)]


def test_a_chosen_entry_shows_everywhere_at_the_same_step(user, monkeypatch, tmp_path):
    user.example("paper-4x4")
    user.session.show_vector(0)
    step = user.session.player.index
    monkeypatch.setattr(outcome, "solve_graph", None)
    set_entry(user, "1", "4")
    assert entries(user) == ["4", "5/4", "4", "5"] and user.session.player.index == step
    assert user.window.side.basis.scale.text() == "x(1) is 4"
    assert "x₁ = (4, 5/4, 4, 5)" in user.window.transport.caption.text()
    labels = user.canvas.scene.picture.labels
    assert sorted(each.text for each in labels if each.says == "value") == ["4", "4", "5", "5/4"]
    user.command("export")
    user.dialog()._take_file(str(path := tmp_path / "x.svg"))
    user.settle()
    assert ">5/4<" in path.read_text("utf-8")


def test_the_chosen_node_keeps_its_value_through_edits(user):
    user.load([[1, 1, 1], [1, 4, 0], [0, 2, 0]])
    set_entry(user, "3", "6")
    user.session.selection.select([user.id(0)])
    user.command("delete")
    assert entries(user) == ["12", "6"]


def test_a_wrong_entry_is_refused_in_its_dialog(user):
    user.example("paper-4x4")
    set_entry(user, "9", "4")
    assert "no node “9”" in user.dialog().problem.text()
    user.answer("Cancel")
    assert user.window.side.basis.scale.choices[Rule.LARGEST].isChecked()


def test_a_vector_that_cannot_be_scaled_says_so(user):
    user.load([[0, 2], [3, 0]])
    choose(user, Rule.WHOLE)
    assert entries(user) == ["√(2/3)", "1"]
    assert user.window.side.basis.remark.text().startswith("x₁ has no exact multiple in whole")


def test_combine_mixes_the_vectors_of_the_table(user):
    user.load([[1, "1/3"], ["1/4", 1]])
    tabs = user.window.side.tabs
    tabs.setCurrentIndex([tabs.tabText(k) for k in range(tabs.count())].index("Combine"))
    user.settle()
    choose(user, Rule.WHOLE)
    assert texts(user.window.side.basis.grid) == [["4", "1"], ["1", "3"]]
    assert user.window.transport.caption.text().startswith("x = 1 · x₁ ⊕ 1 · x₂ = (4, 3).")


@pytest.mark.parametrize("more", [[], ["--trace", "karp"], ["--layout", "sunflower"]])
def test_the_commands_take_a_scale(capsys, tmp_path, more):
    assert main(["solve", PAPER, "--json", "--scale", "1=4"]) == 0
    assert json.loads(capsys.readouterr().out)["basis"][0]["vector_exact"] == ["4", "5/4", "4", "5"]
    path = tmp_path / "x.svg"
    assert main(["export", PAPER, "-o", str(path), "--caption", "--scale", "whole", *more]) == 0
    assert all(f">{entry}<" in path.read_text("utf-8") for entry in (16, 5, 20))
    assert main(["solve", PAPER, "--scale", "Oslo=1"]) == 2


def test_the_next_window_remembers_the_scale(user, qtbot):
    QSettings().setValue("view/whole_numbers", True)  # as earlier releases kept it
    for second, rule in (("5", Rule.SMALLEST), ("1", Rule.LARGEST), ("1/4", Rule.LARGEST)):
        later = Driver(qtbot, user.window.open_another())
        later.example("paper-4x4")
        assert entries(later)[1] == second
        choose(later, rule)
    later.load([[1, 5], [2, 9]], "min-plus")  # whose usual scale is another
    assert entries(later) == ["0", "1"]
