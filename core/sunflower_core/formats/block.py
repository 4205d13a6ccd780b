"""A pasted rectangle of cells."""

from fractions import Fraction

from sunflower_core.model.weights import parse_weight


def block_weights(text: str) -> list[list[Fraction | float | None]]:
    return [[parse_weight(cell) for cell in line.split("\t")] for line in text.splitlines()]
