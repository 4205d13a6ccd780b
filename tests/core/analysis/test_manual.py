"""The examples in the manual and in the public docstrings run as they are printed."""

import doctest
import subprocess
import sys
from pathlib import Path

import pytest

import sunflower_core
from sunflower_core.analysis import questions
from sunflower_core.methods import comparison

MANUAL = Path(__file__).resolve().parents[3] / "docs" / "exploring.md"


def test_the_manual():
    results = doctest.testfile(str(MANUAL), module_relative=False, encoding="utf-8")
    assert results.attempted > 0 == results.failed


@pytest.mark.parametrize("module", [questions, comparison])
def test_the_docstrings(module):
    results = doctest.testmod(module)
    assert results.attempted > 0 == results.failed


def test_every_public_name_exists_and_no_other():
    assert all(callable(getattr(sunflower_core, name)) for name in sunflower_core.__all__)
    assert set(sunflower_core.__all__) <= set(dir(sunflower_core))
    assert not hasattr(sunflower_core, "karp")


def test_importing_the_package_leaves_the_methods_and_analyses_unloaded():
    code = "import sys, sunflower_core; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert {"sunflower_core.methods", "sunflower_core.analysis"}.isdisjoint(loaded)
