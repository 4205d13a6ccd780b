"""The solver for large graphs in float arithmetic, compiled by Numba on first use.

The kernels allocate nothing and call no NumPy functions, which keeps their compilation short.
"""
