"""The tables beside the picture: the matrix, a method's own table, and the basis."""

from collections import defaultdict
from collections.abc import Sequence
from html import escape
from typing import NamedTuple

import numpy as np

from sunflower_core.formulas import Caption, joined
from sunflower_core.model.graph import Pair
from sunflower_core.numbers.phrases import column_texts
from sunflower_core.trace.steps import Kind, Role, Step
from sunflower_core.trace.wording import vector_name, words_for
from sunflower_figures.drawing.lettering import shown_names
from sunflower_figures.drawing.theme import COLOURS, INK, group_hue, hue_of
from sunflower_figures.html_text import HtmlText
from sunflower_figures.layout.excerpt import arcs_among, around_circuit
from sunflower_figures.sheets.table import bounded, cell_texts
from sunflower_figures.source import ExportSource
from sunflower_figures.web.stock import Stock, changes

_MOST_MATRIX_NODES, _MOST_BASIS_NODES = 80, 300
_NODES_OF_A_PART = 40
_MOST_TABLE_LINES = 42
_PRINTED_WIDTH, _LETTER_WIDTH, _CELL_PADDING = 680, 8, 18  # pixels
_MOST_PARALLEL = 3
_MOST_TYPESET, _MOST_TYPESET_UNPACKED = 400, 40  # cells; in the data, and in the markup
_LONGEST_LEVEL_HEADING = 5
_MOST_ROOMY = 6  # lines of a table, and letters of its cells
_CHOSEN = Role.CRITICAL, Role.KEPT, Role.NEAREST


class WebCell(NamedTuple):
    row: int
    column: int
    text: str
    classes: str = ""


class Grid(NamedTuple):
    title: str
    hint: str
    rows: Sequence[str]
    columns: Sequence[str]
    cells: Sequence[WebCell]  # those that are not empty
    focus: Pair | None = None  # the cell to bring into view
    footer: bool = False  # the last row stays in view

    def frame(self) -> list[object]:
        """Give what stays while the cells change. A heading is its text and its name in full."""
        headings = (list(zip(shown_names(x), x, strict=True)) for x in (self.rows, self.columns))
        return [self.title, self.hint, *headings, self.classes]

    def written(
        self, html: HtmlText, most: int = _MOST_TYPESET
    ) -> list[tuple[int, int, str, str, int]]:
        """List each cell's row, column, markup, classes and length. A small grid is typeset."""
        write = html if len(self.cells) <= most else escape
        return [(i, j, write(text), classes, len(text)) for i, j, text, classes in self.cells]

    @property
    def classes(self) -> str:
        long = max(map(len, self.columns), default=0) > _LONGEST_LEVEL_HEADING
        texts = [*self.rows, *(cell.text for cell in self.cells)]
        few = max(len(self.rows), len(self.columns), *map(len, texts)) <= _MOST_ROOMY
        return " ".join(
            ["upright"] * (long and len(self.columns) > 3)
            + ["roomy"] * few
            + ["footed"] * self.footer
        )


class Grids:
    def __init__(
        self,
        source: ExportSource,
        components: Sequence[int],
        notes: list[str],
        secret: bool = False,
    ) -> None:
        """With `secret`, a vector's entries appear only as the steps find them."""
        self._secret = secret
        self._space, self._trace, self._notes = source.space, source.trace, notes
        self._graph = graph = source.space.graph
        self._components = components
        self._matrix_nodes = self._nodes("matrix", _MOST_MATRIX_NODES)
        self._basis_nodes = self._nodes("basis", _MOST_BASIS_NODES)
        places = {node: place for place, node in enumerate(self._matrix_nodes)}
        self._arcs: dict[tuple[int, int], list[int]] = defaultdict(list)
        for arc in arcs_among(graph, np.array(sorted(places), np.int32)).tolist():
            tail, head = graph.ends(arc)
            self._arcs[places[tail], places[head]].append(arc)
        vectors = (source.space.basis[index].vector for index in components)
        self._entries = [column_texts([x[node] for node in self._basis_nodes]) for x in vectors]
        self._texts: dict[tuple[int, bool], str] = {}

    def at(self, step: Step) -> dict[str, Grid | None]:
        """By the ids of their sections."""
        return {
            "table": self._table(step),
            "matrix": self._matrix(step),
            "basis": self._basis(step),
        }

    def data(self, steps: Sequence[Step], html: HtmlText) -> dict[str, object]:
        frames, cells = Stock(), Stock()
        series: dict[str, list[object]] = defaultdict(list)
        earlier: dict[str, list[int]] = defaultdict(list)
        for step in steps:
            for name, grid in self.at(step).items():
                numbers = list(map(cells.number, grid.written(html))) if grid else []
                frame = grid and frames.number(grid.frame())
                series[name].append([frame, changes(earlier[name], numbers), grid and grid.focus])
                earlier[name] = numbers
        return {"frames": frames.items, "cells": cells.items, "series": series}

    def _nodes(self, noun: str, most: int) -> list[int]:
        if self._graph.node_count <= most:
            return list(range(self._graph.node_count))
        sunflower = self._space.basis[self._components[0]].construction
        nodes = around_circuit(self._graph, sunflower)[:_NODES_OF_A_PART]
        self._notes.append(
            f"The {noun} is shown at {len(nodes)} of the {self._graph.node_count:,} nodes."
        )
        return nodes

    def _names(self, nodes: Sequence[int]) -> list[str]:
        return [self._graph.names[node] for node in nodes]

    def _matrix(self, step: Step) -> Grid:
        cells = []
        for place, arcs in self._arcs.items():
            if arcs[1:]:
                arcs = sorted(arcs, key=lambda arc: arc not in step.arcs)
            texts = [self._entry(arc, step.normalised) for arc in arcs[:_MOST_PARALLEL]]
            text = joined("; ", [*texts, "…"] if arcs[_MOST_PARALLEL:] else texts)
            cells.append(WebCell(*place, text, _arc_classes(step, arcs[0])))
        over = words_for(self._graph.algebra).over + self._space.symbol
        hint = "Row i, column j is the arc i→j."
        hint += " Its tokens are in brackets." * (self._graph.tokens is not None)
        names = self._names(self._matrix_nodes)
        marked = (cell for word in ("new", "chosen") for cell in cells if word in cell.classes)
        focus = next((cell[:2] for cell in marked), None)
        return Grid(f"Matrix A{over * step.normalised}", hint, names, names, cells, focus)

    def _entry(self, arc: int, normalised: bool) -> str:
        if (arc, normalised) not in self._texts:
            tokens = "" if self._graph.tokens is None else f" ({self._graph.tokens_on(arc)})"
            self._texts[arc, normalised] = Caption(self._trace.weight(arc, normalised), tokens)
        return self._texts[arc, normalised]

    def _basis(self, step: Step) -> Grid | None:
        cells, hiding = [], self._secret and step.kind is not Kind.RESULT
        if hiding and step.component is None:
            return None
        for column, index in enumerate(self._components):
            for row, node in enumerate(self._basis_nodes):
                known = step.component == index and node in step.values
                classes = f"{'known' if known else 'inked'} {hue_class(self._space.group(index))}"
                if known or not hiding or index < (step.component or 0):
                    cells.append(WebCell(row, column, self._entries[column][row], classes))
        count, shown = len(self._space.basis), len(self._components)
        hint = "" if shown == count else f"{shown} of its {count:,} vectors."
        names = list(map(vector_name, self._components))
        tails = {self._graph.ends(arc)[0] for arc in step.traced}
        known_cells = [cell[:2] for cell in cells if "known" in cell.classes]
        fresh = (cell for cell in known_cells if self._basis_nodes[cell[0]] in tails)
        focus = next(fresh, next(iter(known_cells), None))
        return Grid("Eigenvectors", hint, self._names(self._basis_nodes), names, cells, focus)

    def _table(self, step: Step) -> Grid | None:
        if step.table is None:
            return None
        table, cells = bounded(step.table, _MOST_TABLE_LINES), []
        texts = cell_texts(table)
        note = "A method's table is too large to show whole, so only a part is."
        if table is not step.table and note not in self._notes:
            self._notes.append(note)
        for i, row in enumerate(table.rows):
            for j, number in enumerate(row):
                group = table.marked.get((i, j))
                classes = "" if group is None else f"chosen {hue_class(group_hue(group))}"
                if number is not None:
                    cells.append(WebCell(i, j, texts[i][j], classes))
        names = list(table.row_names), list(table.column_names)
        return Grid(table.title, "", *names, cells, table.centre, table.footer)


def hue_class(hue: int) -> str:
    return "hue-ink" if hue == INK else f"hue-{hue % COLOURS}"


def _arc_classes(step: Step, arc: int) -> str:
    mark = step.arcs.get(arc)
    if mark is None:
        return "faded" if step.focused else ""
    if mark.role not in _CHOSEN:
        return f"{mark.role} {hue_class(hue_of(mark))}"
    return f"chosen {hue_class(hue_of(mark))}{' new' * (arc in step.traced)}"


def grid_html(name: str, grid: Grid | None, html: HtmlText) -> str:
    """The section as grids.js fills it, for a browser that runs no scripts."""
    shown = grid or Grid("", "", (), (), ())
    written = shown.written(html, _MOST_TYPESET_UNPACKED)
    cells = {(i, j): (markup, classes) for i, j, markup, classes, _ in written}

    def heading(text: str, scope: str) -> str:
        return f'<th scope="{scope}"><span>{escape(text)}</span></th>'

    def entry(markup: str = "", classes: str = "") -> str:
        return f'<td class="{classes}">{markup}' if classes else f"<td>{markup}"

    rows = ["<td>" + "".join(heading(column, "col") for column in shown_names(shown.columns))]
    for i, row in enumerate(shown_names(shown.rows)):
        entries = (entry(*cells.get((i, j), ())) for j in range(len(shown.columns)))
        rows.append(heading(row, "row") + "".join(entries))
    # Without a script to part it into bands, a wide table shrinks to fit the paper.
    longest = max((len(cell.text) for cell in shown.cells), default=1)
    width = (len(shown.columns) + 4) * (_CELL_PADDING + _LETTER_WIDTH * longest)
    return (
        f'<section id="{name}" class="grid"{"" if grid else " hidden"}>'
        f'<h2 id="{name}-title">{escape(shown.title)}</h2><p>{escape(shown.hint)}</p>'
        f'<div tabindex="0" role="region" aria-labelledby="{name}-title">'
        f'<table class="{shown.classes}" style="--fit:{min(1, _PRINTED_WIDTH / width):.2f}">'
        f"<tr>{'<tr>'.join(rows)}</table></div></section>"
    )
