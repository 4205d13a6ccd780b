"""Exercises, and the questions that a student answers while practising a method."""
