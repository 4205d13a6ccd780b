import json
import os
import subprocess
import sys

import pytest

from sunflower_core import SunflowerError, solve
from sunflower_gui.cli import display, main

THREE = "1,2,1\n2,2,1\n1,1,2\n"
RUN = "import sys; from sunflower_gui.cli import main; code = main()\n"


@pytest.fixture
def three(tmp_path):
    (tmp_path / "three.csv").write_text(THREE)
    return str(tmp_path / "three.csv")


def run(*words, code=RUN + "sys.exit(code)", stdin="", **environment):
    clean = {k: v for k, v in os.environ.items() if "DISPLAY" not in k and not k.startswith("QT_")}
    command = [sys.executable, "-c", code, *words]
    return subprocess.run(
        command, input=stdin, env=clean | environment, capture_output=True, encoding="utf-8"
    )


def test_json_is_the_solutions_dictionary(three, capsys):
    assert main(["solve", three, "--json", "--spectrum", "--circuit", "2"]) == 0
    expected = solve([[1, 2, 1], [2, 2, 1], [1, 1, 2]], spectrum=True, circuit=[2]).as_dict()
    assert json.loads(capsys.readouterr().out) == expected
    assert expected["basis"][0]["circuit"] == ["2"]


def test_solve_reads_standard_input_and_imports_nothing_heavy():
    heavy = "sys.exit(sorted({'PySide6', 'scipy', 'numba', 'networkx'} & set(sys.modules)) or code)"
    result = run("solve", "-", code=RUN + heavy, stdin="0,2\n3,0\n", PYTHONIOENCODING="ascii")
    assert (result.returncode, result.stderr) == (0, "")
    assert "μ = 6^(1/2)  (2.44948974278)" in result.stdout


def test_the_report_tells_of_a_repair(tmp_path, capsys):
    (tmp_path / "a.csv").write_text("4,1,0\n4,0,4\n1,2,0\n")
    main(["solve", str(tmp_path / "a.csv")])
    assert "needed a repair in row 3" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("words", "cause"),
    [(["--circuit", "1,3"], "not critical"), (["--circuit", "7"], "no node")],
)
def test_bad_input_exits_2_with_one_message(three, capsys, words, cause):
    assert main(["solve", three, *words]) == 2
    output = capsys.readouterr()
    assert output.out == "" and cause in output.err and output.err.count("\n") == 1


def test_vectors_picks_from_the_basis(three, capsys):
    main(["solve", three, "--json", "--vectors", "2"])
    assert [item["component"] for item in json.loads(capsys.readouterr().out)["basis"]] == [["3"]]


def test_compare(three, capsys):
    assert main(["compare", three]) == 0
    assert "Karp" in capsys.readouterr().out


def test_help_and_version(capsys):
    for option, words in (("--help", "sunflower solve"), ("--version", "sunflower 0.")):
        with pytest.raises(SystemExit, match="0"):
            main([option])
        assert words in capsys.readouterr().out


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux can lack a display")
def test_no_display_points_to_solve(tmp_path):
    for environment in (
        {},
        {"DISPLAY": "not a display"},
        {"WAYLAND_DISPLAY": str(tmp_path / "none")},
    ):
        result = run(**environment)
        assert result.returncode == 1
        assert "sunflower solve" in result.stderr or "missing" in result.stderr


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux needs system libraries")
def test_a_missing_library_names_the_command(monkeypatch):
    monkeypatch.setattr(display, "_loads", lambda library: "icccm" not in library)
    monkeypatch.setattr(display.shutil, "which", lambda program: program == "apt-get")
    with pytest.raises(SunflowerError, match=r"sudo apt-get install -y libxcb-icccm4$"):
        display.require_libraries(x11=True)


def test_every_sample_file_gives_its_answer(shared, capsys):
    for sample in json.loads((shared / "samples" / "expected.json").read_text()):
        code = main(
            ["solve", str(shared / "samples" / sample["file"]), "--json", *sample["options"]]
        )
        output = capsys.readouterr()
        if "refusal_mentions" in sample:
            assert code == 2 and sample["refusal_mentions"] in output.err
        else:
            result = json.loads(output.out)
            assert (len(result["nodes"]), result["arcs"]) == (sample["nodes"], sample["arcs"])
            assert result["eigenvalue"]["value"] == pytest.approx(sample["eigenvalue"])


def test_qt_is_imported_without_its_hook_on_later_imports():
    program = (
        "import builtins, sys; from sunflower_gui.cli.display import import_qt;"
        "ordinary = builtins.__import__; import_qt();"
        "print('PySide6.QtCore' in sys.modules, builtins.__import__ is ordinary)"
    )
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert done.stdout.split() == ["True", "True"]


def test_a_start_spares_gmpy2_its_search_and_leaves_python_as_it_was():
    program = (
        "import gc, sys, sunflower_gui.cli, gmpy2;"
        "print({'email', 'importlib.metadata', 'hashlib'} & set(sys.modules), gc.isenabled());"
        "import importlib.metadata;"
        "print(gmpy2.__version__ == importlib.metadata.version('gmpy2'))"
    )
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert done.stdout.split() == ["set()", "True", "True"]
