"""The Export dialog."""

from sunflower_gui.export.dialog.export_dialog import ExportDialog

__all__ = ["ExportDialog"]
