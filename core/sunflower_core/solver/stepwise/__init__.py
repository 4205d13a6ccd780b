"""The solver in plain Python over scalars: exact or float, and able to show its working."""
