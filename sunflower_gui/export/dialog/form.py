"""The controls of the Export dialog. Only those that apply to the format are on show."""

from PySide6.QtCore import QSettings, QSignalBlocker, Qt, Signal
from PySide6.QtGui import QStandardItemModel
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDoubleSpinBox,
    QFormLayout,
    QSpinBox,
    QWidget,
)

from sunflower_figures import choices as formats
from sunflower_figures.catalogue import Needs, ViewRecord, view_named
from sunflower_figures.choices import GIF, PDF, PNG, SVG, WEB_PLAYER, ExportChoices, Format, Subject
from sunflower_figures.views.scenery import View, natural_view
from sunflower_figures.writing import Drawable
from sunflower_gui.export.snapshot import Snapshot
from sunflower_gui.widgets.option_fields import OptionFields

_OF_STEPS = {Subject.STEP: "One step", Subject.EVERY_STEP: "Every step"}
_OF_CANVAS = {
    **_OF_STEPS,
    Subject.GRAPH: "The plain graph",
    Subject.CRITICAL: "The critical graph",
    Subject.SUNFLOWERS: "Finished sunflowers",
}
_PLAIN_TITLES = {WEB_PLAYER: "Web page", formats.WORKED_SOLUTION: "LaTeX document"}

# A single figure, a series of steps and a chart each keep their own choice, under these keys.
_CAPTIONS = {"caption": False, "series_caption": True, "chart_caption": True}


class ExportForm(QWidget):
    changed = Signal()

    def __init__(self, snapshot: Snapshot, parent: QWidget | None = None) -> None:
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
        self._snapshot, self._natural_view = snapshot, natural_view(snapshot.request.document)
        self.view_box, canvas = QComboBox(), snapshot.canvas
        self.options: dict[str, OptionFields] = {}
        for view in snapshot.views():
            self.view_box.addItem(view.title, view.name)
            self.options[view.name] = OptionFields(view.options, self, labelled=True)
            self.options[view.name].set_values(snapshot.options.get(view.name, {}))
        self.view_box.setCurrentIndex(max(0, self.view_box.findData(snapshot.request.view)))
        self.sizing_box.addItems(["By resolution", "By width"])
        steps = len(canvas.trace.steps) if canvas else 1
        sunflowers = len(canvas.space.components) if canvas else 0
        self.step_box = _spin_box(1, steps, f" of {steps}", 1)
        self.step_box.setValue(canvas.step + 1 if canvas else 1)
        self.sunflower_box = _spin_box(0, sunflowers, f" of {sunflowers}", 1)
        if (component := snapshot.request.component) is not None:
            self.sunflower_box.setValue(component + 1)
        self.dpi_box = _spin_box(*formats.DPI_RANGE, " dpi", 50)
        self.width_box = _spin_box(*formats.WIDTH_RANGE, " pixels", 100)
        self.speed_box = QDoubleSpinBox(suffix="×", singleStep=0.25)
        self.speed_box.setRange(*formats.SPEED_RANGE)
        self.caption_box, self.legend_box = QCheckBox("Ca&ption"), QCheckBox("&Legend")
        self.weights_box = QCheckBox("&All weights")
        self.weights_box.setChecked(bool(canvas and canvas.all_weights))
        self.black_box = QCheckBox("&Black and white")
        self.transparent_box = QCheckBox("T&ransparent background")
        self.slides_box = QCheckBox("As sl&ides, 16:9")
        self.practice_box = QCheckBox("For pra&ctice")
        self._add_rows()
        self._captions = dict(_CAPTIONS)
        self._restore()
        self._follow_view()
        self._show_what_applies()
        self._listen()

    def _add_rows(self) -> None:
        labelled: dict[str, QWidget] = {
            "&Format": self.format_box,
            "&Show": self.subject_box,
            "S&tep": self.step_box,
            "S&unflower": self.sunflower_box,
            "Si&ze": self.sizing_box,
            "Res&olution": self.dpi_box,
            "&Width": self.width_box,
            "Spee&d": self.speed_box,
        }
        self.view_box.setAccessibleName("View")
        self._rows.addRow("&View:", self.view_box)
        for fields in self.options.values():
            for each in fields.widgets:
                self._rows.addRow(f"{each.accessibleName()}:", each)
        for label, field in labelled.items():
            field.setAccessibleName(label.replace("&", ""))
            self._rows.addRow(f"{label}:", field)
        for box in self._check_boxes():
            box.setAccessibleName(box.text().replace("&", ""))
            self._rows.addRow("", box)
        # The preview would jump if the form's width followed the rows on show.
        self.setFixedWidth(max(self.sizeHint().width(), 20 * self.fontMetrics().height()))
        self._rows.setLabelAlignment(Qt.AlignmentFlag.AlignLeft)

    def _check_boxes(self) -> list[QCheckBox]:
        return [
            self.slides_box,
            self.practice_box,
            self.caption_box,
            self.legend_box,
            self.weights_box,
            self.black_box,
            self.transparent_box,
        ]

    def _listen(self) -> None:
        self.view_box.currentIndexChanged.connect(self._follow_view)
        for fields in self.options.values():
            fields.changed.connect(self.changed)
        for combo in (self.format_box, self.subject_box, self.view_box, self.sizing_box):
            combo.currentIndexChanged.connect(self._on_change)
        for spin in (self.step_box, self.sunflower_box, self.dpi_box, self.width_box):
            spin.valueChanged.connect(self._on_change)
        self.speed_box.valueChanged.connect(self._on_change)
        self.caption_box.clicked.connect(self._keep_caption)
        for box in self._check_boxes():
            box.clicked.connect(self._on_change)

    def source(self) -> Drawable:
        """Give what the chosen view is drawn from."""
        name, canvas = self._record().name, self._snapshot.canvas
        if canvas and self._format() in formats.DATA_FORMATS:
            return canvas  # which has the document as it is stored, and not its transpose
        return self._snapshot.drawable(name, self.options[name].values())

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
            transparent=self.transparent_box.isChecked()
            and output in (PNG, SVG, PDF)
            and not self._is_on(self.slides_box),
            legend=self.legend_box.isChecked(),
            caption=self.caption_box.isChecked(),
            black_and_white=self.black_box.isChecked(),
            all_weights=self.weights_box.isChecked(),
            speed=self.speed_box.value(),
            slides=self._is_on(self.slides_box),
            practice=self._is_on(self.practice_box),
        )

    def _offers(self, box: QCheckBox) -> bool:
        """Tell whether slides, or practice, go with the format and the view."""
        view = self._record().figure
        if box is self.slides_box:
            return self._format() in formats.SLIDE_FORMATS and isinstance(view, View)
        return self._format() == WEB_PLAYER and view is View.GRAPH

    def _is_on(self, box: QCheckBox) -> bool:
        return box.isChecked() and self._offers(box)

    def choose_format(self, output: Format) -> None:
        self.format_box.setCurrentIndex(self.format_box.findData(output.suffix))

    def _format(self) -> Format:
        return next(
            each for each in formats.FORMATS if each.suffix == self.format_box.currentData()
        )

    def _record(self) -> ViewRecord:
        return view_named(self.view_box.currentData())

    def _subject(self) -> Subject:
        if not self.subject_box.count():
            return Subject.RESULT
        if self._format() == GIF or self._is_on(self.slides_box):
            return Subject.EVERY_STEP
        if self._format() == WEB_PLAYER:
            return Subject.STEP  # the one at which it opens
        if self._format() == formats.WORKED_SOLUTION and isinstance(self._record().figure, View):
            return Subject.SUNFLOWERS
        return Subject(self.subject_box.currentData())

    def _view(self) -> View | None:
        view = self._record().figure
        # Left to itself, a GIF ends as playback does: with the glide into the sunflower.
        playing = self._format() == GIF and view is self._natural_view
        of_graph = self._subject() in (Subject.GRAPH, Subject.CRITICAL)
        return view if isinstance(view, View) and not (playing or of_graph) else None

    def _follow_view(self) -> None:
        """Offer the subjects and the formats that the chosen view has."""
        view, chosen = self._record(), self.subject_box.currentData()
        on_canvas, stepping = isinstance(view.figure, View), view.follows_steps
        subjects = _OF_CANVAS if on_canvas else _OF_STEPS if stepping else {}
        with QSignalBlocker(self.subject_box), QSignalBlocker(self.format_box):
            self.subject_box.clear()
            for subject, title in subjects.items() if self._snapshot.canvas else ():
                self.subject_box.addItem(title, subject.value)
            self.subject_box.setCurrentIndex(max(0, self.subject_box.findData(chosen)))
            items = self.format_box.model()
            assert isinstance(items, QStandardItemModel)
            for each in formats.DRAWN_FORMATS:
                item = items.item(self.format_box.findData(each.suffix))
                title = each.title if on_canvas else _PLAIN_TITLES.get(each, each.title)
                item.setText(f"{title} ({each.suffix})")
                item.setEnabled(each in view.formats)
            if self._format() not in (*view.formats, *formats.DATA_FORMATS):
                self.choose_format(PNG)
        self.sunflower_box.setSpecialValueText("All" if on_canvas else "First")

    def _caption_key(self) -> str:
        if self._record().needs is Needs.ANSWER:
            return "chart_caption"
        return "series_caption" if self._subject() is Subject.EVERY_STEP else "caption"

    def _by_width(self) -> bool:
        return self._format() in (PNG, GIF) and self.sizing_box.currentIndex() == 1

    def _keep_caption(self, wanted: bool) -> None:
        self._captions[self._caption_key()] = wanted

    def _on_change(self) -> None:
        self._show_what_applies()
        self.changed.emit()

    def _show_what_applies(self) -> None:
        output, subject = self._format(), self._subject()
        picture, drawn = output in formats.PICTURE_FORMATS, output not in formats.DATA_FORMATS
        series, view = subject is Subject.EVERY_STEP, self._record()
        on_canvas = isinstance(view.figure, View)
        of_one_vector = subject is Subject.SUNFLOWERS if on_canvas else view.per_component
        applies: dict[QWidget, bool] = {
            self.subject_box: picture and output != GIF and self.subject_box.count() > 0,
            self.view_box: drawn,
            self.step_box: drawn and (series or subject is Subject.STEP),
            self.sunflower_box: drawn and of_one_vector,
            self.sizing_box: output in (PNG, GIF),
            self.dpi_box: output == PNG and not self._by_width(),
            self.width_box: self._by_width(),
            self.speed_box: output in (GIF, WEB_PLAYER),
            self.caption_box: picture,
            self.legend_box: drawn and output != WEB_PLAYER and on_canvas,
            self.weights_box: drawn and on_canvas,
            self.black_box: drawn,
            self.transparent_box: output in (PNG, SVG, PDF),
        }
        applies |= {box: self._offers(box) for box in (self.slides_box, self.practice_box)}
        if self._is_on(self.slides_box):
            decided = self.subject_box, self.caption_box, self.legend_box, self.transparent_box
            applies |= dict.fromkeys(decided, False)
        applies[self.step_box] &= not self._is_on(self.practice_box)
        for name, fields in self.options.items():
            applies |= dict.fromkeys(fields.widgets, drawn and name == view.name)
        for field, shown in applies.items():
            self._rows.setRowVisible(field, shown)
        self.sizing_box.setItemText(0, "As on the canvas" if output == GIF else "By resolution")
        self.step_box.setPrefix("Open at " if output == WEB_PLAYER else "Preview " * series)
        self.caption_box.setChecked(self._captions[self._caption_key()])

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
