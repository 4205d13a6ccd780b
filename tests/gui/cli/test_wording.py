import io
import json
import sys

from sunflower_gui.cli.entry import main


def test_errors_and_notes_name_options_as_flags(tmp_path, capsys):
    path = tmp_path / "a.csv"
    path.write_text("1,-2\n3,4")
    assert main(["solve", str(path)]) == 2
    assert "--absolute, or use --algebra max-plus" in capsys.readouterr().err
    path.write_text("1,2,3\n,1,4\n,,1")
    main(["solve", str(path), "--json"])
    printed = capsys.readouterr()
    assert "--mirror reciprocal" in printed.err
    assert "--mirror reciprocal" in json.loads(printed.out)["doubts"][0]
    main(["solve", str(path), "--json", "--mirror", "reciprocal"])
    assert json.loads(capsys.readouterr().out)["arcs"] == 9


def test_a_console_that_lacks_the_letters_still_gets_the_answer(tmp_path, monkeypatch):
    path, console = tmp_path / "a.csv", io.BytesIO()
    path.write_text("駅,b,2\nb,駅,3", encoding="utf-8")
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(console, "cp1252"))
    assert main(["solve", str(path)]) == 0
    assert "駅 → b" in console.getvalue().decode()


def test_times_are_not_multiplied_without_a_word(tmp_path, capsys):
    path = tmp_path / "a.csv"
    path.write_text("From,To,Minutes\na,b,40\nb,a,29")
    main(["solve", str(path)])
    assert "use --algebra max-plus" in capsys.readouterr().err
    main(["solve", str(path), "--algebra", "max-times"])
    assert "max-plus" not in capsys.readouterr().err
