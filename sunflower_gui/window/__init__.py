"""The main window: its commands, its dialogs and the wiring of its parts."""
