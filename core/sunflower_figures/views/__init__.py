"""The two ways to look at a step: the graph as it is drawn, and its sunflowers."""
