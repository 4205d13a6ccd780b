"""Whether Qt can start here. On Linux it aborts the whole process when it cannot, so ask first.

`python -m sunflower_gui.cli.display` prints the command that installs the missing libraries.
"""

import builtins
import ctypes
import os
import shutil
import sys
from collections.abc import Iterable
from pathlib import Path

from sunflower_core.errors import SunflowerError

# Library: its package for apt, dnf and pacman.
_FOR_DRAWING = {
    "libEGL.so.1": ("libegl1", "libglvnd-egl", "libglvnd"),
    "libGL.so.1": ("libgl1", "libglvnd-glx", "libglvnd"),
    "libdbus-1.so.3": ("libdbus-1-3", "dbus-libs", "dbus"),
    "libfontconfig.so.1": ("fontconfig", "fontconfig", "fontconfig"),
    "libglib-2.0.so.0": ("libglib2.0-0", "glib2", "glib2"),
    "libxkbcommon.so.0": ("libxkbcommon0", "libxkbcommon", "libxkbcommon"),
    "libX11.so.6": ("libx11-6", "libX11", "libx11"),
}
_FOR_X11 = {
    "libX11-xcb.so.1": ("libx11-xcb1", "libX11-xcb", "libx11"),
    "libxcb-cursor.so.0": ("libxcb-cursor0", "xcb-util-cursor", "xcb-util-cursor"),
    "libxcb-icccm.so.4": ("libxcb-icccm4", "xcb-util-wm", "xcb-util-wm"),
    "libxcb-image.so.0": ("libxcb-image0", "xcb-util-image", "xcb-util-image"),
    "libxcb-keysyms.so.1": ("libxcb-keysyms1", "xcb-util-keysyms", "xcb-util-keysyms"),
    "libxcb-randr.so.0": ("libxcb-randr0", "libxcb", "libxcb"),
    "libxcb-render-util.so.0": (
        "libxcb-render-util0",
        "xcb-util-renderutil",
        "xcb-util-renderutil",
    ),
    "libxcb-shape.so.0": ("libxcb-shape0", "libxcb", "libxcb"),
    "libxcb-sync.so.1": ("libxcb-sync1", "libxcb", "libxcb"),
    "libxcb-xfixes.so.0": ("libxcb-xfixes0", "libxcb", "libxcb"),
    "libxcb-xkb.so.1": ("libxcb-xkb1", "libxcb", "libxcb"),
    "libxkbcommon-x11.so.0": ("libxkbcommon-x11-0", "libxkbcommon-x11", "libxkbcommon-x11"),
}
# Graphviz needs these. Without them the window opens, and a layout names the one that it lacks.
_FOR_LAYOUTS = {
    "libXext.so.6": ("libxext6", "libXext", "libxext"),
    "libXrender.so.1": ("libxrender1", "libXrender", "libxrender"),
}
_PACKAGES = _FOR_DRAWING | _FOR_X11 | _FOR_LAYOUTS
_INSTALLERS = ("apt-get install -y", "dnf install -y", "pacman -S --needed --noconfirm")
_WITHOUT_A_WINDOW = "`sunflower solve FILE` prints the answer without one."


def require_libraries(x11: bool = False) -> None:
    """Raise a SunflowerError that names the command to run, if Qt lacks a system library."""
    if missing := _missing(_FOR_DRAWING | _FOR_X11 if x11 else _FOR_DRAWING):
        command = install_command(missing)
        remedy = f"Install them with:\n  sudo {command}" if command else "Install them first."
        raise SunflowerError(
            f"Qt needs system libraries that are missing: {', '.join(missing)}.\n{remedy}"
        )


def require_display() -> None:
    """Raise a SunflowerError unless a window can open."""
    if sys.platform != "linux":
        return
    asked = os.environ.get("QT_QPA_PLATFORM", "")
    if asked and not asked.startswith(("xcb", "wayland")):
        require_libraries()
    elif not asked.startswith("xcb") and _wayland_is_running():
        require_libraries()
        os.environ["QT_QPA_PLATFORM"] = asked or "wayland;xcb"
    elif not os.environ.get("DISPLAY"):
        raise SunflowerError(f"There is no display to open a window on. {_WITHOUT_A_WINDOW}")
    else:
        require_libraries(x11=True)
        if not _x11_answers():
            raise SunflowerError(
                f"The display {os.environ['DISPLAY']} does not answer. {_WITHOUT_A_WINDOW}"
            )
        os.environ["QT_QPA_PLATFORM"] = "xcb"


def import_qt() -> None:
    """PySide hooks every later import to read the module's source, for a feature that is not used
    here. That would add a twentieth to the start, and a stall when a large library is imported."""
    ordinary = builtins.__import__
    import PySide6.QtCore  # noqa: F401

    builtins.__import__ = ordinary


def install_command(libraries: list[str]) -> str | None:
    for column, installer in enumerate(_INSTALLERS):
        if libraries and shutil.which(installer.split()[0]):
            packages = {_PACKAGES[library][column] for library in libraries}
            return f"{installer} {' '.join(sorted(packages))}"
    return None


def _missing(wanted: Iterable[str]) -> list[str]:
    return [library for library in wanted if sys.platform == "linux" and not _loads(library)]


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def _wayland_is_running() -> bool:
    name = os.environ.get("WAYLAND_DISPLAY")
    return name is not None and Path(os.environ.get("XDG_RUNTIME_DIR", ""), name).is_socket()


def _x11_answers() -> bool:
    xcb = ctypes.CDLL("libxcb.so.1")
    xcb.xcb_connect.restype = ctypes.c_void_p
    # Left open: an X server resets when its last client leaves, and would refuse Qt meanwhile.
    return not xcb.xcb_connection_has_error(ctypes.c_void_p(xcb.xcb_connect(None, None)))


if __name__ == "__main__":
    print(install_command(_missing(_PACKAGES)) or "")
