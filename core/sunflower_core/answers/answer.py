"""What the result of every question can do."""

from abc import ABC, abstractmethod
from typing import TYPE_CHECKING, Any, ClassVar

from sunflower_core.notation.tables import html_summary

Rows = list[list[str]]


class Answer(ABC):
    """The command line, exports and notebooks know a result only by this."""

    question: ClassVar[str]  # its name in the catalogue

    if TYPE_CHECKING:  # fields in one subclass, and properties in another

        @property
        def notes(self) -> tuple[str, ...]: ...
        @property
        def doubts(self) -> tuple[str, ...]: ...

    @abstractmethod
    def summary(self) -> list[str]:
        """Put the answer into a few sentences, the headline first."""

    @abstractmethod
    def table(self) -> Rows:
        """List the figures to be read, under a heading row."""

    @abstractmethod
    def text(self) -> str:
        """Write what the subcommand prints."""

    @abstractmethod
    def as_dict(self) -> dict[str, Any]:
        """Gather what the subcommand prints with `--json`."""

    def spreadsheet_rows(self) -> Rows:
        """List the table's figures in the form that a spreadsheet reads rightly."""
        return self.table()

    def first_rows(self) -> tuple[Rows, int]:
        """Give enough of the table for a notebook, and how many rows lie under its heading."""
        rows = self.table()
        return rows, len(rows) - 1

    def _repr_html_(self) -> str:
        return html_summary(self.summary(), *self.first_rows(), self.notes, self.doubts)
