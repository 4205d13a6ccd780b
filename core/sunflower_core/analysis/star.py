"""The Kleene star Δ of A/μ, a column at a time, with the path behind each entry."""

from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from sunflower_core.analysis.limits import TooLarge, require_at_most
from sunflower_core.analysis.products import ScalarList
from sunflower_core.errors import Advice, Remedy
from sunflower_core.formulas import Caption, say
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.graph import Graph, NumberedNames
from sunflower_core.numbers.arithmetic import Scalars, arc_logs
from sunflower_core.numbers.limits import has_room
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.scalars import Scalar
from sunflower_core.numbers.vector import Vector
from sunflower_core.solver.eigenspace import Eigenspace
from sunflower_core.solver.engine import engine_for
from sunflower_core.solver.sizes import size_bound
from sunflower_core.solver.stepwise.network import ScalarNetwork
from sunflower_core.trace.overview import MOST_TRACED
from sunflower_core.trace.steps import Kind, Mark, Role, Step
from sunflower_core.trace.wording import (
    equals,
    name_of,
    words_for,
)
from sunflower_core.work import checkpoint

COLUMN_SIZE = 250_000  # nodes plus arcs
WHOLE_WORK = 2_000_000  # nodes times (nodes plus arcs)
_KEPT_ENTRIES = 200_000
_MOST_SPELLED = 7


class KleeneStar:
    """Entry (i, j) weighs the heaviest path from node i to node j in A/μ. Nodes count from 0.

    With no circuit, this is the star of A itself. For an eigenvalue other than μ, it covers the
    nodes that no better circuit reaches. A column costs one Dijkstra search when first used.
    """

    def __init__(self, space: Eigenspace) -> None:
        self._space = space
        graph = space.graph
        size = graph.node_count + graph.arc_count
        require_at_most(size, COLUMN_SIZE, "nodes plus arcs", "The search for heaviest paths")
        if not space.principal:
            graph = space.critical_graph if space.value is None else space.engine.graph
        self._network = ScalarNetwork(graph, space.scalars)
        self._weights = self._network.normalised(space.value)
        self._searches: dict[int, tuple[ScalarList, list[int]]] = {}

    @property
    def critical_columns(self) -> dict[int, int]:
        """The columns that are eigenvectors, each with the index of its basis vector."""
        components = () if self._space.value is None else self._space.components
        return {int(node): index for index, nodes in enumerate(components) for node in nodes}

    @cached_property
    def covered(self) -> NDArray[np.bool_]:
        """The nodes that no better circuit reaches: those that keep every arc into them."""
        whole, part = self._space.graph, self._network.graph
        entering = [np.bincount(each.targets, minlength=whole.node_count) for each in (whole, part)]
        return np.equal(*entering)

    def column(self, target: int) -> Vector:
        return Vector.of(self._space.scalars, self._search(target)[0])

    def entry(self, source: int, target: int) -> Number:
        return self._space.scalars.number(self.scalar(source, target))

    def scalar(self, source: int, target: int) -> Scalar | None:
        return self._search(target)[0][source]

    def rows(self) -> list[Vector]:
        """The whole matrix."""
        self.require_affordable("The whole Kleene star")
        columns = [self._search(target)[0] for target in range(self._network.size)]
        return [Vector.of(self._space.scalars, row) for row in zip(*columns, strict=True)]

    def path(self, source: int, target: int) -> tuple[int, ...] | None:
        """The nodes of a heaviest path, both ends included, or None if there is no path."""
        values, first_arcs = self._search(target)
        if values[source] is None:
            return None
        nodes = [source]
        while first_arcs[nodes[-1]] >= 0:
            nodes.append(self._network.targets[first_arcs[nodes[-1]]])
        return tuple(nodes)

    @property
    def affordable_columns(self) -> int:
        """How many columns may be asked for at once."""
        graph = self._network.graph
        return WHOLE_WORK // (graph.node_count + graph.arc_count)

    def require_affordable(self, subject: str) -> None:
        """Raise TooLarge if finding every column would take long."""
        graph = self._network.graph
        work = graph.node_count * (graph.node_count + graph.arc_count)
        require_at_most(work, WHOLE_WORK, "for nodes × (nodes + arcs)", subject)
        if self._space.scalars.exact and not has_room(size_bound(graph), graph.node_count):
            # Every column is about as long as an eigenvector, which is one of them.
            vector = self._space.basis[0].vector
            sizes = [x.bits for node in range(len(vector)) if (x := vector.scalar(node))]
            if not has_room(sizes, graph.node_count):
                reason = f"{subject} would have too many digits in exact arithmetic. Use "
                raise TooLarge(Advice(reason, Remedy("arithmetic", "float"), "."))

    def path_step(self, source: int, target: int) -> Step:
        """A picture of the path behind one entry."""
        space, graph, words = self._space, self._space.graph, words_for(self._space.graph.algebra)
        start, end = name_of(graph, source), name_of(graph, target)
        entry, path = self.entry(source, target), self.path(source, target)
        title, arcs = say("$Δ({},{}) {}$", start, end, equals(entry)), tuple(pairwise(path or ()))
        if not self.covered[target]:
            caption = say("A better circuit reaches {}, so the star for $λ$ leaves it out.", end)
        elif path is None:
            caption = say(
                "No path leads from {} to {}, so {}, the algebra's zero.", start, end, title
            )
        elif not arcs:
            caption = words.say(
                "Staying at {} is worth ${one}$ and no circuit beats it: {}.", start, title
            )
        else:
            weights = (space.normalised(space.arc_between(*ends)) for ends in arcs)
            working = Caption(entry)
            if 1 < len(arcs) <= _MOST_SPELLED:
                factors = words.joined(map(space.scalars.number, weights))
                working = say("${} {}$", factors, equals(entry))
            matrix = say("$A$") if space.value is None else words.normalised(space.symbol)
            caption = words.say(
                "The {heaviest} path from {} to {} in {} is {}, with {product} {}.",
                *(start, end, matrix, graph.path_text(path), working),
            )
        numbers = tuple(space.arc_between(*ends) for ends in arcs)
        group = int(space.node_groups[target])
        column = self.column(target)
        return Step(
            Kind.PATH,
            title,
            caption,
            dict.fromkeys(numbers, Mark(Role.KEPT, f"the {words.heaviest} path", group)),
            numbers if len(arcs) <= MOST_TRACED else (),
            dict.fromkeys((source, target), group),
            {node: column[node] for node in path or (source,)},
            normalised=space.value is not None,
        )

    def _search(self, target: int) -> tuple[ScalarList, list[int]]:
        target = range(self._network.size)[target]
        found = self._searches.get(target)
        if found is None:
            checkpoint()
            if len(self._searches) * self._network.size > _KEPT_ENTRIES:
                self._searches.clear()
            ends = {target: self._space.scalars.one} if self.covered[target] else {}
            found = self._network.heaviest_paths(self._weights, ends, self._potential)
            self._searches[target] = found
        return found

    @cached_property
    def _potential(self) -> ScalarList:
        """A rescaling under which no arc of A/μ exceeds one, as Dijkstra's search needs."""
        space = self._space
        vector = space.basis[0].vector
        eigenvector = [vector.scalar(node) for node in range(len(vector))]
        if space.value is not None and all(eigenvector):
            return eigenvector
        # The heaviest paths into one more node, which every node leads to, do as well. They only
        # order a queue, so floats are enough, and a large graph gets the compiled engine.
        graph, size = self._network.graph, self._network.size
        with np.errstate(over="ignore"):
            tokens, mean = 1 if graph.tokens is None else graph.tokens, space.value
            logs = np.nan_to_num(arc_logs(graph) - tokens * (mean.log if mean else 0.0))
        with_sink = Graph.from_arrays(
            NumberedNames(size + 1),
            Algebra.MAX_PLUS,
            np.append(graph.sources, np.arange(size + 1)),
            np.append(graph.targets, np.full(size + 1, size)),
            np.append(logs, np.zeros(size + 1)),
        )
        floats = Scalars(Algebra.MAX_PLUS, False, space.scalars.tolerance)
        heights = engine_for(with_sink, floats).by_paths((size,)).vector
        return [heights.scalar(node) for node in range(size)]
