"""Exact numbers as text: for programs (`3/2*6^(1/3)`), and rationals and times for the eye."""

import math
from collections import defaultdict
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple

import gmpy2

from sunflower_core.numbers.limits import require_room
from sunflower_core.numbers.scalars import Radical, Rational, Surd

PRIMES = [n for n in range(2, 1000) if gmpy2.is_prime(n)]
_LONGEST_RADICAND = 12  # digits; beyond that, separate powers are shorter


class RootProduct(NamedTuple):
    """A rational times integers raised to powers between 0 and 1."""

    coefficient: Rational
    powers: tuple[tuple[Any, Fraction], ...] = ()


def reduced_form(number: Radical) -> RootProduct:
    """Move all that is rational out from under the root: 8^(1/2) becomes 2·2^(1/2)."""
    if number.is_rational:
        return RootProduct(number.rational())
    require_room(number.spelled_bits)
    degree = number.surd.degree
    top = bottom = gmpy2.mpz(1)
    by_share: dict[int, Any] = defaultdict(lambda: gmpy2.mpz(1))
    for base, count in _factors(number.surd):
        whole, share = divmod(count * number.power, degree)
        if whole > 0:
            top *= base**whole
        elif whole < 0:
            bottom *= base**-whole
        if share:
            by_share[share] *= base
    coefficient = number.coefficient * gmpy2.mpq(top, bottom)
    common = math.gcd(degree, *by_share)
    digits = sum(base.num_digits() * share // common for share, base in by_share.items())
    if digits <= 4 * _LONGEST_RADICAND:
        radicand = math.prod(base ** (share // common) for share, base in by_share.items())
        if len(str(radicand)) <= _LONGEST_RADICAND:
            return RootProduct(coefficient, ((radicand, Fraction(common, degree)),))
    powers = tuple((base, Fraction(share, degree)) for share, base in by_share.items())
    return RootProduct(coefficient, powers)


@lru_cache(maxsize=64)
def _factors(surd: Surd) -> list[tuple[Any, int]]:
    factors = []
    for rest, sign in ((surd.base.numerator, 1), (surd.base.denominator, -1)):
        for prime in PRIMES:
            if rest == 1:
                break
            rest, count = gmpy2.remove(rest, prime)
            if count:
                factors.append((gmpy2.mpz(prime), sign * int(count)))
        if rest != 1:
            factors.append((rest, sign))
    return factors


def plain(form: RootProduct) -> str:
    parts = [f"{base}^({exponent})" for base, exponent in form.powers]
    if form.coefficient != 1 or not parts:
        parts.insert(0, str(form.coefficient))
    return "*".join(parts)


def rational_text(rational: Rational, prefer_decimal: bool) -> str:
    """A fraction, or the equal decimal where that ends and is shorter or preferred."""
    fraction, decimal = str(rational), ending_decimal(rational)
    if decimal is None:
        return fraction
    preferred = prefer_decimal and len(decimal.partition(".")[2]) <= 3
    return decimal if preferred or len(decimal) < len(fraction) else fraction


def clock(seconds: int, in_full: bool = False) -> str:
    """h:mm, and :ss if there are any or `in_full`."""
    minutes, rest = divmod(abs(seconds), 60)
    text = f"{minutes // 60}:{minutes % 60:02}" + (f":{rest:02}" if rest or in_full else "")
    return "−" * (seconds < 0) + text


def ending_decimal(rational: Rational) -> str | None:
    rest, twos = gmpy2.remove(rational.denominator, 2)
    rest, fives = gmpy2.remove(rest, 5)
    places = int(max(twos, fives))
    if rest != 1:
        return None
    if places == 0:
        return str(rational)
    digits = str((abs(rational) * 10**places).numerator).zfill(places + 1)
    return f"{'-' if rational < 0 else ''}{digits[:-places]}.{digits[-places:]}"
