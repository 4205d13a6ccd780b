"""What the first call on a large graph costs: importing Numba, and compiling or loading kernels."""

import tempfile
from functools import partial
from pathlib import Path

import graphs
from measuring import Group, Row, cpu_seconds, duration, in_fresh_process
from sunflower_core import solve
from sunflower_core.compiling import compile_kernels


def first_and_later_calls() -> tuple[float, float]:
    call = partial(solve, graphs.random_graph(10**4, 5 * 10**4), "max-plus")
    return cpu_seconds(call), min(cpu_seconds(call) for _ in range(5))


def measure(earlier_processes: int, scratch: Path) -> Row:
    cache = {"NUMBA_CACHE_DIR": tempfile.mkdtemp(dir=scratch)}
    runs = [
        in_fresh_process(first_and_later_calls, environment=cache)
        for _ in range(earlier_processes + 1)
    ]
    return tuple(map(duration, min(runs)))


def after_installing(scratch: Path) -> Row:
    """The first process that solves, where the kernels were compiled ahead of time."""
    cache = {"NUMBA_CACHE_DIR": tempfile.mkdtemp(dir=scratch)}
    in_fresh_process(compile_kernels, environment=cache)
    return tuple(map(duration, in_fresh_process(first_and_later_calls, environment=cache)))


GROUP = Group(
    "The first call in a process, on random-1e4",
    ("First call", "Later calls"),
    {
        "compiling": partial(measure, 0),
        "installed": after_installing,
        "cached": partial(measure, 3),
    },
)
