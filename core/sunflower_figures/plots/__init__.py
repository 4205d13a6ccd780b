"""The views that stand on a pair of axes: the curve of μ, and the eigencone in the plane."""
