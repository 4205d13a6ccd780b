"""Everyday questions, each a thin layer over the solver: schedules, rankings and arbitrage."""
