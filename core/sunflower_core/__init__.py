"""Eigenvalues and eigenvectors in max algebra."""
