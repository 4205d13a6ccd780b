"""Painting pictures with Qt, for the screen and for the formats that Qt writes."""
