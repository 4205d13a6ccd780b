"""The bundle as a Debian package."""

import json
import os
import re
import shutil
import subprocess
import tempfile
import tomllib
from pathlib import Path

from libraries import binaries_in, needed_by, newest_cxx_symbols, oldest_glibc
from notices import JSON_FILE, TEXT_FILE

_ROOT = Path(__file__).resolve().parents[1]
_PROJECT = tomllib.loads((_ROOT / "pyproject.toml").read_text("utf-8"))
_NAME = _PROJECT["project"]["name"]
_PREFIX, _CACHE = Path("opt", _NAME), Path("/var/cache", _NAME)
_COPYRIGHT = f"""\
Sunflower comes with the works below, each under its own licence. Their
copyright notices and the full texts are in
/{_PREFIX / TEXT_FILE}.

Qt is copyright The Qt Company Ltd. and other contributors, and is used under
the GNU Lesser General Public License, version 3, which on Debian systems is in
/usr/share/common-licenses/LGPL-3.

"""
_SCRIPTS = {
    "postinst": f"""#!/bin/sh
set -e
umask 022
# If this fails, each user's first large graph compiles for itself.
if [ "$1" = configure ]; then
    rm -rf {_CACHE}
    if NUMBA_CACHE_DIR={_CACHE} /{_PREFIX}/sunflower --compile-child && [ -d {_CACHE} ]; then
        date +%s > {_CACHE}/installed
    fi
fi
""",
    "postrm": f"#!/bin/sh\nset -e\nrm -rf {_CACHE}\n",
}


def build_deb(folder: Path, output: Path) -> Path:
    with tempfile.TemporaryDirectory(dir=output) as work:
        tree = Path(work, "tree")
        lay_out(folder, tree)
        (tree / "DEBIAN").mkdir()
        fields = _control(tree)
        (tree / "DEBIAN/control").write_text("".join(f"{k}: {v}\n" for k, v in fields.items()))
        for name, script in _SCRIPTS.items():
            (tree / "DEBIAN" / name).write_text(script)
            (tree / "DEBIAN" / name).chmod(0o755)
        for path in [tree, *tree.rglob("*")]:  # whatever the builder's umask
            if not path.is_symlink():
                runs = os.access(path, os.X_OK) and (path.is_dir() or ".so" not in path.name)
                path.chmod(0o755 if runs else 0o644)
        package = output / "{Package}_{Version}_{Architecture}.deb".format(**fields)
        options = ["--root-owner-group", "-Zzstd", "-z12"]
        _output("dpkg-deb", *options, "--build", tree, package)
    return package


def lay_out(folder: Path, tree: Path) -> None:
    """The desktop's own triggers pick up the entry, the icon and the file type."""
    shutil.copytree(folder, tree / _PREFIX, symlinks=True)
    (tree / "usr/bin").mkdir(parents=True)
    (tree / "usr/bin/sunflower").symlink_to("/" / _PREFIX / "sunflower")
    shared = _PROJECT["tool"]["hatch"]["build"]["targets"]["wheel"]["shared-data"]
    for source, target in shared.items():
        (tree / "usr" / target).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(_ROOT / source, tree / "usr" / target)
    (documents := tree / "usr/share/doc" / _NAME).mkdir(parents=True)
    works = json.loads((folder / JSON_FILE).read_text("utf-8"))
    listed = "".join(f"  {title}\n" for title, _ in works if not title.startswith("/"))
    (documents / "copyright").write_text(_COPYRIGHT + listed, "utf-8")


def _control(tree: Path) -> dict[str, object]:
    project = _PROJECT["project"]
    return {
        "Package": project["name"],
        "Version": project["version"],
        "Architecture": _output("dpkg", "--print-architecture").strip(),
        "Maintainer": "Sunflower",
        "Section": "math",
        "Priority": "optional",
        "Installed-Size": _output("du", "-sk", tree).split()[0],
        "Depends": ", ".join([*_dependencies(tree), "fonts-dejavu-core"]),
        "Recommends": "shared-mime-info",
        "Description": f"{project['description']}\n It shows a graph beside its matrix.",
    }


def _dependencies(tree: Path) -> list[str]:
    """The packages that hold, on this system, the libraries that the bundle leaves to it."""
    binaries = binaries_in(tree)
    missing = needed_by(binaries) - {path.name for path in tree.rglob("*")}
    # It names any that no package here holds, such as Wayland's, without which Qt uses X11.
    search = ["dpkg-query", "--search", *(f"*-linux-gnu/{name}" for name in missing)]
    listing = subprocess.run(search, stdout=subprocess.PIPE, text=True, check=False).stdout
    packages = set(re.findall(r"^([a-z0-9.+-]+):\w+: /(?:usr/)?lib/[\w-]+/[^/]+$", listing, re.M))
    versioned = {
        "libc6": oldest_glibc(binaries),
        "libstdc++6": _first_with("libstdc++6", f"GLIBCXX_3.4.{newest_cxx_symbols(binaries)}"),
    }
    plain = sorted(packages - versioned.keys())
    return [*(f"{name} (>= {version})" for name, version in versioned.items()), *plain]


def _first_with(package: str, symbol: str) -> str:
    """Look up the first version of an installed library package that had a symbol."""
    symbols = _output("dpkg-query", "--control-show", package, "symbols")
    return str(re.findall(rf"^ {re.escape(symbol)}@\S+ (\S+)", symbols, re.M)[0])


def _output(*command: str | Path) -> str:
    return subprocess.check_output(command, text=True)
