"""The fields for a view's declared options, in a pane's header or in the Export dialog."""

from collections.abc import Sequence

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QComboBox, QLineEdit

from sunflower_figures.catalogue import ViewOption
from sunflower_figures.request import Options
from sunflower_gui.widgets.text import tooltip

_BETWEEN = ";"  # the values of an option that may be repeated


class OptionFields(QObject):
    """A chooser for each option that has choices, and a line of text for each other one."""

    changed = Signal()  # by the user

    def __init__(
        self, options: Sequence[ViewOption], parent: QObject, labelled: bool = False
    ) -> None:
        """Unless they are `labelled`, the lines show their titles while empty."""
        super().__init__(parent)
        self._labelled = labelled
        self._fields = {option: self._field(option) for option in options}

    @property
    def widgets(self) -> list[QComboBox | QLineEdit]:
        return list(self._fields.values())

    def values(self) -> Options:
        """Give the options that are set. An empty line leaves its option out."""
        values: dict[str, str | tuple[str, ...]] = {}
        for option, field in self._fields.items():
            text = (field.currentText() if isinstance(field, QComboBox) else field.text()).strip()
            if text:
                parts = tuple(filter(None, map(str.strip, text.split(_BETWEEN))))
                values[option.name] = parts if option.repeated else text
        return values

    def set_values(self, values: Options) -> None:
        """Show these values, and the default of every other option."""
        for option, field in self._fields.items():
            value = values.get(option.name, "")
            text = value if isinstance(value, str) else f"{_BETWEEN} ".join(value)
            if isinstance(field, QComboBox):
                field.setCurrentIndex(max(0, field.findText(text)))
            else:
                field.setText(text)
                field.setCursorPosition(0)

    def suggest(self, name: str, text: str) -> None:
        """Show in an empty line what the program has chosen for its option."""
        for option, field in self._fields.items():
            if option.name == name and isinstance(field, QLineEdit):
                field.setPlaceholderText(f"{option.title} {text}")

    def _field(self, option: ViewOption) -> QComboBox | QLineEdit:
        field: QComboBox | QLineEdit
        if option.choices:
            field = QComboBox()
            field.addItems(option.choices)
            field.activated.connect(self.changed)
        else:
            title = "" if self._labelled else option.title
            field = QLineEdit(placeholderText=f"{title} {option.metavar or ''}".strip())
            field.editingFinished.connect(self.changed)
        field.setAccessibleName(option.title)
        field.setToolTip(tooltip(f"{option.title}: {option.help}"))
        return field
