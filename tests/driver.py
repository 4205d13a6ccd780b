"""Uses a window as a person does: through mouse and key events."""

from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QKeySequence, QMouseEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QDialog, QListView

from sunflower_core.model.coerce import as_graph
from sunflower_core.model.document import Document
from sunflower_core.model.report import LoadedGraph
from sunflower_figures.layout.arrange import Layout, arrange
from sunflower_gui.state.document import Origin
from sunflower_gui.state.jobs import Job

LEFT, RIGHT = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton
PLAIN = Qt.KeyboardModifier.NoModifier


class Driver:
    def __init__(self, qtbot, window):
        self.qtbot, self.window = qtbot, window
        self.session, self.canvas = window.session, window.canvas

    @property
    def graph(self):
        return self.session.document.graph

    @property
    def drawing(self):
        return self.session.document.shown.drawing

    @property
    def marked(self):
        """The ends of the arcs that the step on show marks."""
        return [self.graph.ends(arc) for arc in self.session.player.step.arcs]

    @property
    def outcome(self):
        self.settle()
        return self.session.results.outcome

    def settle(self):
        """Wait until no work is running and the nodes stand still."""
        QApplication.processEvents()
        jobs = [*self.window.findChildren(Job), self.session.pacing]
        self.qtbot.waitUntil(
            lambda: not any(job.busy for job in jobs) and not self.canvas.navigation.gliding,
            timeout=120_000,
        )
        QApplication.processEvents()

    def view(self, name):
        """Bring a view on show, as from the View menu, and give its widget."""
        self.command(f"view:{name}")
        return self.window.panes.view(name)

    def choose(self, pane, title):
        """Pick a view from the chooser of the pane that shows another."""
        chooser = self.window.panes.pane(pane).chooser
        assert chooser.isVisible()
        chooser.menu().aboutToShow.emit()
        next(each for each in chooser.menu().actions() if each.text() == title).trigger()
        QApplication.processEvents()

    def example(self, name):
        self.command(f"example:{name}")

    def load(self, matrix, algebra=None):
        graph = LoadedGraph.bare(as_graph(matrix, algebra))
        self.session.document.reset(
            Document(graph).redrawn(arrange(graph, Layout.CIRCLE)), Origin("Test")
        )
        self.settle()

    def command(self, name):
        """As if chosen from its menu."""
        assert self.window.commands[name].isEnabled()
        self.window.commands[name].trigger()
        self.settle()

    def focus(self):
        """The widget that keys go to. With no window manager, nothing hands the focus back."""
        top = self.dialog() or self.window
        if not top.isActiveWindow():
            top.activateWindow()
            self.qtbot.waitUntil(top.isActiveWindow)
        return top.focusWidget() or top

    def press(self, *keys):
        for key in keys:
            QTest.keySequence(self.focus(), QKeySequence(key))
            QApplication.processEvents()

    def type(self, text, then="Return"):
        for character in text:
            QTest.keyClick(self.focus(), character)
        self.press(*filter(None, [then]))

    def dialog(self):
        return next(
            (each for each in reversed(self.window.findChildren(QDialog)) if each.isVisible()), None
        )

    def answer(self, text):
        """Click the open dialog's button that has this text."""
        self.qtbot.waitUntil(lambda: self.dialog() is not None)
        buttons = self.dialog().findChildren(QAbstractButton)
        QTest.mouseClick(next(b for b in buttons if text in b.text().replace("&", "")), LEFT)
        self.settle()

    def id(self, item):
        """Of a node's number, or of an arc's two ends."""
        graph = self.graph
        return graph.node_id(item) if isinstance(item, int) else graph.arc_id(graph.find_arc(*item))

    def place_of(self, item):
        return self.canvas.scene.place_of(self.id(item))

    @property
    def nodes_shown(self):
        return set(map(self.graph.number_of, self.canvas.scene.picture.shapes))

    def at(self, item):
        """Where a node or a weight is on the canvas."""
        return self.canvas.camera.to_widget(self.place_of(item)).toPoint()

    def rim(self, node):
        return self.canvas.camera.to_widget(
            self.place_of(node) + 19j / self.canvas.scene.picture.scale
        ).toPoint()

    def along(self, arc, share=0.5):
        picture = self.canvas.scene.picture
        point = picture.curves[self.id(arc)].at(share) / picture.scale
        return self.canvas.camera.to_widget(point).toPoint()

    def move(self, point, held=Qt.MouseButton.NoButton, widget=None, modifier=PLAIN):
        widget, none = widget or self.canvas, Qt.MouseButton.NoButton
        place = QPointF(point)
        event = QMouseEvent(
            QEvent.Type.MouseMove, place, widget.mapToGlobal(place), none, held, modifier
        )
        QApplication.sendEvent(widget, event)
        QApplication.processEvents()

    def click(self, point, button=LEFT, modifier=PLAIN):
        self.focus()
        self.canvas.setFocus()
        QTest.mouseClick(self.canvas, button, modifier, point)

    def double_click(self, point):
        self.click(point)
        QTest.mouseDClick(self.canvas, LEFT, PLAIN, point)
        QTest.mouseRelease(self.canvas, LEFT, PLAIN, point)

    def drag(self, start, end, button=LEFT, release=True):
        self.focus()
        self.canvas.setFocus()
        QTest.mousePress(self.canvas, button, PLAIN, start)
        for point in ((start + end) / 2 + QPoint(0, 9), end):
            self.move(point, button)
        if release:
            self.release(end, button)

    def release(self, point, button=LEFT):
        QTest.mouseRelease(self.canvas, button, PLAIN, point)

    def click_cell(self, view, row, column=0, modifier=PLAIN):
        index = view.model().index(row, column)
        view.scrollTo(index)
        self.focus()
        view.setFocus()
        QTest.mouseClick(view.viewport(), LEFT, modifier, view.visualRect(index).center())


def texts(view):
    model = view.model()
    columns = range(1 if isinstance(view, QListView) else model.columnCount())
    return [[model.index(i, j).data() for j in columns] for i in range(model.rowCount())]
