"""Someone who does anything that a window allows, in a seeded order, while its jobs run late.

The commands come from the window's table, and the controls from whatever is on show, so new ones
join by themselves.
"""

import random
import sys
import time
from dataclasses import replace
from fractions import Fraction

from PySide6.QtCore import QEvent, QPoint, QSize
from PySide6.QtGui import QGuiApplication, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractSlider,
    QApplication,
    QComboBox,
    QFileDialog,
    QLineEdit,
    QMessageBox,
    QTabBar,
    QToolButton,
    QWidget,
)

from driver import LEFT, PLAIN, RIGHT
from sunflower_core import solve
from sunflower_core.answers.sources import reader_of
from sunflower_core.errors import SunflowerError
from sunflower_core.formats import document_text, read_document
from sunflower_gui.state import jobs
from sunflower_gui.widgets.live_figure import LiveFigure
from sunflower_gui.widgets.prompt import Prompt

LEFT_OUT = {"close", "quit", "new_window"}  # they end the walk, or leave its window
RARE = ("help:", "example:", "new", "open", "layout:", "colours:", "print", "export", "present")
WORDS = [
    *("1", "2", "3", "4", "7", "60", "1/3", "0.25", "-2", "0", "1e300", "", "x", "1:30", "1,2"),
    *("W" * 60, "שלום", "<b>a & b</b>", "Saw", "A^2", "star(A / mu(A))", "B = A'", "A \\ [1; 2]"),
]
FILES = {
    "line.csv": "From,To,Minutes,Tokens\nSaw,Mill,12,0\nMill,Pack,7,1\nPack,Saw,9,2\nSaw,Saw,8,1\n",
    "rates.csv": ",USD,EUR,JPY\nUSD,1,0.9,150\nEUR,1.12,1,165\nJPY,0.0066,0.006,1\n",
    "tastes.csv": f",Tea,{'W' * 60},Cola\nTea,1,3,5\n{'W' * 60},1/3,1,2\nCola,1/5,1/2,1\n",
    "tasks.csv": "Task,Days,Predecessors\nDig,2,\nPour,3,Dig\nOrder,4,\nBuild,5,Pour;Order\n",
    "classes.txt": "[2 1 0 0; 0 3 1 0; 0 3 0 1; 0 0 0 3]",
    "broken.csv": "1,2\n3,x --y\n",
}
LARGE = {  # a sunflower comes first in one, and of the other only an excerpt is drawn
    f"{size}.csv": "From,To,Weight\n"
    + "".join(f"n{k},n{k // 2 or 7},{k % 9 + 1}\nn{k},n{k * 7 % size},2\n" for k in range(size))
    for size in (40, 1300)
}
PASTES = [*FILES.values(), "1\t2\t5\n2\t9\t1/2\n", "Saw\tSand\t4\t1\n", "7", "1 2\n3 4", "words"]
LINES = [
    "A^3",
    "B = A'",
    "B*A + A",
    "star(A / mu(A))",
    "basis(A)",
    "mu(A)",
    "A0",
    "perm(A)",
    "[1 2",
]
KEYS = ["Up", "Down", "Left", "Right", "Return", "Esc", "Tab", "Del", "Space", "Shift+Up", "Home"]


class Walker:
    """`log` holds what was done, to be read when a check fails."""

    def __init__(self, user, seed, folder, monkeypatch):
        self.user, self.window, self.session = user, user.window, user.session
        self.dice, self.folder, self.log = random.Random(seed), folder, []
        self._faults, self._held, self._hand_over = [], [], jobs._hand_over
        self._late = random.Random(seed)
        monkeypatch.setattr(sys, "excepthook", lambda _, fault, __: self._faults.append(fault))
        monkeypatch.setattr(jobs, "_hand_over", self._maybe_hold)
        for name, text in (FILES | LARGE).items():
            (folder / name).write_text(text, "utf-8")
        self.session.document.replaced.connect(self._note_start)
        self._note_start()

    def walk(self, steps):
        moves = {
            self.command: 10,
            self.gesture: 5,
            self.control: 5,
            self.key: 2,
            self.paste: 1,
            self.parameter: 1.5,
            self.worksheet: 0.7,
        }
        try:
            for step in range(1, steps + 1):
                self.dice.choices(list(moves), list(moves.values()))[0]()
                self.answer_dialogs()
                if self.dice.random() < 0.3:
                    self.release_work()
                self.check_now()
                if step % 25 == 0 or step == steps:
                    self.check_at_rest()
        except BaseException as fault:
            fault.add_note("The last steps:\n  " + "\n  ".join(self.log[-30:]))
            raise
        finally:
            self.release_work()

    def command(self):
        commands = self.window.commands
        names = [x for x, action in commands.items() if action.isEnabled() and action.isVisible()]
        names = [name for name in names if name not in LEFT_OUT]
        name = self.dice.choices(names, [self._weight(name) for name in names])[0]
        self.log.append(name)
        commands[name].trigger()

    def gesture(self):
        """Click or drag in a pane, mostly on what the canvas shows. A drag may end in typing."""
        dice, user = self.dice, self.user
        pane = dice.choice(self.window.panes.on_show)
        spots = [QPoint(*(dice.randrange(1, n) for n in pane.size().toTuple())) for _ in range(2)]
        widget = pane.childAt(spots[0]) or pane
        spots = [widget.mapFrom(pane, spot) for spot in spots]
        if hasattr(widget, "scene") and (shown := widget.scene.shown).discs:
            centres = [x.shape.centre for x in shown.discs] + [x.centre for x in shown.labels]
            aims = [dice.choice(centres) + dice.choice([0, 0, 19j]) for _ in spots]
            near = [widget.camera.to_widget(aim / shown.scale).toPoint() for aim in aims]
            spots = [dice.choice([a, a, b]) for a, b in zip(near, spots, strict=True)]
        if isinstance(widget, QAbstractButton | QComboBox) or not widget.rect().contains(spots[0]):
            return
        kind = dice.choice(["click", "double-click", "drag", "drag", "right-click"])
        self.log.append(f"{kind} in {type(widget).__name__} {[x.toTuple() for x in spots]}")
        widget.setFocus()
        user.move(spots[0], widget=widget)
        QTest.mousePress(widget, RIGHT if kind == "right-click" else LEFT, PLAIN, spots[0])
        for spot in ((spots[0] + spots[1]) / 2, spots[1]) if kind == "drag" else ():
            user.move(spot, LEFT, widget)
            if dice.random() < 0.3:
                self.release_work()
        end = spots[kind == "drag"]
        QTest.mouseRelease(widget, RIGHT if kind == "right-click" else LEFT, PLAIN, end)
        if kind == "double-click":
            QTest.mouseDClick(widget, LEFT, PLAIN, end)
            QTest.mouseRelease(widget, LEFT, PLAIN, end)
        if kind != "right-click" and dice.random() < 0.6:
            self._type(self.window.focusWidget())

    def control(self):
        """Use a control of a pane, of the side panel or of the player."""
        kinds = QAbstractButton, QComboBox, QAbstractSlider, QLineEdit, QAbstractItemView, QTabBar
        inside = self.window.centralWidget().findChildren(QWidget)
        found = [x for x in inside if isinstance(x, kinds) and x.isVisible() and x.isEnabled()]
        if found:
            self._use(self.dice.choice(found))

    def key(self):
        self.log.append(key := self.dice.choice(KEYS))
        self._press(QKeySequence(key))

    def paste(self):
        QGuiApplication.clipboard().setText(text := self.dice.choice(PASTES))
        self.log.append(f"paste {text!r}")
        self.window.commands["paste"].trigger()

    def parameter(self):
        """Set any parameter of the question, as a document could hold it: perhaps to nonsense."""
        dice, document = self.dice, self.session.document
        if document.question is None or not document.question.parameters:
            return
        parameter, names = dice.choice(document.question.parameters), document.graph.names
        value = dice.choice([None, 3, 60, 500, Fraction(1, 100), -1])
        if parameter.per_node and value is not None:
            value = dict.fromkeys(dice.sample(list(names), min(2, len(names))), value)
        self.log.append(f"set {parameter.name} to {value}")
        self.session.command_coming.emit()
        self.session.editor.set_parameter(parameter.name, value)

    def worksheet(self):
        lines = self.dice.sample(LINES, 3)
        self.log.append(f"write the worksheet {lines}")
        self.session.command_coming.emit()
        self.session.editor.set_worksheet(lines)
        self.window.commands["view:worksheet"].trigger()

    def answer_dialogs(self):
        for _ in range(12):
            QApplication.processEvents()
            if popup := QApplication.activePopupWidget():
                popup.close()
                self._choose_from(popup)
            elif dialog := self.user.dialog():
                self.log.append(f"in {type(dialog).__name__}: {dialog.windowTitle()}")
                self._answer(dialog)
            else:
                break
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)

    def release_work(self):
        while self._held:
            self._hand_over(self._held.pop(0))

    def rest(self):
        """Wait until nothing is open, running or about to run."""
        self.session.command_coming.emit()
        self.session.player.interrupt()
        quiet, deadline = 0, time.monotonic() + 120
        while quiet < 3:
            assert time.monotonic() < deadline, "the window never comes to rest"
            self.release_work()
            self.answer_dialogs()
            busy = any(job.busy for job in self.window.findChildren(jobs.Job))
            quiet = 0 if busy or self.user.dialog() else quiet + 1
            time.sleep(0.002 * busy)
        self.check_now()

    def check_now(self):
        """No fault was raised, no answer is another graph's, and nothing has widened the window."""
        if self._faults:
            raise self._faults[0]
        graph, results = self.session.document.graph, self.session.results
        assert results.outcome is None or results.outcome.solution.graph.same_matrix(graph), "stale"
        trace = self.session.player.trace
        assert trace is None or trace.graph.same_matrix(graph)
        assert all(graph.number_of(item) is not None for item in self.session.selection.items)
        assert self.window.minimumSizeHint().width() <= 683 or self.window.isFullScreen()

    def check_at_rest(self):
        self.log.append("at rest: check the answer, undo all, redo all, save and reopen")
        self.rest()
        self._check_undo()
        path = self._check_saving()
        self._check_answer(path)

    def _check_undo(self):
        history, commands, now = self.session.document.history, self.window.commands, self._text()
        count = history.index()
        for _ in range(count):
            commands["undo"].trigger()
        assert self._text() == self._start and not commands["undo"].isEnabled()
        for _ in range(count):
            commands["redo"].trigger()
        assert self._text() == now
        self.rest()

    def _check_saving(self):
        document, path = self.session.document, self.folder / f"{len(self.log)}.sunflower"
        self.window.commands["save_as"].trigger()
        self._choose_file(self.user.dialog(), path)
        self.rest()
        assert document.path == path and not document.modified
        assert self._text(read_document(path.read_text("utf-8"), path.name)) == self._text()
        if self.dice.random() < 0.3:
            saved = self._text()
            self.window.opening.open(path)
            self.rest()
            assert self._text() == saved and not document.history.count()
        return path

    def _check_answer(self, path):
        """What is on show is what the library says of the saved file."""
        document, results = self.session.document, self.session.results
        assert results.outcome or results.problem or not document.graph.node_count
        for view in self.window.findChildren(LiveFigure):
            assert not view.isVisible() or view.is_current or view.message not in ("", "Working…")
        if results.outcome is None:
            return
        fresh = solve(document.graph, arithmetic=results.setup.arithmetic)
        assert results.outcome.solution.eigenvalue == fresh.eigenvalue
        if document.question is not None and (shown := self.window.answers.answer()) is not None:
            try:
                expected = document.question.ask(reader_of(path), {})
            except SunflowerError:
                return  # of a parameter, which the window does without and says so
            if results.outcome.space.scalars.exact:
                assert shown.summary()[0] == expected.summary()[0]

    def _text(self, document=None):
        return document_text(replace(document or self.session.document.stored, panes=()))

    def _note_start(self):
        self._start = self._text()

    def _maybe_hold(self, task):
        (self._held.append if self._late.random() < 0.25 else self._hand_over)(task)

    def _weight(self, name):
        if name.startswith(RARE):
            return 0.15
        return 3 if name.startswith(("undo", "question:", "view:", "add_", "delete")) else 1

    def _type(self, widget):
        if widget is not None:
            text, end = self.dice.choice(WORDS), self.dice.choice(["Return", "Return", "Esc", None])
            self.log.append(f"type {text!r} and {end} into {type(widget).__name__}")
            if isinstance(widget, QLineEdit):
                widget.selectAll()
                widget.insert(text)
                text = ""
            for letter in text if text.isascii() and len(text) < 20 else "5":
                self._press(letter)
            if end:
                self._press(QKeySequence(end))

    def _press(self, key):
        """Press a letter or a key sequence, unless a dialog or a menu has come in between."""
        QApplication.processEvents()
        if not (self.user.dialog() or QApplication.activePopupWidget()):
            self.window.activateWindow()
            QApplication.processEvents()
            press = QTest.keyClick if isinstance(key, str) else QTest.keySequence
            press(self.window.focusWidget() or self.window, key)

    def _use(self, widget):
        dice = self.dice
        name = widget.accessibleName() or getattr(widget, "text", str)()
        self.log.append(f"use {type(widget).__name__} {name}")
        widget.setFocus()
        if isinstance(widget, QToolButton) and widget.menu():
            widget.menu().aboutToShow.emit()
            self._choose_from(widget.menu())
        elif isinstance(widget, QAbstractButton):
            widget.click()
        elif isinstance(widget, QComboBox | QTabBar) and widget.count():
            widget.setCurrentIndex(place := dice.randrange(widget.count()))
            if isinstance(widget, QComboBox):
                widget.activated.emit(place)
        elif isinstance(widget, QAbstractSlider):
            widget.setSliderDown(True)
            widget.setSliderPosition(dice.randint(widget.minimum(), widget.maximum()))
            widget.setSliderDown(False)
        elif isinstance(widget, QAbstractItemView):
            room = widget.viewport().size() + QSize(1, 1)
            spot = QPoint(dice.randrange(room.width()), dice.randrange(room.height()))
            QTest.mouseClick(widget.viewport(), LEFT, PLAIN, spot)
        if isinstance(widget, QLineEdit | QAbstractItemView) and dice.random() < 0.7:
            self._type(widget)

    def _choose_from(self, menu):
        offered = [x for x in menu.actions() if x.isEnabled() and x.isVisible() and x.text()]
        if offered:
            self.log.append(f"choose {(action := self.dice.choice(offered)).text()}")
            self._choose_from(action.menu()) if action.menu() else action.trigger()

    def _answer(self, dialog):
        dice = self.dice
        if isinstance(dialog, QFileDialog):
            saving = dialog.acceptMode() is QFileDialog.AcceptMode.AcceptSave
            name = f"saved.{dialog.defaultSuffix()}" if saving else dice.choice([*FILES])
            self._choose_file(dialog, self.folder / name)
        elif isinstance(dialog, QMessageBox) and dialog.buttons():
            self.log.append(
                f"  {dialog.text()[:70]} {(button := dice.choice(dialog.buttons())).text()}"
            )
            button.click()
        elif isinstance(dialog, Prompt):
            names = list(self.session.document.graph.names[:3])
            for field in dialog.fields:
                field.setText(dice.choice([*names, *names, dice.choice(WORDS), field.text()]))
            self.log.append(f"  {[field.text() for field in dialog.fields]}")
            dialog.accept()
            dialog.reject() if dialog.isVisible() else None
        else:
            self._look_at(dialog)

    def _look_at(self, dialog):
        """Try some of a dialog's choices, and leave it. Only a reading is ever accepted."""
        for _ in range(2):
            boxes = [x for x in dialog.findChildren(QComboBox) if x.isVisible() and x.isEnabled()]
            if boxes and type(dialog).__name__ != "PrintDialog":
                self._use(self.dice.choice(boxes))
            deadline = time.monotonic() + 0.2
            while (
                any(x.busy for x in dialog.findChildren(jobs.Job)) and time.monotonic() < deadline
            ):
                self.release_work()
                QApplication.processEvents()
        buttons = [x for x in dialog.findChildren(QAbstractButton) if "Open" in x.text()]
        buttons[0].click() if buttons and buttons[0].isEnabled() else dialog.reject()

    def _choose_file(self, dialog, path):
        self.log.append(f"  {path.name}")
        dialog.reject()
        dialog.fileSelected.emit(str(path))
