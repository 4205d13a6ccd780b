"""`project` from a list of tasks to its JSON. NetworkX checks the duration."""

import csv
import random
from functools import partial
from pathlib import Path

import networkx as nx

from measuring import Group, Row, WrongAnswer, cpu_seconds, duration
from sunflower_core import project


def measure(count: int, scratch: Path) -> Row:
    chance, network, path = random.Random(1), nx.DiGraph(), scratch / "tasks.csv"
    with path.open("w", newline="") as file:
        table = csv.writer(file)
        table.writerow(["ID", "Task", "Duration (days)", "Predecessors"])
        for task in range(1, count + 1):
            days = chance.randint(1, 20)
            before = {chance.randint(max(0, task - 200), task - 1) for _ in range(2)} - {0}
            table.writerow([task, f"Task {task}", days, ",".join(map(str, before))])
            network.add_weighted_edges_from((each, task, days) for each in (0, *before))
    found = []
    seconds = min(cpu_seconds(lambda: found.append(project(path).as_dict())) for _ in range(3))
    if found[0]["duration"]["value"] != nx.dag_longest_path_length(network):
        raise WrongAnswer("the duration is not NetworkX's longest path")
    return (duration(seconds),)


GROUP = Group(
    "Projects, from the file to the JSON",
    ("Time",),
    {f"tasks-{count}": partial(measure, count) for count in (10_000, 100_000)},
)
