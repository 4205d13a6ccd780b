"""Builds the self-contained folder and the .deb: `bundle.py OUTPUT_FOLDER`."""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from deb import build_deb
from libraries import binaries_in, needed_by
from notices import gather

_QT = "PySide6/Qt"
_UNUSED = (
    "*.dist-info/direct_url.json",
    "*.dist-info/RECORD",
    "pygraphviz/bin",
    "sunflower_resources/__pycache__",
    f"{_QT}/translations",
    f"{_QT}/plugins/egldeviceintegrations",
    f"{_QT}/plugins/generic",
    f"{_QT}/plugins/imageformats/libq[!sg]*",  # SVG and GIF stay, and PNG is built in
    f"{_QT}/plugins/platforminputcontexts/*virtualkeyboard*",
    f"{_QT}/plugins/platforms/libq[elmv]*",  # offscreen, Wayland and X11 stay
    f"{_QT}/plugins/platformthemes/libqgtk3.so",
    f"{_QT}/plugins/wayland-graphics-integration-client",
    f"{_QT}/plugins/xcbglintegrations",
    # Every desktop has these, and its drivers, fonts and keymaps may need its own versions.
    "libX11*",
    "libXext.*",
    "libXrender.*",
    "libdbus-1.*",
    "libexpat.*",
    "libfontconfig.*",
    "libfreetype.*",
    "libgcc_s.*",
    "libglib-2.*",
    "libgobject-2.*",
    "libgthread-2.*",
    "libstdc++.*",
    "libxkbcommon.*",
    "libxkbcommon-x11.*",
    "libz.*",
)
_OPENED_BY_NAME = ("libpython", "libllvmlite")


def freeze(output: Path) -> Path:
    with tempfile.TemporaryDirectory() as work:
        options = ["--noconfirm", "--log-level", "WARN", "--distpath", output, "--workpath", work]
        spec = Path(__file__).with_name("sunflower.spec")
        subprocess.run([sys.executable, "-m", "PyInstaller", *options, spec], check=True)
    return output / "sunflower"


def trim(folder: Path) -> None:
    contents = folder / "_internal"
    for path in [path for pattern in _UNUSED for path in contents.glob(pattern)]:
        shutil.rmtree(path) if path.is_dir() else path.unlink()
    while orphans := _orphans(folder):
        for path in orphans:
            path.unlink()
    for path in list(contents.rglob("*")):
        if path.is_symlink() and not path.exists():
            path.unlink()
    # A wheel's own repairs do not survive `strip`, so only Python and LLVM lose their symbols.
    for path in binaries_in(contents):
        if path.name.startswith(_OPENED_BY_NAME) or path.parent.name == "lib-dynload":
            subprocess.run(["strip", "--strip-unneeded", path], check=True)


def _orphans(folder: Path) -> list[Path]:
    """Libraries to which nothing links any more."""
    binaries = binaries_in(folder)
    needed = needed_by(binaries)
    return [
        path
        for path in binaries
        if path.name.startswith("lib")
        and path.name not in needed
        and "plugins" not in path.relative_to(folder).parts
        and not path.name.startswith(_OPENED_BY_NAME)
    ]


def check(folder: Path) -> None:
    """Lay out, solve and paint, with no Python in reach."""
    with tempfile.TemporaryDirectory() as home:
        matrix = Path(home, "matrix.csv")
        matrix.write_text("1,2,1\n2,2,1\n1,1,2\n")
        for output in ("figure.png", "steps.html"):
            command = [folder / "sunflower", "export", matrix, "--layout", "dot", "-o", output]
            subprocess.run(command, check=True, cwd=home, env={"PATH": home, "HOME": home})


def main() -> None:
    output = Path(sys.argv[1]).resolve()
    folder = freeze(output)
    trim(folder)
    gather(folder)
    check(folder)
    print(folder)
    if shutil.which("dpkg-deb"):
        print(build_deb(folder, output))
    else:
        print("There is no dpkg-deb here, so no .deb was built.", file=sys.stderr)


if __name__ == "__main__":
    main()
