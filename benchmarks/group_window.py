"""The window, on an X server of its own with software rendering (Xvfb).

Each case also runs against the last release, from the checkout's history.
"""

import compileall
import io
import os
import shutil
import statistics
import subprocess
import sys
import tarfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, partial
from pathlib import Path

from measuring import CHECKOUT, Group, Row, Skipped, duration, in_fresh_process, judged, times

RELEASED = "38e5f8d"

_NOT_RELEASED = {"worksheet", "matrix"}  # views
_ON_PAINT = """
def report_first_paint(widget, is_ready):
    paint = widget.paintEvent
    def paint_and_report(self, event):
        paint(self, event)
        if is_ready(self):
            print(flush=True)
            import os; os._exit(0)
    widget.paintEvent = paint_and_report
"""
_EMPTY = """
import numpy
from PySide6.QtWidgets import QApplication, QWidget
class Empty(QWidget): pass
report_first_paint(Empty, lambda _: True)
application = QApplication([]); window = Empty(); window.show(); application.exec()
"""
_OURS = """
from sunflower_gui.cli import display, main
def go_on_and_watch(go_on=display.import_qt):
    go_on()  # Qt is imported no sooner than in an ordinary start
    from sunflower_gui.canvas.view import Canvas
    report_first_paint(Canvas, lambda canvas: canvas.session.results.outcome)
display.import_qt = go_on_and_watch
import sys; main(sys.argv[1:])
"""


@contextmanager
def x_server(scratch: Path) -> Iterator[dict[str, str]]:
    if not shutil.which("Xvfb"):
        raise Skipped("Xvfb is not installed")
    command = ["Xvfb", "-displayfd", "1", "-noreset", "-screen", "0", "1440x900x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        try:
            assert server.stdout is not None
            yield {
                "DISPLAY": f":{int(server.stdout.readline())}",
                "QT_QPA_PLATFORM": "xcb",
                "XDG_CONFIG_HOME": str(scratch / "config"),
                "XDG_DATA_HOME": str(scratch / "data"),
            }
        finally:
            server.terminate()


@cache
def versions(scratch: Path) -> dict[str, dict[str, str]]:
    """The environment in which each version is imported. Both are compiled, as installing does."""
    archive = subprocess.run(["git", "archive", RELEASED], cwd=CHECKOUT, capture_output=True)
    if archive.returncode:
        raise Skipped(f"the history does not hold {RELEASED}")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(scratch / RELEASED)
    environments = {}
    for name, root in ("now", CHECKOUT), (RELEASED, scratch / RELEASED):
        for folder in ("core", "sunflower_gui"):
            compileall.compile_dir(root / folder, quiet=1)
        path = os.pathsep.join(str(root / each) for each in ("", "core", "resources"))
        environments[name] = {"PYTHONPATH": path}
    return environments


def graph_file(scratch: Path, nodes: int, arcs: int) -> str:
    from scipy.io import mmwrite

    from graphs import random_graph, whole

    mmwrite(path := scratch / f"random-{nodes}-{arcs}.mtx", random_graph(nodes, arcs, whole))
    return str(path)


def small_table(scratch: Path) -> str:
    (path := scratch / "small.csv").write_text("from,to,weight\nA,B,2\nB,C,3\nC,A,4\nB,A,1\n")
    return str(path)


def seconds_of(command: list[str], environment: dict[str, str], scratch: Path) -> float:
    began = time.perf_counter()
    subprocess.run(
        command, env=os.environ | environment, cwd=scratch, capture_output=True, check=True
    )
    return time.perf_counter() - began


def start(scratch: Path, *files: str) -> Row:
    programs = [(_OURS, each) for each in versions(scratch).values()] + [(_EMPTY, {})]
    with x_server(scratch) as display:
        runs = [
            [
                seconds_of([sys.executable, "-c", _ON_PAINT + code, *files], display | own, scratch)
                for code, own in programs
            ]
            for _ in range(21)
        ]
    now, released, empty = (statistics.median(column) for column in zip(*runs, strict=True))
    ours, theirs = (
        f"{duration(each)}, {times(each / empty)} an empty window" for each in (now, released)
    )
    return ours, theirs, times(released / now), judged("2×", now <= 2 * empty)


def export(nodes: int, suffix: str, target: float, scratch: Path) -> Row:
    program = "import sys; from sunflower_gui.cli import main; sys.exit(main())"
    command = [
        sys.executable,
        "-c",
        program,
        "export",
        graph_file(scratch, nodes, 3 * nodes),
        "-o",
        f"x{suffix}",
    ]
    runs = [
        [seconds_of(command, each, scratch) for each in versions(scratch).values()]
        for _ in range(3)
    ]
    now, released = map(min, zip(*runs, strict=True))
    return (
        duration(now),
        duration(released),
        times(released / now),
        judged(times(target), released >= target * now),
    )


def scene(name: str, usual: float, longest: float, scratch: Path, *arguments: str) -> Row:
    """99 in 100 should take at most `usual` seconds, and none more than `longest`."""
    import window_scenes

    figures = []
    for version, own in versions(scratch).items():
        if version == "now" or _NOT_RELEASED.isdisjoint([name, *arguments]):
            with x_server(scratch / version) as display:
                samples = in_fresh_process(
                    getattr(window_scenes, name), *arguments, environment=display | own
                )
            figures.append((sorted(samples)[len(samples) * 99 // 100], max(samples), len(samples)))
    cells = [
        f"longest {duration(most)}"
        + (f", 99% of {count} within {duration(high)}" if usual < longest else "")
        for high, most, count in figures
    ]
    target = duration(longest) if usual == longest else f"{duration(usual)} and {duration(longest)}"
    verdict = judged(target, figures[0][0] <= usual and figures[0][1] <= longest)
    compared = (cells[1], times(figures[1][1] / figures[0][1])) if figures[1:] else ("", "")
    return cells[0], *compared, verdict


def on_random(
    name: str, usual: float, longest: float, size: tuple[int, int], *more: str
) -> Callable[[Path], Row]:
    return lambda scratch: scene(name, usual, longest, scratch, graph_file(scratch, *size), *more)


def stall_on_sample(scratch: Path) -> Row:
    path = CHECKOUT.parent / "shared" / "samples" / "s38417.d"
    if not path.exists():
        raise Skipped(f"{path.name} is absent")
    return scene("opening", 0.1, 0.1, scratch, str(path), "max-plus")


GROUP = Group(
    "The window",
    ("Now", "Released", "Ratio", "Target"),
    {
        "start to the painted, solved example": start,
        "start with a small table": lambda scratch: start(scratch, small_table(scratch)),
        "edit to result, 30 nodes": on_random("editing", 0.05, 0.05, (30, 120)),
        "playback frames, 100 nodes": on_random("playback", 0.016, 0.033, (100, 300)),
        "glide frames, 100 nodes": on_random("gliding", 0.016, 0.033, (100, 300)),
        "drag frames, 100 nodes": on_random("dragging", 0.016, 0.033, (100, 300)),
        "frames dragging a weight beside a worksheet, 30 nodes": on_random(
            "weighing", 0.016, 0.033, (30, 120), "worksheet"
        ),
        "frames dragging a weight beside the matrix, 30 nodes": on_random(
            "weighing", 0.016, 0.033, (30, 120), "matrix"
        ),
        "pan and zoom frames, 1,000 nodes": on_random(
            "panning", 0.033, 0.05, (1000, 3000), "graph"
        ),
        "pan and zoom frames, a sunflower of 100,000": on_random(
            "panning", 0.033, 0.05, (100_000, 300_000), "sunflower"
        ),
        "pan and zoom frames, a matrix of 100,000": on_random(
            "zooming", 0.033, 0.05, (100_000, 300_000), "matrix"
        ),
        "stall opening, playing, editing and saving s38417.d": stall_on_sample,
        "stall opening, playing, editing and saving 10^6 arcs": on_random(
            "opening", 0.1, 0.1, (200_000, 1_000_000), "max-times"
        ),
        "stall adding an arc and deleting a node among 10^6 arcs": on_random(
            "reshaping", 0.1, 0.1, (200_000, 1_000_000)
        ),
        "stall laying out 1,000 nodes": on_random("laying_out", 0.1, 0.1, (1000, 3000)),
        "stall exporting a GIF": partial(scene, "exporting", 0.1, 0.1),
        "GIF of 30 nodes and 90 arcs": partial(export, 30, ".gif", 1),
        "GIF of 3,000 nodes": partial(export, 3000, ".gif", 3),
        "web player of 3,000 nodes": partial(export, 3000, ".html", 3),
        "PNG of 300 nodes and 900 arcs": partial(export, 300, ".png", 1),
    },
)
