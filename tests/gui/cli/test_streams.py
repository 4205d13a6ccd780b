"""Standard streams as Windows has them."""

import errno
import sys

import pytest

from sunflower_gui.cli import main, solve_command


@pytest.fixture
def matrix(tmp_path):
    (tmp_path / "m.csv").write_text("1,2\n3,4\n")
    return str(tmp_path / "m.csv")


def test_commands_run_with_no_console(matrix, monkeypatch):
    with monkeypatch.context() as patch:
        for name in ("stdin", "stdout", "stderr"):
            patch.setattr(sys, name, None)
        codes = [main(["solve", file]) for file in (matrix, matrix + "x", "-")]
        for stream in (sys.stdin, sys.stdout, sys.stderr):
            stream.close()
    assert codes == [0, 2, 2]


@pytest.mark.parametrize(
    ("system", "name", "quiet"),
    [("win32", None, True), ("win32", "a?", False), ("linux", None, False)],
)
def test_an_invalid_argument_is_a_closed_pipe_only_on_windows(
    matrix, monkeypatch, tmp_path, system, name, quiet
):
    def write(_):
        monkeypatch.setattr(sys, "platform", system)
        raise OSError(errno.EINVAL, "Invalid argument", name)

    monkeypatch.setattr(solve_command, "run", write)
    with (tmp_path / "pipe").open("w") as pipe:
        monkeypatch.setattr(sys, "stdout", pipe)
        try:
            if quiet:
                assert main(["solve", matrix]) == 0
            else:
                with pytest.raises(OSError, match="Invalid argument"):
                    main(["solve", matrix])
        finally:
            monkeypatch.undo()
