"""The eigenvalue, the critical graph, the sunflowers and their verification."""
