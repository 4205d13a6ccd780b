"""Steps with captions: what a player or an exporter shows of an algorithm."""
