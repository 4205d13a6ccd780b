"""The section of a worked solution that builds one basis vector, and the check of any vector."""

from collections.abc import Iterator, Sequence

import numpy as np

from sunflower_core.model.graph import Graph, Pair
from sunflower_core.notation.entries import shown_latex
from sunflower_core.numbers.arithmetic import weight_number
from sunflower_core.numbers.scalars import Scalar
from sunflower_core.numbers.vector import Vector
from sunflower_core.solver.sunflower import Method, Repair
from sunflower_core.trace.narrator import Narrator
from sunflower_figures.latex.names import MOST_LISTED_NODES
from sunflower_figures.latex.typesetting import (
    LARGEST_MATRIX,
    ROWS_KEPT_TOGETHER,
    Signs,
    Typesetter,
    centred,
    display,
    equals,
    formula,
    listed,
    table,
)
from sunflower_figures.latex.worked_eigenvalue import is_timed, normalised_name, symbol_of

_WRAPPING = r"p{0.5\linewidth}"
_MOST_TERMS = 4
_MOST_IN_PROSE = 3  # ranked circuits, or repairs; more get a table


def timed_term(graph: Graph, symbol: str, vector: str) -> str:
    """Write the best that the arcs out of node i offer it, for math mode."""
    term = rf"w - t\,{symbol} +" if graph.algebra.additive else rf"w\,{symbol}^{{-t}} \cdot"
    return rf"{Signs(graph.algebra).best}_{{i \to j}}\, ({term} {vector}(j))"


class WorkedVector(Narrator):
    """Writes how one sunflower is built and read."""

    def paragraphs(self, figure: str) -> Iterator[str]:
        """Yield the section. `figure` draws the sunflower, or is empty where room is short."""
        space, name = self.space, self._name
        if space.value is None:
            lone = self._setter.name(self.item.nodes[0])
            yield rf"\section{{The vector ${name}$}}"
            yield f"No arc enters node {lone}, so take its unit vector."
        else:
            yield rf"\section{{The sunflower of ${name}$}}"
            yield from self._construction()
            yield from self._matrix()
            if figure:
                yield centred(figure)
            yield self._substitution()
        yield from checked(self.graph, self.sunflower.vector, space.value, name, symbol_of(space))

    @property
    def _setter(self) -> Typesetter:
        return Typesetter(self.graph)

    @property
    def _name(self) -> str:
        return f"x_{{{self.index + 1}}}"

    @property
    def _circuit(self) -> str:
        return r"$\Gamma$" if "C" in self.graph.names[:1000] else "$C$"

    def _construction(self) -> Iterator[str]:
        """Yield the choice of the circuit, the ranked circuits and the repairs."""
        sunflower, setter, c = self.sunflower, self._setter, self._circuit
        choice = f"Take the critical circuit {c} = {setter.circuit(sunflower.circuit)}."
        if len(sunflower.circuit) == self.graph.node_count:
            yield f"{choice} It visits every node, so no row is left to fill."
        elif sunflower.method is Method.PATHS:
            yield (
                f"{choice} Its nodes keep their arcs on it, and every other row takes the first "
                f"arc of a {self.words.heaviest} path into {c}."
            )
        else:
            yield f"{choice} Its nodes keep their arcs on it."
            yield from self._ranking()
            yield from self._repairs()
        if outside := (self.depths < 0).nonzero()[0].tolist():
            yield f"These rows have no path to {c} and stay empty: {setter.nodes(outside)}."

    def _ranking(self) -> Iterator[str]:
        words, fills, setter = self.words, self.sunflower.fills, self._setter
        opening = r"\paragraph{Ranked circuits.} "
        if not fills:
            yield f"{opening}No noncritical circuit meets both {self._circuit} and an empty row."
            return
        opening += (
            f"The noncritical circuits that meet {self._circuit} fill the empty rows, "
            f"{words.heaviest} in ${normalised_name(self.space)}$ first:"
        )
        rows = [
            [setter.circuit(fill.circuit), formula(fill.product), setter.nodes(fill.rows)]
            for fill in fills
        ]
        if len(fills) <= _MOST_IN_PROSE:
            parts = (
                f"{circuit}, with {words.product} {product}, fills {self._rows(fill.rows)}"
                for fill, (circuit, product, _) in zip(fills, rows, strict=True)
            )
            yield f"{opening} {'; '.join(parts)}."
            return
        long = max(len(fill.circuit) for fill in fills) > 7 or max(len(r[0]) for r in rows) > 200
        columns = rf"{_WRAPPING}cp{{0.22\linewidth}}" if long else "lcl"
        yield opening
        yield table(columns, ["Circuit", words.product.capitalize(), "Fills rows"], rows)

    def _repairs(self) -> Iterator[str]:
        def cells(arc: Pair) -> list[str]:
            return [setter.path(arc), formula(self.worth(arc))]

        setter, heaviest, repairs = self._setter, self.words.heaviest, self.sunflower.repairs
        opening, c = r"\paragraph{Repairs.} ", self._circuit
        if not repairs:
            yield f"{opening}None: every filled row starts a {heaviest} path into {c}."
            return
        if self.space.is_reducible:
            opening += "The paper assumes an irreducible matrix, which this is not. "
        opening += f"Each row must start a {heaviest} path into {c}."
        if len(repairs) <= _MOST_IN_PROSE:
            yield " ".join([opening, *map(self._repaired, repairs)])
            return
        rows = [
            [
                setter.name(repair.row),
                *(["none", ""] if repair.old is None else cells((repair.row, repair.old))),
                *cells((repair.row, repair.new)),
            ]
            for repair in repairs[:MOST_LISTED_NODES]
        ]
        yield (
            f"{opening} The worth of an arc is its weight in ${normalised_name(self.space)}$ "
            f"{'plus' if self.graph.algebra.additive else 'times'} the value at its head."
        )
        yield table("llclc", ["Row", "Arc before", "Worth", "Arc after", "Worth"], rows)
        if len(repairs) > MOST_LISTED_NODES:
            yield f"The table shows the first {MOST_LISTED_NODES} of {len(repairs):,} repairs."

    def _matrix(self) -> Iterator[str]:
        def cell(row: int, column: int) -> str:
            if self.sunflower.successors[row] != column:
                return r"\cdot"
            arc = self.arc((row, column))
            tokens = f"_{{[{self.graph.tokens_on(arc)}]}}" * is_timed(self.graph)
            return shown_latex(weight_number(self.graph, arc)) + tokens

        if self.graph.node_count <= LARGEST_MATRIX:
            marking = ", with their tokens in brackets" * is_timed(self.graph)
            yield rf"\paragraph{{The sunflower}} keeps these entries of $A${marking}:"
            yield display(f"S_{{{self.index + 1}}} = {self._setter.matrix(cell)}")

    def outline(self) -> Iterator[str]:
        """Yield the same work as a few short lines, for an answer key."""
        setter, vector, (anchor, *_) = self._setter, self.sunflower.vector, self.sunflower.circuit
        yield f"{self._circuit} = {setter.circuit(self.sunflower.circuit)}."
        for fill in self.sunflower.fills:
            yield (
                f"{setter.circuit(fill.circuit)}, with {self.words.product} "
                f"{formula(fill.product)}, fills {self._rows(fill.rows)}."
            )
        if self.sunflower.method is Method.PATHS:
            yield f"The other rows take {self.words.heaviest} paths into {self._circuit}."
        yield from map(self._repaired, self.sunflower.repairs)
        start = f"${setter.at(self._name, anchor)} {equals(vector[anchor])}$"
        yield f"{', '.join([start, *self._values()])}."
        yield (
            rf"$\won{{{self._name} = {listed(vector)}}}$"
            if len(vector) < 9
            else f"${self._name} = {listed(vector)}$"
        )

    def _rows(self, rows: Sequence[int]) -> str:
        return f"row{'s' * (len(rows) > 1)}~{self._setter.nodes(rows)}"

    def _repaired(self, repair: Repair) -> str:
        def offer(head: int) -> str:
            arc = repair.row, head
            return f"{self._setter.path(arc)}, worth {formula(self.worth(arc))}"

        was = "is empty" if repair.old is None else f"gives up {offer(repair.old)}"
        return f"Row {self._setter.name(repair.row)} {was}, and takes {offer(repair.new)}."

    def _substitution(self) -> str:
        vector, name, anchor = self.sunflower.vector, self._name, self.sunflower.circuit[0]
        setter = self._setter
        opening = (
            rf"\paragraph{{The vector.}} Start with ${setter.at(name, anchor)} "
            rf"{equals(vector[anchor])}$, and go backwards along the sunflower's arcs in "
            f"${normalised_name(self.space)}$"
        )
        if self.graph.node_count > LARGEST_MATRIX:
            return f"{opening}. The check lists the values."
        lines = list(self._values())
        return f"{opening}{': ' * bool(lines)}{', '.join(lines)}. So ${name} = {listed(vector)}$."

    def _values(self) -> Iterator[str]:
        """Read the vector off the sunflower, from the circuit's first node outwards."""
        setter, vector, name = self._setter, self.sunflower.vector, self._name
        signs, others = Signs(self.graph.algebra), self.sunflower.circuit[1:]
        outwards = np.argsort(self.depths, kind="stable")
        for node in [*reversed(others), *outwards[self.depths[outwards] > 0].tolist()]:
            head = int(self.sunflower.successors[node])
            term = signs.product(shown_latex(self.weight((node, head))), setter.at(name, head))
            yield f"${{{setter.at(name, node)} = {term} {equals(vector[node])}}}$"


def checked(
    graph: Graph, vector: Vector, value: Scalar | None, name: str, symbol: str
) -> Iterator[str]:
    """Check a vector against the whole matrix, row by row. Both sides are worked out afresh."""
    count, setter, signs = graph.node_count, Typesetter(graph), Signs(graph.algebra)
    timed = is_timed(graph) and value is not None
    how = "exactly" if vector.scalars.exact else "within the tolerance"
    shown = "" if count <= MOST_LISTED_NODES else f" The first {MOST_LISTED_NODES} follow."
    left, right = rf"(A \otimes {name})(i)", f"{symbol} {signs.times} {name}(i)"
    equation = rf"A \otimes {name} = {symbol} {signs.times} {name}"
    if timed:
        left, right = timed_term(graph, symbol, name), f"{name}(i)"
        equation = f"{left} = {right}"
    yield rf"\paragraph{{Check.}} ${equation}$ holds {how} in every row.{shown}"
    rows = (
        [setter.name(row), *_both_sides(graph, vector, value, row, timed)]
        for row in range(min(count, MOST_LISTED_NODES))
    )
    yield table("crl", ["Row $i$", f"${left}$", f"${right}$"], rows)


def _both_sides(
    graph: Graph, vector: Vector, value: Scalar | None, row: int, timed: bool
) -> list[str]:
    scalars, signs = vector.scalars, Signs(graph.algebra)
    terms = [
        (scalars.normalised(graph, arc, value if timed else None), head)
        for arc in graph.arcs_from(row)
        if (head := vector.scalar(int(graph.targets[arc]))) is not None
    ]
    terms_by_worth = sorted(terms, key=lambda term: term[0] * term[1], reverse=True)
    # A table that runs over pages cannot shrink to the line.
    most = _MOST_TERMS if graph.node_count <= ROWS_KEPT_TOGETHER else 2
    spelled = [
        signs.product(*(shown_latex(scalars.number(each)) for each in term))
        for term in (terms if len(terms) <= most else terms_by_worth[:1])
    ]
    left = formula(scalars.number(None))
    if terms:
        total = scalars.number(terms_by_worth[0][0] * terms_by_worth[0][1])
        spelled += [r"\dots"] * (len(spelled) < len(terms))
        left = f"${signs.best_of(spelled)} {equals(total)}$"
    own = vector.scalar(row)
    if timed or own is None or value is None:
        return [left, formula(scalars.number(own if timed else None))]
    factors = shown_latex(scalars.number(value)), shown_latex(vector[row])
    return [left, f"${signs.product(*factors)} {equals(scalars.number(value * own))}$"]
