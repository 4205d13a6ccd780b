import gzip
import json
import subprocess
import sys

import pytest

from fixtures import arcs, doubts, notes, read, refusal, rows
from sunflower_core import solve
from sunflower_core.errors import InputError
from sunflower_core.formats import archives, load, reading
from sunflower_core.model.algebra import Algebra
from sunflower_core.work import Cancelled, supervised


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
def test_unicode_is_no_guess(encoding):
    result = read("Čas,駅,1\r\n駅,Čas,2\r\n".encode(encoding))
    assert (arcs(result.graph), bool(doubts(result))) == ({"Čas>駅": "1", "駅>Čas": "2"}, False)


@pytest.mark.parametrize(
    ("name", "page"),
    [
        ("Café", "cp1252"),
        ("Łódź", "cp1250"),
        ("Москва", "cp1251"),
        ("上海", "gbk"),
        ("さくら", "cp932"),
    ],
)
def test_a_code_page_is_a_guess_with_a_note(name, page):
    result = read(f"{name},b,1\nb,{name},2".encode(page))
    assert "encoding" in result.graph.notes[0] and not doubts(result)
    assert "UTF-8" in notes(result)
    assert rows(result.graph) == ". 1; 2 ."
    assert result.graph.names[0] == name


def test_xml_may_declare_its_encoding():
    text = '<?xml version="1.0" encoding="ISO-8859-2"?><gexf><node id="Čas"/></gexf>'
    result = read(text.encode("iso-8859-2"))
    assert (list(result.graph.names), bool(doubts(result))) == (["Čas"], False)


def test_empty_and_binary_input():
    assert "empty" in refusal(b" \n")
    assert "binary" in refusal(bytes(range(256)) * 4)
    assert "cut short" in refusal("1,2\n3,4".encode("utf-16")[:-1])


def test_paths_that_cannot_be_read(tmp_path):
    with pytest.raises(InputError, match=r"absent\.csv: there is no such file"):
        load(tmp_path / "absent.csv")
    with pytest.raises(InputError, match="folder"):
        load(tmp_path)


def test_sizes_are_limited(tmp_path, monkeypatch):
    path = tmp_path / "a.csv.gz"
    path.write_bytes(gzip.compress(b"1,2\n3,4" + b"\n" * 5000))
    assert rows(load(path)) == "1 2; 3 4"
    monkeypatch.setattr(archives, "MAX_UNPACKED_BYTES", 1000)
    with pytest.raises(InputError, match="unpacked, the file is too large"):
        load(path)
    monkeypatch.setattr(reading, "MAX_FILE_BYTES", 10)
    with pytest.raises(InputError, match="gz: the file is too large"):
        load(path)


def test_options():
    assert rows(read("1 -2\n0 1/3", transpose=True, absolute=True).graph) == "1 .; 2 1/3"
    assert "“x”" in refusal("1 2\n3 4", select="x")


@pytest.mark.parametrize("text", ["1 0\n2 3", "1 5\n2 3", "a,b,1\na,b,2\nb,a,0\nb,b,3"])
@pytest.mark.parametrize("transpose", [False, True])
def test_another_algebra_reads_the_file_anew_even_if_it_is_gone(tmp_path, text, transpose):
    path = tmp_path / "a.txt"
    path.write_text(text)
    direct = {algebra: load(path, algebra=algebra, transpose=transpose) for algebra in Algebra}
    path.unlink()
    for graph in direct.values():
        for algebra, wanted in direct.items():
            again = graph.reread(algebra)
            assert (again.weights(), again.notes) == (wanted.weights(), wanted.notes)
            assert again.reread(graph.algebra).weights() == graph.weights()


def test_reading_can_be_cancelled():
    with supervised(lambda: True), pytest.raises(Cancelled):
        read("1 2\n3 4")


def test_importing_loads_no_reader_and_no_heavy_library():
    code = "import sys, sunflower_core.formats; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout
    assert "sunflower_core.formats.document" in loaded
    for name in "scipy", "openpyxl", "networkx", "defusedxml", "formats.tables", "PySide6":
        assert name not in loaded


def test_real_files(shared):
    for case in json.loads((shared / "samples" / "expected.json").read_text(encoding="utf-8")):
        flags = iter(case["options"])
        options = {flag[2:]: flag == "--absolute" or next(flags) for flag in flags}
        path = shared / "samples" / case["file"]
        if "refusal_mentions" in case:
            with pytest.raises(InputError) as caught:
                load(path, **options)
            assert case["refusal_mentions"] in str(caught.value).removeprefix(str(path))
            continue
        graph = load(path, **options)
        assert (graph.node_count, graph.arc_count) == (case["nodes"], case["arcs"]), case
        value = solve(graph).as_dict()["eigenvalue"]["value"]
        wanted = case["eigenvalue"]
        assert value == (wanted and pytest.approx(wanted, rel=1e-9)), case
