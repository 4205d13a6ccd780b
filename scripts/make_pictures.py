"""Remakes every picture in docs/pictures, with no display."""

import json
import os
import random
import tempfile
from importlib.resources import files
from itertools import product
from pathlib import Path

from PIL import Image
from PySide6.QtCore import QEventLoop, QSettings, QStandardPaths, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from sunflower_core.answers.catalogue import ARBITRAGE, PROJECT, RANKING, SCHEDULE
from sunflower_core.answers.question import Question
from sunflower_core.model.algebra import Algebra
from sunflower_gui.cli import main as sunflower
from sunflower_gui.state.jobs import Job
from sunflower_gui.window.application import ARGUMENTS, configure
from sunflower_gui.window.main_window import MainWindow

DOCS = Path(__file__).resolve().parents[1] / "docs"
OFFERS = """,Acme,Boyd,Cole,Dunn,Ever
Acme,,2,3,5,1/2
Boyd,,,2,1/2,1/3
Cole,,,,2,1/5
Dunn,,,,,1/7
Ever,,,,,
"""
MODELS = {  # each with its nodes' places, and its arcs with their times and tokens
    "line": (
        {"Quay": (0, 0), "Inn out": (140, -50), "Hill": (280, 0), "Inn back": (140, 50)},
        [
            ("Quay", "Inn out", 20, 1),
            ("Inn out", "Hill", 35, 0),
            ("Hill", "Inn back", 30, 1),
            ("Inn back", "Quay", 25, 0),
        ],
    ),
    "connection": (
        {"Quay": (0, 0), "Train at Inn": (210, 0), "Bus at Inn": (210, 110), "Lake": (0, 110)},
        [
            ("Quay", "Train at Inn", 20, 0),
            ("Train at Inn", "Quay", 25, 1),
            ("Train at Inn", "Bus at Inn", 4, 0),
            ("Bus at Inn", "Lake", 15, 0),
            ("Lake", "Bus at Inn", 15, 1),
        ],
    ),
    "machine": (
        {"In": (0, 0), "Mill": (130, 0), "Out": (260, 0)},
        [("In", "Mill", 5, 0), ("Mill", "Mill", 60, 1), ("Mill", "Out", 60, 0)],
    ),
    "buffer": ({"Saw": (0, 0), "Mill": (220, 0)}, [("Saw", "Mill", 45, 0), ("Mill", "Saw", 0, 3)]),
}


def made_up_network() -> str:
    """Minutes between 70 places, with one slow round of six."""
    starts = ("Ash", "Birch", "Elm", "Fern", "Hazel", "Holly", "Moor", "Oak", "Reed", "Thorn")
    ends = ("by", "dale", "ford", "ham", "ley", "ton", "wick")
    chance = random.Random(3)
    places = chance.sample(["".join(parts) for parts in product(starts, ends)], 70)
    rows = ["From,To,Minutes"]
    for index, place in enumerate(places):
        if index < 6:
            rows.append(f"{place},{places[(index + 1) % 6]},{chance.randint(48, 62)}")
        else:
            inward = places[chance.randrange(max(0, index // 3 - 4), max(6, index // 2))]
            rows += [
                f"{a},{b},{chance.randint(12, 45)}" for a, b in ((place, inward), (inward, place))
            ]
    return "\n".join(rows)


def settle(window: MainWindow) -> None:
    """In an event loop, as `QTest.qWait` keeps the interpreter from the workers."""
    loop, quiet = QEventLoop(), 0
    while quiet < 3:
        QTimer.singleShot(50, loop.quit)
        loop.exec()
        busy = any(job.busy for job in window.findChildren(Job))
        quiet = 0 if busy or window.canvas.navigation.gliding else quiet + 1


def shoot(window: MainWindow, name: str) -> None:
    settle(window)
    path = DOCS / "pictures" / f"{name}.png"
    window.grab().save(str(path))
    Image.open(path).convert("RGB").save(path, optimize=True)


def show_step(window: MainWindow, name: str, index: int) -> None:
    window.opening.example(name)
    settle(window)
    window.session.player.go_to(index)


def example(name: str) -> str:
    return str(files("sunflower_resources") / "examples" / f"{name}.sunflower")


def export(source: str, name: str, *options: str) -> None:
    if sunflower(["export", source, "-o", str(DOCS / "pictures" / name), *options]):
        raise SystemExit(1)


def photograph_windows(scratch: Path) -> None:
    window = MainWindow()
    session = window.session
    window.resize(1440, 800)
    window.show()
    window.opening.example("paper-15x15")
    shoot(window, "window")

    window.opening.example("paper-railway")
    settle(window)
    session.panes.choose(1, "sunflower")
    window.resize(1280, 720)
    shoot(window, "panes")

    session.panes.choose(1, "matrix")
    window.resize(1180, 700)
    show_step(window, "paper-3x3", 5)
    shoot(window, "playing")

    table = (DOCS / "tutorial.md").read_text("utf-8").split("```text\n")[1].split("```")[0]
    (scratch / "trains.csv").write_text(table, "utf-8")
    window.opening.open(scratch / "trains.csv")
    settle(window)
    session.editor.set_algebra(Algebra.MAX_PLUS)
    session.panes.show("arcs")
    shoot(window, "bottleneck")

    session.document.history.setIndex(0)
    window.opening.new()
    a, b, c = (session.editor.add_node(place) for place in ((-150, 70), (0, -110), (150, 70)))
    for arc in ((a, b, "2"), (b, a, "3"), (b, c, "1/2")):
        session.editor.add_arc(*arc)
    settle(window)
    window.canvas.edit(session.editor.arc_between(c, a, draft=True))
    shoot(window, "drawing")
    window.close_without_asking()


def photograph_questions(scratch: Path) -> None:
    def ask(question: Question, name: str, table: str) -> None:
        session.document.history.setClean()
        window.opening.new()
        session.ask(question)
        session.document.history.setClean()
        (scratch / name).write_text(table, "utf-8")
        window.opening.open(scratch / name)
        settle(window)

    def table_in(page: str) -> str:
        return (DOCS / f"{page}.md").read_text("utf-8").split("```text\n")[1].split("```")[0]

    window = MainWindow()
    session = window.session
    window.resize(1280, 680)
    window.show()
    ask(SCHEDULE, "lines.csv", table_in("schedule"))
    page, graph = window.answers.page, session.document.graph
    session.selection.select([graph.node_id(graph.names.index("Hill"))])
    for field, text in ((page.period, "1:25"), (page.delay, "0:30")):
        field.setFocus()
        field.selectAll()
        QTest.keyClicks(field, text)
        QTest.keyClick(field, Qt.Key.Key_Return)
        settle(window)
    shoot(window, "schedule")
    ask(PROJECT, "shed.csv", table_in("project"))
    shoot(window, "project")
    ask(RANKING, "offers.csv", OFFERS)
    shoot(window, "ranking")
    window.resize(1100, 540)
    ask(ARBITRAGE, "rates.csv", table_in("arbitrage"))
    shoot(window, "arbitrage")
    window.close_without_asking()


def draw_models(scratch: Path) -> None:
    for name, (places, arcs) in MODELS.items():
        document = {
            "format": "sunflower",
            "version": 2,
            "algebra": "max-plus",
            "nodes": [{"name": node, "position": place} for node, place in places.items()],
            "arcs": [dict(zip(("from", "to", "weight", "tokens"), x, strict=True)) for x in arcs],
        }
        (scratch / "model.sunflower").write_text(json.dumps(document), "utf-8")
        export(
            str(scratch / "model.sunflower"), f"model-{name}.png", "--show", "graph", "--dpi", "80"
        )


def main() -> None:
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    QStandardPaths.setTestModeEnabled(True)
    configure(QApplication(ARGUMENTS))
    with tempfile.TemporaryDirectory() as scratch:
        QSettings.setDefaultFormat(QSettings.Format.IniFormat)
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, scratch)
        photograph_windows(Path(scratch))
        photograph_questions(Path(scratch))
        draw_models(Path(scratch))
        network = Path(scratch) / "network.csv"
        network.write_text(made_up_network(), "utf-8")
        export(str(network), "sunflower.png", "--algebra", "max-plus", "--width", "760")
    export(
        example("paper-3x3"),
        "sunflowers.gif",
        "--component",
        "1",
        "--width",
        "440",
        "--speed",
        "1.5",
    )
    export(example("wrong-vector"), "repair.png", "--step", "8", "--dpi", "110")


if __name__ == "__main__":
    main()
