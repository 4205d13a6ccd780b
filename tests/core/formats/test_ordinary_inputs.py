"""One file of each kind that people really have, with its right reading."""

import pytest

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
