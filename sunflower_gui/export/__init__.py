"""Figures, animations, worked solutions and data files, for the window and the command."""
