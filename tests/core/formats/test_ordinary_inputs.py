"""One file of each kind that people really have, with its right reading."""

import pytest

from fixtures import doubts
from fixtures.expectations import CASES, INPUTS, check_case, options_of
from sunflower_core.errors import InputError
from sunflower_core.formats import read_file


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_it_is_read_rightly_or_refused_clearly(case):
    path = INPUTS / case["file"]
    try:
        outcome = read_file(path, options_of(case)).graph
    except InputError as error:
        outcome = str(error).removeprefix(str(path))
    check_case(case, outcome)


def test_the_check_notices_arcs_that_are_reversed():
    case = next(case for case in CASES if case["file"] == "units.csv")
    with pytest.raises(AssertionError):
        check_case(case, read_file(INPUTS / case["file"], options_of(case)).graph.transposed())


def test_only_the_unclear_ones_are_doubted():
    read = (case for case in CASES if "weights" in case and case["file"] != "sif.sif")
    readings = {case["file"]: read_file(INPUTS / case["file"], options_of(case)) for case in read}
    assert {name for name, reading in readings.items() if doubts(reading)} == {
        "dimacs-truncated.col",
        "half-filled.csv",
        "header-012.csv",
    }
