"""The Gallery: every sunflower of a basis vector, each with its matrix."""
