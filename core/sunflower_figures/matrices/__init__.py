"""A matrix as a picture: what can be shown, in which order and colours, and at which size."""
