"""The round trip through a table of exchange rates that gains most per trade.

That is a critical circuit in max-times, and it gains when μ·(1 − fee) > 1. A fee lowers every
circuit's mean by the same factor, so the table is solved once, whatever the fee.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, cast

import gmpy2

from sunflower_core.answers.answer import Answer
from sunflower_core.answers.catalogue import ARBITRAGE
from sunflower_core.answers.question import Values
from sunflower_core.answers.rounding import rounding_shares
from sunflower_core.answers.sources import ratio_number, read_amount, reader_of
from sunflower_core.bidi import isolated
from sunflower_core.errors import InputError
from sunflower_core.model.graph import Graph
from sunflower_core.notation.tables import aligned_lines
from sunflower_core.numbers.number import Number
from sunflower_core.numbers.phrases import route_text
from sunflower_core.plurals import counted
from sunflower_core.solver.solution import Solution
from sunflower_core.solver.solve import solve

USUAL_AMOUNT = 1000
_NO_FEE = Fraction(0)  # told from a 0 that a caller gives by its identity
_WIDEST_GAIN = 1e300  # a gain must fit a float
_SIGNIFICANT = 5  # digits of an amount, at least


@dataclass(frozen=True)
class Trade:
    """`paid` of the currency `sell` buys `received` of the currency `buy`, after the fee."""

    sell: str
    buy: str
    rate: Number
    paid: Number
    received: Number


@dataclass(frozen=True, eq=False)
class Arbitrage(Answer):
    """The best route, whether or not it gains. `solution` is that of the rates without a fee."""

    question = ARBITRAGE.name

    route: list[str]
    fee: Fraction
    rates: tuple[Fraction, ...] = field(repr=False)  # one for each trade, before the fee
    _lowest_product: Fraction = field(repr=False)  # had every rate been rounded up
    _reading_notes: tuple[str, ...] = field(repr=False)
    solution: Solution = field(repr=False)
    doubts: tuple[str, ...] = field(default=(), repr=False)
    amount: Fraction = field(default=Fraction(USUAL_AMOUNT), repr=False)  # to start with

    def with_fee(self, fee: object) -> Arbitrage:
        """Keep the route under another fee. Nothing is solved again."""
        return replace(self, fee=read_fee(fee))

    @property
    def arbitrage(self) -> bool:
        return self._after_fees(math.prod(self.rates, start=Fraction(1))) > 1

    @property
    def gain(self) -> float:
        """Once round the route, after fees: 0.0029 is 0.29%."""
        return float(self._after_fees(math.prod(self.rates, start=Fraction(1))) - 1)

    @property
    def break_even_fee(self) -> float:
        """The fee per trade that leaves no gain. Negative if the route loses even without one."""
        with gmpy2.context(precision=192):
            mean = gmpy2.root(gmpy2.mpfr(gmpy2.mpq(math.prod(self.rates))), len(self.rates))
            return float(1 - 1 / mean)

    @property
    def within_rounding(self) -> bool:
        """Whether there is a gain, but one that the rounding of the rates could explain."""
        return self.arbitrage and self._after_fees(self._lowest_product) <= 1

    @property
    def rounding_remark(self) -> str | None:
        if not self.within_rounding:
            return None
        doubt = 1 - self._lowest_product / math.prod(self.rates)
        return (
            "Rounding alone could explain this gain: the last digits of the route's rates "
            f"leave {percent(float(doubt))} in doubt."
        )

    @property
    def notes(self) -> tuple[str, ...]:
        return (*self._reading_notes, *filter(None, [self.rounding_remark]))

    def trades(self, amount: object = None) -> list[Trade]:
        """List the trades once round the route, starting with `amount` of its first currency."""
        held = self.amount if amount is None else read_starting_amount(amount)
        trades, onward = [], [*self.route[1:], self.route[0]]
        for sell, buy, rate in zip(self.route, onward, self.rates, strict=True):
            paid, held = held, held * rate * (1 - self.fee)
            figures = (ratio_number(each, from_decimals=True) for each in (rate, paid, held))
            trades.append(Trade(sell, buy, *figures))
        return trades

    def route_text(self, amount: object = None) -> str:
        """Such as `1,000 EUR → 854.60 GBP → 961.00 CHF → 1,002.90 EUR`."""
        trades = self.trades(amount)
        start = f"{money_text(trades[0].paid).removesuffix('.00')} {isolated(self.route[0])}"
        return " → ".join(
            [start, *(f"{money_text(each.received)} {isolated(each.buy)}" for each in trades)]
        )

    def outcome_text(self, amount: object = None) -> str:
        """Such as `+2.90 EUR (0.29%)`."""
        trades = self.trades(amount)
        paid, change = trades[0].paid, abs(self.gain) * trades[0].paid.value
        if not self.gain:
            return "breaks even"
        text = f"{change:,.{_places(paid.value)}f}" if _ordinary(paid) and change < 1e15 else ""
        if not text.strip("0."):
            text = f"{change:.3g}"
        sign = "+" if self.gain > 0 else "−"
        return f"{sign}{text} {isolated(self.route[0])} ({percent(self.gain)})"

    def headline(self) -> str:
        route, gain = route_text(self.route), self.gain
        if self.arbitrage:
            verdict = f"Arbitrage: {route} gains {percent(gain)}"
        else:
            outcome = f"loses {percent(-gain)}" if gain else "breaks even"
            verdict = f"No arbitrage. The nearest route, {route}, {outcome}"
        fees = f", after a fee of {percent(float(self.fee))} on each" if self.fee else ""
        return f"{verdict} in {counted(len(self.route), 'trade')}{fees}."

    def remarks(self) -> list[str]:
        fee = self.break_even_fee
        if fee > 0:
            return [f"It breaks even at a fee of {percent(fee)} per trade."]
        return ["No route gains, even without a fee."]

    def table(self, amount: object = None) -> list[list[str]]:
        """List the trades, under a heading row."""
        return [["Sell", "Amount", "Rate", "Buy", "Amount"]] + [
            [
                t.sell,
                money_text(t.paid, ""),
                t.rate.decimal(10).replace("−", "-"),
                t.buy,
                money_text(t.received, ""),
            ]
            for t in self.trades(amount)
        ]

    def text(self, amount: object = None) -> str:
        lines = [self.headline(), self.route_text(amount), *self.remarks()]
        lines += filter(None, [self.rounding_remark])
        return "\n".join([*lines, "", *aligned_lines(self.table(amount), "<>><>")])

    def as_dict(self) -> dict[str, Any]:
        return {
            "arbitrage": self.arbitrage,
            "route": list(self.route),
            "gain": self.gain,
            "break_even_fee": self.break_even_fee,
            "fee": float(self.fee),
            "within_rounding": self.within_rounding,
            "doubts": list(self.doubts),
            "notes": list(self.notes),
        }

    def summary(self) -> list[str]:
        return [self.headline(), *self.remarks()]

    def _after_fees(self, product: Fraction) -> Fraction:
        return product * (1 - self.fee) ** len(self.route)


def arbitrage(source: object, *, fee: object = _NO_FEE) -> Arbitrage:
    """Find the best round trip, where entry (i, j) is how much of j one unit of i buys.

    `source` is whatever `solve` takes, or a path. `fee` is per trade: 0.001 or "0.1%". If it is
    not given, a document's own applies.

    >>> found = arbitrage([[1, "1.25"], ["0.808", 1]], fee="0.1%")
    >>> found.arbitrage, found.route, round(found.gain, 5)
    (True, ['1', '2'], 0.00798)
    """
    given = {} if fee is _NO_FEE else {"fee": fee}
    return cast(Arbitrage, ARBITRAGE.ask(reader_of(source), given))


def arbitrage_of(typed: Graph, values: Values) -> Arbitrage:
    """Find the best round trip in a graph of rates, with the values of the parameters."""
    share = read_fee(values.get("fee", 0))
    amount = read_starting_amount(values.get("amount", USUAL_AMOUNT))
    if typed.node_count < 2:
        raise InputError("An arbitrage needs rates between at least two currencies.")
    graph = replace(typed.keeping_arcs(typed.sources != typed.targets), tokens=None)
    solution = solve(graph, method="paths")
    best = solution.basis[0]
    if not best.circuit:
        raise InputError(
            "No chain of these rates leads back to the currency that it starts from. "
            "Give the rates for the way back too."
        )
    rates = tuple(map(graph.weight, best.arcs))
    doubts = rounding_shares(graph, best.arcs)
    lowest = math.prod((*rates, *(1 - doubt for doubt in doubts)), start=Fraction(1))
    if not _WIDEST_GAIN**-1 < math.prod(rates) < _WIDEST_GAIN:
        raise InputError(f"The rates round {route_text(best.circuit)} multiply beyond any market.")
    return Arbitrage(
        best.circuit, share, rates, lowest, typed.notes, solution, typed.doubts, amount
    )


def read_starting_amount(amount: object) -> Fraction:
    if (held := read_amount(amount, "The amount")) <= 0:
        raise InputError("The amount must be positive.")
    return held


def read_fee(fee: object) -> Fraction:
    share = read_amount(fee, "The fee")
    if not 0 <= share < 1:
        raise InputError(
            f"The fee must be at least 0 and below 100%, not {percent(float(share))}. "
            "Write a tenth of a percent as 0.001 or 0.1%."
        )
    return share


def percent(share: float) -> str:
    """To three digits, such as `0.29%`."""
    rounded = float(f"{100 * share:.3g}")
    return (f"{rounded:,.0f}%" if 1000 <= abs(rounded) < 1e12 else f"{rounded:g}%").replace(
        "-", "−"
    )


def money_text(amount: Number, thousands: str = ",") -> str:
    """In cents, or finer for a currency of which one holds little."""
    if not _ordinary(amount):
        return amount.decimal().replace("−", "-")
    places = _places(amount.value)
    whole, _, part = f"{amount.value:{thousands}.{places}f}".partition(".")
    return f"{whole}.{part.rstrip('0').ljust(2, '0')}"


def _ordinary(amount: Number) -> bool:
    return 1e-9 < amount < 1e15


def _places(amount: float) -> int:
    return max(2, _SIGNIFICANT - 1 - math.floor(math.log10(amount)))
