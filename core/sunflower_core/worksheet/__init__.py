"""The worksheet's language."""
