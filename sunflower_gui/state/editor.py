"""What the user may intend to do to the document. Views call this, and never change the graph."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import islice

from sunflower_core.answers.catalogue import question_named
from sunflower_core.answers.durations import TimeScale
from sunflower_core.answers.question import Question
from sunflower_core.errors import InputError
from sunflower_core.formats.units import MINUTES_IN, split_quantity
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.changes import carried_parameters
from sunflower_core.model.document import Document, Point
from sunflower_core.model.graph import Graph, Pair
from sunflower_core.model.identity import ArcId, Item, NodeId
from sunflower_core.model.links import LinkKind
from sunflower_core.model.weights import MOST_TOKENS, checked_entry, parse_tokens
from sunflower_figures.layout.aligning import Alignment, aligned
from sunflower_figures.layout.arrange import (
    Layout,
    arrange,
    free_centre,
    is_clear,
    place_missing,
    place_new,
)
from sunflower_figures.layout.excerpt import too_large
from sunflower_gui.state import edits, pasting, token_edits
from sunflower_gui.state.document import OpenDocument
from sunflower_gui.state.pacing import Pacing
from sunflower_gui.state.selection import Cell, Selection
from sunflower_gui.state.stage import Stage

GRID = 20
_PASTE_GAP = 130
_MOST_PLACED_SINGLY = 40


class Editor:
    """A method that is given bad input raises InputError and changes nothing."""

    def __init__(
        self, document: OpenDocument, selection: Selection, stage: Stage, pacing: Pacing
    ) -> None:
        self._document, self._selection, self._stage = document, selection, stage
        self._pacing = pacing

    @property
    def _graph(self) -> Graph:
        return self._document.graph

    @property
    def _shown(self) -> Document:
        return self._document.shown

    def add_node(self, position: Point | None = None, draft: bool = False) -> NodeId:
        node, shown = self._graph.node_count, self._stage.positions
        self._change("Add node", self._grown(self._shown, 1, position), draft)
        if self._stage.partial:
            placed = (
                {**shown, node: position}
                if position
                else place_new(self._graph, shown, [node], self._stage.sight())
            )
            self._stage.keep_in_view(placed)
        return self._graph.node_id(node)

    def arc_between(self, tail: NodeId, head: NodeId, draft: bool = False) -> ArcId:
        """Give the arc from one to the other, and make it if there is none."""
        ends = self._number(tail), self._number(head)
        if self._graph.find_arc(*ends) is None:
            question = self._document.question
            weight = Fraction(1) if question is None else question.first_weight
            if not (weight or self._graph.algebra.additive):
                weight = Fraction(1)
            self._change("Add arc", edits.with_entries(self._shown, {ends: weight}), draft)
        return self._graph.arc_id(self._graph.arcs_between(*ends)[0])

    def set_weight(self, arc: ArcId, weight: Fraction, draft: bool = False) -> None:
        title = (
            "Add arc" if self._document.committed.graph.number_of(arc) is None else "Change weight"
        )
        number = self._number(arc)
        self._change(title, edits.with_weights(self._shown, {number: weight}), draft)

    def drag_weight(self, arc: ArcId, weight: Fraction) -> None:
        """Draft a weight once it is solved. `set_weight` or `abandon_draft` ends the drag."""
        document = edits.with_weights(self._shown, {self._number(arc): weight})
        self._pacing.offer(self._completed(document, ()))

    def share_weight(
        self,
        arcs: Collection[ArcId],
        cells: Collection[Cell],
        weight: Fraction,
        draft: bool = False,
    ) -> None:
        """Give one weight to these arcs and to those of these cells, which are made if need be."""
        before = self._document.committed.graph
        kept = [before.number_of(arc) for arc in arcs]
        if not (draft or cells) and all(x is not None and before.weight(x) == weight for x in kept):
            self.abandon_draft()
            return
        document = edits.with_weights(self._shown, dict.fromkeys(map(self._number, arcs), weight))
        pairs = [(self._number(tail), self._number(head)) for tail, head in cells]
        if pairs:
            document = edits.with_entries(document, dict.fromkeys(pairs, weight))
        filled = {*pairs, *(self._graph.ends(self._number(arc)) for arc in arcs)}
        added = document.graph.arc_count > before.arc_count
        self._change("Add arc" if added else "Change weight", document, draft, filled)

    def type_weight(self, arc: ArcId, text: str) -> None:
        self.set_weight(arc, edits.typed_weight(self._in_unit(text), self._graph.algebra))

    def add_arc(self, tail: NodeId, head: NodeId, text: str, tokens: str = "") -> ArcId:
        """As typed. An arc with these ends and tokens that is there already gets the weight."""
        graph, ends = self._graph, (self._number(tail), self._number(head))
        weight = edits.typed_weight(self._in_unit(text), graph.algebra)
        if graph.tokens is None and not tokens.strip():
            self.set_weight(arc := self.arc_between(tail, head, draft=True), weight)
            return arc
        count = parse_tokens(tokens)
        for number in graph.arcs_between(*ends):
            if graph.tokens is not None and graph.tokens_on(number) == count:
                self.set_weight(graph.arc_id(number), weight)
                return graph.arc_id(number)
        self._change("Add arc", token_edits.with_timed_arc(self._shown, ends, weight, count))
        return self._graph.arc_id(self._graph.arcs_between(*ends)[-1])

    def add_parallel_arc(self, arc: ArcId) -> ArcId:
        """Like this one, with one token more than any between its ends."""
        graph, number = self._graph, self._number(arc)
        ends, weight = graph.ends(number), graph.weight(number)
        count = min(max(map(graph.tokens_on, graph.arcs_between(*ends))) + 1, MOST_TOKENS)
        self._change("Add arc", token_edits.with_timed_arc(self._shown, ends, weight, count))
        return self._graph.arc_id(self._graph.arcs_between(*ends)[-1])

    def type_tokens(self, arcs: Collection[ArcId], text: str) -> None:
        numbers, count = [*map(self._number, arcs)], parse_tokens(text)
        self._change("Change tokens", token_edits.with_tokens(self._shown, numbers, count))

    def toggle_tokens(self) -> None:
        """Give each arc of a plain graph its one token, or make the graph plain again."""
        if self._graph.tokens is None:
            self._change("Add tokens", token_edits.with_tokens(self._shown, (), 1))
        else:
            self._change("Remove tokens", token_edits.without_tokens(self._shown))

    def reconnect(self, arc: ArcId, tail: NodeId, head: NodeId) -> None:
        ends = self._number(tail), self._number(head)
        self._change("Move arc", edits.reconnected(self._shown, self._number(arc), ends))

    def type_entry(self, cell: Pair, text: str) -> None:
        edits.require_one_arc_each(self._graph, [cell])
        self.set_entries({cell: edits.typed_entry(self._in_unit(text), self._graph.algebra)})

    def set_entries(self, entries: Mapping[Pair, Fraction | None]) -> None:
        self._change(
            "Edit matrix", edits.with_entries(self._shown, entries), filled=_filled(entries)
        )

    def paste_block(
        self,
        corner: Pair,
        block: Sequence[Sequence[Fraction | float | None]],
        order: Sequence[int] = (),
    ) -> None:
        """Paste into the matrix with its nodes in `order`. It grows where the block overhangs."""

        def node(place: int) -> int:
            return order[place] if place < len(order) else place

        entries = {}
        for i, row in enumerate(block):
            for j, weight in enumerate(row):
                try:
                    entries[node(corner[0] + i), node(corner[1] + j)] = checked_entry(
                        weight, self._graph.algebra
                    )
                except InputError as error:
                    raise InputError(f"Pasted row {i + 1}, column {j + 1}: {error}") from None
        edits.require_one_arc_each(self._graph, entries)
        size = max(map(max, entries), default=-1) + 1
        graph = self._grown(self._shown, size - self._graph.node_count)
        self._change("Paste", edits.with_entries(graph, entries), filled=_filled(entries))

    def paste_subgraph(self, part: Document, centre: Point | None) -> None:
        """Add a copy around `centre`, or where it is seen, or else to the right of everything."""
        graph, points = self._graph, place_missing(part)
        xs, ys = zip(*points.values(), strict=True)
        if centre and not is_clear(self._stage.positions.values(), points.values(), centre):
            centre = None
        if centre is None and (sight := self._stage.sight()) is not None:
            centre = free_centre(self._stage.positions.values(), points.values(), sight)
        if centre is None:
            right = max(
                (x for x, _ in self._stage.positions.values()), default=min(xs) - _PASTE_GAP
            )
            dx, dy = right + _PASTE_GAP - min(xs), 0.0
        else:
            dx, dy = centre[0] - (min(xs) + max(xs)) / 2, centre[1] - (min(ys) + max(ys)) / 2
        shifted = {node: (x + dx, y + dy) for node, (x, y) in points.items()}
        self._change("Paste", pasting.joined(self._shown, edits.moved(part, shifted)))
        if self._stage.partial:
            self._stage.move_in_excerpt(
                {graph.node_count + k: point for k, point in shifted.items()}
            )
        self._selection.select(
            map(self._graph.node_id, range(graph.node_count, self._graph.node_count))
        )

    def paste_rows(self, rows: Document) -> str:
        """Add these arcs, and any nodes that they name. Say what has changed."""
        document, cells, summary = pasting.with_rows(self._shown, rows)
        if document.graph.node_count > self._graph.node_count and not too_large(document.graph):
            document = edits.moved(document, place_missing(document, self._stage.sight()))
        self._change("Paste arcs", document, filled=cells)
        return summary

    def rename(self, node: NodeId, name: str) -> None:
        self._change("Rename node", edits.renamed(self._shown, self._number(node), name))

    def delete(self, items: Collection[Item]) -> None:
        arcs = [self._number(item) for item in items if isinstance(item, ArcId)]
        document = edits.without_arcs(self._shown, arcs)
        if nodes := {self._number(item) for item in items if isinstance(item, NodeId)}:
            document = edits.without_nodes(document, nodes)
        self._change("Delete", document)

    def delete_selection(self) -> None:
        self.delete(self._selection.items)

    def join_selection(self) -> None:
        """Make the selected nodes one. That with the most arcs stays, and takes the others'."""
        document, graph, nodes = self._shown, self._graph, self._selection.nodes
        touching = {n: (graph.sources == n) | (graph.targets == n) for n in nodes}
        kept = max(sorted(nodes), key=lambda node: touching[node].sum())
        others = set(nodes) - {kept}
        for arc in sorted({int(arc) for node in others for arc in touching[node].nonzero()[0]}):
            tail, head = (kept if end in others else end for end in graph.ends(arc))
            number = document.graph.number_of(graph.arc_id(arc))  # each move renumbers the arcs
            assert number is not None
            document = edits.reconnected(document, number, (tail, head))
        self._change("Join nodes", edits.without_nodes(document, others))

    def reverse_selection(self) -> None:
        self._change("Reverse", edits.with_arcs_reversed(self._shown, self._selection.arcs))

    def straighten_selection(self) -> None:
        arcs = dict.fromkeys(map(self._graph.arc_id, self._selection.arcs))
        self._change("Reset bend", edits.with_labels_at(edits.bent(self._shown, arcs), arcs))

    def bend(self, arc: ArcId, bend: float, draft: bool = False) -> None:
        self._change("Bend arc", edits.bent(self._shown, {arc: round(bend, 3)}), draft)

    def place_label(self, arc: ArcId, share: float, draft: bool = False) -> None:
        """`share` is of the arc, from its tail."""
        place = round(min(max(share, 0.08), 0.92), 2)
        self._change("Move weight", edits.with_labels_at(self._shown, {arc: place}), draft)

    def move(
        self, positions: Mapping[int, Point], draft: bool = False, title: str = "Move"
    ) -> None:
        if self._stage.partial:
            self._stage.move_in_excerpt(positions)
        else:
            self._change(title, edits.moved(self._shown, positions), draft)

    def align_selection(self, alignment: Alignment) -> None:
        shown = self._stage.positions
        chosen = {node: shown[node] for node in self._selection.nodes if node in shown}
        title = "Distribute" if alignment.distributes else "Align"
        self.move(aligned(chosen, alignment), title=title)

    def transpose(self) -> None:
        self._change("Transpose", self._shown.transposed())

    def set_algebra(self, algebra: Algebra) -> None:
        self._change("Change algebra", edits.in_algebra(self._shown, algebra))

    def ask(self, question: Question | None) -> None:
        """The weights are read in the question's algebra from now on."""
        if question is None:
            self._change("Ask for eigenvectors", replace(self._shown, question=None))
            return
        self._document.set_flipped(False)
        try:
            document = edits.in_algebra(self._shown, question.algebra)
        except InputError as error:
            raise InputError(f"{question.needs}. {error}") from None
        self._change(f"Ask for the {question.name}", replace(document, question=question.name))

    def set_parameter(self, name: str, value: object, draft: bool = False) -> None:
        """Set one of the question's parameters. None leaves the choice to the program."""
        self._change(f"Change {name}", edits.with_parameter(self._shown, name, value), draft)

    def set_parameters(self, title: str, values: Mapping[str, object]) -> None:
        """Set several parameters as one step to undo."""
        document = self._shown
        for name, value in values.items():
            document = edits.with_parameter(document, name, value)
        self._change(title, document)

    def set_amount(self, name: str, node: NodeId, amount: object, draft: bool = False) -> None:
        """Set one node's amount in a parameter that has one for each. None takes it away."""
        given, key = self._shown.parameters.get(name), self._graph.names[self._number(node)]
        amounts = {**(given if isinstance(given, Mapping) else {}), key: amount}
        self.set_parameter(name, {k: x for k, x in amounts.items() if x is not None}, draft)

    def set_link_kind(self, arc: ArcId, kind: LinkKind) -> None:
        kinds = {**self._shown.link_kinds, arc: kind}
        unusual = {key: each for key, each in kinds.items() if each is not LinkKind.FS}
        self._change("Change link", replace(self._shown, link_kinds=unusual))

    def add_tokens(self, counts: Mapping[ArcId, int]) -> None:
        document = self._shown
        for arc, count in counts.items():
            number = self._number(arc)
            document = token_edits.with_tokens(
                document, [number], self._graph.tokens_on(number) + count
            )
        self._change("Add tokens", document)

    def set_worksheet(self, lines: Sequence[str]) -> None:
        self._change("Edit worksheet", replace(self._shown, worksheet=tuple(lines)))

    def abandon_draft(self) -> None:
        self._pacing.end(self._document.committed.graph)
        self._document.set_draft(None)

    def _in_unit(self, text: str) -> str:
        """Where the weights are known to be times, one may be typed as `1:25` or `90 s`."""
        unit, quantity = self._shown.unit, split_quantity(text.strip())
        if unit not in MINUTES_IN or quantity is None or not quantity.known:
            return text
        return str(TimeScale(unit).read(text, "The weight"))

    def _number(self, item: Item) -> int:
        if (number := self._graph.number_of(item)) is None:
            raise InputError(
                f"that {'node' if isinstance(item, NodeId) else 'arc'} is no longer there"
            )
        return number

    def _grown(self, document: Document, count: int, position: Point | None = None) -> Document:
        if count <= 0:
            return document
        grown = edits.with_nodes(document, list(islice(edits.unused_names(document.graph), count)))
        if self._stage.partial:
            return grown
        if position is not None:
            return edits.moved(grown, {document.graph.node_count: position})
        return edits.moved(grown, place_missing(grown, self._stage.sight()))

    def _completed(self, document: Document, filled: Collection[Pair]) -> Document:
        """Make the changes that follow from an edit, in which the user `filled` these cells in."""
        before, after, question = self._graph, document.graph, question_named(document.question)
        parameters = carried_parameters(document.parameters, before, after)
        if parameters is not document.parameters:
            document = replace(document, parameters=parameters)
        if question is None or question.complete_edit is None or after.same_matrix(before):
            return document
        if not (before.algebra is after.algebra is question.algebra) or after.has_parallel_arcs:
            return document
        return edits.with_entries(document, question.complete_edit(before, after, filled))

    def _change(
        self, title: str, document: Document, draft: bool = False, filled: Collection[Pair] = ()
    ) -> None:
        """Every edit ends here: it is completed, and becomes a draft or one step to undo."""
        document = self._completed(document, filled)
        unplaced = document.graph.node_count - len(document.drawing.positions)
        if unplaced and not too_large(
            document.graph
        ):  # it has shrunk to a size that is drawn whole
            many = unplaced > _MOST_PLACED_SINGLY
            positions = arrange(document.graph, Layout.CIRCLE) if many else place_missing(document)
            document = edits.moved(document, positions)
        self._pacing.end(document.graph)
        if draft:
            self._document.set_draft(document)
        else:
            self._document.apply(title, document)


def _filled(entries: Mapping[Pair, Fraction | None]) -> set[Pair]:
    return {cell for cell, weight in entries.items() if weight is not None}
