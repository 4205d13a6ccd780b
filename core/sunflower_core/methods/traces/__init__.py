"""The steps that show each method at work."""
