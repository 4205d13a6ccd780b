"""Graphs and matrices in JSON, and in Python's data frames."""
