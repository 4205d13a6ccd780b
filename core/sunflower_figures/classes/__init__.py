"""The Classes view: the reduced graph, and which classes give eigenvalues."""
