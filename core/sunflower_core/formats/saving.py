"""Replacing a file all at once, or not at all."""

import errno
import os
import re
import stat
import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from sunflower_core.errors import SunflowerError

if sys.platform != "win32":
    import fcntl

_TEMPORARY = re.compile(r"\.sunflower-[0-9a-f]{12}\.tmp")
_LONGEST_RENAMING = 5.0  # seconds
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

    An existing file keeps its mode, and a symbolic link keeps pointing at it. What a killed
    program has left in the folder is removed.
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
    remove_leftovers(target.parent)
    with _temporary_file(target.parent) as (temporary, file):
        if mode is not None:
            with suppress(OSError):  # Some file systems have no modes.
                temporary.chmod(stat.S_IMODE(mode))
        file.writelines(pieces)
        file.flush()
        os.fsync(file.fileno())
        if sys.platform == "win32":
            file.close()  # An open file cannot be renamed there.
        _rename(temporary, target)


def remove_leftovers(folder: Path) -> None:
    """Remove the temporary files that were left in a folder by a program killed while it saved."""
    with suppress(OSError), os.scandir(folder) as entries:
        for entry in entries:
            if _TEMPORARY.fullmatch(entry.name) and entry.is_file(follow_symlinks=False):
                with suppress(OSError):  # It is being written, or is another user's.
                    _remove_unless_in_use(Path(entry.path))


def _remove_unless_in_use(path: Path) -> None:
    if sys.platform == "win32":
        if time.time() - path.stat().st_mtime > _LONGEST_RENAMING:
            path.unlink()  # It fails while the file is open.
    else:
        with path.open("rb") as file:
            fcntl.flock(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
            path.unlink()


@contextmanager
def _temporary_file(folder: Path) -> Iterator[tuple[Path, BinaryIO]]:
    """Give a new file, locked against `remove_leftovers` for as long as this process lives."""
    while True:
        path = folder / f".sunflower-{os.urandom(6).hex()}.tmp"
        try:
            with path.open("xb") as file:
                if sys.platform != "win32":
                    with suppress(OSError):  # Without locks, nothing is removed either.
                        fcntl.flock(file, fcntl.LOCK_EX)
                if path.exists():  # Another program may have removed it just before the lock.
                    yield path, file
                    return
        except BaseException:
            with suppress(OSError):
                path.unlink()
            raise


def _rename(temporary: Path, target: Path) -> None:
    # On Windows, virus scanners and indexers hold a new file open for a moment.
    for pause in (0.01, 0.03, 0.1) if os.name == "nt" else ():
        with suppress(PermissionError):
            temporary.replace(target)
            return
        time.sleep(pause)
    temporary.replace(target)
