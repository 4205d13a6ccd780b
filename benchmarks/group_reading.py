"""`load` on files of 10^5 and 10^6 arcs, as a new process's first call."""

from functools import partial
from pathlib import Path

import graphs
from graphs import Matrix
from measuring import (
    Group,
    Row,
    WrongAnswer,
    cpu_seconds,
    duration,
    in_fresh_process,
    peak_megabytes,
    times,
)
from sunflower_core import Graph, load

# The first lines, and the line of an arc.
_LAYOUTS = {
    ".mtx": ("%%MatrixMarket matrix coordinate real general\n{0} {0} {1}\n", "{} {} {!r}\n"),
    ".dimacs": ("p sp {0} {1}\n", "a {} {} {!r}\n"),
    ".csv": ("source,target,weight\n", "{},{},{!r}\n"),
}


def write(matrix: Matrix, path: Path) -> None:
    (header, line), arcs = _LAYOUTS[path.suffix], matrix.tocoo()
    with path.open("w") as file:
        file.write(header.format(matrix.shape[0], matrix.nnz))
        columns = (arcs.row + 1).tolist(), (arcs.col + 1).tolist(), arcs.data.tolist()
        file.writelines(map(line.format, *columns))


def first_load(path: str) -> tuple[float, float, int]:
    """Seconds, megabytes and arcs."""
    loaded: list[Graph] = []
    before = peak_megabytes()
    seconds = cpu_seconds(lambda: loaded.append(load(path)))
    return seconds, peak_megabytes() - before, loaded[0].arc_count


def measure(suffix: str, scratch: Path) -> Row:
    path, cells, taken = scratch / f"arcs{suffix}", [], []
    for arcs in (10**5, 10**6):
        matrix = graphs.random_graph(arcs // 5, arcs)
        write(matrix, path)
        seconds, megabytes, read = min(in_fresh_process(first_load, str(path)) for _ in range(2))
        if read != matrix.nnz:
            raise WrongAnswer(f"{read:,} of {matrix.nnz:,} arcs were read")
        cells.append(f"{duration(seconds)}, {megabytes:.0f} MB")
        taken.append((seconds, megabytes))
    growth = [large / small for small, large in zip(*taken, strict=True)]
    return *cells, ", ".join(map(times, growth))


GROUP = Group(
    "Reading files",
    ("10^5 arcs", "10^6 arcs", "Growth of time, memory"),
    {
        "matrix-market": partial(measure, ".mtx"),
        "dimacs": partial(measure, ".dimacs"),
        "csv": partial(measure, ".csv"),
    },
)
