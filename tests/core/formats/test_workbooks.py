import datetime
import io
import re
import zipfile

import openpyxl
import pytest

from fixtures import arcs, doubts, read, refusal, rows
from sunflower_core.formats import ChoiceNeeded


def xlsx(**sheets):
    workbook = openpyxl.Workbook()
    for name, content in sheets.items():
        sheet = workbook.create_sheet(name)
        if isinstance(content, dict):
            for address, value in content.items():
                sheet[address] = value
        else:
            for row in content:
                sheet.append(row)
    saved = io.BytesIO()
    workbook.save(saved)
    return saved.getvalue()


def ods(table_rows, prologue=""):
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(
            "content.xml",
            f'{prologue}<o:document-content xmlns:o="urn:o" xmlns:t="urn:t" xmlns:x="urn:x">'
            f'<t:table t:name="One">{table_rows}</t:table></o:document-content>',
        )
    return saved.getvalue()


def number(value, times=1):
    return (
        f'<t:table-cell t:number-columns-repeated="{times}" o:value-type="float" '
        f'o:value="{value}"><x:p>rounded</x:p></t:table-cell>'
    )


def row(cells, times=1):
    return f'<t:table-row t:number-rows-repeated="{times}">{cells}</t:table-row>'


def test_a_titled_matrix_away_from_the_corner():
    table = [["Times"], [], [None, None, "a", "b"], [None, "a", 0.1, "1/3"], [None, "b", None, 4]]
    reading = read(xlsx(Data=table))
    assert (rows(reading.graph), bool(doubts(reading))) == ("1/10 1/3; . 4", False)


def test_stored_numbers_are_never_rescaled_but_typed_ones_may_be():
    assert rows(read(xlsx(Data=[[1.125, "0,5"], ["1.500", 2]])).graph) == "9/8 1/2; 1500 2"


def test_several_sheets_need_a_choice():
    data = xlsx(First=[[1]], Second=[[2]])
    with pytest.raises(ChoiceNeeded) as caught:
        read(data)
    assert caught.value.choices == ("First", "Second")
    assert rows(read(data, select="second").graph) == "2"
    assert "First, Second" in refusal(data, select="Third")


def test_with_one_sheet_a_selection_names_a_column():
    data = xlsx(Data=[["From", "To", "Time", "Cost"], [1, 2, 3, 4]])
    assert arcs(read(data, select="Cost").graph) == {"1>2": "4"}


@pytest.mark.parametrize(
    ("value", "cause"),
    [(datetime.date(2024, 1, 3), "date"), ("#DIV/0!", "#DIV/0!"), ("=1/3", "no saved result")],
)
def test_a_spoilt_cell_is_not_taken_for_an_empty_one(value, cause):
    message = refusal(xlsx(Data=[[1, 2], [3, value]]))
    assert "sheet “Data”, cell B2" in message
    assert cause in message


def test_a_formula_gives_its_saved_result():
    original, saved = zipfile.ZipFile(io.BytesIO(xlsx(Data=[["=1/4"]]))), io.BytesIO()
    with zipfile.ZipFile(saved, "w") as archive:
        for name in original.namelist():
            archive.writestr(name, re.sub(rb"<v ?/>|<v></v>", b"<v>0.25</v>", original.read(name)))
    assert rows(read(saved.getvalue()).graph) == "1/4"


def test_a_far_cell_does_not_fill_the_memory():
    assert "too many" in refusal(xlsx(Data={"A1": 1, "XFD5000": 1}))
    assert "too many" in refusal(ods(row(number(1, 10**9), 10**9)))


def test_an_ods_sheet_with_repeats_and_endless_padding():
    padding = '<t:table-cell t:number-columns-repeated="16000"/>'
    data = ods(row(number(0.125, 2) + padding, 2) + row(padding, 1_000_000))
    assert rows(read(data).graph) == "1/8 1/8; 1/8 1/8"


def test_a_date_in_an_ods_sheet():
    date = (
        '<t:table-cell o:value-type="date" o:date-value="2024-01-03"><x:p>1/3</x:p></t:table-cell>'
    )
    assert "cell B1: “2024-01-03” is a date" in refusal(
        ods(row(number(1) + date) + row(number(1, 2)))
    )


def test_bad_archives():
    assert "cut short" in refusal(xlsx(Data=[[1]])[:-100], "a.xlsx")
    assert "entities" in refusal(ods(row(number(1)), '<!DOCTYPE a [<!ENTITY e "x">]>'))
    assert ".xls" in refusal(b"\xd0\xcf\x11\xe0" + bytes(100))
    assert "empty" in refusal(xlsx())


def edited(data, pattern, replacement):
    original, saved = zipfile.ZipFile(io.BytesIO(data)), io.BytesIO()
    with zipfile.ZipFile(saved, "w") as archive:
        for name in original.namelist():
            archive.writestr(name, re.sub(pattern, replacement, original.read(name)))
    return saved.getvalue()


def text(content, attributes="", tag="table-cell"):
    return f'<t:{tag} o:value-type="string" {attributes}><x:p>{content}</x:p></t:{tag}>'


def test_hidden_sheets_and_prose_force_no_choice_but_can_be_chosen():
    about = [["Changeover times"], ["Author", "Planning"], ["Version", 2]]
    data = xlsx(About=about, Old=[[7]], Data=[["From", "To", "Time", "Cost"], ["a", "b", 3, 4]])
    data = edited(data, rb'(name="Old" sheetId="\d") state="visible"', rb'\1 state="hidden"')
    with pytest.raises(ChoiceNeeded) as caught:
        read(data)
    assert caught.value.choices == ("Time", "Cost")
    assert arcs(read(data, select="Cost").graph) == {"a>b": "4"}
    assert rows(read(data, select="Old").graph) == "7"


def test_a_sheet_and_a_column_are_chosen_together():
    data = xlsx(One=[[1]], Two=[["From", "To", "Time", "Cost"], ["a", "b", 3, 4]])
    with pytest.raises(ChoiceNeeded) as caught:
        read(data, select="Two")
    assert caught.value.choices == ("Two: Time", "Two: Cost")
    reading = read(data, select="Two: Cost")
    assert (arcs(reading.graph), reading.report.selected) == ({"a>b": "4"}, "Two: Cost")


def test_a_faulty_sheet_is_not_passed_over_for_another():
    with pytest.raises(ChoiceNeeded):
        read(xlsx(New=[[1, 2], [3, "oops"]], Old=[[1, 2], [3, 4]]))


def test_a_placeholder_for_a_result_is_refused_but_a_calculated_zero_is_not():
    data = edited(xlsx(Data=[[1, 2], ["=A1-1", 4]]), rb"<v ?/>|<v></v>", b"<v>0</v>")
    assert "cell A2: “=A1-1” is a formula" in refusal(data)
    assert rows(read(edited(data, b'fullCalcOnLoad="1"', b"")).graph) == "1 2; . 4"
    assert "formula" in refusal(xlsx(Data=[["From", "To", "x"], ["a", "b", "=1+1"]]))
    assert "formula" in refusal(xlsx(Data=[["From", "To", "x"], ["a", "=A2", 1]]))


def test_time_cells_are_minutes_and_moments_are_names():
    moments = [datetime.datetime(2024, 5, 6, 6, 0, second) for second in (0, 30)]
    times = [datetime.time(1, 30, 30), datetime.timedelta(hours=26)]
    table = [[None, *moments], [moments[0], None, times[0]], [moments[1], times[1], None]]
    reading = read(xlsx(Data=table))
    assert (rows(reading.graph), reading.report.clock) == (". 181/2; 1560 .", True)
    assert list(reading.graph.names) == ["2024-05-06 06:00", "2024-05-06 06:00:30"]


def test_escapes_and_merged_names_in_a_workbook():
    table = [
        ["From", "To", "x"],
        ["Old_x000D_\nTown", "b", 1],
        [None, "c", 2],
        ["b", "Old Town", 3],
    ]
    merge = b'</sheetData><mergeCells><mergeCell ref="A2:A3"/></mergeCells>'
    graph = read(edited(xlsx(Data=table), b"</sheetData>", merge)).graph
    assert arcs(graph) == {"Old Town>b": "1", "Old Town>c": "2", "b>Old Town": "3"}


def test_merged_cells_spaces_and_line_breaks_in_an_ods_sheet():
    covered = text("unseen", tag="covered-table-cell")
    data = ods(
        row(text("Times", 't:number-columns-spanned="3"') + covered * 2)
        + row(text("From") + text("To") + text("Time"))
        + row(text("Old<x:s/>Town", 't:number-rows-spanned="2"') + text("b") + number(1))
        + row(covered + text("c") + number(2))
        + row(text("b") + text("Old<x:line-break/>Town") + number(3))
    )
    assert arcs(read(data).graph) == {"Old Town>b": "1", "Old Town>c": "2", "b>Old Town": "3"}
