"""A⁺ = A ⊕ A² ⊕ …, with the top wherever it diverges, and the circuits that make it diverge.

Nodes are eliminated in turn, as by Floyd and Warshall. A node that turns out to lie on a circuit
of positive weight is set aside instead. Every such circuit then has a node aside, and the top
goes wherever a walk can pass one.
"""

import numpy as np

from sunflower_core.matrices.products import (
    LARGEST_FLOAT,
    WORTH_COMPILING,
    applied,
    attaining,
    meets,
    require_range,
    without_tops,
)
from sunflower_core.model.classes import circuits_among
from sunflower_core.model.graph import Floats
from sunflower_core.numbers.cells import (
    Cells,
    Mask,
    Palette,
    Places,
    WholeNumbers,
    at_most,
    greater,
)
from sunflower_core.numbers.limits import require_room
from sunflower_core.numbers.scalars import Radical, Scalar, Sum
from sunflower_core.work import checkpoint

_BLOCK = 96
_NOISE = 0.01  # of the tolerance: a smaller gain is rounding, which would grow round a circuit


def plus(matrix: Cells) -> Cells:
    tops = matrix.tops
    finite = without_tops(matrix) if tops.any() else matrix
    if not finite.exact:
        closure, aside = _in_floats(finite)
    elif whole := WholeNumbers.of([finite], 2 * len(tops)):
        closure, aside = _in_floats(whole.arrays[0])
        closure = whole.restored(closure)
    else:
        closure, aside = _exactly(finite)
    if not (aside.any() or tops.any()):
        return closure
    reach = reachable(matrix.present)
    diverging = meets(meets(reach, tops | np.diag(aside)), reach)
    return closure.keyed(np.where(diverging, np.inf, closure.keys)).compact()


def star(matrix: Cells) -> Cells:
    closure = plus(matrix)
    loops = closure[np.diag_indices(matrix.shape[0])]
    starred = greater(closure, Cells.ones_at(closure.scalars, np.eye(len(loops.keys), dtype=bool)))
    if not starred.exact:  # A circuit within the tolerance of weighing nothing weighs nothing.
        np.fill_diagonal(starred.keys, np.where(loops.tops, np.inf, 0.0))
    return starred


def reachable(arcs: Mask) -> Mask:
    """Which node leads to which, by a walk that may have no arc."""
    reach = arcs | np.eye(len(arcs), dtype=bool)
    while not reach.all() and not np.array_equal(further := meets(reach, reach), reach):
        checkpoint()
        reach = further
    return reach


class _Values(list[Scalar]):
    """Exact values by number. One that comes again in the same form keeps its number, so that the
    many ties of a matrix of small numbers cost no exact arithmetic."""

    def __init__(self, palette: Palette) -> None:
        super().__init__(palette)
        self._numbers = {_form(value): number for number, value in enumerate(palette)}

    def products(self, lefts: Places, rights: Places) -> Places:
        pairs, where = np.unique(lefts.astype(np.int64) << 32 | rights, return_inverse=True)
        numbers = []
        for count, pair in enumerate(pairs.tolist(), 1):
            if count % 4096 == 0:
                checkpoint()
            value = self[pair >> 32] * self[pair & 0xFFFFFFFF]
            numbers.append(self._numbers.setdefault(_form(value), len(self)))
            if numbers[-1] == len(self):
                self.append(value)
        return np.array(numbers, np.intp)[where]


def _form(value: Scalar) -> object:
    if isinstance(value, Radical):
        return (value.coefficient, value.power, value.surd) if value.power else value.coefficient
    assert isinstance(value, Sum)
    return value.amount


def _exactly(matrix: Cells) -> tuple[Cells, Mask]:
    size, one = matrix.shape[0], matrix.scalars.one
    require_room(matrix.palette.bits * size.bit_length(), size * size)
    values, numbers = _Values(matrix.palette), np.maximum(matrix.keys, -1).astype(np.intp)
    doubt = 8 * size * matrix.palette.doubt
    logs, aside = matrix.logs.copy(), np.zeros(size, bool)
    if doubt > 1:  # Floats can rule nothing out.
        logs = np.where(matrix.present, 0.0, -np.inf)
    for node in range(size):
        checkpoint(node / size)
        if numbers[node, node] >= 0 and values[numbers[node, node]] > one:
            aside[node] = True
            logs[node, :] = logs[:, node] = -np.inf
            continue
        through = logs[:, node, None] + logs[node]
        through[node, :] = through[:, node] = -np.inf
        rows, columns = places = np.nonzero(through > logs - doubt)
        walks, known = values.products(numbers[rows, node], numbers[node, columns]), numbers[places]
        gains = through[places] > logs[places] + doubt
        for close in np.flatnonzero(~gains & (walks != known)).tolist():
            gains[close] = values[walks[close]] > values[known[close]]
        numbers[places] = np.where(gains, walks, known)
        np.maximum(logs, through, out=logs)
    used, where = np.unique(numbers.ravel(), return_inverse=True)
    entries = [values[number] if number >= 0 else None for number in used.tolist()]
    return Cells.of(matrix.scalars, entries)[where].reshaped(matrix.shape), aside


def _in_floats(matrix: Cells) -> tuple[Cells, Mask]:
    size, tolerance = matrix.shape[0], matrix.scalars.tolerance
    require_range(matrix.keys, limit=LARGEST_FLOAT / (2 * size + 1))
    if size**3 <= WORTH_COMPILING:
        closure = matrix.keys.copy()
        return matrix.keyed(closure), _eliminate(closure, tolerance)
    from sunflower_core.matrices import kernel

    padded = np.full(kernel.padded_shape(size, size), -np.inf)
    closure, aside = padded[:size, :size], np.zeros(size, bool)
    closure[:] = matrix.keys
    for start in range(0, size, _BLOCK):
        own = slice(start, start + _BLOCK)
        within = closure[own, own].copy()
        aside[own] = _eliminate(within, tolerance)
        closure[own][aside[own]] = closure[:, own][:, aside[own]] = -np.inf
        np.fill_diagonal(within, 0.0)
        onward = np.full(kernel.padded_shape(len(within), size), -np.inf)
        onward[: len(within), :size] = closure[own]
        kernel.raise_to_product(onward, within, closure[own], _NOISE * tolerance)
        onward = onward[: len(within), :size]
        kernel.raise_to_product(padded, closure[:, own], onward, _NOISE * tolerance)
        checkpoint(start / size)
    return matrix.keyed(closure), aside


def _eliminate(closure: Floats, tolerance: float) -> Mask:
    """Turn a matrix into its A⁺, and return the nodes that were set aside."""
    aside = np.zeros(len(closure), bool)
    for node in range(len(closure)):
        checkpoint()
        if closure[node, node] > tolerance:
            aside[node] = True
            closure[node, :] = closure[:, node] = -np.inf
            continue
        through = closure[:, node, None] + closure[node]
        through[node, :] = through[:, node] = -np.inf
        np.copyto(closure, through, where=through > closure + _NOISE * tolerance)
    return aside


def positive_circuit(matrix: Cells) -> list[int] | None:
    """The nodes of a circuit that weighs more than the algebra's one, by Bellman and Ford."""
    size = matrix.shape[0]
    values = Cells.ones_at(matrix.scalars, np.ones(size, bool))
    successors = np.full(size, -1)
    while True:
        image = applied(matrix, values)
        rising = ~at_most(image, values)
        if not rising.any():
            return None
        rows, columns = attaining(matrix, values, image)
        successors[rows[rising[rows]]] = columns[rising[rows]]
        if circuit := next(circuits_among(successors.tolist()), None):
            return circuit
        values = greater(values, image)
