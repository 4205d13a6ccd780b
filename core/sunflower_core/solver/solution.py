"""The result of `solve`."""

import math
from collections.abc import Sequence
from copy import copy
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from sunflower_core.bidi import without_isolates
from sunflower_core.errors import Advice, Remedy
from sunflower_core.model.graph import Circuit, Graph, Indices
from sunflower_core.model.report import report_of
from sunflower_core.notation.tables import MOST_HTML_ROWS, html_summary
from sunflower_core.numbers.as_json import finite, number_dict, vector_dict
from sunflower_core.numbers.number import Number, too_long_to_spell
from sunflower_core.numbers.phrases import column_texts
from sunflower_core.numbers.vector import Vector
from sunflower_core.plurals import counted
from sunflower_core.solver.eigenspace import BasisVector, Eigenspace
from sunflower_core.solver.headline import headline
from sunflower_core.solver.interface import Engine
from sunflower_core.solver.node_classes import LazyClassGroups, NodeClass, classes_of
from sunflower_core.solver.scaling import Scaling
from sunflower_core.solver.sizes import worth_compiling
from sunflower_core.solver.spectrum import Spectrum
from sunflower_core.solver.stepwise.engine import StepwiseEngine
from sunflower_core.work import checkpoint

_LISTED_WORK = 500_000  # vectors times the work of one, counted in arcs
_LISTED_STEPWISE_WORK = 300_000
_WORK_PER_SCALAR = 12
_BITS_PER_WORK = 128
_MOST_HTML_VECTORS = 4

Listing = list[tuple[Eigenspace, dict[int, BasisVector]]]


class Solution:
    """The principal eigenvalue of a graph and a basis of its eigencone."""

    def __init__(self, principal: Eigenspace, engine: Engine) -> None:
        self.principal = principal
        self._engine = engine
        self._spectrum: Spectrum | None = None

    def __repr__(self) -> str:
        doubts = f", with {counted(len(self.doubts), 'doubt')}" if self.doubts else ""
        return f"<Solution: eigenvalue {self.eigenvalue}, basis of {len(self.basis)}{doubts}>"

    def renamed(self, graph: Graph) -> "Solution":
        """This solution for a graph with the same arcs and other names. Nothing is solved again."""
        mine = self.graph
        if (graph.algebra, graph.node_count, graph.arc_count) != (
            mine.algebra,
            mine.node_count,
            mine.arc_count,
        ):
            raise ValueError("a renamed graph must keep its algebra, nodes and arcs")
        twin = copy(self)
        if "classes" in vars(self):
            twin.classes = [replace(each, graph=graph) for each in self.classes]
        twin.principal = self.principal.renamed(graph)
        if self._spectrum is not None:
            twin._spectrum = self._spectrum.renamed(twin.principal)
        return twin

    def rescaled(self, scaling: Scaling) -> "Solution":
        """Return this solution with its vectors in another scaling. The eigenvalue is kept."""
        mine, twin = self.principal, copy(self)
        if scaling != mine.choices.scaling:
            choices = replace(mine.choices, scaling=scaling)
            twin.principal = Eigenspace(mine.graph, mine.scalars, choices, mine.value, self._engine)
            twin._spectrum = None
        return twin

    @property
    def graph(self) -> Graph:
        return self.principal.graph

    @property
    def eigenvalue(self) -> Number:
        """The best circuit mean, or the algebra's zero where there is no circuit."""
        return self.principal.eigenvalue

    @property
    def basis(self) -> Sequence[BasisVector]:
        """One vector for each critical component, computed and verified on first use."""
        return self.principal.basis

    @property
    def verified(self) -> bool:
        """Always true: a vector that fails its check raises VerificationError instead."""
        return True

    @property
    def arithmetic(self) -> str:
        return "exact" if self.principal.scalars.exact else "float"

    @property
    def spectrum(self) -> Sequence[Eigenspace]:
        """Every eigenvalue with its basis: the principal one first, the algebra's zero last."""
        if self.principal.value is None:
            return [self.principal]
        if self._spectrum is None:
            self._spectrum = Spectrum(self.principal, LazyClassGroups(self.principal))
        return self._spectrum

    @property
    def cycle_times(self) -> Vector:
        """For each node, the best mean of a circuit that it reaches."""
        return self._engine.cycle_times()

    @cached_property
    def class_labels(self) -> Indices:
        """The number of each node's strongly connected class."""
        return self._engine.classes()

    @cached_property
    def classes(self) -> Sequence[NodeClass]:
        """The strongly connected classes with their means. No arc leads to an earlier one."""
        return classes_of(self.graph, self.principal.scalars, self.class_labels)

    @property
    def irreducible(self) -> bool:
        return self.graph.arc_count >= self.graph.node_count and not self.class_labels.any()

    @cached_property
    def _near_miss(self) -> Circuit | None:
        return self._engine.near_miss() if isinstance(self._engine, StepwiseEngine) else None

    @property
    def doubts(self) -> tuple[str, ...]:
        """Why the graph that was solved may not be the one that was meant."""
        return self.graph.doubts

    @property
    def notes(self) -> tuple[str, ...]:
        """How the input was read, and anything else that a reader of the result should know."""
        notes, scalars = list(self.graph.notes), self.principal.scalars
        if not scalars.exact:
            domain = "" if scalars.algebra.additive else " in their logarithms"
            notes.append(
                f"Float arithmetic: values within {scalars.tolerance:.2g}{domain} count as equal."
            )
        elif circuit := self._near_miss:
            notes.append(
                f"The circuit {self.graph.circuit_text(circuit)} misses the eigenvalue by a hair, "
                "so it is not critical. If a weight was rounded, write it exactly, as in 1/3."
            )
        return tuple(notes)

    def listing(self, vectors: range | None = None) -> tuple[Listing, list[str]]:
        """The vectors to print for each eigenvalue, by index, and all notes that go with them."""
        spaces = self.spectrum if self.principal.choices.spectrum else [self.principal]
        room = self._affordable_vectors()
        listing: Listing = []
        cut = False
        for space in spaces:
            every = range(len(space.basis) if room or vectors is not None else 0)
            indices = every[:room] if vectors is None else every[vectors.start : vectors.stop]
            if vectors is None:
                cut |= not room or len(every) > room
                room -= len(indices)
            listing.append((space, {index: space.basis[index] for index in indices}))
        listed = [item for _, items in listing for item in items.values()]
        notes = [*self.notes, *vector_notes(listed)]
        asked = self.principal.choices.scaling
        if count := sum(item.scaling != asked for item in listed):
            notes.append(f"{counted(count, 'vector')} {asked.obstacle(self.graph, count)}")
        if cut:
            first = "vector is" if len(listed) == 1 else f"{len(listed)} vectors are"
            offer = f"Only the first {first} listed. Ask for a range of others with "
            notes.append(Advice(offer, Remedy("vectors"), "."))
        return listing, notes

    def _affordable_vectors(self) -> int:
        graph, first = self.graph, self.basis[0].vector
        if worth_compiling(graph) and not first.scalars.exact:
            return max(1, _LISTED_WORK // (graph.node_count + graph.arc_count))
        bits = sum(entry.bits for node in range(len(first)) if (entry := first.scalar(node)))
        work = graph.arc_count + _WORK_PER_SCALAR * graph.node_count + bits // _BITS_PER_WORK
        return max(1 if worth_compiling(graph) else 2, _LISTED_STEPWISE_WORK // work)

    def as_dict(self, vectors: range | None = None) -> dict[str, Any]:
        """What `sunflower solve --json` prints. A very large basis is cut short, with a note,
        unless `vectors` gives the indices to list."""
        listing, notes = self.listing(vectors)
        spaces = [
            {
                "eigenvalue": number_dict(space.eigenvalue),
                "basis": [_basis_vector_dict(item) for item in items.values()],
            }
            for space, items in listing
        ]
        if any(_has_unspelled_entries(item) for _, items in listing for item in items.values()):
            notes.append(
                "Exact entries that run to thousands of digits are null in vector_exact. "
                "In Python, each entry's `exact` spells it out."
            )
        return {
            "algebra": self.graph.algebra.value,
            "arithmetic": self.arithmetic,
            "nodes": list(self.graph.names),
            "arcs": self.graph.arc_count,
            "irreducible": self.irreducible,
            **spaces[0],
            **({"spectrum": spaces} if self.principal.choices.spectrum else {}),
            "verified": self.verified,
            "doubts": list(self.doubts),
            "notes": list(map(without_isolates, notes)),
        }

    def _repr_html_(self) -> str:
        graph, items = self.graph, self.basis[:_MOST_HTML_VECTORS]
        lines = [*filter(None, headline(self.principal, unit=report_of(graph).unit))]
        shown = "" if len(items) == len(self.basis) else f"; these are the first {len(items)}"
        lines.append(f"A basis of {counted(len(self.basis), 'vector')}, verified{shown}.")
        columns = [column_texts(item.vector[:MOST_HTML_ROWS]) for item in items]
        heading = ["Node", *(f"Vector {index}" for index in range(1, len(items) + 1))]
        rows = zip(graph.names[:MOST_HTML_ROWS], *columns, strict=True)
        return html_summary(lines, [heading, *rows], graph.node_count, self.notes, self.doubts)


def vector_notes(items: Sequence[BasisVector]) -> list[str]:
    notes = []
    if any(item.gave_up for item in items):
        notes.append(
            "Ranking circuits would take too long here, so the method “paths” was used. "
            "It gives the same vectors."
        )
    if any(_underflows(item.vector) for item in items):
        notes.append("Some entries are too small for a float; in JSON, vector_log10 holds them.")
    return notes


def _underflows(vector: Vector) -> bool:
    tiny = (vector.logs < math.log(1e-307)) & np.isfinite(vector.logs)
    return not vector.scalars.algebra.additive and bool(tiny.any())


def _has_unspelled_entries(item: BasisVector) -> bool:
    vector = item.vector
    return vector.scalars.exact and any(
        map(too_long_to_spell, map(vector.scalar, range(len(vector))))
    )


def _basis_vector_dict(item: BasisVector) -> dict[str, Any]:
    checkpoint()
    vector = item.vector
    result = {
        "component": item.component,
        "circuit": item.circuit,
        "total": None if item.total is None else number_dict(item.total),
        "tokens": item.tokens,
        "method": item.method,
        "sunflower": item.sunflower,
        "repaired_rows": item.repaired_rows,
        **vector_dict(vector),
    }
    if _underflows(vector):
        result["vector_log10"] = finite(vector.logs / math.log(10))
    return result
