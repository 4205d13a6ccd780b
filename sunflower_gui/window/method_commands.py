"""The Method menu: which algorithm is shown, and the user's own circuits and vectors."""

from PySide6.QtWidgets import QWidget

from sunflower_core.solver.choices import named_circuit
from sunflower_core.solver.sunflower import Method
from sunflower_gui.state.session import Session
from sunflower_gui.state.setup import SUNFLOWERS
from sunflower_gui.widgets.prompt import Prompt


class MethodCommands:
    def __init__(self, session: Session, window: QWidget) -> None:
        self._session, self._results, self._window = session, session.results, window

    @property
    def current(self) -> str:
        setup = self._results.setup
        return setup.method if setup.algorithm == SUNFLOWERS else setup.algorithm

    def choose(self, name: str) -> None:
        if name in list(Method):
            self._results.ask(algorithm=SUNFLOWERS, method=Method(name))
        else:
            self._results.ask(algorithm=name, eigenvalue=0, first_vector=0)

    def critical_circuit(self) -> None:
        use = self._session.use_named_circuit
        explanation = "The nodes of the critical circuit to grow a sunflower from, such as 4,5,8,6."
        Prompt(self._window, "Critical Circuit", explanation, {"&Circuit": ""}, use).open()

    def known_circuits(self) -> None:
        graph, choices = self._session.document.graph, self._results.choices

        def use(text: str) -> None:
            circuits = (named_circuit(graph, each) for each in text.split(";") if each.strip())
            known = tuple(map(self._session.kept, circuits))
            self._results.ask(algorithm=SUNFLOWERS, known=known, method=Method.AUTO)

        explanation = (
            "Circuits to rank in place of a search, such as 1,2,3; 1,3. Check and repair keep the "
            "answer right if some are missing. Leave it empty to search again."
        )
        listed = "; ".join(
            ",".join(graph.names[node] for node in each) for each in choices.known or ()
        )
        Prompt(self._window, "Known Circuits", explanation, {"&Circuits": listed}, use).open()

    def start_vector(self) -> None:
        from sunflower_core.answers.durations import in_minutes
        from sunflower_core.methods.catalogue import read_start

        def use(text: str) -> None:
            text = in_minutes(text, self._session.document.graph)
            if text.strip():
                read_start(self._session.document.graph, text)
            algorithm = "karp" if self.current == "karp" else "power"
            self._results.ask(algorithm=algorithm, eigenvalue=0, start=text.strip() or None)

        explanation = (
            "Where the power method and Karp's algorithm start: one entry for each node, "
            "such as 1, 0, 1/2. Leave it empty to start from equal entries."
        )
        Prompt(
            self._window,
            "Start Vector",
            explanation,
            {"&Vector": self._results.setup.start or ""},
            use,
        ).open()
