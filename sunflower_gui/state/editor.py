"""What the user may intend to do to the document. Views call this, and never change the graph."""

from collections.abc import Collection, Mapping, Sequence
from fractions import Fraction
from itertools import islice

from sunflower_core.errors import InputError
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.document import Document, Point
from sunflower_core.model.graph import Graph, Pair
from sunflower_core.model.identity import ArcId
from sunflower_core.model.weights import checked_entry
from sunflower_figures.layout.arrange import Layout, arrange, place_missing, place_new
from sunflower_figures.layout.excerpt import too_large
from sunflower_gui.state import edits
from sunflower_gui.state.document import OpenDocument
from sunflower_gui.state.selection import Selection
from sunflower_gui.state.stage import Stage

GRID = 20
_PASTE_GAP = 130
_MOST_PLACED_SINGLY = 40


class Editor:
    """A method that is given bad input raises InputError and changes nothing."""

    def __init__(self, document: OpenDocument, selection: Selection, stage: Stage) -> None:
        self._document, self._selection, self._stage = document, selection, stage

    @property
    def _graph(self) -> Graph:
        return self._document.graph

    @property
    def _shown(self) -> Document:
        return self._document.shown

    def add_node(self, position: Point | None = None, draft: bool = False) -> int:
        node, shown = self._graph.node_count, self._stage.positions
        self._change("Add node", self._grown(self._shown, 1, position), draft)
        if self._stage.partial:
            placed = (
                {**shown, node: position} if position else place_new(self._graph, shown, [node])
            )
            self._stage.keep_in_view(placed)
        return node

    def set_weight(self, arc: Pair, weight: Fraction, draft: bool = False) -> None:
        is_new = (
            self._document.committed.graph.node_count <= max(arc)
            or self._document.committed.graph.find_arc(*arc) is None
        )
        graph = edits.with_entries(self._shown, {arc: weight})
        self._change("Add arc" if is_new else "Change weight", graph, draft)

    def type_weight(self, arc: Pair, text: str) -> None:
        """For an arc on the canvas, which must stay an arc."""
        weight = edits.typed_entry(text, self._graph.algebra)
        if weight is None:
            meaning = (
                f"{text.strip()} means no arc in {self._graph.algebra}"
                if text.strip()
                else "it is empty"
            )
            raise InputError(f"an arc needs a weight, and {meaning}")
        self.set_weight(arc, weight)

    def type_entry(self, cell: Pair, text: str) -> None:
        self.set_entries({cell: edits.typed_entry(text, self._graph.algebra)})

    def set_entries(self, entries: Mapping[Pair, Fraction | None]) -> None:
        self._change("Edit matrix", edits.with_entries(self._shown, entries))

    def paste_block(self, corner: Pair, block: Sequence[Sequence[Fraction | float | None]]) -> None:
        """The matrix grows where the block overhangs it."""
        entries = {}
        for i, row in enumerate(block):
            for j, weight in enumerate(row):
                try:
                    entries[corner[0] + i, corner[1] + j] = checked_entry(
                        weight, self._graph.algebra
                    )
                except InputError as error:
                    raise InputError(f"Pasted row {i + 1}, column {j + 1}: {error}") from None
        size = max(map(max, entries), default=-1) + 1
        graph = self._grown(self._shown, size - self._graph.node_count)
        self._change("Paste", edits.with_entries(graph, entries))

    def paste_subgraph(self, part: Document, centre: Point | None) -> None:
        """Around `centre`, or else to the right of everything."""
        graph, points = self._graph, place_missing(part)
        xs, ys = zip(*points.values(), strict=True)
        if centre is None:
            right = max(
                (x for x, _ in self._stage.positions.values()), default=min(xs) - _PASTE_GAP
            )
            dx, dy = right + _PASTE_GAP - min(xs), 0.0
        else:
            dx, dy = centre[0] - (min(xs) + max(xs)) / 2, centre[1] - (min(ys) + max(ys)) / 2
        shifted = {node: (x + dx, y + dy) for node, (x, y) in points.items()}
        self._change("Paste", edits.joined(self._shown, edits.moved(part, shifted)))
        if self._stage.partial:
            self._stage.move_in_excerpt(
                {graph.node_count + k: point for k, point in shifted.items()}
            )
        self._selection.select(range(graph.node_count, self._graph.node_count))

    def rename(self, node: int, name: str) -> None:
        self._change("Rename node", edits.renamed(self._shown, node, name))

    def delete(self, nodes: Collection[int] = (), arcs: Collection[Pair] = ()) -> None:
        graph = edits.with_entries(self._shown, dict.fromkeys(arcs))
        if nodes:
            graph = edits.only_nodes(graph, set(range(self._graph.node_count)).difference(nodes))
        self._change("Delete", graph)

    def delete_selection(self) -> None:
        self.delete(self._selection.nodes, self._selection.arcs)

    def reverse_selection(self) -> None:
        arcs = self._selection.arcs
        self._change(
            "Reverse",
            edits.with_arcs_reversed(
                self._shown, [self._graph.arcs_between(*arc)[0] for arc in arcs]
            ),
        )
        self._selection.select((j, i) for i, j in arcs)

    def straighten_selection(self) -> None:
        self._change(
            "Reset bend",
            edits.bent(self._shown, dict.fromkeys(map(self._id, self._selection.arcs))),
        )

    def bend(self, arc: Pair, bend: float, draft: bool = False) -> None:
        self._change("Bend arc", edits.bent(self._shown, {self._id(arc): round(bend, 3)}), draft)

    def move(self, positions: Mapping[int, Point], draft: bool = False) -> None:
        if self._stage.partial:
            self._stage.move_in_excerpt(positions)
        else:
            self._change("Move", edits.moved(self._shown, positions), draft)

    def transpose(self) -> None:
        self._change("Transpose", self._shown.transposed())

    def set_algebra(self, algebra: Algebra) -> None:
        self._change("Change algebra", edits.in_algebra(self._shown, algebra))

    def abandon_draft(self) -> None:
        self._document.set_draft(None)

    def _id(self, arc: Pair) -> ArcId:
        return self._graph.arc_id(self._graph.arcs_between(*arc)[0])

    def _grown(self, document: Document, count: int, position: Point | None = None) -> Document:
        if count <= 0:
            return document
        grown = edits.with_nodes(document, list(islice(edits.unused_names(document.graph), count)))
        if self._stage.partial:
            return grown
        if position is not None:
            return edits.moved(grown, {document.graph.node_count: position})
        return edits.moved(grown, place_missing(grown))

    def _change(self, title: str, document: Document, draft: bool = False) -> None:
        unplaced = document.graph.node_count - len(document.drawing.positions)
        if unplaced and not too_large(
            document.graph
        ):  # it has shrunk to a size that is drawn whole
            many = unplaced > _MOST_PLACED_SINGLY
            positions = arrange(document.graph, Layout.CIRCLE) if many else place_missing(document)
            document = edits.moved(document, positions)
        if draft:
            self._document.set_draft(document)
        else:
            self._document.apply(title, document)
