"""What the Debian package holds. The build itself is too slow for a test, and checks itself."""

from configparser import ConfigParser
from pathlib import Path
from xml.etree.ElementTree import parse


def test_a_document_leads_to_the_program_and_its_icon(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).resolve().parents[1] / "installer")
    from deb import lay_out

    (tmp_path / "bundle").mkdir()
    (tmp_path / "bundle/sunflower").write_text("the program")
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
