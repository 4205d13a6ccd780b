"""The controls of the Export dialog. Only those that apply to the format are on show."""

from PySide6.QtCore import QSettings, Qt, Signal
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDoubleSpinBox,
    QFormLayout,
    QSpinBox,
    QWidget,
)

from sunflower_figures import choices as formats
from sunflower_figures.choices import GIF, PDF, PNG, SVG, WEB_PLAYER, ExportChoices, Format, Subject
from sunflower_figures.source import ExportSource
from sunflower_figures.views.scenery import View, natural_view

_SUBJECTS = {
    Subject.STEP: "One step",
    Subject.EVERY_STEP: "Every step",
    Subject.GRAPH: "The plain graph",
    Subject.CRITICAL: "The critical graph",
    Subject.SUNFLOWERS: "Finished sunflowers",
}

# A single figure, a series of steps and a chart each keep their own choice, under these keys.
_CAPTIONS = {"caption": False, "series_caption": True, "chart_caption": True}
_CAPTION_KEYS = {Subject.EVERY_STEP: "series_caption", Subject.CHART: "chart_caption"}
_WITHOUT_VIEW = Subject.GRAPH, Subject.CRITICAL, Subject.CHART


class ExportForm(QWidget):
    changed = Signal()

    def __init__(self, source: ExportSource, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._rows = QFormLayout(self)
        self._rows.setContentsMargins(0, 0, 0, 0)
        self._rows.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        self.format_box, self.subject_box, self.sizing_box = QComboBox(), QComboBox(), QComboBox()
        for each in formats.FORMATS:
            if each in (formats.WORKED_SOLUTION, formats.DATA_FORMATS[0]):
                self.format_box.insertSeparator(self.format_box.count())
            self.format_box.addItem(f"{each.title} ({each.suffix})", each.suffix)
        self.format_box.setMaxVisibleItems(self.format_box.count())
        if source.answer is not None:
            self.subject_box.addItem("The answer's chart", Subject.CHART.value)
        for subject, title in _SUBJECTS.items():
            self.subject_box.addItem(title, subject.value)
        self.view_box, self._natural_view = QComboBox(), natural_view(source.document)
        for view in View:
            self.view_box.addItem(view.capitalize(), view.value)
        self.view_box.setCurrentIndex(self.view_box.findData(source.view.value))
        self.sizing_box.addItems(["By resolution", "By width"])
        steps, sunflowers = len(source.trace.steps), len(source.space.components)
        self.step_box = _spin_box(1, steps, f" of {steps}", 1)
        self.step_box.setValue(source.step + 1)
        self.sunflower_box = _spin_box(0, sunflowers, f" of {sunflowers}", 1)
        self.sunflower_box.setSpecialValueText("All")
        self.dpi_box = _spin_box(*formats.DPI_RANGE, " dpi", 50)
        self.width_box = _spin_box(*formats.WIDTH_RANGE, " pixels", 100)
        self.speed_box = QDoubleSpinBox(suffix="×", singleStep=0.25)
        self.speed_box.setRange(*formats.SPEED_RANGE)
        self.caption_box, self.legend_box = QCheckBox("Ca&ption"), QCheckBox("&Legend")
        self.weights_box = QCheckBox("&All weights")
        self.weights_box.setChecked(source.all_weights)
        self.black_box = QCheckBox("&Black and white")
        self.transparent_box = QCheckBox("T&ransparent background")
        self._add_rows()
        self._captions = dict(_CAPTIONS)
        self._restore()
        if source.answer is not None and self._format() not in formats.CHART_FORMATS:
            self.choose_format(PNG)
        self._show_what_applies()
        self._listen()

    def _add_rows(self) -> None:
        labelled: dict[str, QWidget] = {
            "&Format": self.format_box,
            "&Show": self.subject_box,
            "&View": self.view_box,
            "S&tep": self.step_box,
            "S&unflower": self.sunflower_box,
            "Si&ze": self.sizing_box,
            "Res&olution": self.dpi_box,
            "&Width": self.width_box,
            "Spee&d": self.speed_box,
        }
        for label, field in labelled.items():
            field.setAccessibleName(label.replace("&", ""))
            self._rows.addRow(f"{label}:", field)
        for box in self._check_boxes():
            box.setAccessibleName(box.text().replace("&", ""))
            self._rows.addRow("", box)
        # The preview would jump if the form's width followed the rows on show.
        self.setFixedWidth(self.sizeHint().width())
        self._rows.setLabelAlignment(Qt.AlignmentFlag.AlignLeft)

    def _check_boxes(self) -> list[QCheckBox]:
        return [
            self.caption_box,
            self.legend_box,
            self.weights_box,
            self.black_box,
            self.transparent_box,
        ]

    def _listen(self) -> None:
        for combo in (self.format_box, self.subject_box, self.view_box, self.sizing_box):
            combo.currentIndexChanged.connect(self._on_change)
        for spin in (self.step_box, self.sunflower_box, self.dpi_box, self.width_box):
            spin.valueChanged.connect(self._on_change)
        self.speed_box.valueChanged.connect(self._on_change)
        self.caption_box.clicked.connect(self._keep_caption)
        for box in self._check_boxes():
            box.clicked.connect(self._on_change)

    def choices(self) -> ExportChoices:
        output, sunflower = self._format(), self.sunflower_box.value()
        return ExportChoices(
            output,
            self._subject(),
            step=self.step_box.value() - 1,
            component=sunflower - 1 if sunflower else None,
            view=self._view(),
            dpi=None if self.dpi_box.value() == formats.DPI else self.dpi_box.value(),
            width=self.width_box.value() if self._by_width() else None,
            transparent=self.transparent_box.isChecked() and output in (PNG, SVG, PDF),
            legend=self.legend_box.isChecked(),
            caption=self.caption_box.isChecked(),
            black_and_white=self.black_box.isChecked(),
            all_weights=self.weights_box.isChecked(),
            speed=self.speed_box.value(),
        )

    def choose_format(self, output: Format) -> None:
        self.format_box.setCurrentIndex(self.format_box.findData(output.suffix))

    def _format(self) -> Format:
        return next(
            each for each in formats.FORMATS if each.suffix == self.format_box.currentData()
        )

    def _subject(self) -> Subject:
        if self._format() == GIF:
            return Subject.EVERY_STEP
        if self._format() == WEB_PLAYER:
            return Subject.STEP  # the one at which it opens
        if self._format() == formats.WORKED_SOLUTION:
            return Subject.SUNFLOWERS
        return Subject(self.subject_box.currentData())

    def _view(self) -> View | None:
        view = View(self.view_box.currentData())
        # Left to itself, a GIF ends as playback does: with the glide into the sunflower.
        playing = self._format() == GIF and view is self._natural_view
        return None if playing or self._subject() in _WITHOUT_VIEW else view

    def _by_width(self) -> bool:
        return self._format() in (PNG, GIF) and self.sizing_box.currentIndex() == 1

    def _keep_caption(self, wanted: bool) -> None:
        self._captions[_CAPTION_KEYS.get(self._subject(), "caption")] = wanted

    def _on_change(self) -> None:
        self._show_what_applies()
        self.changed.emit()

    def _show_what_applies(self) -> None:
        output, subject = self._format(), self._subject()
        picture, drawn = output in formats.PICTURE_FORMATS, output not in formats.DATA_FORMATS
        series = subject is Subject.EVERY_STEP
        applies: dict[QWidget, bool] = {
            self.subject_box: picture and output != GIF,
            self.view_box: drawn and subject not in _WITHOUT_VIEW,
            self.step_box: drawn and (series or subject is Subject.STEP),
            self.sunflower_box: drawn and subject is Subject.SUNFLOWERS,
            self.sizing_box: output in (PNG, GIF),
            self.dpi_box: output == PNG and not self._by_width(),
            self.width_box: self._by_width(),
            self.speed_box: output in (GIF, WEB_PLAYER),
            self.caption_box: picture,
            self.legend_box: drawn and output != WEB_PLAYER and subject is not Subject.CHART,
            self.weights_box: drawn and subject is not Subject.CHART,
            self.black_box: drawn,
            self.transparent_box: output in (PNG, SVG, PDF),
        }
        for field, shown in applies.items():
            self._rows.setRowVisible(field, shown)
        self.sizing_box.setItemText(0, "As on the canvas" if output == GIF else "By resolution")
        self.step_box.setPrefix("Open at " if output == WEB_PLAYER else "Preview " * series)
        self.caption_box.setChecked(self._captions[_CAPTION_KEYS.get(subject, "caption")])

    def _numbers(self) -> dict[str, tuple[QSpinBox, int]]:
        return {"dpi": (self.dpi_box, formats.DPI), "width": (self.width_box, 1200)}

    def _switches(self) -> dict[str, QCheckBox]:
        return {
            "legend": self.legend_box,
            "black_and_white": self.black_box,
            "transparent": self.transparent_box,
        }

    def remember(self) -> None:
        """Keep how the export looks. What it shows starts from the canvas each time."""
        values = {
            "format": self._format().suffix,
            "by_width": self.sizing_box.currentIndex() == 1,
            "speed": self.speed_box.value(),
            **self._captions,
            **{key: box.value() for key, (box, _) in self._numbers().items()},
            **{key: box.isChecked() for key, box in self._switches().items()},
        }
        settings = QSettings()
        for key, value in values.items():
            settings.setValue(f"export/{key}", value)

    def _restore(self) -> None:
        settings = QSettings()

        def number(key: str, default: float) -> float:
            value = settings.value(f"export/{key}", default, float)
            return value if isinstance(value, float) and 0 < value < 1e6 else default

        def switch(key: str, default: bool = False) -> bool:
            return bool(settings.value(f"export/{key}", default, bool))

        suffix = settings.value("export/format", PNG.suffix)
        self.format_box.setCurrentIndex(max(0, self.format_box.findData(str(suffix))))
        self.sizing_box.setCurrentIndex(switch("by_width"))
        self.speed_box.setValue(number("speed", 1.0))
        self._captions = {key: switch(key, usual) for key, usual in _CAPTIONS.items()}
        for key, (spin, default) in self._numbers().items():
            spin.setValue(round(number(key, default)))
        for key, box in self._switches().items():
            box.setChecked(switch(key))


def _spin_box(least: int, most: int, suffix: str, stride: int) -> QSpinBox:
    return QSpinBox(minimum=least, maximum=most, suffix=suffix, singleStep=stride)
