"""Graphviz layouts, run in a child process that a cancellation ends."""

import json
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

from sunflower_core.errors import SunflowerError
from sunflower_core.model.graph import Pair
from sunflower_core.work import checkpoint

_COMMAND = [sys.executable, "-P", str(Path(__file__).with_name("graphviz_child.py"))]
if getattr(sys, "frozen", False):  # the executable is then installer/launcher.py, and not Python
    _COMMAND = [sys.executable, "--graphviz-child"]


def graphviz_points(program: str, count: int, arcs: Sequence[Pair]) -> list[complex]:
    # Files, not pipes: nothing can block, and Graphviz's warnings stay away from the terminal.
    with (
        tempfile.TemporaryFile("w+") as request,
        tempfile.TemporaryFile("w+") as answer,
        tempfile.TemporaryFile("w+", errors="replace") as complaints,
    ):
        json.dump({"program": program, "count": count, "arcs": arcs}, request)
        request.seek(0)
        with subprocess.Popen(_COMMAND, stdin=request, stdout=answer, stderr=complaints) as child:
            try:
                _wait_for(child)
            finally:
                child.kill()
        answer.seek(0)
        complaints.seek(0)
        if child.returncode:
            cause = (complaints.read().strip().splitlines() or ["it stopped unexpectedly"])[-1]
            raise SunflowerError(f"Graphviz could not make the {program} layout: {cause}")
        return [complex(x, y) for x, y in json.load(answer)]


def _wait_for(child: subprocess.Popen[bytes]) -> None:
    while True:
        checkpoint()
        try:
            child.wait(0.01)
        except subprocess.TimeoutExpired:
            continue
        return
