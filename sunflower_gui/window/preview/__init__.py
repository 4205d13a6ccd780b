"""The dialog that shows how a file was read, and lets the user read it another way."""
