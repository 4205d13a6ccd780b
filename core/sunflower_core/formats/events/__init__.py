"""Timed event graphs and dataflow graphs, whose arcs always carry tokens."""
