"""The matrix as a spreadsheet, tied to the other views through the selection."""

from collections.abc import Iterable
from functools import partial
from itertools import product, starmap

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import (
    QContextMenuEvent,
    QGuiApplication,
    QHelpEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
)
from PySide6.QtWidgets import QAbstractItemView, QMenu, QTableView, QToolTip

from sunflower_core.answers.durations import in_minutes
from sunflower_core.errors import InputError
from sunflower_core.formats import read_block
from sunflower_core.model.graph import Graph, Pair
from sunflower_core.model.identity import NodeId
from sunflower_core.notation.entries import Notation
from sunflower_figures.drawing.shapes import Box
from sunflower_figures.matrices.board import Board
from sunflower_figures.matrices.faces import face_of
from sunflower_gui.matrix.navigation import point_of
from sunflower_gui.matrix.pointing import Pointing, remark_on
from sunflower_gui.matrix.scene import MatrixScene, Recipe, outline, wash
from sunflower_gui.matrix.table import ZoomingTable
from sunflower_gui.painting.painter import as_rect
from sunflower_gui.state.edits import entry_text
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.cell_editor import ENTER, Field
from sunflower_gui.widgets.grid_model import Cell, Index
from sunflower_gui.widgets.menu import PopupMenu
from sunflower_gui.widgets.prompt import Prompt
from sunflower_gui.widgets.text import tooltip

_MOST_MARKED = 400  # selected arcs that are echoed on the canvas
_MOST_GAPS = 16  # selected empty cells that other views hear of
_MOST_FILLED = 10_000  # cells that one pasted number fills
_HINTS = {
    True: "Click a cell and type to edit it. Scroll to zoom, right-drag to pan.",
    False: "Click an entry to draw its path. Scroll to zoom, right-drag to pan.",
}
_RIGHT = Qt.MouseButton.RightButton
_Trigger = QAbstractItemView.EditTrigger


class MatrixSheet(ZoomingTable):
    """Whatever it shows of A's entries, an edit is of A. What is worked out from A takes none."""

    editing_changed = Signal()
    hinted = Signal(str)

    def __init__(self, session: Session) -> None:
        super().__init__(session, "Matrix")
        self.shaded = False  # whether the tiles keep their strength under the numbers
        self.stale = False  # the board is of an earlier matrix, and something stands over it
        self.editing = False
        self._echoing = False
        self.scene = MatrixScene(self.viewport())
        self.pointing = Pointing(session, self.board, self)
        self.content.look_up = self._cell
        self.pointing.changed.connect(self.viewport().update)
        self.typing.began.connect(self._size_typing)
        self.selectionModel().selectionChanged.connect(self._select_arcs)
        self.selectionModel().currentChanged.connect(self._read_current)
        session.selection.changed.connect(self.follow_selection)
        session.player.advanced.connect(self.viewport().update)

    @property
    def editable(self) -> bool:
        return self.board.entries.arcs is not None

    @property
    def judging(self) -> bool:
        """Whether the entries compare pairs, so that the diagonal is passed over."""
        question = self.session.document.question
        return question is not None and question.compares_pairs

    @property
    def meaning(self) -> str:
        """What the question reads in the entries on show, if it reads anything."""
        question, graph = self.session.document.question, self._graph
        plain = self.board.entries.raw and graph.tokens is None and not graph.has_parallel_arcs
        return question.entry_meaning if question and plain else ""

    @property
    def _graph(self) -> Graph:
        return self.session.document.graph

    def show_board(self, board: Board) -> None:
        self.stale, self._echoing = False, True
        self.pointing.show_board(board)
        super().show_board(board)
        self._echoing = False

    def go_stale(self) -> None:
        """Give no number until the next board comes."""
        self.stale = True
        self.pointing.point_at(None)
        self.refresh()

    def restyle(self) -> None:
        """Follow a change of colours, or of the style of numbers."""
        self._measure()
        self.refresh()

    def rewind(self) -> None:
        self.typing.abandon()  # first: clearing the selection would store it
        super().rewind()
        self.scene.forget()

    def field_at(self, cell: Pair) -> Field:
        ends = self.board.cell(*cell)

        def accept(text: str) -> None:
            before = self._graph
            self.session.editor.type_entry(ends, text)
            if self._graph.arc_count < before.arc_count:
                self.told.emit(f"Removed the arc {before.path_text(ends)}. Undo brings it back.")

        return entry_text(self._graph, ends), accept

    def move_on(self, key: int) -> None:
        """No item is compared with itself, so typing a triangle steps over the diagonal."""
        super().move_on(key)
        if self.current is None:
            return
        (row, column), judging = self.current, self.judging
        onwards = key in (*ENTER, Qt.Key.Key_Tab) and column + 1 < self.board.shape[1]
        self.go_to((row, column + (judging and onwards and row == column)))

    def rename(self, node: int) -> None:
        use = partial(self.session.editor.rename, self._graph.node_id(node))
        fields = {"&Name": self._graph.names[node]}
        Prompt(
            self, "Rename Node", "The name heads the node's row and its column.", fields, use
        ).open()

    def remove_node(self) -> None:
        """Remove the selected nodes, those of the selected rows or columns, or else the last."""
        board, block = self.board, self.selected_block()
        nodes: Iterable[int] = range(self._graph.node_count)[-1:]
        if block and self.editable and board.shape[0] == self._graph.node_count:
            whole_columns = len(block[0]) == board.shape[0]
            nodes = (
                map(board.columns.at, block[1]) if whole_columns else map(board.rows.at, block[0])
            )
        self._remove(self.session.selection.nodes or nodes)

    def delete(self) -> None:
        if self._may_edit():
            arcs = self._selected_arcs()
            cells = dict.fromkeys(map(self._graph.ends, arcs))
            self.session.editor.set_entries(cells)
            if len(arcs) > len(cells):
                count = len(arcs)
                self.told.emit(f"Removed {count:,} arcs, parallel ones too. Undo brings them back.")

    def copy_as(self, notation: Notation, block: tuple[range, range] | None = None) -> bool:
        graph, copied = self._graph, super().copy_as(notation, block)
        if (
            copied
            and self.board.entries.raw
            and (graph.tokens is not None or graph.has_parallel_arcs)
        ):
            self.told.emit("Copied one weight for each cell, and no tokens. Arcs copies them all.")
        elif copied and self.board.rows.order is not None:
            self.told.emit("Copied with the nodes in the order shown.")
        return copied

    def cut(self) -> None:
        if self._may_edit():
            self._set_editing(True)  # so that the entries copied are those of A
            if self.copy():
                self.delete()
            self._set_editing(False)

    def paste(self) -> None:
        block, size = self.selected_block(), self._graph.node_count
        try:
            text = in_minutes(QGuiApplication.clipboard().text(), self._graph)
            cells = read_block(text) if size else None
            if cells is None:
                self.session.pasted_whole.emit()
            elif self._may_edit():
                rows, columns = block or (range(1), range(1))
                if len(cells) == len(cells[0]) == 1 and len(rows) * len(columns) <= _MOST_FILLED:
                    cells = [cells[0] * len(columns)] * len(rows)
                order = self.board.rows.order
                corner = rows.start, columns.start
                self.session.editor.paste_block(
                    corner, cells, () if order is None else order.tolist()
                )
        except InputError as error:
            self.session.refused.emit(str(error))

    def fill_menu(self, menu: QMenu) -> None:
        if self.editable:
            menu.addAction("&Paste", self.paste)
            menu.addAction("C&lear", self.delete)
        super().fill_menu(menu)
        if self.current and (node := self.board.rows.node(self.current[0])) is not None:
            menu.addSeparator()
            menu.addAction("Re&name This Row's Node…", partial(self.rename, node))
            menu.addAction("&Remove This Row's Node", partial(self._remove, [node]))

    def follow_selection(self) -> None:
        """Select the cell of an arc that was selected elsewhere."""
        if not self._echoing and not self.hasFocus() and not self.editing and self.editable:
            self._echoing = True
            arcs, board = self.session.selection.arcs, self.board
            current = board.entries.graph is not None and board.shape[0] == self._graph.node_count
            if current and self.session.selection.single and arcs:
                tail, head = self._graph.ends(arcs[0])
                self.go_to((board.rows.place_of(tail), board.columns.place_of(head)))
            else:
                self.clearSelection()
            self._echoing = False
        self.viewport().update()

    def edit(  # type: ignore[override]
        self,
        index: Index,
        trigger: _Trigger = _Trigger.AllEditTriggers,
        event: QEvent | None = None,
    ) -> bool:
        typed = trigger is _Trigger.AllEditTriggers or bool(trigger & self.editTriggers())
        if not typed or not index.isValid() or self.editing or not self.isVisible():
            return self.editing and super().edit(index, trigger, event)  # type: ignore[arg-type]
        if not self.editable and trigger is not _Trigger.AnyKeyPressed:
            self.pointing.draw((index.row(), index.column()))
            return False
        if not self._may_edit():
            return False
        self.session.player.interrupt()
        self._set_editing(True)  # first, so that the board does not change under a new editor
        self.make_legible()
        index = self.currentIndex()
        try:
            return index.isValid() and super().edit(index, trigger, event)  # type: ignore[arg-type]
        finally:
            self._set_editing(self.state() is QTableView.State.EditingState)

    def closeEditor(self, editor: object, hint: object) -> None:
        super().closeEditor(editor, hint)  # type: ignore[arg-type]
        self._set_editing(self.state() is QTableView.State.EditingState)

    def viewportEvent(self, event: QEvent) -> bool:
        if not self._ready:
            return super().viewportEvent(event)
        if event.type() is QEvent.Type.Leave:
            self.pointing.point_at(None)
            self.hinted.emit("")
        elif event.type() is QEvent.Type.Enter:
            self.hinted.emit(_HINTS[self.board.subject.walk is None])
        elif event.type() is QEvent.Type.ToolTip and isinstance(event, QHelpEvent):
            spot = self.spot_at(complex(event.x(), event.y()))
            if spot is not None and None in spot:  # a name may be cut short
                QToolTip.showText(event.globalPos(), tooltip(self.pointing.text), self)
            return True
        handled = super().viewportEvent(event)
        clicked = event.type() is QEvent.Type.MouseButtonRelease and not self.navigation.panned
        if clicked and isinstance(event, QMouseEvent) and event.button() is _RIGHT:
            self._open_menu(event)
        return handled

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        """A press of the right button may begin a pan, so its menu waits for the release."""
        if event.reason() is not QContextMenuEvent.Reason.Mouse:
            super().contextMenuEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        before = self.current
        super().mousePressEvent(event)
        if self.current == before and self.selected_block():
            self._read_current()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        self.pointing.point_at(self.spot_at(point_of(event.position())), self.placement.span)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        point, board, camera = point_of(event.position()), self.board, self.navigation.camera
        if (spot := self.spot_at(point)) is None:
            self.navigation.fit()
        elif spot.row is None or spot.column is None:
            node = (
                board.columns.node(spot.column or 0)
                if spot.row is None
                else board.rows.node(spot.row)
            )
            if node is not None:
                self.rename(node)
        elif camera.sizes.font(camera.zoom) is None:
            at = self.placement.corner(spot.row + 0.5, spot.column + 0.5)
            self.navigation.zoom_to(camera.sizes.legible, at)
        else:
            self.go_to((spot.row, spot.column))
            self.edit(self.currentIndex())

    def paintEvent(self, event: QPaintEvent) -> None:
        place, theme = self.placement, self.session.preferences.theme
        recipe = Recipe(self.board, place, self.navigation.camera.sizes, theme, self.shaded)
        with QPainter(self.viewport()) as painter:
            self.scene.paint(painter, recipe, self.session.player.progress, not self.motionless)
            if self.scene.gliding or not all(self.board.shape):
                return
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self.pointing.paint(painter, place, recipe.sizes.margins, theme)
            painter.setClipRect(as_rect(place.window.grown(3 + 3j)))
            if block := self.selected_block():
                area = place.area(*block)
                wash(painter, place, area, theme, 0.14)
                outline(painter, place, [area], theme, 1.0)
            if self.current and self.hasFocus():
                corner = place.corner(*self.current)
                outline(painter, place, [Box(corner, corner + place.cell)], theme, 2.0)

    def _open_menu(self, event: QMouseEvent) -> None:
        index, block = self.indexAt(event.position().toPoint()), self.selected_block()
        if not (block and index.row() in block[0] and index.column() in block[1]):
            self.setCurrentIndex(index)
        menu = PopupMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.fill_menu(menu)
        menu.popup(event.globalPosition().toPoint())

    def _cell(self, row: int, column: int) -> Cell:
        entries, cell = self.board.entries, self.board.cell(row, column)
        if self.stale:
            return Cell(None, "…")
        if (entry := entries.find(*cell)) is None:
            return Cell(entries.at(*cell), "" if cell in entries.unknown else "·")
        text = face_of(entries, entry).text
        return Cell(entries.number(entry), text, remark=remark_on(self.board, entry))

    def _set_editing(self, editing: bool) -> None:
        if editing != self.editing:
            self.editing = editing
            self.editing_changed.emit()

    def _size_typing(self) -> None:
        camera = self.navigation.camera
        self.typing.font_size = max(
            self.fontInfo().pixelSize(), camera.sizes.font(camera.zoom) or 0
        )

    def _may_edit(self) -> bool:
        if not self.editable:
            self.told.emit(f"{self.board.subject.title} is worked out from A. Choose A to edit it.")
        return self.editable

    def _remove(self, nodes: Iterable[int]) -> None:
        self.session.editor.delete(list(map(self._graph.node_id, nodes)))

    def _selected_arcs(self, most: int | None = None) -> list[int]:
        """The arcs on show in the selected cells, or none if there are more than `most` entries."""
        block, entries = self.selected_block(), self.board.entries
        if block is None or entries.graph is None or not entries.graph.shares_arcs(self._graph):
            return []
        found = self.board.within(*block)[0]
        if most is not None and len(found) > most:
            return []
        if entries.arcs is not None and not self._graph.has_parallel_arcs:
            return list(entries.arcs[found].tolist())
        cells = map(entries.cell, found.tolist() if self.editable else ())
        return [arc for cell in cells for arc in self._graph.arcs_between(*cell)]

    def _selected_gaps(self) -> list[tuple[NodeId, NodeId]]:
        """The ends of the selected cells that hold no arc, if only a few are selected."""
        graph, (rows, columns) = self._graph, self.selected_block() or (range(0), range(0))
        if len(rows) * len(columns) > _MOST_GAPS or self.board.shape[0] != graph.node_count:
            return []
        gaps = (
            at
            for at in starmap(self.board.cell, product(rows, columns))
            if not graph.arcs_between(*at)
        )
        return [(graph.node_id(tail), graph.node_id(head)) for tail, head in gaps]

    def _select_arcs(self) -> None:
        if not self._echoing and self.editable and self.selected_block():
            self._echoing = True
            arcs = self._selected_arcs(_MOST_MARKED)
            self.session.selection.select(map(self._graph.arc_id, arcs), self._selected_gaps())
            self._echoing = False

    def _read_current(self) -> None:
        if self.current and self.selected_block() and not self._echoing and not self.stale:
            self.pointing.read(self.current)
            self.pointing.draw(self.current)
