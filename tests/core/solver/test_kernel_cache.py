import os
import subprocess
import sys

import pytest

HEAD = "from sunflower_core.solver.compiled.jit import kernel\n"
CALLER = """
from .callee import part
from settings import SHIFT

@kernel
def whole():
    return part() + SHIFT
"""
RUN = "from kernels.caller import whole; print(whole(), len(whole.stats.cache_hits))"


def test_an_upgrade_never_runs_stale_code(tmp_path):
    (tmp_path / "kernels").mkdir()
    (tmp_path / "kernels/caller.py").write_text(HEAD + CALLER)

    def result_and_hits(part, shift):
        (tmp_path / "kernels/callee.py").write_text(f"{HEAD}@kernel\ndef part(): return {part}\n")
        (tmp_path / "settings.py").write_text(f"SHIFT = {shift}\n")
        return subprocess.check_output([sys.executable, "-Bc", RUN], cwd=tmp_path).split()

    assert result_and_hits(1, 10) == [b"11", b"0"]
    assert result_and_hits(1, 10) == [b"11", b"1"]
    assert result_and_hits(2, 10) == [b"12", b"0"]
    assert result_and_hits(2, 20) == [b"22", b"0"]


SIMPLE = HEAD + "@kernel\ndef seven(): return 7\n"
CALL = "from simple import seven; print(seven(), len(seven.stats.cache_hits))"
# No file may grow, which fails a write as a full disk does.
FULL_DISK = "import resource as r; r.setrlimit(r.RLIMIT_FSIZE, (0, 0)); "


def run(folder, first=""):
    if not (folder / "simple.py").exists():
        (folder / "simple.py").write_text(SIMPLE)
    command = [sys.executable, "-Bc", first + CALL]
    environment = {**os.environ, "NUMBA_CACHE_DIR": str(folder / "cache")}
    return subprocess.check_output(command, cwd=folder, env=environment).split()


@pytest.mark.parametrize(("pattern", "kept"), [("*.nbi", 0), ("*.nbc", 40)])
def test_a_damaged_file_is_replaced(tmp_path, pattern, kept):
    run(tmp_path)
    (file,) = tmp_path.rglob(pattern)
    file.write_bytes(file.read_bytes()[:kept])
    assert run(tmp_path) == [b"7", b"0"]
    assert run(tmp_path) == [b"7", b"1"]


@pytest.mark.skipif(sys.platform == "win32", reason="needs resource limits")
def test_a_full_disk_only_costs_time(tmp_path):
    assert run(tmp_path, FULL_DISK) == [b"7", b"0"]
    assert not list(tmp_path.rglob("*.nb*"))
