"""A slider for the coefficient of each basis vector."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QGridLayout, QLabel, QSlider, QWidget

from sunflower_core.numbers.number import Number
from sunflower_core.solver.eigenspace import Eigenspace
from sunflower_core.trace.wording import vector_name
from sunflower_figures.drawing.theme import Theme
from sunflower_gui.widgets.text import tooltip, with_decimal

_SHEET = """
QSlider::sub-page:horizontal, QSlider::handle:horizontal {{ background: {colour}; }}
QSlider::handle:horizontal:focus {{ background: {accent}; }}
"""


class CoefficientSliders(QWidget):
    moved = Signal(int, int)  # the basis vector and its slider's position

    def __init__(self) -> None:
        super().__init__()
        self.indices = range(0)
        self.sliders: list[QSlider] = []
        self.values: list[QLabel] = []
        self._names: list[QLabel] = []
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(2, 0, 2, 0)
        self._grid.setVerticalSpacing(4)
        self._grid.setColumnStretch(1, 1)
        self._grid.setColumnMinimumWidth(2, self.fontMetrics().horizontalAdvance("−0000.0"))

    def offer(self, space: Eigenspace, indices: range, top: int, theme: Theme) -> None:
        """Rows are reused, so that a slider keeps the focus through an edit."""
        self.indices = indices
        while len(self.sliders) < len(indices):
            self._add_row()
        for row, parts in enumerate(zip(self._names, self.sliders, self.values, strict=True)):
            name, slider, _ = parts
            for part in parts:
                part.setVisible(row < len(indices))
            index = indices.start + row
            name.setText(vector_name(index))
            slider.setAccessibleName(f"Coefficient of {vector_name(index)}")
            sheet = _SHEET.format(colour=theme.colour(space.group(index)), accent=theme.accent)
            if sheet != slider.styleSheet():
                slider.setStyleSheet(sheet)
            slider.blockSignals(True)
            slider.setMaximum(top)
            slider.blockSignals(False)

    def show_coefficient(self, index: int, position: int, coefficient: Number) -> None:
        row = self.indices.index(index)
        slider, value = self.sliders[row], self.values[row]
        slider.blockSignals(True)
        slider.setValue(position)
        slider.blockSignals(False)
        slider.setAccessibleDescription(str(coefficient))
        value.setText(str(coefficient))
        value.setToolTip(tooltip(with_decimal(coefficient)))

    def _add_row(self) -> None:
        row = len(self.sliders)
        name, slider, value = QLabel(), QSlider(Qt.Orientation.Horizontal), QLabel()
        slider.setPageStep(4)
        slider.valueChanged.connect(lambda position: self.moved.emit(self.indices[row], position))
        value.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        for column, widget in enumerate((name, slider, value)):
            self._grid.addWidget(widget, row, column)
        self._names.append(name)
        self.sliders.append(slider)
        self.values.append(value)
