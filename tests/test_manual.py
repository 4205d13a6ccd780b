import doctest
import re
from importlib import import_module
from pathlib import Path

import pytest

import sunflower_core

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
MODULES = [
    ".".join(path.relative_to(ROOT / "core").with_suffix("").parts)
    for path in sorted(ROOT.glob("core/**/*.py"))
    if "    >>> " in path.read_text("utf-8")
]


@pytest.mark.parametrize(
    "page", [p for p in PAGES if ">>>" in p.read_text("utf-8")], ids=lambda p: p.name
)
def test_the_examples_in_the_manual(page):
    results = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert results.attempted and not results.failed


@pytest.mark.parametrize("module", MODULES)
def test_the_examples_in_docstrings(module):
    results = doctest.testmod(import_module(module))
    assert results.attempted and not results.failed


def test_links_and_pictures_exist():
    links = [(p, link) for p in PAGES for link in re.findall(r"\]\(([^)#]+)", p.read_text("utf-8"))]
    assert links
    assert [link for page, link in links if not (page.parent / link).exists()] == []


def test_every_public_name_is_in_the_manual():
    text = "".join(page.read_text("utf-8") for page in PAGES)
    assert [name for name in sunflower_core.__all__ if not re.search(rf"\b{name}\b", text)] == []
