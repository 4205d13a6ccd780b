"""Saaty's weights and consistency ratio, to set beside a ranking."""

import numpy as np

from sunflower_core.model.graph import Floats, Graph

# The mean consistency index of random matrices, by their size. Other tables exist.
RANDOM_INDEX = {3: 0.52, 4: 0.89, 5: 1.11, 6: 1.25, 7: 1.35, 8: 1.40, 9: 1.45, 10: 1.49}


def perron_pair(graph: Graph, score_logs: Floats) -> tuple[float, Floats]:
    """The ordinary largest eigenvalue of a full positive matrix, and its vector with sum 1.

    Source: Saaty, "Decision making with the analytic hierarchy process" (2008). The matrix is first
    rescaled by the max-times scores, which keeps its eigenvalues and puts no entry above μ. O(n³).
    """
    size = graph.node_count
    logs = np.log(graph.values).reshape(size, size) + score_logs - score_logs[:, None]
    values, vectors = np.linalg.eig(np.exp(logs - logs.max()))
    top = values.real.argmax()
    weights = np.abs(vectors[:, top]) * np.exp(score_logs)
    return float(values[top].real) * float(np.exp(logs.max())), weights / weights.sum()


def consistency_ratio(eigenvalue: float, size: int) -> float | None:
    """None for a size that the table lacks."""
    if size not in RANDOM_INDEX:
        return None
    ratio = (eigenvalue - size) / ((size - 1) * RANDOM_INDEX[size])
    return 0.0 if abs(ratio) < 1e-12 else ratio
