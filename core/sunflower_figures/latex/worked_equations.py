"""Worked solutions of A⊗x = b and of the star."""

from collections.abc import Iterator, Sequence
from itertools import pairwise, product

from sunflower_core.errors import InputError
from sunflower_core.matrices.equations import solve_system
from sunflower_core.matrices.explanations import Operation
from sunflower_core.matrices.matrix import Matrix
from sunflower_core.matrices.stars import positive_circuit
from sunflower_core.notation.entries import shown_latex
from sunflower_core.numbers.number import Number
from sunflower_core.plurals import counted
from sunflower_core.trace.wording import words_for
from sunflower_figures.latex.typesetting import (
    LARGEST_MATRIX,
    Signs,
    bracketed,
    display,
    document,
    entry,
    equals,
    formula,
    listed,
    table,
    title_lines,
    won,
)

_MOST_POWERS = 6  # a larger star is found by squaring
_MOST_TERMS = 8


def worked_equation(result: Matrix) -> str | None:
    """Write the work behind `A \\ b`, `star(A)` or `star(A) * b`. Any other matrix has none."""
    if (origin := result.origin) is None:
        return None
    left, inner = origin.operands[0], origin.operands[0].origin
    if origin.operation is Operation.RESIDUAL and result.shape[1] == 1:
        title, sections = r"The equation $A \otimes x = b$", _system(*origin.operands)
    elif origin.operation is Operation.STAR:
        title, sections = "The star $A^*$", _star(left)
    elif origin.operation is Operation.PRODUCT and inner and inner.operation is Operation.STAR:
        title = r"The equation $x = A \otimes x \oplus b$"
        sections = _least_solution(inner.operands[0], origin.operands[1], result)
    else:
        return None
    if max(left.shape) > LARGEST_MATRIX:
        raise InputError(
            f"A worked solution has room for {LARGEST_MATRIX} rows and columns, and this matrix is "
            f"{left.shape_text}. Export it as a figure."
        )
    heading = title_lines(title, f"A worked solution in the {result.algebra} algebra")
    return document(sections, heading)


def _written(matrix: Matrix) -> str:
    return bracketed(map(entry, row) for row in matrix)


def _legend(matrix: Matrix) -> str:
    zero = formula(matrix[0].scalars.number(None))
    rounded = " The arithmetic is floating-point." * (not matrix.is_exact)
    return f"Rows and columns count from 1, and a dot stands for {zero}.{rounded}"


def _counted_from_one(places: Sequence[int], noun: str) -> str:
    return f"{noun}{'s' * (len(places) > 1)} {', '.join(str(place + 1) for place in places)}"


def _system(a: Matrix, b: Matrix) -> Iterator[str]:
    (height, width), signs, found = a.shape, Signs(a.algebra), solve_system(a, b)
    greatest, order = ("least", r"\ge") if a.algebra.sign < 0 else ("greatest", r"\le")
    bounds = {
        (i, j): a[i : i + 1, j : j + 1].under(b[i : i + 1])[0, 0]
        for i, j in product(range(height), range(width))
        if not a[i, j].is_zero
    }
    binding = {cell for cell, bound in bounds.items() if bound.ties_with(found.greatest[cell[1]])}
    term = signs.quotient("b_i", "a_{ij}")
    yield r"\section{The problem}"
    yield rf"Find the $x$ with $A \otimes x = b$. {_legend(a)}"
    yield display(rf"A = {_written(a)}, \quad b = {_written(b)}")
    yield rf"\section{{The {greatest} candidate}}"
    yield (
        rf"$A \otimes x {order} b$ holds just when $x_j {order} {term}$ for each entry $a_{{ij}}$. "
        rf"So the {greatest} such $x$ has $\bar x_j = {signs.worst}_i\, ({term})$. These are the "
        "bounds, with the tightest of each column boxed:"
    )
    yield display(
        bracketed(
            (
                won(shown_latex(bounds[i, j]), (i, j) in binding) if (i, j) in bounds else r"\cdot"
                for j in range(width)
            )
            for i in range(height)
        )
    )
    yield rf"So $\bar x = {listed(found.greatest)}$." + (
        r" An entry $\top$ has no bound." * any(each.is_top for each in found.greatest)
    )
    yield r"\section{Substituting}"
    yield r"If anything solves the equation, $\bar x$ does."
    rows = (
        [
            str(i + 1),
            _row_times(a, i, found.greatest, found.image[i]),
            formula(b[i, 0]),
            "fails" if i in found.unmet_rows else "holds",
        ]
        for i in range(height)
    )
    yield table("crcl", ["Row $i$", r"$(A \otimes \bar x)_i$", "$b_i$", ""], rows)
    yield r"\section{The answer}"
    if found.solvable:
        meeting = {(i, j) for i, j in binding if not b[i, 0].is_zero}
        yield rf"Every row holds, so $x = {listed(found.greatest)}$ is a solution."
        yield _uniqueness(found.unique, meeting, found.greatest, greatest)
        return
    unmet = _counted_from_one(found.unmet_rows, "row")
    yield f"There is no solution: no column attains $b$ in {unmet}."
    if found.nearest is None or found.distance is None:
        yield "No $x$ is nearest either, as every one is infinitely far off in some row."
    else:
        how = "half the largest gap" if signs.additive else "the root of the largest ratio"
        yield (
            rf"Moving all of $\bar x$ by {how} between $b$ and $A \otimes \bar x$ gives the "
            f"nearest vector, ${listed(found.nearest)}$. No row is then off by more than "
            f"{'' if signs.additive else 'a factor of '}{formula(found.distance)}."
        )


def _row_times(a: Matrix, row: int, vector: Sequence[Number], total: Number) -> str:
    signs = Signs(a.algebra)
    terms = [
        signs.product(shown_latex(weight), shown_latex(x))
        for weight, x in zip(a[row], vector, strict=True)
        if not (weight.is_zero or x.is_zero)
    ]
    spelled = 0 < len(terms) <= _MOST_TERMS
    return f"${signs.best_of(terms)} {equals(total)}$" if spelled else formula(total)


def _uniqueness(
    unique: bool, meeting: set[tuple[int, int]], vector: Sequence[Number], greatest: str
) -> str:
    if unique:
        return (
            "It is the only one: each column that counts is alone in having a box in some row, so "
            "no entry can change."
        )
    rows = [i for i, _ in meeting]
    needed = {j for i, j in meeting if rows.count(i) == 1}
    free = [j for j, x in enumerate(vector) if j not in needed and not x.is_zero]
    if not free:  # A ⊤ meets its row at any value.
        return f"It is the {greatest} of many."
    return (
        f"It is the {greatest} of many: no row depends on column {free[0] + 1} alone, so "
        f"$x_{{{free[0] + 1}}}$ can be {'raised' if greatest == 'least' else 'lowered'}."
    )


def _star(a: Matrix) -> Iterator[str]:
    size, words, star = len(a), words_for(a.algebra), a.star()
    yield r"\section{The problem}"
    yield (
        rf"Find $A^* = I \oplus A \oplus A^2 \oplus \dots$, whose entry $(i,j)$ is the "
        f"{words.heaviest} walk from $i$ to $j$. {_legend(a)}"
    )
    yield display(f"A = {_written(a)}")
    yield r"\section{The powers}"
    yield from (_by_powers if size <= _MOST_POWERS else _by_squaring)(a)
    yield r"\section{The star}"
    beyond = "below" if a.algebra.sign < 0 else "above"
    if (circuit := positive_circuit(a.cells)) is not None:
        walk = [*circuit, circuit[0]]
        weights = Signs(a.algebra).product(*(shown_latex(a[ends]) for ends in pairwise(walk)))
        route = r" \to ".join(str(node + 1) for node in walk)
        yield (
            f"The circuit ${route}$ weighs ${weights}$, which is {beyond} ${words.one}$. A walk "
            r"that can take in such a circuit has no bound, and its entry is $\top$. The other "
            f"entries are those of the walks of at most {counted(size - 1, 'arc')}."
        )
    else:
        yield (
            f"No diagonal entry is {beyond} ${words.one}$, so no circuit improves a walk, and "
            f"walks of at most {counted(size - 1, 'arc')} are enough."
        )
    yield display(f"A^* = {_written(star)}")
    if star == a @ star + a**0:
        yield r"\paragraph{Check.} $A \otimes A^* \oplus I = A^*$ holds in every entry."


def _by_powers(a: Matrix) -> Iterator[str]:
    yield (
        "$A^k$ holds the best walks of $k$ arcs. An entry is boxed where it beats all shorter "
        f"walks. The diagonals up to $A^{{{len(a)}}}$ show every circuit."
    )
    power, so_far = a, a + a**0
    for exponent in range(2, len(a) + 1):
        power = power @ a
        before, so_far = so_far, so_far + power
        cells = (
            (won(entry(x), not so_far[i, j].ties_with(before[i, j])) for j, x in enumerate(row))
            for i, row in enumerate(power)
        )
        yield display(f"A^{{{exponent}}} = {bracketed(cells)}")


def _by_squaring(a: Matrix) -> Iterator[str]:
    yield r"$(I \oplus A)^k$ holds the best walks of at most $k$ arcs, so square it."
    power, exponent = a + a**0, 1
    while exponent < len(a):
        power, before, exponent = power @ power, power, 2 * exponent
        if power == before:
            yield "Squaring again changes nothing."
            return
        yield display(rf"(I \oplus A)^{{{exponent}}} = {_written(power)}")


def _least_solution(a: Matrix, b: Matrix, result: Matrix) -> Iterator[str]:
    yield from _star(a)
    yield r"\section{The solution}"
    least = "greatest" if a.algebra.sign < 0 else "least"
    yield rf"The {least} solution of $x = A \otimes x \oplus b$ is $A^* \otimes b$:"
    yield display(rf"{_written(a.star())} \otimes {_written(b)} = {_written(result)}")
