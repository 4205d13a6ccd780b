import pytest
from PIL import Image
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import (
    QAbstractSpinBox,
    QCheckBox,
    QComboBox,
    QFileDialog,
    QLineEdit,
    QMessageBox,
)

from sunflower_core import load
from sunflower_figures.choices import GIF, SVG, Subject
from sunflower_figures.sheets.maker import FigureMaker
from sunflower_gui.export.dialog import ExportDialog
from sunflower_gui.state.jobs import end_all_work

LEFT = Qt.MouseButton.LeftButton
PATIENCE = 20_000


class User:
    """Works the dialog with the mouse and the keyboard."""

    def __init__(self, qtbot, snapshot):
        self.qtbot, self.dialog = qtbot, ExportDialog(snapshot, None)
        self.form = self.dialog.form
        qtbot.addWidget(self.dialog)
        self.dialog.open()
        self.wait(lambda: self.dialog.summary.text() and "…" not in self.dialog.summary.text())

    def wait(self, condition):
        self.qtbot.waitUntil(lambda: bool(condition()), timeout=PATIENCE)

    def pick(self, combo, start):
        self.qtbot.keyClick(combo, Qt.Key.Key_Home)
        for _ in range(combo.count()):
            if not combo.currentText().startswith(start):
                self.qtbot.keyClick(combo, Qt.Key.Key_Down)
        assert combo.currentText().startswith(start)

    def tick(self, box):
        self.qtbot.mouseClick(box, LEFT, pos=QPoint(8, box.height() // 2))

    def type_into(self, field, text):
        self.qtbot.keyClick(field, Qt.Key.Key_A, Qt.KeyboardModifier.ControlModifier)
        self.qtbot.keyClicks(field, text)

    def shown(self, kind):
        def visible():
            return [each for each in self.dialog.findChildren(kind) if each.isVisible()]

        self.wait(visible)
        return visible()[0]

    def save_as(self, path):
        """Gives the name that the file chooser suggested."""
        self.qtbot.keyClick(self.dialog, Qt.Key.Key_Return)
        field = self.shown(QFileDialog).findChild(QLineEdit, "fileNameEdit")
        suggested = field.text()
        self.wait(field.hasFocus)
        self.type_into(field, str(path))
        self.qtbot.keyClick(field, Qt.Key.Key_Return)
        return suggested

    def export_to(self, path):
        with self.qtbot.waitSignal(self.dialog.exported, timeout=PATIENCE) as exported:
            self.save_as(path)
        return exported.args[0]


@pytest.fixture
def open_dialog(qtbot, snapshot_of):
    users = []  # kept, or the collector might destroy a parentless dialog on a worker's thread

    def open_for(name="paper-3x3", step=5):
        users.append(User(qtbot, snapshot_of(name, step)))
        return users[-1]

    yield open_for
    assert end_all_work(10)


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "out").mkdir()
    return tmp_path / "out"


def test_it_exports_the_step_on_the_canvas_at_the_previewed_size(open_dialog, folder):
    me = open_dialog()
    assert (me.form.choices().subject, me.form.choices().step) == (Subject.STEP, 5)
    with me.qtbot.waitSignal(me.dialog.exported, timeout=PATIENCE) as exported:
        assert me.save_as(folder / "figure") == "paper-3x3-step-6.png"
    assert exported.args == ["Exported figure.png."]
    with Image.open(folder / "figure.png") as image:
        assert me.dialog.summary.text() == f"{image.width} × {image.height} pixels"
    assert not me.dialog.isVisible()


def test_the_preview_follows_the_choices(open_dialog):
    me = open_dialog()
    paper = me.dialog.pane.paper
    assert not paper.image.allGray()
    me.tick(me.form.black_box)
    me.wait(lambda: paper.image.allGray())
    me.pick(me.form.sizing_box, "By width")
    me.type_into(me.form.width_box, "640")
    me.wait(lambda: me.dialog.summary.text().startswith("640 × "))
    me.pick(me.form.format_box, "Worked")
    me.wait(lambda: me.dialog.pane.text.toPlainText().startswith("\\documentclass"))
    assert not me.form.transparent_box.isVisible()


def test_a_gif_of_the_graph_ends_in_its_sunflower(open_dialog, source_of):
    me = open_dialog()
    me.pick(me.form.format_box, "GIF")
    panels = [x.panels[0] for x in FigureMaker(source_of("paper-3x3"), me.form.choices()).figures()]
    assert [type(panels[k].scenery).__name__ for k in (0, -1)] == ["GraphView", "SunflowerView"]


def test_data_comes_with_its_notes(open_dialog, folder, example):
    me = open_dialog()
    me.pick(me.form.format_box, "CSV")
    me.wait(lambda: "positions" in me.dialog.message.text())
    assert "positions" in me.export_to(folder / "a.csv")
    assert load(folder / "a.csv").weights() == load(example("paper-3x3")).weights()


def test_it_remembers_the_look_but_starts_from_the_canvas(open_dialog):
    me = open_dialog()
    me.pick(me.form.format_box, "SVG")
    me.pick(me.form.subject_box, "The critical")
    me.tick(me.form.legend_box)
    me.tick(me.form.caption_box)
    me.qtbot.keyClick(me.dialog, Qt.Key.Key_Escape)
    later = open_dialog(step=2)
    choices = later.form.choices()
    assert (choices.format, choices.legend, choices.caption) == (SVG, True, True)
    assert (choices.subject, choices.step) == (Subject.STEP, 2)


def test_a_typed_extension_picks_the_format(open_dialog, folder):
    open_dialog().export_to(folder / "a.pdf")
    assert (folder / "a.pdf").read_bytes().startswith(b"%PDF")


def test_an_unknown_extension_is_refused_in_plain_text(open_dialog, folder):
    me = open_dialog()
    me.save_as(folder / "a.&amp;")
    box = me.shown(QMessageBox)
    assert "Unknown extension “.&amp;”" in box.text()
    assert box.textFormat() == me.dialog.message.textFormat() == Qt.TextFormat.PlainText
    me.qtbot.keyClick(box, Qt.Key.Key_Escape)
    assert me.dialog.isVisible()
    assert not list(folder.iterdir())


@pytest.mark.parametrize("replacing", [False, True])
def test_numbered_files_are_replaced_only_if_the_user_agrees(open_dialog, folder, replacing):
    (folder / "s-02.svg").write_text("mine")
    me = open_dialog()
    me.pick(me.form.subject_box, "Every step")
    me.save_as(folder / "s.svg")
    answer = QMessageBox.StandardButton.Yes if replacing else QMessageBox.StandardButton.No
    me.qtbot.mouseClick(me.shown(QMessageBox).button(answer), LEFT)
    me.wait(lambda: me.dialog.isVisible() != replacing)
    assert ((folder / "s-02.svg").read_text("utf-8") != "mine") == replacing


def test_cancel_stops_a_long_export_and_leaves_nothing(open_dialog, folder):
    me = open_dialog("paper-15x15")
    me.pick(me.form.format_box, "GIF")
    assert (me.form.choices().format, me.form.choices().caption) == (GIF, True)
    me.save_as(folder / "a.gif")
    me.wait(lambda: me.dialog.progress.isVisible() and me.dialog.progress.value() > 0)
    me.qtbot.mouseClick(me.dialog.cancel_button, LEFT)
    assert end_all_work(10)
    assert not list(folder.iterdir())
    assert me.dialog.isVisible()
    assert me.dialog.export_button.isEnabled()


def test_every_control_is_named_and_in_reach_of_the_tab_key(open_dialog):
    me = open_dialog()
    kinds = QComboBox, QAbstractSpinBox, QCheckBox
    controls = [each for kind in kinds for each in me.form.findChildren(kind)]
    assert all(each.accessibleName() for each in controls)
    visited = []
    for _ in range(20):
        visited.append(me.dialog.focusWidget())
        me.qtbot.keyClick(visited[-1], Qt.Key.Key_Tab)
    shown = sorted((each for each in controls if each.isVisible()), key=lambda each: each.y())
    assert visited[: len(shown) - 1] == shown[1:] and shown[0] in visited
    assert me.dialog.export_button in visited
    assert me.dialog.width() <= 1280
    assert me.dialog.height() <= 680


def test_it_exports_a_web_player_that_opens_at_the_step_on_the_canvas(open_dialog, folder):
    me = open_dialog()
    me.pick(me.form.format_box, "Web player")
    me.wait(lambda: "browser" in me.dialog.summary.text())
    assert me.form.step_box.text().startswith("Open at 6") and me.form.speed_box.isVisible()
    assert me.export_to(folder / "steps") == "Exported steps.html."
    assert '"opening":5' in (folder / "steps.html").read_text("utf-8")


def test_slides_and_a_page_to_practise_on(open_dialog, tmp_path):
    user = open_dialog("wrong-vector")
    assert not user.form.slides_box.isVisible()
    user.pick(user.form.format_box, "Worked solution")
    user.tick(user.form.slides_box)
    user.wait(lambda: user.dialog.summary.text() == "14 Beamer frames")
    user.export_to(tmp_path / "talk.tex")
    assert (tmp_path / "talk.tex").read_text("utf-8").count(r"\begin{frame}") == 14
    user = open_dialog("wrong-vector")
    user.pick(user.form.format_box, "Web player")
    user.tick(user.form.practice_box)
    user.wait(lambda: "questions" in user.dialog.summary.text())
    user.export_to(tmp_path / "practice.html")
    assert "class Practice" in (tmp_path / "practice.html").read_text("utf-8")
