"""The Map tab: a matrix as a heat map."""
