"""The canvas widget: it paints the scene, and hands input to gestures and the editor."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial

from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import (
    QContextMenuEvent,
    QHelpEvent,
    QKeyEvent,
    QMouseEvent,
    QNativeGestureEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QApplication, QToolTip, QWidget

from sunflower_core.model.graph import Pair
from sunflower_gui.canvas import gestures, keyboard, overlay
from sunflower_gui.canvas.camera import Camera
from sunflower_gui.canvas.inline_editor import InlineEditor
from sunflower_gui.canvas.navigation import Navigation
from sunflower_gui.canvas.pointing import Hit, Part, describe, hit_at
from sunflower_gui.canvas.scene import Scene
from sunflower_gui.state.edits import entry_text
from sunflower_gui.state.selection import Item
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.text import tooltip

_Button, _Key, _Modifier = Qt.MouseButton, Qt.Key, Qt.KeyboardModifier
_DIRECTIONS: dict[int, complex] = {
    _Key.Key_Left: -1,
    _Key.Key_Right: 1,
    _Key.Key_Up: -1j,
    _Key.Key_Down: 1j,
}
_ADDING = _Modifier.ShiftModifier | _Modifier.ControlModifier
_DRAWING_HINT = "Click to add a node. Drag from a node to draw an arc."


class Canvas(QWidget):
    hinted = Signal(str)
    menu_requested = Signal(QPoint)  # in global coordinates, for what is now selected

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.scene = Scene(session)
        self.navigation = Navigation(session, self.scene, self)
        self.field = InlineEditor(self)
        self.drawing_mode = False
        self.arc_remark: Callable[[Pair], str] | None = None  # one more line for an arc's tooltip
        self.pointer: complex | None = None
        self._gesture: gestures.Gesture | None = None
        self._dragging = False
        self._by_hand = False
        self.setAccessibleName("Graph canvas")
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMouseTracking(True)
        self.setMinimumSize(240, 180)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.navigation.changed.connect(self.update)
        self.field.closed.connect(self._field_closed)
        session.command_coming.connect(self.field.leave)
        self.field.dropped.connect(session.told)
        session.stage.changed.connect(self._follow_stage)
        session.player.step_changed.connect(self.scene.step_changed)
        session.preferences.changed.connect(self.scene.looks_changed)
        session.document.replaced.connect(self.cancel)
        session.stage.rearranging.connect(self.cancel)
        # An undo from the menu can take away what is being typed about.
        session.document.history.indexChanged.connect(self.field.abandon)
        selection, player = session.selection, session.player
        for signal in (
            player.advanced,
            selection.changed,
            selection.hover_changed,
            session.preferences.changed,
        ):
            signal.connect(self.update)

    @property
    def camera(self) -> Camera:
        return self.navigation.camera

    def look(self, camera: Camera) -> None:
        self.navigation.look(camera)

    def set_drawing_mode(self, on: bool) -> None:
        self.drawing_mode = on
        self.hinted.emit(_DRAWING_HINT if on else "")

    def add_node_at(self, point: complex) -> None:
        self._by_hand = True
        self.session.editor.add_node(gestures.snapped(point, self.session.preferences.on("snap")))
        self._by_hand = False

    def edit(self, item: Item) -> None:
        """Open a field for a node's name or an arc's weight. An arc that is not there is made."""
        editor, graph = self.session.editor, self.session.document.graph
        self._hold_still()
        self.session.stage.job.cancel()
        if isinstance(item, int):
            name, text, accept = "Node name", graph.names[item], partial(editor.rename, item)
        else:
            if graph.find_arc(*item) is None:
                editor.set_weight(item, Fraction(1), draft=True)
            name, text = "Arc weight", entry_text(graph, item) or "1"
            accept = partial(editor.type_weight, item)
        place = self.place_of(item)
        place = self.camera.centre if place is None else place
        self.navigation.bring_into_view(place)
        self.field.open(self.camera.to_widget(place).toPoint(), name, text, accept)
        advice = "" if isinstance(item, int) else " Weights look like 3, 0.25, 1/3 or 1e-3."
        self.hinted.emit(f"Enter keeps it, Esc cancels.{advice}")

    def place_of(self, item: Item) -> complex | None:
        """Where its name or weight stands, if it is on the canvas."""
        geometry = self.scene.geometry
        if isinstance(item, int):
            return geometry.nodes[item].centre if item in geometry.nodes else None
        labelled = (label.centre for label in self.scene.picture.labels if label.owner == item)
        return next(labelled, geometry.curves[item].at(0.5) if item in geometry.curves else None)

    def cancel(self) -> bool:
        """Drop the gesture or the typing in progress. False if there was none."""
        active = self._gesture is not None or self.field.isVisible()
        self.field.abandon()
        self._end_gesture(lambda gesture: gesture.cancel() if self._dragging else None)
        return active

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, selection = self.session.preferences.theme, self.session.selection
        with QPainter(self) as painter:
            painter.setTransform(self.camera.transform())
            self.scene.paint(painter, self.camera, self.navigation.moving)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if self.session.preferences.on("snap"):
                overlay.paint_grid(painter, self.camera, theme)
            for item in selection.items if len(selection.items) < 300 else selection.nodes:
                overlay.paint_item(painter, self.scene.geometry, item, overlay.accent(theme, 0.38))
            if selection.hovered is not None and not self._dragging:
                overlay.paint_item(
                    painter, self.scene.geometry, selection.hovered, overlay.accent(theme, 0.2)
                )
            if self._gesture is not None and self._dragging:
                self._gesture.paint(painter)
            if self.session.document.graph.node_count == 0:
                painter.resetTransform()
                overlay.paint_empty_help(painter, QRectF(self.rect()), theme)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.navigation.resize(self.size())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self._gesture is not None:
            self.cancel()
            return
        self.field.leave()
        self._hold_still()
        position, selection = event.position(), self.session.selection
        if event.button() is not _Button.LeftButton or event.modifiers() & _Modifier.AltModifier:
            self._gesture = gestures.Pan(self, position)
            return
        (part, item), adding = self._hit(position), bool(event.modifiers() & _ADDING)
        if item is None:
            self._gesture = gestures.RubberBand(self, position, adding)
        elif adding:
            selection.select(selection.items ^ {item})
        else:
            if item not in selection.items:
                selection.select([item])
            if isinstance(item, int):
                self._gesture = (gestures.DrawArc if part is Part.RIM else gestures.MoveNodes)(
                    self, position, item
                )
            else:
                self._gesture = (gestures.BendArc if part is Part.ARC else gestures.ScrubWeight)(
                    self, position, item
                )

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        gesture, position = self._gesture, event.position()
        self.pointer = self.camera.to_scene(position)
        if gesture is None:
            self._hover(position)
            return
        if (
            not self._dragging
            and (position - gesture.pressed).manhattanLength()
            >= QApplication.startDragDistance() / 2
        ):
            self._dragging = True
            gesture.begin()
            self.hinted.emit(gesture.hint)
        if self._dragging:
            gesture.move(position)
            self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        clicked = self._gesture is not None and not self._dragging
        self._end_gesture(lambda gesture: gesture.click() if clicked else gesture.finish())
        if clicked and event.button() is _Button.RightButton:
            item = self._hit(event.position()).item
            if item not in self.session.selection.items:
                self.session.selection.select(() if item is None else [item])
            self.menu_requested.emit(event.globalPosition().toPoint())
        elif not self.field.isVisible():
            self._hover(event.position())

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        item = self._hit(event.position()).item
        if event.button() is not _Button.LeftButton or event.modifiers() & _ADDING:
            self.mousePressEvent(event)
        elif item is None:
            self.add_node_at(self.camera.to_scene(event.position()))
        elif isinstance(item, int) and self.session.stage.partial:
            self.session.stage.reveal([item])
        elif not (self.drawing_mode and isinstance(item, int)):
            self.edit(item)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.field.leave()
        pixels, camera = event.pixelDelta(), self.camera
        by_touchpad = event.phase() is not Qt.ScrollPhase.NoScrollPhase
        if by_touchpad and not event.modifiers() & _Modifier.ControlModifier:
            self.look(
                camera._replace(
                    centre=camera.centre - complex(pixels.x(), pixels.y()) / camera.zoom
                )
            )
        else:
            self.navigation.zoom(
                1.0015 ** event.angleDelta().y(), camera.to_scene(event.position())
            )

    def keyPressEvent(self, event: QKeyEvent) -> None:
        direction, modifiers = _DIRECTIONS.get(event.key()), event.modifiers()
        if event.key() == _Key.Key_Escape:
            if not self.cancel():
                event.setAccepted(bool(self.session.selection.items))
                self.session.selection.clear()
        elif direction is None or self._gesture is not None:
            event.ignore()
        elif modifiers & _Modifier.ShiftModifier:
            self.navigation.fitted = False
            keyboard.nudge(self.session, self.scene.geometry, direction)
        elif modifiers & _Modifier.ControlModifier:
            self.look(
                self.camera._replace(centre=self.camera.centre + 60 * direction / self.camera.zoom)
            )
        elif direction.imag:
            current = self.session.selection.single
            self.go_to(
                keyboard.neighbouring_item(self.scene.geometry, current, int(direction.imag))
            )

    def go_to(self, item: Item | None) -> None:
        """Select an item, bring it into view and say what it is."""
        if item is not None and (place := self.place_of(item)) is not None:
            self.session.selection.select([item])
            self.navigation.bring_into_view(place)
            text = ". ".join(filter(None, self._description(item)))
            self.setAccessibleDescription(text)
            self.hinted.emit(f"{text}. Enter edits, Delete removes, Shift+arrows move.")

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        # The right button also pans, so its menu waits for the release.
        if event.reason() is not QContextMenuEvent.Reason.Mouse:
            self.pointer = None
            self.menu_requested.emit(self.mapToGlobal(self.rect().center()))

    def event(self, event: QEvent) -> bool:
        kind = event.type()
        if kind is QEvent.Type.ToolTip and isinstance(event, QHelpEvent):
            item = self._hit(QPointF(event.pos())).item
            QToolTip.showText(
                event.globalPos(), "" if item is None else tooltip(*self._description(item)), self
            )
            return True
        if (
            isinstance(event, QNativeGestureEvent)
            and event.gestureType() is Qt.NativeGestureType.ZoomNativeGesture
        ):
            self.navigation.zoom(1 + event.value(), self.camera.to_scene(event.position()))
        elif kind is QEvent.Type.ShortcutOverride and self._gesture is not None:
            event.accept()  # no command may change the graph under a drag
            return True
        elif kind is QEvent.Type.Leave:
            self.hinted.emit("")
            self.pointer = None
            self.session.selection.hover(None)
        return super().event(event)

    def _hold_still(self) -> None:
        """Nothing may move under what the user is about to do."""
        self.session.player.interrupt()
        self.navigation.finish_glide()

    def _description(self, item: Item) -> list[str]:
        remark = self.arc_remark(item) if self.arc_remark and isinstance(item, tuple) else ""
        return [*describe(self.session, item), remark]

    def _hit(self, position: QPointF) -> Hit:
        return hit_at(
            self.scene, self.camera.to_scene(position), self.camera.zoom, self.drawing_mode
        )

    def _hover(self, position: QPointF) -> None:
        part, item = self._hit(position)
        self.session.selection.hover(item)
        cursor, hint = part.value
        self.setCursor(cursor)
        if not self.field.isVisible():
            self.hinted.emit(_DRAWING_HINT if self.drawing_mode and item is None else hint)

    def _end_gesture(self, ending: Callable[[gestures.Gesture], None]) -> None:
        gesture, self._gesture = self._gesture, None
        if gesture is None:
            return
        self._by_hand = True
        ending(gesture)
        if self._dragging:
            self.scene.hold(())
        self._dragging = self._by_hand = False
        self.update()

    def _field_closed(self) -> None:
        self._by_hand = True
        self.session.editor.abandon_draft()
        self._by_hand = False
        self.hinted.emit("")

    def _follow_stage(self) -> None:
        self.navigation.follow_stage(
            self._by_hand or self._gesture is not None or self.field.isVisible()
        )
