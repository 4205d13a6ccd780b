"""A question's chart as a pane's view."""

from collections.abc import Sequence

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QVBoxLayout, QWidget

from sunflower_gui.questions.chart_view import ChartView
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.pane_view import PaneView
from sunflower_gui.widgets.text import plain_label

_ENOUGH_HEIGHT = 320  # pixels; a longer chart may scroll
_PRESENTED, _LARGEST_ZOOM = 1.4, 3.0


class ChartPane(PaneView):
    """The question's page fills `content` and says when there is no answer. `content` holds the
    `chart`, and perhaps tables in its place."""

    def __init__(
        self, session: Session, chart: ChartView, content: QWidget, controls: Sequence[QWidget] = ()
    ) -> None:
        super().__init__(session)
        self.chart, self.content, self._controls = chart, content, controls
        self.message = plain_label(name="hint")
        self.message.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.message.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        column = QVBoxLayout(self)
        column.setContentsMargins(8, 2, 8, 6)
        column.addWidget(content)
        column.addWidget(self.message)
        self.say("")

    def say(self, text: str | None) -> None:
        """Show a text in place of the chart, or with None, the chart."""
        shown, hidden = (
            (self.content, self.message) if text is None else (self.message, self.content)
        )
        focus = self.window().focusWidget()
        self.message.setText(text or "")
        self.setFocusProxy(shown)
        shown.show()
        if focus is not None and hidden.isAncestorOf(focus):
            shown.setFocus()
        hidden.hide()

    def controls(self) -> Sequence[QWidget]:
        return self._controls

    def natural_size(self) -> QSize:
        return self.chart.natural_size()

    def least_size(self) -> QSize:
        natural = self.natural_size()
        tools = max(0, self.content.minimumSizeHint().height() - self.chart.minimumHeight())
        height = min(natural.height(), _ENOUGH_HEIGHT) + tools + 8
        return QSize(round(0.8 * natural.width()), height)

    def zoom(self, factor: float) -> None:
        self.chart.magnify(min(max(self.chart.magnification * factor, 1.0), _LARGEST_ZOOM))

    def fit(self) -> None:
        self.chart.magnify(1.0)

    def present(self, on: bool) -> None:
        self.chart.magnify(_PRESENTED if on else 1.0)
