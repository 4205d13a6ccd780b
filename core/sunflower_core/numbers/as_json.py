"""Numbers and vectors as JSON holds them: an exact string beside a float, and no infinities."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from sunflower_core.numbers.number import Number, too_long_to_spell
from sunflower_core.numbers.vector import Vector


def finite(values: ArrayLike) -> list[float | None]:
    listed: list[float | None] = np.where(np.isfinite(values), values, np.array(None)).tolist()
    return listed


def number_dict(number: Number) -> dict[str, Any]:
    top = {"top": True} if number.is_top else {}
    return {"exact": number.exact, "value": finite([number.value])[0], **top}


def vector_dict(vector: Vector) -> dict[str, Any]:
    exact = None
    if vector.scalars.exact:
        exact = [
            None if too_long_to_spell(vector.scalar(node)) else entry.exact
            for node, entry in enumerate(vector)
        ]
    return {"vector": finite(np.asarray(vector)), "vector_exact": exact}
