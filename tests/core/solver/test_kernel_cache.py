import subprocess
import sys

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
