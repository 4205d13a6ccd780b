"""Replacing a file all at once, or not at all."""

import errno
import os
import stat
import time
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from sunflower_core.errors import SunflowerError

_CAUSES = {
    errno.ENOSPC: "the disk is full",
    errno.EDQUOT: "the disk quota is used up",
    errno.EROFS: "the disk is read-only",
    errno.ENOENT: "its folder does not exist",
    errno.ENOTDIR: "its folder does not exist",
    errno.EISDIR: "it is a folder",
    errno.EACCES: "the folder is read-only, or the file is in use",
    errno.EPERM: "the folder is read-only, or the file is in use",
}


def write_atomically(path: str | os.PathLike[str], *pieces: bytes) -> None:
    """Write `pieces` to `path`. On failure the old file stays whole and nothing is left behind.

    An existing file keeps its mode, and a symbolic link keeps pointing at it.
    """
    try:
        _write(Path(path), pieces)
    except (OSError, ValueError) as error:
        known = _CAUSES.get(getattr(error, "errno", None) or 0)
        cause = known or getattr(error, "strerror", None) or str(error)
        raise SunflowerError(f"Could not save {os.fspath(path)}: {cause}.") from None


def _write(path: Path, pieces: Iterable[bytes]) -> None:
    try:
        mode = path.stat().st_mode
    except FileNotFoundError:
        mode = None
    if mode is not None and not stat.S_ISREG(mode):
        # A pipe or a device cannot be replaced, only written to.
        if stat.S_ISDIR(mode):
            raise OSError(errno.EISDIR, "")
        with path.open("wb") as file:
            file.writelines(pieces)
        return
    # Renaming needs only the folder's permission, so it would defeat the file's own.
    if mode is not None and not (mode & 0o222 and os.access(path, os.W_OK)):
        raise OSError("the file is read-only")
    target = Path(os.path.realpath(path))
    temporary = target.with_name(f".sunflower-{os.urandom(6).hex()}.tmp")
    try:
        with temporary.open("xb") as file:
            if mode is not None:
                with suppress(OSError):  # Some file systems have no modes.
                    temporary.chmod(stat.S_IMODE(mode))
            file.writelines(pieces)
            file.flush()
            os.fsync(file.fileno())
        _rename(temporary, target)
    except BaseException:
        with suppress(OSError):
            temporary.unlink()
        raise


def _rename(temporary: Path, target: Path) -> None:
    # On Windows, virus scanners and indexers hold a new file open for a moment.
    for pause in (0.01, 0.03, 0.1) if os.name == "nt" else ():
        with suppress(PermissionError):
            temporary.replace(target)
            return
        time.sleep(pause)
    temporary.replace(target)
