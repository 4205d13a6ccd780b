"""Which shared libraries a folder holds, and which it needs."""

import re
import subprocess
from collections.abc import Iterable
from pathlib import Path


def binaries_in(folder: Path) -> list[Path]:
    def is_binary(path: Path) -> bool:
        with path.open("rb") as file:
            return file.read(4) == b"\x7fELF"

    files = (path for path in folder.rglob("*") if path.is_file() and not path.is_symlink())
    return sorted(filter(is_binary, files))


def needed_by(binaries: Iterable[Path]) -> set[str]:
    return set(re.findall(r"NEEDED\s+(\S+)", _headers(binaries)))


def oldest_glibc(binaries: Iterable[Path]) -> str:
    minors = re.findall(r" GLIBC_2\.(\d+)", _headers(binaries))
    return f"2.{max(map(int, minors))}"


def newest_cxx_symbols(binaries: Iterable[Path]) -> int:
    """Give the N of the newest GLIBCXX_3.4.N that any of them needs."""
    return max(map(int, re.findall(r" GLIBCXX_3\.4\.(\d+)", _headers(binaries))), default=0)


def _headers(binaries: Iterable[Path]) -> str:
    return subprocess.check_output(["objdump", "-p", *binaries], text=True)
