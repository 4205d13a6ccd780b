"""Exact and floating-point numbers of the three algebras."""
