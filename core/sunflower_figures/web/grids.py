"""The tables beside the picture: the matrix, a method's own table, and the basis."""

from collections import defaultdict
from collections.abc import Sequence
from html import escape
from typing import NamedTuple

import numpy as np

from sunflower_core.formulas import Caption, joined
from sunflower_core.numbers.phrases import column_texts
from sunflower_core.trace.steps import Role, Step
from sunflower_core.trace.wording import vector_name, words_for
from sunflower_figures.drawing.lettering import shown_name
from sunflower_figures.drawing.theme import COLOURS, INK, group_hue, hue_of
from sunflower_figures.html_text import HtmlText
from sunflower_figures.layout.excerpt import arcs_among, around_circuit
from sunflower_figures.sheets.table import bounded, cell_texts
from sunflower_figures.source import ExportSource
from sunflower_figures.web.stock import Stock, changes

_MOST_MATRIX_NODES, _MOST_BASIS_NODES = 80, 300
_NODES_OF_A_PART = 40
_MOST_PARALLEL = 3
_MOST_TYPESET = 400  # cells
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

    def written(self, html: HtmlText) -> list[tuple[int, int, str, str, int]]:
        """List each cell's row, column, markup, classes and length. A small grid is typeset."""
        write = html if len(self.cells) <= _MOST_TYPESET else escape
        return [(i, j, write(text), classes, len(text)) for i, j, text, classes in self.cells]

    @property
    def classes(self) -> str:
        long = max(map(len, self.columns), default=0) > _LONGEST_LEVEL_HEADING
        texts = [*self.rows, *(cell.text for cell in self.cells)]
        few = max(len(self.rows), len(self.columns), *map(len, texts)) <= _MOST_ROOMY
        return " ".join(["upright"] * (long and len(self.columns) > 3) + ["roomy"] * few)


class Grids:
    def __init__(self, source: ExportSource, components: Sequence[int], notes: list[str]) -> None:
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
                frame = grid and frames.number([*grid[:-1], grid.classes])
                series[name].append([frame, changes(earlier[name], numbers)])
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
        return Grid(f"Matrix A{over * step.normalised}", hint, names, names, cells)

    def _entry(self, arc: int, normalised: bool) -> str:
        if (arc, normalised) not in self._texts:
            tokens = "" if self._graph.tokens is None else f" ({self._graph.tokens_on(arc)})"
            self._texts[arc, normalised] = Caption(self._trace.weight(arc, normalised), tokens)
        return self._texts[arc, normalised]

    def _basis(self, step: Step) -> Grid:
        cells = []
        for column, index in enumerate(self._components):
            for row, node in enumerate(self._basis_nodes):
                known = step.component == index and node in step.values
                classes = f"{'known' if known else 'inked'} {hue_class(index)}"
                cells.append(WebCell(row, column, self._entries[column][row], classes))
        count, shown = len(self._space.basis), len(self._components)
        hint = "" if shown == count else f"{shown} of its {count:,} vectors."
        names = list(map(vector_name, self._components))
        return Grid("Eigenvectors", hint, self._names(self._basis_nodes), names, cells)

    def _table(self, step: Step) -> Grid | None:
        if step.table is None:
            return None
        table, cells = bounded(step.table), []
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
        return Grid(table.title, "", list(table.row_names), list(table.column_names), cells)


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
    cells = {(i, j): (markup, classes) for i, j, markup, classes, _ in shown.written(html)}

    def heading(text: str, scope: str) -> str:
        return f'<th scope="{scope}"><span>{escape(shown_name(text))}</span></th>'

    def entry(markup: str = "", classes: str = "") -> str:
        return f'<td class="{classes}">{markup}' if classes else f"<td>{markup}"

    rows = ["<td>" + "".join(heading(column, "col") for column in shown.columns)]
    for i, row in enumerate(shown.rows):
        entries = (entry(*cells.get((i, j), ())) for j in range(len(shown.columns)))
        rows.append(heading(row, "row") + "".join(entries))
    return (
        f'<section id="{name}" class="grid"{"" if grid else " hidden"}>'
        f'<h2 id="{name}-title">{escape(shown.title)}</h2><p>{escape(shown.hint)}</p>'
        f'<div tabindex="0" role="region" aria-labelledby="{name}-title">'
        f'<table class="{shown.classes}"><tr>{"<tr>".join(rows)}</table></div></section>'
    )
