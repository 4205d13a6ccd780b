"""A picture of the cycle-time vector."""

import numpy as np

from sunflower_core.formulas import say
from sunflower_core.solver.solution import Solution
from sunflower_core.trace.overview import critical_marks
from sunflower_core.trace.steps import Computed, Kind, Mark, Step
from sunflower_core.trace.wording import equals, mean_word, words_for


def cycle_time_step(solution: Solution) -> Step:
    """Each node with its cycle time. Nodes of one time share a group, the best time first."""
    times, words = solution.cycle_times, words_for(solution.graph.algebra)
    logs, samples, places = np.unique(-times.logs, return_index=True, return_inverse=True)
    ranks: list[int] = []
    count, previous = 0, None
    for sample in samples[np.isfinite(logs)].tolist():
        time = times.scalar(sample)
        count += time != previous  # equal times can differ in the last bits of their floats
        ranks.append(count - 1)
        previous = time
    caption = words.say(
        "A node's cycle time $χ$ is the {largest} {} of a circuit that it reaches: "
        "its growth per round{}. ",
        mean_word(solution.graph),
        say(" of $x(k+1) = A⊗x(k)$") if solution.graph.tokens is None else "",
    )
    stranded = len(ranks) < len(logs)
    if count == 0:
        caption += say("There is no circuit, so every node has {}.", times[0])
    elif count == 1 and not stranded:
        caption += say("Every node has $χ = μ {}$.", equals(solution.eigenvalue))
    else:
        caption += (
            "Here a colour is a pace, and not a component: nodes of one colour keep the same."
        )
        if stranded:
            caption += " Those without a colour reach no circuit."

    def group(node: int) -> int | None:
        return ranks[places[node]] if places[node] < len(ranks) else None

    critical = critical_marks(solution.principal)
    arcs = Computed(
        lambda: critical, lambda arc: (mark := critical.get(arc)) and Mark(mark.role, "critical")
    )
    nodes = Computed(lambda: range(len(times)), group)
    values = Computed(lambda: range(len(times)), lambda node: times[node])
    return Step(Kind.TIMES, "Cycle times", caption, arcs, (), nodes, values, focused=False)
