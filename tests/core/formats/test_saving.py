import errno
import os
import stat
import subprocess
import sys

import pytest

from sunflower_core.errors import SunflowerError
from sunflower_core.formats import write_atomically

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs modes and symbolic links")


@pytest.fixture
def old(tmp_path):
    path = tmp_path / "a.sunflower"
    path.write_bytes(b"old")
    return path


def assert_untouched(old):
    assert (old.read_bytes(), list(old.parent.iterdir())) == (b"old", [old])


@posix_only
def test_the_mode_and_a_link_survive(old):
    old.chmod(0o640)
    link = old.with_name("link")
    link.symlink_to(old.name)
    write_atomically(link, b"new")
    assert (old.read_bytes(), stat.S_IMODE(old.stat().st_mode)) == (b"new", 0o640)
    assert link.is_symlink()


@pytest.mark.parametrize(
    ("call", "code", "cause"),
    [("fsync", errno.ENOSPC, "disk is full"), ("replace", errno.EACCES, "read-only")],
)
def test_a_failure_leaves_the_old_file_whole(old, monkeypatch, call, code, cause):
    def fail(*_):
        raise OSError(code, os.strerror(code))

    monkeypatch.setattr(os, call, fail)
    with pytest.raises(SunflowerError, match=rf"a\.sunflower: .*{cause}"):
        write_atomically(old, b"new")
    assert_untouched(old)


def test_a_read_only_file_is_not_replaced(old):
    old.chmod(0o444)
    with pytest.raises(SunflowerError, match="the file is read-only"):
        write_atomically(old, b"new")
    assert_untouched(old)


def test_a_folder_or_a_missing_folder(tmp_path):
    with pytest.raises(SunflowerError, match="is a folder"):
        write_atomically(tmp_path, b"new")
    with pytest.raises(SunflowerError, match="does not exist"):
        write_atomically(tmp_path / "absent" / "a", b"new")


STUCK_IN_A_SAVE = """
import os, sys
from sunflower_core.formats import write_atomically
os.fsync = lambda _: print(flush=True) or sys.stdin.read()
write_atomically(sys.argv[1], b"never")
"""


@posix_only
def test_a_temporary_file_is_removed_once_its_writer_is_dead(old):
    (mine := old.with_name(".sunflower-notes.tmp")).touch()
    command = [sys.executable, "-c", STUCK_IN_A_SAVE, old]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as writer:
        try:
            writer.stdout.readline()
            write_atomically(old, b"meanwhile")
            assert len(list(old.parent.iterdir())) == 3
        finally:
            writer.kill()
    write_atomically(old, b"new")
    assert (old.read_bytes(), set(old.parent.iterdir())) == (b"new", {old, mine})
