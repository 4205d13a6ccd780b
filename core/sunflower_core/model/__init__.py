"""Weighted digraphs and the algebras that give their weights a meaning."""
