"""The formats that Qt paints: PNG, SVG, PDF and GIF."""
