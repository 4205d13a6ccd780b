"""The palette and the style sheet, derived from the picture's theme so that all of it matches."""

from importlib.resources import files

from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication

from sunflower_figures.drawing.theme import DARK, Theme, mix

_Role = QPalette.ColorRole

_SHEET = """
QToolBar {{ border: none; border-bottom: 1px solid {line}; padding: 3px 6px; spacing: 4px; }}
QToolBar::separator {{ background: {line}; width: 1px; margin: 4px 6px; }}
QToolButton {{ border: 1px solid transparent; border-radius: 5px; padding: 3px 7px; }}
QToolButton:hover {{ background: {hover}; }}
QToolButton:checked, QToolButton:pressed {{ background: {chosen}; }}
QToolButton:focus {{ border-color: {accent}; }}
QToolButton[popupMode="2"] {{ padding-right: 18px; }}
QToolButton::menu-indicator {{
    image: url("{icons}/down.svg"); subcontrol-position: right center; right: 4px; width: 10px;
}}
QToolButton#fold:checked:!hover {{ background: none; }}
QToolButton#quiet {{ padding: 3px; color: {muted}; }}
QToolButton#chooser {{ font-weight: 600; }}
QPushButton {{
    border: 1px solid {rim}; border-radius: 5px; padding: 4px 14px; background: {raised};
}}
QPushButton:hover, QPushButton:pressed {{ background: {hover}; }}
QPushButton:default:enabled {{ background: {accent}; border-color: {accent}; color: {base}; }}
QPushButton:default:hover {{ background: {strong}; }}
QPushButton:focus, QPushButton:default:enabled:focus {{ border-color: {strong}; }}
QComboBox, QAbstractSpinBox {{
    border: 1px solid {rim}; border-radius: 5px; padding: 3px 4px 3px 7px; background: {base};
}}
QComboBox {{ combobox-popup: 0; }}
QComboBox:hover {{ border-color: {edge}; }}
QComboBox:focus, QAbstractSpinBox:focus {{ border-color: {accent}; }}
QComboBox::drop-down {{ border: none; width: 18px; }}
QComboBox::down-arrow, QAbstractSpinBox::down-arrow {{
    image: url("{icons}/down.svg"); width: 10px; height: 10px;
}}
QAbstractSpinBox::up-arrow {{ image: url("{icons}/up.svg"); width: 10px; height: 10px; }}
QAbstractSpinBox::up-button, QAbstractSpinBox::down-button {{ border: none; width: 18px; }}
QComboBox QAbstractItemView {{ border: 1px solid {edge}; background: {base}; outline: 0; }}
QComboBox QAbstractItemView::item {{ padding: 4px 6px; border: none; }}
QComboBox QAbstractItemView::item:selected {{ background: {chosen}; color: {ink}; }}
QDialog QLineEdit, #header QLineEdit {{
    border: 1px solid {rim}; border-radius: 5px; padding: 2px 4px; background: {base};
}}
QDialog QLineEdit:focus, #header QLineEdit:focus {{ border-color: {accent}; }}
QLineEdit#qt_spinbox_lineedit, #header #qt_spinbox_lineedit {{ border: none; padding: 0; }}
#header QComboBox:!focus:!hover, #header QAbstractSpinBox:!focus:!hover {{
    border-color: transparent;
}}
#header QComboBox, #header QAbstractSpinBox {{ color: {muted}; }}
QScrollBar {{ background: transparent; border: none; }}
QScrollBar:vertical {{ width: 11px; }}
QScrollBar:horizontal {{ height: 11px; }}
QScrollBar::handle {{ background: {rim}; border-radius: 3px; margin: 2px; }}
QScrollBar::handle:vertical {{ min-height: 28px; }}
QScrollBar::handle:horizontal {{ min-width: 28px; }}
QScrollBar::handle:hover {{ background: {edge}; }}
QScrollBar::add-line, QScrollBar::sub-line {{ width: 0; height: 0; }}
QScrollBar::add-page, QScrollBar::sub-page {{ background: none; }}
QAbstractScrollArea::corner {{ background: transparent; border: none; }}
QMenuBar {{ border: none; background: {window}; }}
QMenuBar::item:selected {{ background: {chosen}; color: {ink}; }}
#pane, #paper, #paper > QWidget > QWidget {{ background: {base}; }}
QToolButton#outlined:!focus {{ border-color: {rim}; }}
QToolButton#play {{ background: {accent}; color: {base}; font-weight: 600; padding: 4px 10px; }}
QToolButton#play:disabled {{ background: {line}; }}
QFileDialog QToolButton {{ padding: 0; qproperty-iconSize: 24px 24px; }}
QToolButton#backButton {{ qproperty-arrowType: LeftArrow; }}
QToolButton#forwardButton {{ qproperty-arrowType: RightArrow; }}
QToolButton#toParentButton {{ qproperty-arrowType: UpArrow; }}
QDialogButtonBox {{ dialogbuttonbox-buttons-have-icons: 0; }}
QTabBar::tab {{
    border: none; border-bottom: 2px solid transparent; padding: 5px; color: {muted};
}}
QTabBar::tab:selected {{ border-color: {accent}; color: {ink}; }}
QTabBar::tab:selected:focus {{ background: {chosen}; }}
QTableView, QListView, QTreeView {{ border: 1px solid {line}; }}
QTableView:focus, QListView:focus, QTreeView:focus {{ border-color: {accent}; }}
QListView, QTreeView {{ selection-background-color: {chosen}; selection-color: {ink}; }}
QHeaderView {{ background: {base}; }}
QHeaderView::section, QTableCornerButton::section {{
    background: {window}; color: {muted}; border: none; padding: 3px 4px;
}}
QSlider::groove:horizontal {{ height: 4px; background: {line}; border-radius: 2px; }}
QSlider::sub-page:horizontal {{ background: {accent}; border-radius: 2px; }}
QSlider::handle:horizontal {{
    background: {accent}; width: 14px; margin: -5px 0; border-radius: 7px;
}}
QSlider::handle:horizontal:focus {{ background: {strong}; }}
QCheckBox::indicator:unchecked {{
    width: 12px; height: 12px; border: 1px solid {edge}; border-radius: 2px; background: {base};
}}
QCheckBox::indicator:checked {{
    width: 12px; height: 12px; border: 1px solid {accent}; border-radius: 2px;
    background: {accent}; image: url("{icons}/check.svg");
}}
QCheckBox::indicator:unchecked:focus {{ border-color: {accent}; }}
QRadioButton::indicator:unchecked {{
    width: 12px; height: 12px; border: 1px solid {edge}; border-radius: 7px; background: {base};
}}
QMenu {{ border: 1px solid {edge}; background: {base}; }}
QMenu::item:selected {{ background: {chosen}; color: {ink}; }}
QSplitter::handle {{ background: {window}; }}
#columns::handle, #panes::handle {{ background: {line}; }}
QStatusBar {{ color: {muted}; }}
QStatusBar::item {{ border: none; }}
QToolBar QLineEdit, #filter {{ border: 1px solid {line}; border-radius: 5px; padding: 2px 4px; }}
QToolBar QLineEdit:focus, #filter:focus {{ border-color: {accent}; }}
#amount {{ border: 1px solid {rim}; border-radius: 5px; padding: 2px 0; }}
#amount:focus {{ border-color: {accent}; }}
#welcome {{ background: {note}; border-bottom: 1px solid {line}; }}
#welcome QToolButton#outlined:!hover {{ background: {base}; }}
#transport {{ border-top: 1px solid {line}; }}
#title, #longTitle {{ font-weight: 600; }}
#segments {{ background: {hover}; border-radius: 6px; }}
#segments QToolButton {{ color: {muted}; padding: 0px 3px; }}
#segments QToolButton:checked {{ background: {raised}; color: {ink}; }}
#segments QToolButton:checked:!focus {{ border-color: {line}; }}
QToolButton#link {{ color: {muted}; text-decoration: underline; padding: 0; background: none; }}
QToolButton#link:hover {{ color: {accent}; }}
QToolButton#decline {{ padding: 0 4px; }}
QToolButton#corner {{ color: {muted}; background: {window}; border-radius: 0; padding: 0; }}
#doubts {{ background: {unsure}; border-radius: 5px; }}
#doubt {{ color: {caution}; font-weight: 600; }}
QToolButton#doubt {{ background: {unsure}; padding: 0 5px; }}
#verified {{ color: {good}; font-weight: 600; }}
#matches {{ border: 1px solid {edge}; }}
#matches::item {{ padding: 3px 4px; }}
#matches::item:selected {{ background: {chosen}; color: {ink}; }}
#hint {{ color: {muted}; }}
#notes, #banner {{ background: {note}; border-radius: 5px; padding: 7px; }}
#complaint {{ background: {bad}; border: 1px solid {alarm}; border-radius: 5px; padding: 7px; }}
#praise {{ background: {fine}; border: 1px solid {good}; border-radius: 5px; padding: 7px; }}
#inline {{ border: 2px solid {accent}; border-radius: 5px; padding: 2px; }}
"""

_applied: list[Theme] = []


def magnified(factor: float) -> str:
    """A style sheet that enlarges all the text of a panel."""
    points = factor * QApplication.font().pointSizeF()
    return f"QWidget {{ font-size: {points:.1f}pt; }} {_headline_sizes(points)}"


def _headline_sizes(points: float) -> str:
    sizes = {"title": 1.35, "figures": 1.2}
    return "".join(f"#{name} {{ font-size: {round(points * k)}pt; }}" for name, k in sizes.items())


def apply_theme(theme: Theme) -> None:
    application = QApplication.instance()
    if _applied == [theme] or not isinstance(application, QApplication):
        return
    _applied[:] = [theme]
    window = theme.grey(0.05 if theme is DARK else 0.035)
    chosen = mix(theme.accent, theme.background, 0.22 if theme is DARK else 0.15)
    palette = QPalette(QColor(theme.grey(0.12 if theme is DARK else 0.02)), QColor(window))
    for role, colour in {
        _Role.Window: window,
        _Role.Base: theme.background,
        _Role.AlternateBase: window,
        _Role.ToolTipBase: theme.background,
        _Role.Highlight: theme.accent,
        _Role.Accent: theme.accent,
        _Role.HighlightedText: theme.background,
        _Role.Link: theme.accent,
        _Role.PlaceholderText: theme.grey(0.5),
    }.items():
        palette.setColor(role, QColor(colour))
    for role in (_Role.WindowText, _Role.Text, _Role.ButtonText, _Role.ToolTipText):
        palette.setColor(role, QColor(theme.ink))
        palette.setColor(QPalette.ColorGroup.Disabled, role, QColor(theme.grey(0.42)))
    application.setPalette(palette)
    application.setStyleSheet(
        _SHEET.format(
            window=window,
            base=theme.background,
            ink=theme.ink,
            accent=theme.accent,
            chosen=chosen,
            icons=str(files("sunflower_resources") / "icons").replace("\\", "/"),
            strong=mix(theme.accent, theme.ink, 0.7),
            line=theme.grey(0.16),
            rim=theme.grey(0.24),
            edge=theme.grey(0.4),
            hover=theme.grey(0.09),
            muted=theme.grey(0.68),
            good=theme.text_colour(2),
            unsure=theme.tint(4, 0.2),
            caution=mix(theme.colour(4), theme.ink, 0.5),
            note=theme.grey(0.085),
            fine=theme.tint(2, 0.14),
            bad=theme.tint(1, 0.14),
            alarm=theme.colour(1),
            raised=theme.grey(0.22) if theme is DARK else theme.background,
        )
        + _headline_sizes(application.font().pointSizeF())
    )
