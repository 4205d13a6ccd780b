"""Measure Sunflower and print the results as Markdown tables.

    python benchmarks/run.py                   everything
    python benchmarks/run.py solver exact      two groups
    python benchmarks/run.py 'solver/random*'  some cases of a group
    python benchmarks/run.py --list            the names

Each module group_NAME.py beside this file is a group: it defines GROUP, a `measuring.Group`.
"""

import argparse
import importlib
import os
import platform
import sys
import tempfile
from fnmatch import fnmatch
from importlib.metadata import version
from pathlib import Path

from measuring import Group, Skipped, WrongAnswer, table_line


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("patterns", nargs="*", metavar="GROUP[/CASE]", help="wildcards allowed")
    parser.add_argument("--list", action="store_true", help="name the cases and run none")
    options = parser.parse_args()
    # Idle BLAS threads spin, which would count as CPU time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    chosen = chosen_cases(options.patterns or ["*"])
    if not chosen:
        parser.error("no case matches; --list names them")
    if options.list:
        print("\n".join(f"{name}/{case}" for name, _, cases in chosen for case in cases))
        return 0
    print(machine())
    with tempfile.TemporaryDirectory(prefix="sunflower-benchmarks-") as scratch:
        wrong = sum(print_table(group, cases, Path(scratch)) for _, group, cases in chosen)
    return 1 if wrong else 0


def chosen_cases(patterns: list[str]) -> list[tuple[str, Group, list[str]]]:
    chosen = []
    for path in sorted(Path(__file__).parent.glob("group_*.py")):
        name = path.stem.removeprefix("group_")
        parts = [pattern.partition("/") for pattern in patterns]
        if wanted := [cases or "*" for groups, _, cases in parts if fnmatch(name, groups)]:
            group: Group = importlib.import_module(path.stem).GROUP
            if cases := [case for case in group.cases if any(fnmatch(case, w) for w in wanted)]:
                chosen.append((name, group, cases))
    return chosen


def print_table(group: Group, cases: list[str], scratch: Path) -> int:
    """Returns the number of wrong answers."""
    header, wrong = ("Case", *group.columns), 0
    print(f"\n## {group.title}\n\n{table_line(header)}\n{table_line('---' for _ in header)}")
    for case in cases:
        try:
            cells = group.cases[case](scratch)
        except Skipped as reason:
            cells = (f"skipped: {reason}",)
        except WrongAnswer as error:
            cells, wrong = (f"**wrong: {error}**",), wrong + 1
        print(table_line([case, *cells]), flush=True)
    return wrong


def machine() -> str:
    processor, details = platform.machine(), Path("/proc/cpuinfo")
    for line in details.read_text().splitlines() if details.exists() else ():
        if line.startswith("model name"):
            processor = line.partition(":")[2].strip()
    libraries = ", ".join(
        f"{name} {version(name)}" for name in ("NumPy", "SciPy", "Numba", "gmpy2")
    )
    return (
        f"{processor}, {os.cpu_count()} cores, {platform.system()}; "
        f"Python {platform.python_version()}, {libraries}"
    )


if __name__ == "__main__":
    sys.exit(main())
