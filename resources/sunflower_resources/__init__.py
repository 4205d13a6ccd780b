"""Examples, icons and the desktop entry, found through `importlib.resources`."""
