"""The licences of what Sunflower is made with. It needs no Qt, as the installer uses it too."""

import json
import re
import sys
import sysconfig
from collections.abc import Iterator
from importlib.metadata import Distribution, PackageNotFoundError, distribution
from importlib.resources import files
from pathlib import Path
from typing import NamedTuple

GATHERED = "licences.json"  # among a bundle's resources
COMMON_LICENCES = Path("/usr/share/common-licenses")  # on Debian and its kin

_PROJECT = "mutation-sunflower"
_LICENCE_FILE = re.compile(r"(licen[cs]e|copying|notice)", re.IGNORECASE)
_QT_NOTICE = (
    "Qt and Qt for Python are copyright The Qt Company Ltd. and other contributors. They are used "
    "here, unchanged and as shared libraries, under the GNU Lesser General Public License, version "
    "3. Their source is at https://download.qt.io/official_releases/.\n\n"
)


class Licence(NamedTuple):
    title: str  # of what it covers, with its version
    text: str


def licences() -> list[Licence]:
    """List those that a bundle brings along, or else those of the installed libraries."""
    gathered = files("sunflower_resources") / GATHERED
    if gathered.is_file():
        return [Licence(*each) for each in json.loads(gathered.read_text("utf-8"))]
    return installed_licences()


def installed_licences() -> list[Licence]:
    """Read the licences of Python, of the font, and of every library that the project needs."""
    font = (files("sunflower_resources") / "font" / "LICENSE.txt").read_text("utf-8")
    python = _text_of(Path(sysconfig.get_path("stdlib"), "LICENSE.txt"))
    found = [
        Licence("STIX Two Math", font),
        Licence(f"Python {sys.version.split()[0]}", python or "Python Software Foundation License"),
        *map(licence_of, _needed_by(_PROJECT, set())),
    ]
    return sorted(found, key=lambda each: each.title.casefold())


def licence_of(library: Distribution) -> Licence:
    """Join a library's files of licence. Qt's wheels have none, so the system's copies stand in."""
    facts, title = library.metadata, f"{library.name} {library.version}"
    own = [
        path
        for path in library.files or ()
        if path.parts[0].endswith(".dist-info") and any(map(_LICENCE_FILE.match, path.parts[1:]))
    ]
    texts = [f"{'/'.join(x.parts[1:])}\n\n{_text_of(Path(str(x.locate())))}" for x in own]
    if not own and library.name.lower().startswith(("pyside", "shiboken")):
        gnu = (_text_of(COMMON_LICENCES / name) for name in ("LGPL-3", "GPL-3"))
        texts = [_QT_NOTICE + "\n\n".join(gnu)]
    terms = (facts.get_all("License-Expression") or facts.get_all("License") or [""])[0]
    return Licence(title, "\n\n".join(filter(None, [terms.partition("\n")[0], *texts])))


def _needed_by(name: str, seen: set[str]) -> Iterator[Distribution]:
    for requirement in distribution(name).requires or ():
        needed = re.split(r"[^\w.-]", requirement)[0].lower().replace("_", "-")
        if "extra ==" not in requirement and needed not in seen:
            seen.add(needed)
            try:
                yield distribution(needed)
            except PackageNotFoundError:  # it is for another system
                continue
            yield from _needed_by(needed, seen)


def _text_of(path: Path) -> str:
    return path.read_text("utf-8", errors="replace") if path.is_file() else ""
