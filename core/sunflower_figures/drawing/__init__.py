"""From a step to a picture: the one drawing that the canvas and every export share."""
