from sunflower_core import solve
from sunflower_figures.latex.typesetting import equals


def test_a_rounded_float_is_not_called_equal():
    assert equals(solve([[0, 2], [3, 0]], arithmetic="float").eigenvalue) == r"\approx 2.44949"
    assert equals(solve([[2]], arithmetic="float").eigenvalue) == "= 2"
