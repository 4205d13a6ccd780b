"""Karp's algorithm, the power method, the Kleene star and Howard's algorithm, side by side."""
