"""The arcs as rows of a table, tied to the canvas through the selection."""

from __future__ import annotations

from functools import partial

import numpy as np
from PySide6.QtCore import QEvent, QItemSelectionModel, Qt, Signal
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QMenu, QTableView

from sunflower_core.errors import InputError, worded
from sunflower_core.formats.writers.csv_table import name_cell
from sunflower_core.model.graph import NumberedNames, Pair
from sunflower_core.model.identity import ArcId
from sunflower_core.model.weights import weight_text
from sunflower_core.plurals import counted
from sunflower_gui.panels.arc_cells import arc_cell, column_tips
from sunflower_gui.panels.editable_grid import EditableGrid
from sunflower_gui.state.arc_listing import ArcColumn, ArcListing, columns_of
from sunflower_gui.state.edits import arc_text
from sunflower_gui.state.names import name_index
from sunflower_gui.state.pasting import copied_nodes, read_rows
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.cell_editor import ENTER, Field
from sunflower_gui.widgets.grid import MOST_COPIED
from sunflower_gui.widgets.grid_model import Index
from sunflower_gui.widgets.remedies import as_control

_MOST_MARKED = 400  # selected rows that are echoed on the canvas
_SAMPLED = 500  # arcs looked at to size the columns
_WEIGHT = list(ArcColumn).index(ArcColumn.WEIGHT)
_Align = Qt.AlignmentFlag


class ArcTable(EditableGrid):
    """An edit goes to the arc's identity, so it does not matter where its row has moved since."""

    picked = Signal(object)  # an ArcId, whose row the user has gone to

    def __init__(self, session: Session) -> None:
        super().__init__(session, "Arcs")
        self.listing = ArcListing(session.document.graph, None, np.arange(0))
        self._waiting: ArcListing | None = None  # rows hold still under what is being typed
        self._echoing = False
        self.named_rows = False
        self.content.column_sides = {
            place: _Align.AlignVCenter
            | (_Align.AlignLeft if place < _WEIGHT else _Align.AlignRight)
            for place in range(len(ArcColumn))
        }
        self.allow_sorting()
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.entered.connect(lambda index: session.selection.hover(self._arc_at(index.row())))
        self.selectionModel().selectionChanged.connect(self._select_arcs)
        self.typing.closeEditor.connect(self._catch_up, Qt.ConnectionType.QueuedConnection)
        session.selection.changed.connect(self._follow_selection)

    @property
    def columns(self) -> list[ArcColumn]:
        return columns_of(self.listing.graph)

    def show_listing(self, listing: ArcListing) -> None:
        if self.state() is QTableView.State.EditingState:
            self._waiting = listing
            return
        before, order = self.listing, listing.order
        self.listing, self._waiting = listing, None
        self.content.column_tips = column_tips(listing.graph, self.session.document.shown.unit)
        column, top = self.currentIndex().column(), self.verticalScrollBar().value()
        self._echoing = True
        names, titles = NumberedNames(len(order)), [each.value for each in self.columns]
        self.show_cells(names, titles, partial(arc_cell, self.session, listing), order=order)
        self._echoing = False
        # The columns hold still, too, while the distances are being worked out again.
        if (
            listing.distances is not None
            or listing.graph.names is not before.graph.names
            or not len(before.order)
            or self.columns != columns_of(before.graph)
        ):
            self.fit_columns(_widest_rows(listing), [*range(_WEIGHT), len(self.columns) - 1])
        self._mark_selection(column)
        self.verticalScrollBar().setValue(top)

    def start_at_top(self) -> None:
        self.setFocus()
        self.setCurrentIndex(self.content.index(0, _WEIGHT))

    def field_at(self, cell: Pair) -> Field:
        graph, editor, column = self.listing.graph, self.session.editor, self.columns[cell[1]]
        number = self.content.item_at(cell[0])
        arc = graph.arc_id(number)
        if column is ArcColumn.WEIGHT:
            return arc_text(graph, number), partial(editor.type_weight, arc)
        if column is ArcColumn.TOKENS:
            return str(graph.tokens_on(number)), partial(editor.type_tokens, [arc])
        ends, end = list(graph.ends(number)), int(column is ArcColumn.TO)

        def reconnect(name: str) -> None:
            ends[end] = name_index(graph.names).node_called(name)
            editor.reconnect(arc, *map(graph.node_id, ends))

        return graph.names[ends[end]], reconnect

    def edit(  # type: ignore[override]
        self,
        index: Index,
        trigger: QTableView.EditTrigger = QTableView.EditTrigger.AllEditTriggers,
        event: QEvent | None = None,
    ) -> bool:
        """A distance cannot be typed, so what is typed there goes to the weight."""
        asked = trigger is QTableView.EditTrigger.AllEditTriggers or trigger & self.editTriggers()
        if asked and index.isValid() and self.columns[index.column()] is ArcColumn.DISTANCE:
            self.setCurrentIndex(index := self.content.index(index.row(), _WEIGHT))
        return super().edit(index, trigger, event)  # type: ignore[arg-type]

    def move_on(self, key: int) -> None:
        """Enter stays with the arc, whose row may be about to move."""
        if key in ENTER:
            self._tabbed_from = None
        else:
            super().move_on(key)

    def delete(self) -> None:
        if arcs := self._chosen_arcs():
            self.session.editor.delete(arcs)
            self.told.emit(f"Removed {counted(len(arcs), 'arc')}. Undo brings back what was there.")

    def copy(self) -> bool:
        """The selected rows with their exact weights, as a list of arcs that can be read again."""
        graph, order, block = self.listing.graph, self.listing.order, self.selected_block()
        arcs = order[block[0].start : block[0].stop] if block else order
        if not 0 < len(arcs) <= MOST_COPIED:
            self.told.emit(
                f"From 1 to {MOST_COPIED:,} arcs can be copied. Export holds any number."
            )
            return False
        rows = [[each.value for each in self.columns[:-1]]]
        for arc in arcs.tolist():
            names = (name_cell(graph.names[node]) for node in graph.ends(arc))
            tokens = [] if graph.tokens is None else [str(graph.tokens_on(arc))]
            rows.append([*names, weight_text(graph.weight(arc)), *tokens])
        QGuiApplication.clipboard().setText("".join("\t".join(row) + "\n" for row in rows))
        self.told.emit(f"Copied {counted(len(arcs), 'arc')}.")
        return True

    def cut(self) -> None:
        if self.selected_block() and self.copy():
            self.delete()

    def paste(self) -> None:
        """Add the clipboard's rows to the arcs. Only a whole matrix takes the graph's place."""
        session, text = self.session, QGuiApplication.clipboard().text()
        graph = session.document.graph
        try:
            if (part := copied_nodes()) is not None and part.graph.node_count:
                session.editor.paste_subgraph(part, None)
            elif graph.node_count and text.strip() and (rows := read_rows(text, graph)):
                summary = session.editor.paste_rows(rows.document)
                remarks = (worded(each, as_control) for each in rows.report.remarks)
                self.told.emit(" ".join([summary, *remarks]))
            else:
                session.pasted_whole.emit()
        except InputError as error:
            session.refused.emit(worded(error.message, as_control))

    def fill_menu(self, menu: QMenu) -> None:
        menu.addAction("&Copy", self.copy)
        menu.addAction("&Paste", self.paste)
        if self.selected_block():
            weight = self.currentIndex().siblingAtColumn(_WEIGHT)
            menu.addAction("&Edit Weight", partial(self.edit, weight))
            menu.addAction("&Remove", self.delete)
        if self.listing.graph.tokens is None:
            menu.addAction("Add a Column of &Tokens", self.session.editor.toggle_tokens)

    def _arc_at(self, row: int) -> ArcId:
        return self.listing.graph.arc_id(self.content.item_at(row))

    def _chosen_arcs(self) -> list[ArcId]:
        if block := self.selected_block():
            return list(map(self._arc_at, block[0]))
        return [item for item in self.session.selection.items if isinstance(item, ArcId)]

    def _catch_up(self) -> None:
        if self._waiting is not None:
            self.show_listing(self._waiting)

    def _select_arcs(self) -> None:
        if not self._echoing and (block := self.selected_block()):
            self._echoing = True
            self.session.selection.select(
                self._chosen_arcs() if len(block[0]) <= _MOST_MARKED else ()
            )
            if len(block[0]) == 1:
                self.picked.emit(self._arc_at(block[0][0]))
            self._echoing = False

    def _follow_selection(self) -> None:
        if not self._echoing and self.isVisible():
            self._mark_selection(_WEIGHT)
            if self.currentIndex().isValid():
                self.reveal(self.currentIndex().row(), _WEIGHT)
        self.refresh()

    def _mark_selection(self, column: int) -> None:
        """Make the one selected arc's row the current one, without scrolling to it."""
        item, order = self.session.selection.single, self.listing.order
        number = self.listing.graph.number_of(item) if isinstance(item, ArcId) else None
        rows = () if number is None else np.flatnonzero(order == number).tolist()
        self._echoing = True
        self.setAutoScroll(False)
        self.selectionModel().clear()
        for row in rows:
            index = self.content.index(row, column if 0 <= column < len(self.columns) else _WEIGHT)
            flags = QItemSelectionModel.SelectionFlag
            self.selectionModel().setCurrentIndex(index, flags.ClearAndSelect | flags.Rows)
        self.setAutoScroll(True)
        self._echoing = False


def _widest_rows(listing: ArcListing) -> set[int]:
    """The first few, a spread of the others, and those of a sample with the longest texts."""
    graph, top = listing.graph, listing.order[:12].tolist()
    sample = [*top, *range(0, graph.arc_count, 1 + graph.arc_count // _SAMPLED)]
    rows = {*top, *sample[:: 1 + len(sample) // 12]}
    for texts in (
        [graph.names[node] for node in graph.sources[sample].tolist()],
        [graph.names[node] for node in graph.targets[sample].tolist()],
        list(map(repr, graph.values[sample].tolist())),
    ):
        rows.update(sample[place] for place in np.argsort(list(map(len, texts)))[-4:].tolist())
    return rows
