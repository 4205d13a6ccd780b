"""The best policy by the quickest way, for callers that need not see the steps."""

from collections import deque
from dataclasses import replace

from sunflower_core.numbers.limits import has_room
from sunflower_core.numbers.scalars import Scalar, better_product, normalised
from sunflower_core.solver.sizes import size_bound
from sunflower_core.solver.stepwise.howard import Policy, policies
from sunflower_core.solver.stepwise.network import ScalarNetwork

_WORTH_A_FLOAT_START = 1000  # arcs
_STEPS_BETWEEN_LEAPS = 3
_MOST_LEAPS = 200  # in floats, ties could make leaps go round for ever
_LAPS_PER_LEAP = 3


def best_policy(network: ScalarNetwork, start: list[int] | None = None) -> Policy:
    """Howard's iteration moves a gain one arc at a time, so leaps carry it down long chains."""
    graph, scalars = network.graph, network.scalars
    # The exact numbers of a poor policy may be far longer than those of the best.
    if (
        start is None
        and scalars.exact
        and (graph.arc_count > _WORTH_A_FLOAT_START or not has_room(size_bound(graph)))
    ):
        start = best_policy(ScalarNetwork(graph, replace(scalars, exact=False))).arcs
    for _ in range(_MOST_LEAPS):
        for step, policy in enumerate(policies(network, start)):
            if step == _STEPS_BETWEEN_LEAPS:
                start = _leap(network, policy)
                break
        else:
            return policy
    return deque(policies(network, start), maxlen=1)[0]


def _leap(network: ScalarNetwork, policy: Policy) -> list[int]:
    """Improve the values in place, passing each gain on to the nodes behind it at once.

    A value only rises, and a leap looks at O(m) arcs.
    """
    arcs, values, ranks = list(policy.arcs), list(policy.values), policy.ranks
    queue, queued = deque(range(network.size)), [True] * network.size
    effort = _LAPS_PER_LEAP * network.graph.arc_count
    while queue and effort > 0:
        node = queue.popleft()
        queued[node] = False
        if (value := values[node]) is None:
            continue
        mean = policy.means[ranks[node]]
        ahead: dict[int, Scalar] = {}  # shared by the arcs with the same tokens
        effort -= len(network.arcs_in[node])
        for arc in network.arcs_in[node]:
            source, weight = network.sources[arc], network.weights[arc]
            known = values[source]
            if known is None or ranks[source] != ranks[node]:
                continue
            tokens = network.tokens[arc]
            if (onward := ahead.get(tokens)) is None:
                onward = ahead[tokens] = normalised(value, mean, tokens)
            if offer := better_product(weight, onward, known):
                values[source], arcs[source] = offer, arc
                if not queued[source]:
                    queued[source] = True
                    queue.append(source)
    return arcs
