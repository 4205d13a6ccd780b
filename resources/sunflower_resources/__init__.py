"""Examples, icons, desktop files and the web player, found through `importlib.resources`."""
