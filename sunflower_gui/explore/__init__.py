"""Tabs and dialogs that answer the questions which come after the basis."""
