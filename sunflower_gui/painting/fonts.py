"""The font in which Qt paints a picture."""

from functools import cache, lru_cache

from PySide6.QtGui import QFont, QFontMetricsF, QGuiApplication


@cache
def picture_font(size: int, bold: bool = False) -> QFont:
    font = QFont(QGuiApplication.font().family())
    font.setPixelSize(size)
    font.setWeight(QFont.Weight.DemiBold if bold else QFont.Weight.Normal)
    # Hinted widths hold at one zoom only.
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    font.setStyleStrategy(QFont.StyleStrategy.NoSubpixelAntialias)  # no fringes in exports
    return font


@lru_cache(maxsize=8192)
def text_width(text: str, size: int, bold: bool = False) -> float:
    return QFontMetricsF(picture_font(size, bold)).horizontalAdvance(text)
