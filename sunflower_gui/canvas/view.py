"""The canvas widget: it paints the scene, and hands input to gestures and the editor."""

from collections.abc import Callable, Sequence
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

from sunflower_core.model.identity import ArcId, Item, NodeId
from sunflower_figures.drawing.motion import Placing
from sunflower_figures.drawing.shapes import samples_of
from sunflower_figures.views.scenery import View
from sunflower_gui.canvas import gestures, keyboard, overlay
from sunflower_gui.canvas.camera import Camera
from sunflower_gui.canvas.following import Following
from sunflower_gui.canvas.inline_editor import InlineEditor
from sunflower_gui.canvas.naming import Naming
from sunflower_gui.canvas.navigation import Navigation
from sunflower_gui.canvas.pointing import Hit, Part, describe, hit_at
from sunflower_gui.canvas.scene import Scene
from sunflower_gui.painting.painter import as_transform, paint_block
from sunflower_gui.state.edits import arc_text
from sunflower_gui.state.session import Session
from sunflower_gui.state.stage import Bed, Stage
from sunflower_gui.widgets.text import tooltip

_Button, _Key, _Modifier = Qt.MouseButton, Qt.Key, Qt.KeyboardModifier
_DIRECTIONS: dict[int, complex] = {
    _Key.Key_Left: -1,
    _Key.Key_Right: 1,
    _Key.Key_Up: -1j,
    _Key.Key_Down: 1j,
}
_ADDING = _Modifier.ShiftModifier | _Modifier.ControlModifier
_NAMING_HINT = "Type to name the new node. Esc keeps its number."
_PRACTICE_HINT = "Click nodes or arcs to answer. A second click on a node takes it back."
_DRAWING_HINT = "Click to add a node. Drag from a node to draw an arc."


class Canvas(QWidget):
    hinted = Signal(str)
    menu_requested = Signal(QPoint)  # in global coordinates, for what is now selected

    def __init__(self, session: Session, stage: Stage | None = None) -> None:
        """Make a canvas for the session's stage, or for a second `stage` beside it."""
        super().__init__()
        self.session, self.stage = session, stage or session.stage
        text_factor = max(1, self.fontMetrics().height() / 17)
        self.scene = Scene(session, self.stage, text_factor, self)
        self.navigation = Navigation(session, self.scene, text_factor, self)
        self.field = InlineEditor(self)
        self._naming = Naming(session, self, self._begin_name)
        self.drawing_mode = False
        self.arc_remark: Callable[[int], str] | None = None  # one more line for an arc's tooltip
        self._gesture: gestures.Gesture | None = None
        self._dragging = False
        self._by_hand = False
        self._pressed = Hit(Part.NOTHING)
        self._bed: Bed | None = None
        self.setAccessibleName("Graph canvas")
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMouseTracking(True)
        self.setMinimumSize(160, 100)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.navigation.changed.connect(self.update)
        self._naming.changed.connect(lambda: self._hint(""))
        self.field.closed.connect(self._field_closed)
        session.command_coming.connect(self.field.leave)
        self.field.dropped.connect(session.told)
        self.stage.changed.connect(self._follow_stage)
        self.stage.sight = lambda: self.navigation.sight if self.isVisible() else None
        self.scene.changed.connect(self.update)
        self._following = Following(session, self.scene, self.navigation, self)
        self.offer = self._following.offer
        session.document.replaced.connect(self.cancel)
        self.stage.rearranging.connect(self.cancel)
        # An undo from the menu can take away what is being typed about.
        session.document.history.indexChanged.connect(self.field.abandon)
        selection, player = session.selection, session.player
        for signal in (
            player.advanced,
            session.clock.moved,
            player.step_changed,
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
        if on:
            self.stage.show_view(View.GRAPH)
        self._hint(_DRAWING_HINT if on else "")

    def add_node_at(self, point: complex) -> None:
        self._by_hand = True
        self.session.editor.add_node(gestures.guides_of(self).snap(point).position)
        self._by_hand = False

    def edit(self, item: Item) -> None:
        """Open a field for a node's name or an arc's weight."""
        editor, graph = self.session.editor, self.session.document.graph
        if (number := graph.number_of(item)) is None:
            return
        if isinstance(item, NodeId):
            name, text, accept = "Node name", graph.names[number], partial(editor.rename, item)
        else:
            name, text, accept = (
                "Arc weight",
                arc_text(graph, number),
                partial(editor.type_weight, item),
            )
        self._open_field(item, name, text, accept)
        advice = "" if isinstance(item, NodeId) else " Weights look like 3, 0.25, 1/3 or 1e-3."
        self._hint(f"Enter keeps it, Esc cancels.{advice}")

    def edit_tokens(self, arcs: Sequence[ArcId]) -> None:
        """Open one field for the tokens of all these arcs."""
        graph = self.session.document.graph
        if (number := graph.number_of(arcs[0])) is not None:
            accept = partial(self.session.editor.type_tokens, arcs)
            self._open_field(arcs[0], "Tokens", str(graph.tokens_on(number)), accept, on_beads=True)
            others = " Every other arc gets one." if graph.tokens is None else ""
            self._hint(f"Type the number of tokens. Enter keeps it, Esc cancels.{others}")

    def _open_field(
        self,
        item: Item,
        name: str,
        text: str,
        accept: Callable[[str], None],
        on_beads: bool = False,
    ) -> None:
        self._hold_still()
        self.stage.job.cancel()
        place = self.scene.place_of_tokens(item) if on_beads else self.scene.place_of(item)
        place = self.camera.centre if place is None else place
        if not self._shows_part_of(item):
            self.navigation.bring_into_view(place)
        self.field.open(self.camera.to_widget(place).toPoint(), name, text, accept)

    def _shows_part_of(self, item: Item) -> bool:
        picture, view = self.scene.picture, self.camera.view().scaled(self.scene.picture.scale)
        if isinstance(item, NodeId):
            return item in picture.shapes and view.holds(picture.shapes[item].centre)
        curves = [picture.curves[item]] if item in picture.curves else []
        return bool(view.holds_each(samples_of(curves)).any())

    def cancel(self) -> bool:
        """Drop the gesture or the typing in progress. False if there was none."""
        active = self._gesture is not None or self.field.isVisible()
        self.field.abandon()
        self._end_gesture(lambda gesture: gesture.cancel() if self._dragging else None)
        return active

    def paintEvent(self, event: QPaintEvent) -> None:
        session, scene, theme = self.session, self.scene, self.session.preferences.theme
        with QPainter(self) as painter:
            scene.paint(painter)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if session.document.graph.node_count == 0 or self.stage.awaiting_flowers:
                text = (
                    "Finding the sunflower…"
                    if session.document.graph.node_count
                    else overlay.EMPTY_HELP
                )
                overlay.paint_message(painter, QRectF(self.rect()), theme, text)
            if self.navigation.gliding:
                return
            if session.preferences.on("snap") and self.stage.bed is None:
                painter.setTransform(as_transform(self.camera.placing()))
                overlay.paint_grid(painter, self.camera, theme)
            painter.setTransform(as_transform(scene.placing))
            overlay.paint_selection(painter, scene, session, hovering=not self._dragging)
            if (run := session.clock.run) is not None and session.clock.time is not None:
                paint_block(painter, run.marks(scene.shown, session.clock.time))
            if self._gesture is not None and self._dragging:
                self._gesture.paint(painter)
            zoom = scene.lens.text_zoom(self.camera)
            painter.setTransform(as_transform(Placing(0j, zoom)))
            overlay.paint_key(painter, scene.shown, theme, self.camera.size / zoom)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.navigation.resize(self.size())
        self.offer.place()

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
        (part, item) = self._pressed = self._hit(position)
        adding = bool(event.modifiers() & _ADDING)
        if self.session.practising.active:
            self._gesture = gestures.Pick(self, position, item)
        elif item is None:
            self._gesture = (
                gestures.Roam(self, position, not adding)
                if part is Part.GROUND
                else gestures.RubberBand(self, position, adding)
            )
        elif adding and part is Part.WEIGHT and isinstance(item, ArcId):
            self._gesture = gestures.MoveLabel(self, position, item)
        elif adding:
            selection.select(selection.items ^ {item})
        else:
            if item not in selection.items:
                selection.select([item])
            if self.stage.bed is not None:
                self._gesture = gestures.Roam(self, position, clearing=False)
            elif isinstance(item, NodeId):
                by_node = gestures.DrawArc if part is Part.RIM else gestures.MoveNodes
                self._gesture = by_node(self, position, item)
            else:
                by_arc = gestures.ScrubWeight if part is Part.WEIGHT else gestures.BendArc
                self._gesture = by_arc(self, position, item)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        gesture, position = self._gesture, event.position()
        self.scene.pointer = self.camera.to_scene(position)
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
            self._hint(gesture.hint)
        if self._dragging:
            gesture.free = bool(event.modifiers() & _Modifier.ControlModifier)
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
        (part, item), point = self._hit(event.position()), self.camera.to_scene(event.position())
        if self.stage.bed is not None:
            part, item = self._pressed  # the first click may have changed what is on show
        plain = event.button() is _Button.LeftButton and not event.modifiers() & _ADDING
        if not plain or self.session.practising.active:
            self.mousePressEvent(event)
        elif part is Part.GROUND:
            self.navigation.zoom(2.0, point)
        elif item is None:
            self.add_node_at(point)
        elif part is Part.TOKENS and isinstance(item, ArcId):
            self.edit_tokens([item])
        elif part is Part.FLOWER_NODE or isinstance(item, ArcId):
            self.edit(item)
        elif self.stage.partial:
            self.stage.reveal(self.session.selection.nodes)
        elif not self.drawing_mode:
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
        elif modifiers & _ADDING == _ADDING:
            keyboard.slide_label(self.session, self.scene, direction)
        elif modifiers & _Modifier.ShiftModifier:
            self._by_hand = True
            keyboard.nudge(self.session, self.scene, direction)
            self._by_hand = False
        elif modifiers & _Modifier.ControlModifier:
            self.look(
                self.camera._replace(centre=self.camera.centre + 60 * direction / self.camera.zoom)
            )
        elif direction.imag:
            current = self.session.selection.single
            self.go_to(keyboard.neighbouring_item(self.scene.picture, current, int(direction.imag)))

    def go_to(self, item: Item | None, stay: bool = False) -> None:
        """Select an item and say what it is. Unless the camera must `stay`, bring it into view."""
        number = None if item is None else self.session.document.graph.number_of(item)
        if item is None or number is None:
            return
        stage, why = self.stage, ""
        if isinstance(item, NodeId):
            flowering = stage.view is View.SUNFLOWER and not stage.pinned
            if flowering and self.scene.place_of(item) is None:
                stage.show_view(View.GRAPH)
                why = "It does not reach the sunflower's circuit, so this is the graph. "
            if stage.bed is None and stage.partial and number not in stage.positions:
                stage.reveal([number])
            if not any(label.owner == item for label in self.scene.shown.labels):
                self.navigation.close_in(number)
        self.session.selection.select([item])
        if (place := self.scene.place_of(item)) is not None:
            if not stay:
                self.navigation.bring_into_view(place)
            text = ". ".join(filter(None, self._description(item)))
            self.setAccessibleDescription(text)
            moving = ", Shift+arrows move" if stage.bed is None else ""
            self._hint(f"{text}. {why}Enter edits, Delete removes{moving}.")

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        # The right button also pans, so its menu waits for the release.
        if event.reason() is not QContextMenuEvent.Reason.Mouse:
            self.scene.pointer = None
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
            self._hint("")
            self.scene.pointer = None
            self.session.selection.hover(None)
        return super().event(event)

    def _hint(self, text: str) -> None:
        if not text and self._bed is not None:
            _, text = Part.GROUND.value
        self.hinted.emit(text if self._naming.node is None else _NAMING_HINT)

    def _begin_name(self, node: NodeId, letter: str) -> None:
        self.edit(node)
        self.field.insert(letter)

    def _hold_still(self) -> None:
        """Nothing may move under what the user is about to do."""
        self.session.player.interrupt()
        self._following.stop()
        self.scene.catch_up()
        self.navigation.finish_glide()

    def _description(self, item: Item) -> list[str]:
        graph, remark = self.session.document.graph, ""
        if (
            self.arc_remark
            and not self.session.practising.active  # it would tell what is critical
            and isinstance(item, ArcId)
            and (arc := graph.number_of(item)) is not None
        ):
            remark = self.arc_remark(arc)
        return [*describe(self.session, self.stage, item), remark]

    def _hit(self, position: QPointF) -> Hit:
        return hit_at(self.scene, self.camera.to_scene(position), self.drawing_mode)

    def _hover(self, position: QPointF) -> None:
        part, item = self._hit(position)
        self.session.selection.hover(item)
        cursor, hint = part.value
        if self.session.practising.active:
            cursor, hint = (Part.NOTHING if item is None else Part.ARC).value[0], _PRACTICE_HINT
        self.setCursor(cursor)
        if not self.field.isVisible():
            self._hint(_DRAWING_HINT if self.drawing_mode and item is None else hint)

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
        self._hint("")

    def _follow_stage(self) -> None:
        if self._bed is not self.stage.bed:
            self._bed = self.stage.bed
            self.session.selection.hover(None)  # it is about to move from under the pointer
            if not self.field.isVisible():
                self._hint("")
        self.navigation.follow_stage(
            self.stage.bed is None
            and (self._by_hand or self._gesture is not None or self.field.isVisible())
        )
