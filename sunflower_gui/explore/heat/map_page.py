"""The Map tab: the choice of a matrix and an order, and the heat map with its legend."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QLabel, QSizePolicy, QVBoxLayout, QWidget

from sunflower_gui.explore.heat.power_slider import PowerSlider
from sunflower_gui.explore.heat.scale import Legend
from sunflower_gui.explore.heat.subjects import Mapped, Order, Subjects
from sunflower_gui.explore.heat.view import HeatView
from sunflower_gui.explore.page import Page
from sunflower_gui.state.outcome import SolveOutcome
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.properties import configured
from sunflower_gui.widgets.text import plain_label


class MapPage(Page[Mapped]):
    def __init__(self, session: Session) -> None:
        super().__init__(session, "Heat map")
        self._subjects: Subjects | None = None
        self.subject = configured(QComboBox(), accessibleName="Matrix to map", maxVisibleItems=20)
        self.order = configured(QComboBox(), accessibleName="Order of the nodes")
        self.order.addItems(list(Order))
        for place, box in enumerate((self.subject, self.order)):
            box.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
            box.activated.connect(self.refresh)
            self.column.insertWidget(place, box)
        self.view, self.legend = HeatView(), Legend()
        self.slider, self.exponent = PowerSlider(), QLabel()
        self.periodicity, self.readout = plain_label(name="hint"), plain_label()
        # Room of its own, so that the map holds still while the pointer moves over it.
        self.readout.setFixedHeight(2 * self.fontMetrics().lineSpacing() + 2)
        self.readout.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.readout.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.exponent.setMinimumWidth(self.fontMetrics().horizontalAdvance("k = 000"))
        self.power = QWidget()
        sliding, about_powers = QHBoxLayout(), QVBoxLayout(self.power)
        sliding.addWidget(self.exponent)
        sliding.addWidget(self.slider, 1)
        about_powers.setContentsMargins(0, 0, 0, 0)
        about_powers.setSpacing(2)
        about_powers.addLayout(sliding)
        about_powers.addWidget(self.periodicity)
        layout = QVBoxLayout(self.body)
        layout.setContentsMargins(0, 0, 0, 0)
        for widget in (self.power, self.view, self.legend, self.readout):
            layout.addWidget(widget)
        layout.addStretch()
        self.setFocusProxy(self.subject)
        self.setTabOrder(self.subject, self.order)
        self.setTabOrder(self.order, self.slider)
        self.setTabOrder(self.slider, self.view)
        self.slider.valueChanged.connect(self.refresh)
        self.view.pointed.connect(self._read_out)

    def work(self, outcome: SolveOutcome) -> Callable[[], Mapped]:
        if self._subjects is None or self._subjects.outcome is not outcome:
            self._subjects, chosen = Subjects(outcome), self.subject.currentData()
            self.subject.clear()
            for key, title in self._subjects.titles().items():
                self.subject.addItem(title, key)
            self.subject.setCurrentIndex(max(0, self.subject.findData(chosen)))
        key, order = self.subject.currentData(), Order(self.order.currentText())
        return partial(self._subjects.mapped, key, order, self.slider.value())

    def display(self, found: Mapped) -> None:
        theme, heat_map = self.session.preferences.theme, found.map
        self.power.setVisible(found.powers is not None)
        if found.powers is not None:
            self.slider.show_powers(found.powers, theme)
            self.exponent.setText(f"k = {self.slider.value()}")
            self.periodicity.setText(found.powers.text())
        ends = [str(number) for number in heat_map.extremes[heat_map.is_level :]]
        self.legend.show_scale(ends, "" if heat_map.graph.algebra.additive else "log scale", theme)
        self.view.show_map(heat_map, theme)

    def _read_out(self, text: str) -> None:
        tiles, heat_map = self.view.tiles, self.view.map
        if not text and tiles and heat_map and len(tiles.ranks) < heat_map.size:
            side = round(heat_map.size / len(tiles.ranks))
            text = f"A tile shows the best entry of about {side:,}×{side:,}."
        self.readout.setText(text)
