"""The manual says what the language does."""

import re
from pathlib import Path

from sunflower_core.worksheet.functions import FUNCTIONS
from sunflower_gui.cli import main

DOCS = Path(__file__).resolve().parents[3] / "docs"


def test_the_course_prints_what_its_page_shows(capsys):
    page = (DOCS / "matrices.md").read_text("utf-8")
    shown = "".join(re.findall(r"```worksheet\n(.*?)```", page, re.DOTALL))
    lines, *_ = zip(*(cases := re.findall(r"^> (.*)\n((?:[^>].*\n)*)", shown, re.M)), strict=True)
    assert main(["calc", *lines, "--algebra", "max-plus"]) == 0
    printed = capsys.readouterr().out.strip().split("\n\n")
    for (line, answer), result in zip(cases, printed, strict=True):
        assert answer.split() and result.split()[-len(answer.split()) :] == answer.split(), line


def test_every_function_is_listed_with_its_help():
    page = (DOCS / "worksheet.md").read_text("utf-8").replace("`", "")
    assert [each.name for each in FUNCTIONS if f"| {each.usage} | {each.help} |" not in page] == []
