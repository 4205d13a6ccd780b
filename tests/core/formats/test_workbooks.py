import datetime
import io
import re
import zipfile

import openpyxl
import pytest

from fixtures import arcs, read, refusal, rows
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
    assert (rows(reading.graph), reading.report.guessed) == ("1/10 1/3; . 4", False)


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
