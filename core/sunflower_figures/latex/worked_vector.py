"""The section of a worked solution that builds one basis vector and checks it."""

from collections.abc import Iterator

from sunflower_core.model.graph import Graph, Pair
from sunflower_core.notation.entries import shown_latex
from sunflower_core.numbers.arithmetic import weight_number
from sunflower_core.solver.sunflower import Method
from sunflower_core.trace.narrator import Narrator
from sunflower_core.trace.wording import words_for
from sunflower_figures.latex.names import MOST_LISTED_NODES
from sunflower_figures.latex.typesetting import (
    LARGEST_MATRIX,
    Typesetter,
    centred,
    display,
    formula,
    table,
)

_WRAPPING = r"p{0.5\linewidth}"


def is_timed(graph: Graph) -> bool:
    """Whether a matrix would not say all about it."""
    return graph.tokens is not None or graph.has_parallel_arcs


def timed_term(graph: Graph, symbol: str, vector: str) -> str:
    """The best that the arcs out of node i offer it, for math mode."""
    term = rf"w - t\,{symbol} +" if graph.algebra.additive else rf"w\,{symbol}^{{-t}} \cdot"
    return rf"\{words_for(graph.algebra).best}_{{i \to j}}\, ({term} {vector}(j))"


class WorkedVector(Narrator):
    """`symbol` is the eigenvalue's, and `normalised` the name of A/μ, both for math mode."""

    def paragraphs(self, figure: str, symbol: str, normalised: str) -> Iterator[str]:
        setter, name = Typesetter(self.graph), f"x_{{{self.index + 1}}}"
        if self.space.value is None:
            yield rf"\section{{The vector ${name}$}}"
            yield f"No arc enters node {setter.name(self.item.nodes[0])}, so take its unit vector."
        else:
            yield rf"\section{{The sunflower of ${name}$}}"
            yield from self._construction(setter, normalised)
            yield from self._matrix(setter, name, normalised)
        yield centred(figure)
        yield from self._check(setter, name, symbol)

    def _construction(self, setter: Typesetter, normalised: str) -> Iterator[str]:
        sunflower, words = self.sunflower, self.words
        yield (
            rf"In the component \{{{setter.nodes(self.item.nodes)}\}}, choose the critical circuit "
            f"$C$: {setter.circuit(sunflower.circuit)}. Each of its nodes keeps its arc on $C$."
        )
        if len(sunflower.circuit) == self.graph.node_count:
            yield "It visits every node, so no row is left to fill."
        elif sunflower.method is Method.PATHS:
            yield f"Every other row takes the first arc of a {words.heaviest} path into $C$."
        else:
            yield from self._ranking(setter, normalised)
            yield from self._repairs(setter, normalised)
        if outside := (self.depths < 0).nonzero()[0].tolist():
            yield f"These rows have no path to $C$ and stay empty: {setter.nodes(outside)}."

    def _ranking(self, setter: Typesetter, normalised: str) -> Iterator[str]:
        words, fills = self.words, self.sunflower.fills
        yield r"\subsection*{Ranked circuits}"
        if not fills:
            yield "No noncritical circuit meets both $C$ and an empty row."
            return
        yield (
            f"Rank the noncritical circuits that meet $C$, loops aside, by their {words.product} "
            f"in ${normalised}$, {words.heaviest} first. Each gives its arcs to the rows that are "
            "still empty. Those that would fill no row are not listed."
        )
        circuits = [setter.circuit(fill.circuit) for fill in fills]
        rows = (
            [str(rank), circuit, formula(fill.product), setter.nodes(fill.rows)]
            for rank, (fill, circuit) in enumerate(zip(fills, circuits, strict=True), 1)
        )
        long = max(map(len, circuits)) > 110
        columns = rf"r{_WRAPPING}cp{{0.22\linewidth}}" if long else "rlcl"
        yield table(columns, ["", "Circuit", words.product.capitalize(), "Fills rows"], rows)

    def _repairs(self, setter: Typesetter, normalised: str) -> Iterator[str]:
        def arc_cells(arc: Pair) -> list[str]:
            return [setter.path(arc), formula(self.worth(arc))]

        heaviest, repairs = self.words.heaviest, self.sunflower.repairs
        yield r"\subsection*{Repairs}"
        if not repairs:
            yield f"None: every filled row starts a {heaviest} path into $C$."
            return
        yield (
            f"These rows are empty or do not start a {heaviest} path into $C$, so each takes the "
            rf"first arc of one. The worth of an arc is its weight in ${normalised}$ "
            f"{'plus' if self.graph.algebra.additive else 'times'} the value at its head."
        )
        rows = (
            [
                setter.name(repair.row),
                *(["none", ""] if repair.old is None else arc_cells((repair.row, repair.old))),
                *arc_cells((repair.row, repair.new)),
            ]
            for repair in repairs[:MOST_LISTED_NODES]
        )
        yield table("llclc", ["Row", "Arc before", "Worth", "Arc after", "Worth"], rows)
        if len(repairs) > MOST_LISTED_NODES:
            yield f"The table shows the first {MOST_LISTED_NODES} of {len(repairs):,} repairs."

    def _matrix(self, setter: Typesetter, name: str, normalised: str) -> Iterator[str]:
        def cell(row: int, column: int) -> str:
            if self.sunflower.successors[row] != column:
                return r"\cdot"
            arc = self.arc((row, column))
            tokens = f"_{{[{self.graph.tokens_on(arc)}]}}" * is_timed(self.graph)
            return shown_latex(weight_number(self.graph, arc)) + tokens

        yield r"\subsection*{The sunflower and its vector}"
        if self.graph.node_count <= LARGEST_MATRIX:
            marking = ", here with its tokens in brackets" * is_timed(self.graph)
            yield f"The sunflower matrix keeps at most one entry of $A$ in each row{marking}:"
            yield display(f"S_{{{self.index + 1}}} = {setter.matrix(cell)}")
        yield (
            rf"Along each of its arcs $i \to j$, the value at $i$ is the arc's weight in "
            f"${normalised}$ {'plus' if self.graph.algebra.additive else 'times'} the value at "
            f"$j$. With the {self.words.largest} value set to ${self.words.one}$, this gives "
            f"${name}$, shown in the boxes. The arcs carry their weights in $A$."
        )

    def _check(self, setter: Typesetter, name: str, symbol: str) -> Iterator[str]:
        count, vector = self.graph.node_count, self.sunflower.vector
        how = "exactly" if vector.scalars.exact else "within the tolerance"
        shown = "" if count <= MOST_LISTED_NODES else f" The first {MOST_LISTED_NODES} follow."
        yield r"\subsection*{Check}"
        times = "+" if self.graph.algebra.additive else r"\cdot"
        equation = rf"A \otimes {name} = {symbol} \otimes {name}"
        left = rf"\{self.words.best}_j\, (a_{{ij}} {times} {name}(j))"
        right = f"{symbol} {times} {name}(i)"
        if self._counts_tokens:
            left, right = timed_term(self.graph, symbol, name), f"{name}(i)"
            equation = f"{left} = {right}"
        verdict = f"holds {how} in every row.{shown}"
        yield f"Against the whole of $A$, the equation ${equation}$ {verdict}"
        heads = ["Row $i$", f"${name}(i)$", "Best $j$", f"${left}$", f"${right}$"]
        rows = (self._checked_row(setter, row) for row in range(min(count, MOST_LISTED_NODES)))
        yield table("ccccc", heads, rows)

    @property
    def _counts_tokens(self) -> bool:
        return is_timed(self.graph) and self.space.value is not None

    def _checked_row(self, setter: Typesetter, row: int) -> list[str]:
        """Both sides are worked out afresh, the left from all arcs of the row."""
        graph, vector, scalars = self.graph, self.sunflower.vector, self.space.scalars
        mean = self.space.value if self._counts_tokens else None
        terms = {
            column: scalars.normalised(graph, self.arc((row, column)), mean) * head
            for column in graph.targets[graph.arcs_from(row)].tolist()
            if (head := vector.scalar(column)) is not None
        }
        successor = int(self.sunflower.successors[row])
        in_order = sorted(terms, key=lambda column: column != successor)
        best = max(in_order, key=terms.__getitem__, default=None)
        entry, value = vector.scalar(row), self.space.value
        if not self._counts_tokens:
            entry = None if entry is None or value is None else entry * value
        return [
            setter.name(row),
            formula(vector[row]),
            "--" if best is None else setter.name(best),
            formula(scalars.number(None if best is None else terms[best])),
            formula(scalars.number(entry)),
        ]
