"""Exact numbers for programs (`3/2*6^(1/3)`), for the eye (`(3/2)∛6`) and for LaTeX."""

import math
from collections import defaultdict
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple

import gmpy2

from sunflower_core.numbers.limits import require_room
from sunflower_core.numbers.scalars import Radical, Rational, Surd, ratio_of

_PRIMES = [n for n in range(2, 1000) if gmpy2.is_prime(n)]
_LONGEST_RADICAND = 12  # digits; beyond that, separate powers are shorter
_ROOT_SIGNS = {2: "√", 3: "∛", 4: "∜"}
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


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
        for prime in _PRIMES:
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


def pretty(form: RootProduct, prefer_decimal: bool) -> str:
    if not form.powers:
        return rational_text(form.coefficient, prefer_decimal).replace("-", "−")
    base, exponent = form.powers[0]
    if len(form.powers) > 1 or exponent.numerator > 1:
        return plain(form).replace("*", "·")
    degree, (top, bottom) = exponent.denominator, ratio_of(form.coefficient)
    root = _ROOT_SIGNS.get(degree) or f"{str(degree).translate(_SUPERSCRIPTS)}√"
    if bottom != 1:
        return f"({top}/{bottom}){root}{base}"  # √6/3 could be taken for √2
    factor = "" if top == 1 else f"{top}" if degree in _ROOT_SIGNS else f"{top}·"
    return f"{factor}{root}{base}"


def pretty_reciprocal(form: RootProduct) -> str:
    """One over a form that has a single root, such as `2/∛30`."""
    top, bottom = ratio_of(form.coefficient)
    below = pretty(RootProduct(gmpy2.mpq(top), form.powers), False)
    return f"{bottom}/{below}" if top == 1 else f"{bottom}/({below})"


def latex(form: RootProduct, prefer_decimal: bool) -> str:
    if not form.powers and "/" not in (text := rational_text(form.coefficient, prefer_decimal)):
        return text
    top, bottom = ratio_of(abs(form.coefficient))
    roots = "".join(_latex_root(base, exponent) for base, exponent in form.powers)
    above = roots if roots and top == 1 else f"{top}{roots}"
    sign = "-" if form.coefficient < 0 else ""
    return sign + (above if bottom == 1 else rf"\frac{{{above}}}{{{bottom}}}")


def _latex_root(base: Any, exponent: Fraction) -> str:
    index = "" if exponent.denominator == 2 else f"[{exponent.denominator}]"
    power = "" if exponent.numerator == 1 else f"^{{{exponent.numerator}}}"
    return rf"\sqrt{index}{{{base}{power}}}"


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
