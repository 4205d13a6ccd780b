"""What the questions take: a matrix or a path, and amounts."""

from collections.abc import Callable
from fractions import Fraction
from os import PathLike

from sunflower_core.errors import InputError
from sunflower_core.formats import load, read_object
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.graph import Graph
from sunflower_core.model.weights import parse_weight
from sunflower_core.numbers.arithmetic import Scalars
from sunflower_core.numbers.number import Number

Reader = Callable[[Algebra], Graph]


def reader_of(source: object, tokens: str | None = None) -> Reader:
    """Make a function that reads a path, or whatever `solve` takes, in any algebra."""
    if isinstance(source, str | PathLike):
        return lambda algebra: load(source, algebra=algebra, tokens=tokens)
    return lambda algebra: read_object(source, algebra, tokens)


def read_ratios(read: Reader, noun: str) -> Graph:
    """Read in max-times. For a negative entry, the usual advice of another algebra is no use."""
    try:
        return read(Algebra.MAX_TIMES)
    except InputError as error:
        try:
            signed = read(Algebra.MAX_PLUS)
        except InputError:
            raise error from None
        negative = (signed.values < 0) & (signed.values > Algebra.MAX_PLUS.zero)
        if not negative.any():
            raise
        row, column = (signed.names[node] for node in signed.ends(int(negative.argmax())))
        raise InputError(
            f"Row {row}, column {column} is negative, and a {noun} must be positive. "
            "Leave the cell empty if there is none."
        ) from None


def read_amount(amount: object, subject: str) -> Fraction:
    """Read a finite number, given as a weight may be or as a Number from another result."""
    if isinstance(amount, Number):
        amount = amount.value if amount.fraction is None else amount.fraction
    try:
        weight = parse_weight(str(amount))
    except InputError as error:
        raise InputError(f"{subject}: {error}.") from None
    if not isinstance(weight, Fraction):
        raise InputError(f"{subject} must be a finite number, not “{amount}”.")
    return weight


def ratio_number(ratio: Fraction, from_decimals: bool = False) -> Number:
    scalars = Scalars(Algebra.MAX_TIMES, True, 0.0, from_decimals)
    return scalars.number(scalars.of(ratio))
