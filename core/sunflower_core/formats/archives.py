"""Packed files, measured before they are unpacked."""

import gzip
import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager

from sunflower_core.errors import InputError
from sunflower_core.formats.limits import MAX_UNPACKED_BYTES, MEGABYTE, require_size
from sunflower_core.work import checkpoint

_UNPACKED = "unpacked, the file"


@contextmanager
def damage_reported(kind: str) -> Iterator[None]:
    """Libraries raise nearly any exception on a damaged file; make each an InputError."""
    try:
        yield
    except (InputError, MemoryError):
        raise
    except Exception as error:
        detail = " ".join(str(error).split())[:100] or type(error).__name__
        raise InputError(f"the {kind} is damaged or cut short ({detail})") from None


def open_zip(data: bytes, most: int = MAX_UNPACKED_BYTES) -> zipfile.ZipFile:
    with damage_reported("archive"):
        archive = zipfile.ZipFile(io.BytesIO(data))
    members = archive.infolist()
    # zipfile stops at the declared size, but bounds its memory only for these two methods.
    if any(
        each.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for each in members
    ):
        raise InputError("the archive is packed by a method other than deflate")
    require_size(sum(each.file_size for each in members), most, _UNPACKED)
    return archive


def gunzip(data: bytes) -> bytes:
    with damage_reported("gzip file"):
        size = 0
        with gzip.open(io.BytesIO(data)) as file:
            while piece := file.read(4 * MEGABYTE):
                checkpoint()
                size += len(piece)
                require_size(size, MAX_UNPACKED_BYTES, _UNPACKED)
        with gzip.open(io.BytesIO(data)) as file:
            return file.read(size)


def inflated_size(data: bytes | memoryview, so_far: int) -> int:
    """The size that a zlib stream unpacks to, refused if with `so_far` it is too large."""
    stream, size = zlib.decompressobj(), 0
    for start in range(0, len(data), 16384):
        checkpoint()
        size += len(stream.decompress(data[start : start + 16384]))
        require_size(so_far + size, MAX_UNPACKED_BYTES, _UNPACKED)
    return size
