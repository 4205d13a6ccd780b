"""The window, on an X server of its own with software rendering (Xvfb)."""

import compileall
import os
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from measuring import CHECKOUT, Group, Row, Skipped, duration, in_fresh_process, judged, times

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
def check_and_watch(check=display.require_display):
    check()  # Qt is imported only after this, as in an ordinary start
    from sunflower_gui.canvas.view import Canvas
    report_first_paint(Canvas, lambda canvas: canvas.session.results.outcome)
display.require_display = check_and_watch
main([])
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


def start(scratch: Path) -> Row:
    def seconds(program: str) -> float:
        began, command = time.perf_counter(), [sys.executable, "-c", _ON_PAINT + program]
        subprocess.run(
            command, env=os.environ | environment, stdout=subprocess.PIPE, check=True, timeout=60
        )
        return time.perf_counter() - began

    for folder in ("core", "sunflower_gui"):  # as installing does
        compileall.compile_dir(CHECKOUT / folder, quiet=1)
    with x_server(scratch) as environment:
        runs = [(seconds(_OURS), seconds(_EMPTY)) for _ in range(9)]
    ours, empty = (statistics.median(column) for column in zip(*runs, strict=True))
    ratio = f"{duration(ours)}, {times(ours / empty)} an empty window"
    return ratio, duration(max(run[0] for run in runs)), judged("2.5×", ours <= 2.5 * empty)


def scene(
    name: str, target: float, judge: Callable[[list[float]], float], scratch: Path, *arguments: str
) -> Row:
    import window_scenes

    with x_server(scratch) as environment:
        samples = in_fresh_process(
            getattr(window_scenes, name), *arguments, environment=environment
        )
    verdict = judged(duration(target), judge(samples) <= target)
    return duration(statistics.median(samples)), duration(max(samples)), verdict


def stall_opening(sample: str, algebra: str, scratch: Path) -> Row:
    path = CHECKOUT.parent / "shared" / "samples" / sample
    if not path.exists():
        raise Skipped(f"{sample} is absent")
    return scene("opening", 0.1, max, scratch, str(path), algebra)


def stall_opening_random(size: int, scratch: Path) -> Row:
    from scipy.io import mmwrite

    from graphs import random_graph

    mmwrite(scratch / "window.mtx", random_graph(size, 5 * size), precision=6)
    return scene("opening", 0.1, max, scratch, str(scratch / "window.mtx"), "max-times")


GROUP = Group(
    "The window",
    ("Median", "Longest", "Target"),
    {
        "start to the painted, solved example": start,
        "edit to result, 30 nodes": partial(scene, "editing", 0.1, max),
        "playback frame, 100 nodes": partial(scene, "playback", 0.016, statistics.median),
        "drag frame, 100 nodes": partial(scene, "dragging", 0.016, statistics.median),
        "pan or zoom frame, 1,000 nodes": partial(scene, "panning", 0.033, statistics.median),
        "stall opening and playing s38417.d": partial(stall_opening, "s38417.d", "max-plus"),
        "stall opening and playing 10^6 arcs": partial(stall_opening_random, 200_000),
        "stall laying out 1,000 nodes": partial(scene, "laying_out", 0.1, max),
        "stall exporting a GIF": partial(scene, "exporting", 0.1, max),
    },
)
