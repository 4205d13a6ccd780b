"""From a multirate dataflow graph to the event graph of one iteration's firings.

The repetition vector is that of Lee and Messerschmitt's balance equations, and the expansion is the
usual one to a homogeneous graph, less the arcs that would repeat one another.
"""

from collections.abc import Sequence
from fractions import Fraction
from math import lcm
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sunflower_core.errors import InputError
from sunflower_core.formats.limits import MAX_DRAWN_ARCS, MAX_FIRINGS, require_count
from sunflower_core.work import checkpoint


class Channel(NamedTuple):
    """Each firing of `source` adds `produced` tokens, and each of `target` takes `consumed`."""

    title: str
    source: int
    target: int
    produced: int
    consumed: int
    tokens: int


def repetitions(actor_count: int, channels: Sequence[Channel]) -> list[int]:
    """The least positive q with q[source]·produced = q[target]·consumed on every channel.

    A search gives each actor its rate relative to the first of its connected part. Every channel
    is met, and must agree with the rates found so far. Linear in the channels.
    """
    neighbours: list[list[tuple[int, Fraction, Channel]]] = [[] for _ in range(actor_count)]
    for channel in channels:
        ratio = Fraction(channel.produced, channel.consumed)
        neighbours[channel.source].append((channel.target, ratio, channel))
        neighbours[channel.target].append((channel.source, 1 / ratio, channel))
    counts = [0] * actor_count
    for first in range(actor_count):
        if counts[first]:
            continue
        rates, reached, scale = {first: Fraction(1)}, [first], 1
        for actor in reached:
            checkpoint()
            for other, ratio, channel in neighbours[actor]:
                rate = rates[actor] * ratio
                if other not in rates:
                    rates[other], scale = rate, lcm(scale, rate.denominator)
                    _require_few(max(scale, rate.numerator))
                    reached.append(other)
                elif rates[other] != rate:
                    raise InputError(
                        f"{channel.title}: the rates are inconsistent: no numbers of firings "
                        "balance this channel and the others, so tokens pile up or run out"
                    )
        for actor, rate in rates.items():
            counts[actor] = int(rate * scale)
    _require_few(sum(counts))
    return counts


def _require_few(firings: int) -> None:
    if firings > MAX_FIRINGS:
        raise InputError(
            f"one iteration has {firings:,} firings or more, each of which would be a node: "
            f"the limit is {MAX_FIRINGS:,}"
        )


def expanded(counts: Sequence[int], channels: Sequence[Channel]) -> NDArray[np.int32]:
    """Three rows: the arcs' source firings, target firings and tokens. Firings go actor by actor.

    The n-th token that an iteration produces on a channel is the (tokens + n)-th to be consumed.
    Its arc differs from the last only where a firing starts at either end, so a channel gives at
    most q[source] + q[target] arcs, however high its rates.
    """
    most = sum(counts[each.source] + counts[each.target] - 1 for each in channels)
    require_count(most, MAX_DRAWN_ARCS, "arcs between firings")
    firsts, arcs = np.cumsum([0, *counts]), [np.empty((3, 0), np.int32)]
    for _, source, target, produced, consumed, tokens in channels:
        checkpoint()
        total = produced * counts[source]
        made = np.union1d(
            np.arange(0, total, produced, dtype=np.int64),
            np.arange(-tokens % consumed, total, consumed, dtype=np.int64),
        )
        rounds, firings = np.divmod((tokens + made) // consumed, counts[target])
        ends = firsts[source] + made // produced, firsts[target] + firings
        arcs.append(np.array([*ends, rounds], np.int32))
    return np.concatenate(arcs, axis=1)
