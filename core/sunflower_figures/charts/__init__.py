"""The charts of the three questions. The window paints the same blocks that are exported."""
