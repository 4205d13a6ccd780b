"""Matrices as people type them in a paper or a program."""
