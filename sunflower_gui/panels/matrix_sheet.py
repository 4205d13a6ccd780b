"""The matrix as a spreadsheet, tied to the canvas through the selection."""

from collections.abc import Iterable
from functools import partial
from itertools import product

import numpy as np
from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QMenu, QTableView

from sunflower_core.answers.durations import in_minutes
from sunflower_core.errors import InputError
from sunflower_core.formats import read_block
from sunflower_core.model.graph import Pair
from sunflower_core.notation.entries import Notation
from sunflower_gui.panels.editable_grid import EditableGrid
from sunflower_gui.state.edits import entry_text
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.cell_editor import ENTER, Field
from sunflower_gui.widgets.prompt import Prompt

_MOST_MARKED = 400  # selected cells that are echoed on the canvas


class MatrixSheet(EditableGrid):
    def __init__(self, session: Session) -> None:
        super().__init__(session, "Matrix")
        self._echoing = False
        self.setTabKeyNavigation(True)
        self.entered.connect(self._hover)
        self.selectionModel().selectionChanged.connect(self._select_arcs)
        self.horizontalHeader().sectionDoubleClicked.connect(self.rename)
        self.verticalHeader().sectionDoubleClicked.connect(self.rename)
        session.selection.changed.connect(self.follow_selection)

    def field_at(self, cell: Pair) -> Field:
        def accept(text: str) -> None:
            before = self.session.document.graph
            self.session.editor.type_entry(cell, text)
            if self.session.document.graph.arc_count < before.arc_count:
                self.told.emit(f"Removed the arc {before.path_text(cell)}. Undo brings it back.")

        return entry_text(self.session.document.graph, cell), accept

    def move_on(self, key: int) -> None:
        """No item is compared with itself, so typing a triangle steps over the diagonal."""
        super().move_on(key)
        index, question = self.currentIndex(), self.session.document.question
        judging = question is not None and question.compares_pairs
        onwards = key in (*ENTER, Qt.Key.Key_Tab) and index.column() + 1 < self.content.rowCount()
        if judging and onwards and index.row() == index.column():
            self.setCurrentIndex(index.siblingAtColumn(index.column() + 1))

    def rename(self, node: int) -> None:
        name = self.session.document.graph.names[node]
        use = partial(self.session.editor.rename, self.session.document.graph.node_id(node))
        Prompt(
            self,
            "Rename Node",
            "The name heads the node's row and its column.",
            {"&Name": name},
            use,
        ).open()

    def remove_node(self) -> None:
        """The selected nodes, those of the selected rows or whole columns, or else the last."""
        every = range(self.content.rowCount())
        rows, columns = self.selected_block() or (every[-1:], every)
        self._remove(self.session.selection.nodes or (columns if rows == every else rows))

    def _remove(self, nodes: Iterable[int]) -> None:
        self.session.editor.delete(list(map(self.session.document.graph.node_id, nodes)))

    def delete(self) -> None:
        arcs = self._selected_arcs()
        cells = dict.fromkeys(map(self.session.document.graph.ends, arcs))
        self.session.editor.set_entries(cells)
        if len(arcs) > len(cells):
            self.told.emit(f"Removed {len(arcs):,} arcs, parallel ones too. Undo brings them back.")

    def copy_as(self, notation: Notation, block: tuple[range, range] | None = None) -> bool:
        graph, copied = self.session.document.graph, super().copy_as(notation, block)
        if copied and (graph.tokens is not None or graph.has_parallel_arcs):
            self.told.emit("Copied one weight for each cell, and no tokens. Arcs copies them all.")
        return copied

    def cut(self) -> None:
        self.typing.began.emit()  # so that the entries copied are those of A
        if self.copy():
            self.delete()

    def paste(self) -> None:
        block, size = self.selected_block(), self.content.rowCount()
        try:
            text = in_minutes(QGuiApplication.clipboard().text(), self.session.document.graph)
            cells = read_block(text) if size else None
            if cells is None:
                self.session.pasted_whole.emit()
                return
            if (
                block
                and len(cells) == len(cells[0]) == 1
                and len(block[0]) * len(block[1]) <= 10_000
            ):
                cells = [cells[0] * len(block[1])] * len(block[0])
            self.session.editor.paste_block((block[0][0], block[1][0]) if block else (0, 0), cells)
        except InputError as error:
            self.session.refused.emit(str(error))

    def fill_menu(self, menu: QMenu) -> None:
        menu.addAction("&Paste", self.paste)
        menu.addAction("C&lear", self.delete)
        super().fill_menu(menu)
        menu.addSeparator()
        if (row := self.currentIndex().row()) >= 0:
            menu.addAction("Re&name This Row's Node…", partial(self.rename, row))
            menu.addAction("&Remove This Row's Node", partial(self._remove, [row]))

    def _selected_arcs(self) -> list[int]:
        graph, (rows, columns) = (
            self.session.document.graph,
            self.selected_block() or (range(0), range(0)),
        )
        if len(rows) * len(columns) <= _MOST_MARKED:
            return [arc for cell in product(rows, columns) for arc in graph.arcs_between(*cell)]
        inside = (graph.sources >= rows.start) & (graph.sources < rows.stop)
        inside &= (graph.targets >= columns.start) & (graph.targets < columns.stop)
        return list(np.flatnonzero(inside).tolist())

    def _hover(self, index: QModelIndex) -> None:
        graph = self.session.document.graph
        arc = graph.find_arc(index.row(), index.column())
        self.session.selection.hover(None if arc is None else graph.arc_id(arc))

    def _select_arcs(self) -> None:
        block = self.selected_block()
        if not self._echoing and block:
            self._echoing = True
            few = len(block[0]) * len(block[1]) <= _MOST_MARKED
            self.session.selection.select(
                map(self.session.document.graph.arc_id, self._selected_arcs() if few else ())
            )
            self._echoing = False

    def follow_selection(self) -> None:
        if (
            not self._echoing
            and not self.hasFocus()
            and self.state() is not QTableView.State.EditingState
        ):
            self._echoing = True
            selection, graph = self.session.selection, self.session.document.graph
            if selection.single and selection.arcs:
                self.setCurrentIndex(self.content.index(*graph.ends(selection.arcs[0])))
            else:
                self.clearSelection()
            self._echoing = False
        self.refresh()
