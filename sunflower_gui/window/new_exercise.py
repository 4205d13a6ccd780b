"""The dialog that makes an exercise, or a sheet of them to hand out."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QHBoxLayout,
    QPushButton,
    QSpinBox,
    QWidget,
)

from sunflower_core.errors import InputError, SunflowerError
from sunflower_core.model.algebra import Algebra
from sunflower_core.model.document import Document
from sunflower_core.teaching.exercises import MOST_EXERCISES, MOST_NODES, Order, exercise_graphs
from sunflower_figures.layout.arrange import completed_positions
from sunflower_gui.state.jobs import Job
from sunflower_gui.state.session import Session
from sunflower_gui.widgets.text import plain_label

_REPAIRS = {"As it comes": None, "Needed": True, "Not needed": False}
_MOST_SEED = 999_999


class NewExercise(QDialog):
    made = Signal(object, bool)  # a Document, and whether to practise on it

    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent)
        self._session, self._window = session, parent
        self.setWindowTitle("New Exercise")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._job = Job("Making an exercise", self)
        self.nodes = QSpinBox(minimum=1, maximum=MOST_NODES, value=4)
        self.vectors = QSpinBox(minimum=1, maximum=4)
        self.seed = QSpinBox(minimum=-1, maximum=_MOST_SEED, value=-1)
        self.seed.setSpecialValueText("Any")
        self.algebra, self.repair = QComboBox(), QComboBox()
        self.algebra.addItems([each.value for each in Algebra])
        self.algebra.setCurrentText(session.document.graph.algebra.value)
        self.repair.addItems(list(_REPAIRS))
        self.practise, self.problem = QCheckBox("&Practise it"), plain_label(name="complaint")
        self.practise.setChecked(True)
        buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        form = QFormLayout(self)
        form.setSizeConstraint(QFormLayout.SizeConstraint.SetFixedSize)
        form.addRow(text := plain_label("An irreducible matrix of small numbers, with a whole μ."))
        text.setFixedWidth(48 * self.fontMetrics().averageCharWidth())
        fields = {
            "&Nodes": self.nodes,
            "Basis &vectors": self.vectors,
            "&Algebra": self.algebra,
            "&Repair": self.repair,
            "&Seed": self.seed,
        }
        for label, field in fields.items():
            field.setAccessibleName(label.replace("&", ""))
            form.addRow(f"{label}:", field)
        form.addRow("", self.practise)
        self.count, sheet = QSpinBox(minimum=1, maximum=MOST_EXERCISES, value=10), QHBoxLayout()
        self.count.setAccessibleName("Exercises on a sheet")
        sheet.addWidget(self.count, 1)
        sheet.addWidget(save := QPushButton("Save a S&heet…", autoDefault=False))
        form.addRow("To hand out:", sheet)
        form.addRow(self.problem)
        form.addRow(buttons)
        self.problem.hide()
        self.nodes.valueChanged.connect(self.vectors.setMaximum)
        buttons.accepted.connect(self._make)
        save.clicked.connect(self._hand_out)
        buttons.rejected.connect(self.reject)
        self.rejected.connect(self._job.cancel)

    @property
    def _seed(self) -> int | None:
        return None if self.seed.value() < 0 else self.seed.value()

    def _order(self) -> Order | None:
        """Read the fields, or say why no exercise can fit them."""
        algebra, repair = Algebra(self.algebra.currentText()), _REPAIRS[self.repair.currentText()]
        try:
            return Order(self.nodes.value(), self.vectors.value(), algebra, repair)
        except InputError as error:
            self._complain(error)
            return None

    def _make(self) -> None:
        if order := self._order():
            self._job.start(partial(_exercise, order, self._seed), self._deliver, self._complain)

    def _hand_out(self) -> None:
        from sunflower_gui.export.exercises import FORMATS, render_exercises
        from sunflower_gui.widgets.file_export import export_file

        if order := self._order():
            render = partial(
                render_exercises, count=self.count.value(), order=order, seed=self._seed
            )
            self.reject()
            export_file(self._session, self._window, "Save Exercises", "exercises", FORMATS, render)

    def _deliver(self, document: Document) -> None:
        self.accept()
        self.made.emit(document, self.practise.isChecked())

    def _complain(self, error: SunflowerError) -> None:
        self.problem.setText(error.message)
        self.problem.show()


def _exercise(order: Order, seed: int | None) -> Document:
    document = Document(exercise_graphs(1, order, seed)[0])
    return document.redrawn(completed_positions(document))
