"""The Worksheet view: lines of matrix algebra, each with its result under it."""
