import os
import subprocess
import sys

import pytest

from sunflower_core import load
from sunflower_core.errors import SunflowerError
from sunflower_figures.choices import DATA_FORMATS
from sunflower_figures.files import Rendered, save
from sunflower_gui.cli import main


def in_new_process(arguments, ending="", **environment):
    script = f"import sys; from sunflower_gui.cli import main; assert not main(); {ending}"
    command = [sys.executable, "-c", script, "export", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, env=os.environ | environment)


def test_it_is_silent_and_needs_no_display(example, tmp_path):
    dead = {"DISPLAY": ":9999", "QT_QPA_PLATFORM": "xcb", "QT_QPA_PLATFORMTHEME": "gtk3"}
    result = in_new_process([example("paper-3x3"), "-o", tmp_path / "a.png"], **dead)
    assert (result.returncode, result.stdout, result.stderr) == (0, b"", b"")
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")


def test_data_needs_no_qt(example, tmp_path):
    arguments = [example("paper-3x3"), "-o", tmp_path / "a.graphml"]
    assert in_new_process(arguments, "print('PySide6' in sys.modules)").stdout.strip() == b"False"


@pytest.mark.parametrize("suffix", [each.suffix for each in DATA_FORMATS])
def test_data_opens_again_as_the_same_graph(export, example, suffix):
    file = example("paper-4x4")
    assert load(export(file, f"a{suffix}")).weights() == load(file).weights()


def test_notes_of_a_data_format_are_printed(export, ring, awkward_names, capsys):
    export(ring(awkward_names), "a.csv")
    assert "apostrophe" in capsys.readouterr().err


def test_a_huge_graph_is_drawn_in_part_with_a_note(export, tmp_path, capsys):
    file = tmp_path / "long.csv"
    arcs = "".join(f"{node},{node - 1},1\n" for node in range(2, 1300))
    file.write_text(f"source,target,weight\n1,1,2\n{arcs}")
    assert export(file, "a.svg", "--layout", "circle").stat().st_size < 200_000
    assert "too large to draw whole" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("output", "options", "message"),
    [
        ("a.jpeg", [], "Unknown extension “.jpeg”: choose .png, .svg"),
        ("a", [], "has no extension"),
        ("missing/a.png", [], "its folder does not exist"),
        ("a.png", ["--step", "0"], "There is no step 0: choose 1 to"),
        ("a.png", ["--step", "999"], "There is no step 999"),
        ("a.png", ["--component", "3"], "the graph has 2 components"),
        ("a.csv", ["--step", "2"], "--step does not apply to a .csv file"),
        ("a.png", ["--trace", "karp", "--component", "1"], "does not go with --trace"),
    ],
)
def test_a_mistake_gets_one_clear_line(qapp, example, tmp_path, capsys, output, options, message):
    (folder := tmp_path / "out").mkdir()
    assert main(["export", str(example("paper-3x3")), "-o", str(folder / output), *options]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert message in line
    assert not list(folder.iterdir())


def test_a_series_that_fails_leaves_no_new_files(tmp_path):
    (tmp_path / "out" / "step-02.svg").mkdir(parents=True)
    with pytest.raises(SunflowerError, match="it is a folder"):
        save(Rendered([b"1", b"2", b"3"], []), tmp_path / "out" / "step.svg")
    assert [path.name for path in (tmp_path / "out").iterdir()] == ["step-02.svg"]
