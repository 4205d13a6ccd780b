"""Small widgets and conventions that several parts of the window share."""
