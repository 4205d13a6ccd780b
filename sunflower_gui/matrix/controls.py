"""What stands round the matrix: its choosers above, and its meaning and its key below."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QActionGroup, QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QHBoxLayout,
    QLabel,
    QMenu,
    QSizePolicy,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from sunflower_figures.drawing.theme import Theme
from sunflower_figures.matrices.board import Order
from sunflower_figures.matrices.parts import shade_key
from sunflower_figures.matrices.subjects import Subject, power_in
from sunflower_figures.sheets.blocks import Block
from sunflower_gui.matrix.power_slider import PowerSlider
from sunflower_gui.matrix.sheet import MatrixSheet
from sunflower_gui.painting.painter import paint_block
from sunflower_gui.widgets.caption_label import CaptionLabel
from sunflower_gui.widgets.menu import PopupMenu
from sunflower_gui.widgets.properties import configured
from sunflower_gui.widgets.text import menu_text, tooltip

FOLLOW = ""  # the choice of whichever matrix the step speaks of

_LONGEST_TITLE = 18  # characters
_ORDERS = {
    Order.GIVEN: ("in order", "Nodes in their own order"),
    Order.CLASSES: ("by class", "Nodes by class: the normal form"),
    Order.CRITICAL: ("critical first", "Critical nodes first"),
}


def _chooser(name: str, fill: Callable[[QMenu], None]) -> QToolButton:
    button = configured(
        QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup),
        accessibleName=name,
        toolTip=name,
    )
    menu = PopupMenu(button)

    def refill() -> None:
        menu.clear()
        fill(menu)

    menu.aboutToShow.connect(refill)
    button.setMenu(menu)
    return button


class Controls(QObject):
    """The buttons in the pane's header."""

    subject_chosen = Signal(str)
    order_chosen = Signal(str)
    shading_changed = Signal()

    def __init__(self, sheet: MatrixSheet, offered: Callable[[], dict[str, str]]) -> None:
        super().__init__(sheet)
        self._sheet, self._offered = sheet, offered
        self._chosen, self._order = FOLLOW, Order.GIVEN
        self.subject = _chooser("Matrix to show", self._list_subjects)
        self.order = _chooser("Order of the nodes", self._list_orders)
        self.more = _chooser("Edit or copy the matrix", self._list_commands)
        self.more.setText("Edit")
        self.widgets: list[QWidget] = [self.subject, self.order, self.more]
        self.show_choice(FOLLOW, Order.GIVEN)
        self.show_title("A")

    def show_choice(self, key: str, order: Order) -> None:
        self._chosen, self._order = key, order
        self.order.setText(_ORDERS[order][0])

    def show_title(self, title: str) -> None:
        short = title if len(title) <= _LONGEST_TITLE else f"{title[: _LONGEST_TITLE - 1]}…"
        self.subject.setText(menu_text(short))

    def _list_subjects(self, menu: QMenu) -> None:
        power = power_in(self._chosen)
        for key, title in {FOLLOW: "Follow the steps", **self._offered()}.items():
            other = power_in(key)
            chosen = key == self._chosen or bool(power and other and power[1] == other[1])
            _add_choice(menu, title[:60], chosen, partial(self.subject_chosen.emit, key))
            if key == FOLLOW:
                menu.addSeparator()

    def _list_orders(self, menu: QMenu) -> None:
        for order, (_, title) in _ORDERS.items():
            choose = partial(self.order_chosen.emit, order.value)
            _add_choice(menu, title, order is self._order, choose)
        menu.addSeparator()
        shading = menu.addAction("Shade under the numbers too", self._toggle_shading)
        shading.setCheckable(True)
        shading.setChecked(self._sheet.shaded)

    def _list_commands(self, menu: QMenu) -> None:
        sheet = self._sheet
        sheet.session.command_coming.emit()
        menu.addAction("&Add a Node", lambda: sheet.session.editor.add_node())
        menu.addAction("&Remove the Selected Node, or the Last", sheet.remove_node)
        menu.addAction("&Transpose", sheet.session.editor.transpose)
        menu.addSeparator()
        menu.addMenu(sheet.copy_menu("&Copy As"))

    def _toggle_shading(self) -> None:
        self._sheet.shaded = not self._sheet.shaded
        self._sheet.viewport().update()
        self.shading_changed.emit()


def _add_choice(menu: QMenu, title: str, chosen: bool, choose: Callable[[], object]) -> None:
    action = menu.addAction(menu_text(title))
    action.triggered.connect(lambda: choose())
    action.setCheckable(True)
    action.setChecked(chosen)
    action.setActionGroup(QActionGroup(action))  # for a round mark


class Key(QWidget):
    """The scale of the tiles' shades."""

    def __init__(self) -> None:
        super().__init__()
        self._block = Block()
        self.setAccessibleName("Scale of the shades")

    def show_block(self, block: Block, description: str) -> None:
        if block != self._block:
            self._block = block
            self.setFixedWidth(round(block.width))
            self.setAccessibleDescription(description)
            self.update()
        self.setVisible(block.width > 0)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            paint_block(painter, self._block)


class Footer(QWidget):
    """Its height is fixed, so that the matrix holds still while the pointer moves over it."""

    def __init__(self) -> None:
        super().__init__()
        self.words, self.key = CaptionLabel(name="hint"), Key()
        self.slider, self.exponent, self.power = PowerSlider(), QLabel(), QWidget()
        self.words.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.words.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.words.setFixedHeight(round(2.4 * self.fontMetrics().lineSpacing()))
        self.exponent.setMinimumWidth(self.fontMetrics().horizontalAdvance("k = 000"))
        layout, sliding, row = QVBoxLayout(self), QHBoxLayout(self.power), QHBoxLayout()
        layout.setContentsMargins(12, 2, 12, 4)
        layout.setSpacing(2)
        sliding.setContentsMargins(0, 0, 0, 0)
        sliding.addWidget(self.exponent)
        sliding.addWidget(self.slider, 1)
        row.setSpacing(14)
        row.addWidget(self.words, 1)
        row.addWidget(self.key)
        layout.addWidget(self.power)
        layout.addLayout(row)
        self.power.hide()

    def say(self, text: str) -> None:
        self.words.setText(text)
        self.key.hide()

    def show_powers(self, subject: Subject, theme: Theme) -> None:
        power = power_in(subject.key)
        self.power.setVisible(power is not None)
        if power is not None:
            self.slider.show_powers(subject.powers, power[0], theme)
            self.exponent.setText(f"k = {power[0]}")

    def describe(self, sheet: MatrixSheet) -> None:
        """Say what is pointed at, or else what the matrix means, and show the key that it needs."""
        board, camera = sheet.board, sheet.navigation.camera
        meaning, span = sheet.meaning or board.meaning, camera.placement.span
        if span > 1:
            meaning = f"A tile shows the best of {span:,}×{span:,} entries. Scroll to zoom in."
        self.words.setToolTip(tooltip(meaning))
        depth = camera.sizes.depth(camera.zoom, sheet.shaded)
        key = shade_key(board, sheet.session.preferences.theme, depth)
        self.key.show_block(key, " to ".join(map(str, board.extremes)) if key.width else "")
        room = self.width() - 24 - (key.width + 14) * bool(key.width)
        text, cut = sheet.pointing.text or meaning, Qt.TextElideMode.ElideRight
        self.words.setText(self.fontMetrics().elidedText(text, cut, max(200, int(2 * room - 70))))
