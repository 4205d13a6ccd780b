"""The worksheet's lines while one of them is being typed."""

from collections.abc import Sequence

from PySide6.QtCore import QObject, Signal

from sunflower_gui.state.session import Session

MOST_LINES = 500


class Lines(QObject):
    """The line in hand lies over the document's until it is entered, as one step to undo.

    It is always somewhere: by default, it is a new line after the last.
    """

    changed = Signal()
    taken_up = Signal()  # another line is in hand, or its text has been put back

    def __init__(self, session: Session, parent: QObject) -> None:
        super().__init__(parent)
        self._session, self._document = session, session.document
        self._stored = self._document.committed.worksheet
        self.place, self.is_new, self.text = len(self._stored), True, ""
        self._document.changed.connect(self._follow_document)
        self._document.replaced.connect(self._start_afresh)

    @property
    def shown(self) -> tuple[str, ...]:
        """Every line, the one in hand as it is typed, and at the end an empty one to go on with."""
        lines = self._with([self.text])[:MOST_LINES]
        return lines if self.place == len(self._stored) and not self.text else (*lines, "")

    @property
    def is_typed(self) -> bool:
        """Whether the line in hand differs from the document's."""
        return self.text != ("" if self.is_new else self._stored[self.place])

    def type(self, text: str) -> None:
        self.text = text
        self.changed.emit()

    def enter(self) -> None:
        """Put the line in hand into the document. An empty one is left out."""
        if self.is_typed and self.text.strip():
            self._store(self._with([self.text.strip()]), self.place)
        elif self.is_typed:
            self._store(self._with([]), self.place, is_new=True)

    def go_to(self, place: int) -> None:
        """Enter the line in hand, and take up the one that is now shown at this place."""
        self.enter()
        self._take_up(place - (self.is_new and place > self.place))

    def insert_below(self) -> None:
        self.enter()
        self._take_up(self.place + (not self.is_new), is_new=True)

    def put_back(self) -> None:
        self._take_up(self.place, self.is_new)

    def insert(self, lines: Sequence[str]) -> None:
        """Add whole lines after the one in hand, and go on below them."""
        own = [self.text.strip()] if self.text.strip() else []
        self._store(self._with([*own, *lines]), self.place + len(own) + len(lines), is_new=True)

    def remove(self, place: int) -> None:
        self.go_to(place)
        if not self.is_new:
            self._store(self._with([]), self.place)

    def shift(self, way: int) -> None:
        """Swap the line in hand with its neighbour."""
        self.enter()
        lines, other = list(self._stored), self.place + way
        if not self.is_new and 0 <= other < len(lines):
            lines[self.place], lines[other] = lines[other], lines[self.place]
            self._store(tuple(lines), other)

    def _with(self, lines: Sequence[str]) -> tuple[str, ...]:
        after = self.place + (not self.is_new)
        return (*self._stored[: self.place], *lines, *self._stored[after:])

    def _store(self, lines: tuple[str, ...], place: int, is_new: bool = False) -> None:
        if len(lines) >= MOST_LINES and len(lines) > len(self._stored):
            self._session.refused.emit(f"a worksheet holds fewer than {MOST_LINES} lines")
            self.put_back()
            return
        self._stored = lines
        self._take_up(place, is_new)
        self._session.editor.set_worksheet(lines)

    def _take_up(self, place: int, is_new: bool = False) -> None:
        self.place = min(max(place, 0), len(self._stored), MOST_LINES - 1)
        self.is_new = is_new or self.place == len(self._stored)
        self.text = "" if self.is_new else self._stored[self.place]
        self.taken_up.emit()
        self.changed.emit()

    def _follow_document(self) -> None:
        """After an undo or a redo, a line that is being typed is kept, as a new one."""
        if (lines := self._document.committed.worksheet) != self._stored:
            typed, at_end = self.text if self.is_typed else "", self.place == len(self._stored)
            self._stored = lines
            self._take_up(len(lines) if at_end else self.place, is_new=bool(typed))
            if typed:
                self.type(typed)
                self.taken_up.emit()

    def _start_afresh(self) -> None:
        self._stored = self._document.committed.worksheet
        self._take_up(len(self._stored))
