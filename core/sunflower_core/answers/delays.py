"""How a delay in round 0 spreads through a timetable.

No event runs ahead of its timetable, so d_j(k) = max(0, d_i(k − t) − slack) over the arcs i→j.
Slacks are not negative, so within a round Dijkstra's search settles the latest event first, and a
round takes O(a log a) for the a arcs out of its late events. The same search with the rounds left
out gives each event's worst delay. A delay lasts for ever exactly when that is positive on a
circuit with no slack.
"""

import heapq
from collections.abc import Iterator, Mapping
from functools import cached_property

from sunflower_core.analysis.limits import TooLarge
from sunflower_core.answers.timetable import Time, Timetable
from sunflower_core.work import checkpoint

MOST_ROUNDS = 100_000
MOST_WORK = 2_000_000  # arcs out of late events, over all rounds
ROUNDS_OF_A_LASTING_DELAY = 50

Round = dict[int, Time]  # the late nodes


class Spread:
    def __init__(self, timetable: Timetable, initial: Mapping[int, Time]) -> None:
        self._timetable = timetable
        self._slacks = timetable.slacks.tolist()
        self.initial = {node: delay for node, delay in initial.items() if delay > 0}
        # A timetable with a conflict cannot be run, so nothing is followed through it.
        self._followed = {} if timetable.conflicts else self.initial

    @cached_property
    def worst(self) -> Round:
        """The longest that each event is ever late."""
        return self._settle(dict(self._followed), 0, None)

    @cached_property
    def dies_out(self) -> bool:
        if self._timetable.has_reserve:
            return True
        components = self._timetable.events.solution.principal.component_numbers
        return all(components[node] < 0 for node in self.worst)

    def rounds(self) -> Iterator[Round]:
        """From round 0 to the last late one, if there is a last."""
        pending, index = {0: dict(self._followed)} if self._followed else {}, 0
        while pending:
            checkpoint()
            yield self._settle(pending.pop(index, {}), index, pending)
            index += 1

    @cached_property
    def listed(self) -> list[Round]:
        """Every late round, or the first ones of a delay that lasts. Raises TooLarge."""
        arcs_out, rounds, work = self._timetable.events.arcs_out, [], 0
        for late in self.rounds():
            rounds.append(late)
            work += sum(len(arcs_out[node]) for node in late)
            if not self.dies_out and (work > MOST_WORK or len(rounds) == ROUNDS_OF_A_LASTING_DELAY):
                break
            if work > MOST_WORK or len(rounds) > MOST_ROUNDS:
                raise TooLarge(
                    f"The delay dies out, but is still there after {len(rounds) - 1:,} rounds, "
                    "too many to list. A longer period absorbs it sooner."
                )
        return rounds

    def _settle(self, late: Round, index: int, pending: dict[int, Round] | None) -> Round:
        """Pass delays on within a round, and to later ones in `pending`, unless that is None."""
        events = self._timetable.events
        arcs_out, least, slacks = events.arcs_out, events.tolerance, self._slacks
        queue = [(-delay, node) for node, delay in late.items()]
        heapq.heapify(queue)
        while queue:
            negated, node = heapq.heappop(queue)
            if -negated < late[node]:
                continue
            for arc, target, tokens in arcs_out[node]:
                passed = late[node] - slacks[arc]
                if passed <= least and (slacks[arc] or passed <= 0):
                    continue
                reached = (
                    late
                    if pending is None or not tokens
                    else pending.setdefault(index + tokens, {})
                )
                if passed > reached.get(target, 0):
                    reached[target] = passed
                    if reached is late:
                        heapq.heappush(queue, (-passed, target))
        return dict(sorted(late.items()))
