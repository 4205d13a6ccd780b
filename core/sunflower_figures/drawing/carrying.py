"""Labels that go along with their nodes and arcs. In a drag they neither jump nor look for room."""

from collections.abc import Iterator

import numpy as np

from sunflower_core.model.identity import ArcId, NodeId
from sunflower_figures.drawing.picture import Label, Picture, Says
from sunflower_figures.drawing.shapes import SAMPLES, Curve


def carried(before: Picture, now: Picture) -> Iterator[Label]:
    """The labels of `before`, each as near to its owner in `now`. Beads lie on their arcs, and are
    not among them."""
    rows = {stroke.arc: row for row, stroke in enumerate(before.strokes)}
    for label in before.labels:
        owner = label.owner
        if isinstance(owner, NodeId) and owner in now.shapes:
            shift = now.shapes[owner].centre - before.shapes[owner].centre
            yield label._replace(centre=label.centre + shift)
        elif isinstance(owner, ArcId) and owner in now.curves and label.says is not Says.TOKENS:
            share = int(np.abs(before.samples[rows[owner]] - label.centre).argmin()) / (SAMPLES - 1)
            old, new = before.curves[owner], now.curves[owner]
            turn = _heading(new, share) / _heading(old, share)
            yield label._replace(centre=new.at(share) + (label.centre - old.at(share)) * turn)


def _heading(curve: Curve, share: float) -> complex:
    step = curve.at(min(1.0, share + 0.01)) - curve.at(max(0.0, share - 0.01))
    return step / abs(step) if step else 1
