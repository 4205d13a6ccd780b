"""The widget on which the graph is shown and drawn."""
