"""Edit commands that act on the canvas and its selection."""

from collections.abc import Mapping

from PySide6.QtCore import QMimeData, QPoint, Qt
from PySide6.QtGui import QAction, QGuiApplication

from sunflower_core.formats import document_text, graph_text
from sunflower_core.model.identity import ArcId, NodeId
from sunflower_figures.views.scenery import View
from sunflower_gui.canvas.view import Canvas
from sunflower_gui.state import edits
from sunflower_gui.state.names import name_index
from sunflower_gui.state.pasting import COPIED_NODES, copied_nodes
from sunflower_gui.widgets.menu import PopupMenu
from sunflower_gui.widgets.prompt import Prompt

_LEGIBLE_ZOOM = 0.85


class CanvasCommands:
    def __init__(self, canvas: Canvas) -> None:
        self._canvas = canvas
        self._session = canvas.session
        self._session.results.changed.connect(self._forget_description)

    def copy(self) -> None:
        """The selected nodes with the arcs between them, or with no selection, everything."""
        graph, selection = self._session.document.graph, self._session.selection
        nodes = {*selection.nodes, *(node for arc in selection.arcs for node in graph.ends(arc))}
        part = edits.only_nodes(self._session.document.shown, nodes or self._canvas.stage.positions)
        if part.graph.node_count == 0:
            return
        data = QMimeData()
        data.setData(COPIED_NODES, document_text(part).encode())
        data.setText(graph_text(part, ".csv")[0])
        QGuiApplication.clipboard().setMimeData(data)
        self._session.told.emit(f"Copied {part.graph.node_count:,} of {graph.node_count:,} nodes.")

    def cut(self) -> None:
        if self._session.selection.items:
            self.copy()
            self.delete()

    def paste(self) -> None:
        part, pointer = copied_nodes(), self._canvas.scene.pointer
        if part is None:
            self._session.pasted_whole.emit()
            return
        picture, stage = self._canvas.scene.picture, self._canvas.stage
        on_free_space = stage.bed is None and not picture.disc_at(
            (pointer or 0) * picture.scale, 70
        )
        stage.show_view(View.GRAPH)
        centre = (pointer.real, pointer.imag) if pointer is not None and on_free_space else None
        if part.graph.node_count:
            self._session.editor.paste_subgraph(part, centre)

    def delete(self) -> None:
        self._session.editor.delete_selection()

    def select_all(self) -> None:
        picture = self._canvas.scene.picture
        self._session.selection.select([*picture.shapes, *picture.curves])

    def add_node(self) -> None:
        self._canvas.stage.show_view(View.GRAPH)
        self._canvas.go_to(self._session.editor.add_node(), stay=True)

    def add_arc(self) -> None:
        def use(source: str, target: str, weight: str, tokens: str) -> None:
            ends = self._node(source), self._node(target)
            arc = self._session.editor.add_arc(*ends, weight, tokens)
            self._session.selection.select([arc])

        graph = self._session.document.graph
        names, plain = graph.names, graph.tokens is None
        source, target, *_ = *(names[node] for node in self._session.selection.nodes[:2]), "", ""
        fields = {"&From": source, "&To": target, "&Weight": "1", "To&kens": "" if plain else "1"}
        advice = "Tokens are optional." if plain else "Arcs with other tokens stay beside it."
        Prompt(
            self._canvas,
            "Add Arc",
            f"Name two nodes, or the same one twice for a loop. {advice}",
            fields,
            use,
        ).open()

    def edit_item(self) -> None:
        if (item := self._session.selection.single) is not None:
            self._canvas.setFocus()
            self._canvas.edit(item)

    def edit_tokens(self) -> None:
        graph = self._session.document.graph
        if arcs := [*map(graph.arc_id, self._session.selection.arcs)]:
            self._canvas.setFocus()
            self._canvas.edit_tokens(arcs)

    def add_parallel_arc(self) -> None:
        if isinstance(arc := self._session.selection.single, ArcId):
            self._canvas.stage.show_view(View.GRAPH)
            self.show_arc(arc)
            self._session.selection.select([self._session.editor.add_parallel_arc(arc)])
            self.edit_item()

    def expand(self) -> None:
        self._canvas.stage.reveal(
            self._session.selection.nodes or list(self._canvas.stage.positions)
        )

    def centre_on(self, node: NodeId) -> None:
        """Select it, and go near enough to read its neighbours' names. A whole picture that is
        near enough holds still."""
        canvas = self._canvas
        canvas.setFocus()
        canvas.go_to(node)
        if (place := canvas.scene.place_of(node)) is not None:
            zoom = canvas.camera.zoom
            zoom = max(zoom, _LEGIBLE_ZOOM) if self._canvas.stage.bed is None else zoom
            if zoom > canvas.camera.zoom or not canvas.navigation.fitted:
                canvas.look(canvas.camera._replace(centre=place, zoom=zoom))

    def show_arc(self, arc: ArcId) -> None:
        stage, graph = self._canvas.stage, self._session.document.graph
        if (number := graph.number_of(arc)) is None:
            return
        hidden = [node for node in graph.ends(number) if node not in stage.positions]
        if hidden and stage.bed is None and stage.partial:
            stage.reveal(hidden)
        place = self._canvas.scene.place_of(arc)
        if place is not None and not self._canvas.navigation.fitted:
            self._canvas.navigation.bring_into_view(place)

    def show_menu(self, actions: Mapping[str, QAction], position: QPoint) -> None:
        selection, menu, pointer = (
            self._session.selection,
            PopupMenu(self._canvas),
            self._canvas.scene.pointer,
        )
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if selection.items:
            names = [
                "edit_item",
                "edit_tokens",
                "add_arc",
                "add_parallel_arc",
                "reverse",
                "join",
                "straighten",
                "expand",
                "cut",
                "copy",
                "delete",
            ]
        else:
            names = [
                "paste",
                "select_all",
                "expand",
                "fit",
                "layout:auto",
                "layout:sunflower",
                "copy_image",
                "export",
            ]
            add = self.add_node if pointer is None else lambda: self._canvas.add_node_at(pointer)
            if self._canvas.stage.bed is None:
                menu.addAction("Add &Node Here", add)
        for name in names:
            if actions[name].isEnabled():
                text = actions[name].text() + (" Layout" if name.startswith("layout") else "")
                menu.addAction(text, actions[name].trigger)
        ways = [x for name, x in actions.items() if name.startswith("align:") and x.isEnabled()]
        if ways and self._canvas.stage.bed is None:
            submenu = menu.addMenu("Al&ign and Distribute")
            for action in ways:
                submenu.addAction(action.text(), action.trigger)
        self._canvas.setFocus()
        menu.popup(position)

    def _forget_description(self) -> None:
        """What was said of the item gone to held values of the old answer."""
        if self._canvas.accessibleDescription():
            self._canvas.setAccessibleDescription("")
            self._canvas.hinted.emit("")

    def _node(self, name: str) -> NodeId:
        graph = self._session.document.graph
        return graph.node_id(name_index(graph.names).node_called(name))
