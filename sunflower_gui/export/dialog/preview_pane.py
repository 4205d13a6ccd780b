"""The widget that shows a preview: a picture on its paper, or the text of a file."""

from PySide6.QtCore import QRectF, QSize, QSizeF, Qt
from PySide6.QtGui import QBrush, QColor, QFontDatabase, QImage, QPainter, QPaintEvent
from PySide6.QtWidgets import QPlainTextEdit, QStackedWidget, QWidget

_BORDER = 14
_CHECKER = 8


class PreviewPane(QStackedWidget):
    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.paper = Paper()
        self.text = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.text.setLineWrapMode(QPlainTextEdit.LineWrapMode.NoWrap)
        self.text.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        self.paper.setAccessibleName("Preview of the picture")
        self.text.setAccessibleName("Preview of the file")
        self.addWidget(self.paper)
        self.addWidget(self.text)
        self.setMinimumSize(QSize(320, 240))

    def room(self) -> tuple[int, int]:
        """The pixels that an image may take."""
        size = (self.size() - QSize(2 * _BORDER, 2 * _BORDER)) * self.devicePixelRatioF()
        return size.width(), size.height()

    def show_content(self, content: QImage | str) -> None:
        if isinstance(content, str):
            self.text.setPlainText(content)
            self.setCurrentWidget(self.text)
        else:
            self.paper.image = content
            self.paper.update()
            self.setCurrentWidget(self.paper)


class Paper(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.image = QImage()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(128, 128, 128, 56))  # suits light and dark
            if self.image.isNull():
                return
            size = QSizeF(self.image.size()) / self.devicePixelRatioF()
            room = QSizeF(self.size()) - QSizeF(2 * _BORDER, 2 * _BORDER)
            size = size.scaled(size.boundedTo(room), Qt.AspectRatioMode.KeepAspectRatio)
            left, top = (self.width() - size.width()) // 2, (self.height() - size.height()) // 2
            target = QRectF(left, top, size.width(), size.height())
            painter.fillRect(target, _checkerboard())
            painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
            painter.drawImage(target, self.image)


def _checkerboard() -> QBrush:
    tile = QImage(2, 2, QImage.Format.Format_RGB32)
    tile.fill(Qt.GlobalColor.white)
    for corner in (0, 1):
        tile.setPixelColor(corner, corner, QColor("#f0f0f0"))
    return QBrush(tile.scaled(2 * _CHECKER, 2 * _CHECKER))
