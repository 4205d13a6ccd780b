"""LEMON and Boost, each run in a process of its own through the driver in peers.cpp."""

import os
import select
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np

from measuring import Skipped
from sunflower_core import Graph
from sunflower_core.numbers.arithmetic import arc_logs

NAMES = ("lemon", "boost")
WITH_TOKENS = ("boost",)


class Peer:
    """`seconds` is the best time so far, and `eigenvalue` is None until a run has finished."""

    def __init__(self, process: subprocess.Popen[str]) -> None:
        assert process.stdin is not None and process.stdout is not None
        self._requests, self._answers = process.stdin, process.stdout
        self._process = process
        self.seconds = float("inf")
        self.eigenvalue: float | None = None
        self.failure = "" if self._answers.readline() else "crashed"

    def run(self, limit: float) -> None:
        """LEMON can cycle for ever on float weights, hence the limit in seconds."""
        if self.failure:
            return
        print(file=self._requests, flush=True)
        if not select.select([self._answers], [], [], limit)[0]:
            self._process.kill()
            self.failure = f"stopped after {limit:.0f} s"
        elif answer := self._answers.readline():
            self.eigenvalue, seconds = map(float, answer.split())
            self.seconds = min(self.seconds, seconds)
        else:
            self.failure = "crashed"


@contextmanager
def started(name: str, graph: Graph, scratch: Path) -> Iterator[Peer]:
    """The peer, holding `graph` as a max-plus problem."""
    problem = scratch / "problem.bin"
    tokens = np.ones(graph.arc_count) if graph.tokens is None else graph.tokens
    with problem.open("wb") as file:
        for numbers in ([graph.node_count, graph.arc_count], graph.sources, graph.targets):
            np.asarray(numbers, np.int32).tofile(file)
        arc_logs(graph).tofile(file)
        np.asarray(tokens, np.int32).tofile(file)
    command = [str(_driver(scratch)), name, str(problem)]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
    ) as child:
        try:
            yield Peer(child)
        finally:
            child.kill()


def _driver(scratch: Path) -> Path:
    driver, source = scratch / "peers", Path(__file__).with_suffix(".cpp")
    if not driver.exists():
        compiler = [os.environ.get("CXX", "c++"), "-O3", "-DNDEBUG", "-std=c++17", "-w"]
        try:
            subprocess.run([*compiler, source, "-o", driver, "-llemon"], check=True)
        except (OSError, subprocess.CalledProcessError):
            raise Skipped("needs a C++ compiler, liblemon-dev and libboost-graph-dev") from None
    return driver
