"""The Matrix view: a matrix to zoom, to point at and to type into."""
