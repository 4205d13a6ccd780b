"""What the Debian package holds. The build itself is too slow for a test, and checks itself."""

import shutil
import subprocess
from configparser import ConfigParser
from pathlib import Path
from xml.etree.ElementTree import parse

import pytest

from sunflower_gui.cli.entry import _COMMANDS


def test_a_document_leads_to_the_program_and_its_icon(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).resolve().parents[1] / "installer")
    from deb import lay_out
    from notices import JSON_FILE

    (tmp_path / "bundle" / JSON_FILE).parent.mkdir(parents=True)
    (tmp_path / "bundle/sunflower").write_text("the program")
    (tmp_path / "bundle" / JSON_FILE).write_text('[["numpy 2", "its licence"]]')
    tree, entry = tmp_path / "tree", ConfigParser(interpolation=None)
    lay_out(tmp_path / "bundle", tree)
    (file_type,) = parse(tree / "usr/share/mime/packages/sunflower.xml").getroot()
    assert file_type.find("{*}glob").get("pattern") == "*.sunflower"
    entry.read(tree / "usr/share/applications/sunflower.desktop")
    fields = entry["Desktop Entry"]
    assert file_type.get("type") in fields["MimeType"].split(";")
    assert (tree / f"usr/share/icons/hicolor/scalable/apps/{fields['Icon']}.svg").exists()
    target = (tree / "usr/bin" / fields["Exec"].split()[0]).readlink()
    assert (tree / target.relative_to("/")).read_text() == "the program"
    assert "numpy 2" in (tree / "usr/share/doc/mutation-sunflower/copyright").read_text()


@pytest.mark.parametrize(
    ("arguments", "needs_qt"),
    [
        *(([command, "a.csv"], False) for command in _COMMANDS if command != "export"),
        *((words, True) for words in ([], ["export"], ["a.csv"], ["data"], ["--algebra", "x"])),
    ],
)
@pytest.mark.skipif(not shutil.which("bash"), reason="needs bash")
def test_run_installs_qts_libraries_only_where_they_are_used(tmp_path, arguments, needs_qt):
    shutil.copy(Path(__file__).resolve().parents[1] / "run", tmp_path)
    for name, text in {
        "scripts/prepare.sh": "prepare() { :; }; install_qt_libraries() { echo Qt; }",
        ".venv/bin/sunflower": "#!/bin/sh\necho started",
        "data": "",
    }.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
        (tmp_path / name).chmod(0o755)
    printed = subprocess.check_output(["bash", "run", *arguments], cwd=tmp_path, text=True)
    assert printed.split() == ["Qt"] * needs_qt + ["started"]
