"""The web player. Its page, style and scripts are in `sunflower_resources/web`."""
