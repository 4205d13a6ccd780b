"""What every group of benchmarks shares: clocks, fresh processes and tables."""

import json
import os
import resource
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

CHECKOUT = Path(__file__).resolve().parents[1]

Row = tuple[str, ...]


@dataclass(frozen=True)
class Group:
    """One table. Each case is given a scratch folder, and returns the cells after its name."""

    title: str
    columns: Row
    cases: Mapping[str, Callable[[Path], Row]]


class Skipped(Exception):
    """The case cannot run here. The message says why."""


class WrongAnswer(Exception):
    """Two computations that must agree do not."""


def cpu_seconds(work: Callable[[], object]) -> float:
    """CPU time, which other programs on the machine disturb less than they do the clock."""
    start = time.process_time()
    work()
    return time.process_time() - start


def peak_megabytes() -> float:
    """The most memory that this process has held."""
    status = Path("/proc/self/status")
    if status.exists():  # on Linux, getrusage counts the parent's peak as well
        return int(status.read_text().partition("VmHWM:")[2].split()[0]) * 1024 / 1e6
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6


def in_fresh_process(
    function: Callable[..., Any], *arguments: object, environment: Mapping[str, str] | None = None
) -> Any:
    """Call a module's function in a new interpreter. Arguments and result travel as JSON."""
    program = (
        f"import json, sys; from {function.__module__} import {function.__name__} as function; "
        "print(json.dumps(function(*json.loads(sys.argv[1]))))"
    )
    output = subprocess.check_output(
        [sys.executable, "-c", program, json.dumps(arguments)],
        cwd=Path(__file__).parent,
        env={**os.environ, **(environment or {})},
    )
    return json.loads(output.splitlines()[-1])


def duration(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 0.9995 else f"{seconds * 1000:.3g} ms"


def times(ratio: float) -> str:
    return f"{ratio:,.0f}×" if ratio >= 10 else f"{ratio:.1f}×"


def judged(target: str, met: bool) -> str:
    return f"{target}: {'met' if met else '**missed**'}"


def table_line(cells: Iterable[str]) -> str:
    return f"| {' | '.join(cells)} |"
