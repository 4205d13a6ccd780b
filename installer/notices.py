"""Gathering the licence of everything in the bundle."""

import json
import re
import subprocess
import sys
from collections import defaultdict
from importlib.metadata import distribution
from pathlib import Path

from libraries import binaries_in
from sunflower_gui.window.licences import (
    COMMON_LICENCES,
    GATHERED,
    Licence,
    installed_licences,
    licence_of,
)

TEXT_FILE, JSON_FILE = "LICENCES.txt", f"_internal/sunflower_resources/{GATHERED}"

# Libraries that the licence files of their own wheels cover.
_COVERED = re.compile(
    r"lib(python|Qt6|pyside|shiboken|llvmlite|gv|cgraph|cdt|pathplan|xdot|gmp|mpfr|mpc)"
)
_WITH_FULL_NOTICES = ("numpy.libs", "scipy.libs", "pillow.libs", "plugins")


def gather(folder: Path) -> None:
    """Write the licences for the About dialog, and as a text file beside the program."""
    found = [*installed_licences(), licence_of(distribution("pyinstaller")), *_of_libraries(folder)]
    if not any("GNU LESSER" in each.text for each in found if "pyside" in each.title.lower()):
        sys.exit(f"Qt may not be shipped without its licence, and {COMMON_LICENCES} lacks it.")
    found.sort(key=lambda each: each.title.casefold())
    (folder / JSON_FILE).write_text(json.dumps(found), "utf-8")
    parts = (f"{title}\n{'=' * len(title)}\n\n{text.strip()}\n" for title, text in found)
    (folder / TEXT_FILE).write_text("\n\n".join(parts), "utf-8")


def _of_libraries(folder: Path) -> list[Licence]:
    """Take the notices of the other shared libraries from this system's packages of them."""
    by_package = defaultdict(list)
    for path in binaries_in(folder):
        covered = _COVERED.match(path.name) or set(path.parts) & set(_WITH_FULL_NOTICES)
        if path.name.startswith("lib") and not covered:
            stem = re.sub(r"(-[0-9a-f]{8})*(\.\d+)*\.so.*", "", path.name)
            by_package[_package_with(stem)].append(stem)
    if unknown := by_package.pop(None, None):
        print(f"No package here has the licence of: {', '.join(unknown)}", file=sys.stderr)
    found = [
        Licence(", ".join(sorted(set(stems))), _copyright(package))
        for package, stems in by_package.items()
    ]
    named = {x for each in found for x in re.findall(r"common-licenses/([\w.+-]*\w)", each.text)}
    common = (path for name in sorted(named) if (path := COMMON_LICENCES / name).is_file())
    return [*found, *(Licence(str(path), path.read_text("utf-8")) for path in common)]


def _package_with(stem: str) -> str | None:
    try:
        search = ["dpkg-query", "--search", f"*/{stem}.so.*", f"*/{stem}.[0-9].so.*"]
        listing = subprocess.run(search, capture_output=True, text=True, check=False).stdout
    except FileNotFoundError:
        return None
    return next(iter(re.findall(r"^([a-z0-9.+-]+):\w+: ", listing, re.M)), None)


def _copyright(package: str) -> str:
    text = Path("/usr/share/doc", package, "copyright").read_text("utf-8", errors="replace")
    return f"From the copyright file of Debian's {package}, whose version may differ.\n\n{text}"
