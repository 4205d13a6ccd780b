"""The formats of numerical programs: Matrix Market, DIMACS, NumPy and MATLAB."""
