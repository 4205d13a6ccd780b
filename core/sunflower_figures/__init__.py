"""From a step to a picture, and from a picture to SVG or TikZ. No Qt here."""
