"""The standard streams, which may be absent or closed."""

import errno
import io
import os
import sys


def prepare_streams() -> None:
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if getattr(sys, name) is None:  # as under pythonw, which has no console
            setattr(sys, name, open(os.devnull, mode))  # noqa: PTH123, SIM115 - for good
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")  # for μ and →


def is_closed_pipe(error: OSError) -> bool:
    """Windows reports one as an invalid argument; so it does a bad name, but then names it."""
    unnamed = error.errno == errno.EINVAL and error.filename is None
    return isinstance(error, BrokenPipeError) or (unnamed and sys.platform == "win32")


def drop_output() -> None:
    """Or Python would flush it into the closed pipe at exit, and complain."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
