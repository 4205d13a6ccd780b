"""Runs one Graphviz layout: a JSON request on standard input, JSON points on standard output.

Graphviz holds the GIL for as long as it runs and cannot be interrupted, hence a process.
"""

import json
import sys

import pygraphviz


def main() -> None:
    request = json.load(sys.stdin)
    program = request["program"]
    graph = pygraphviz.AGraph(directed=program == "dot", strict=True, start="7", splines="none")
    graph.graph_attr.update(overlap="true", rankdir="LR", ranksep="0.9", nodesep="0.6", pack="40")
    graph.node_attr.update(shape="circle", width="0.55", fixedsize="true", label="")
    graph.add_nodes_from(range(request["count"]))
    graph.add_edges_from(request["arcs"])
    graph.layout(program)
    points = [graph.get_node(node).attr["pos"].split(",") for node in range(request["count"])]
    json.dump([[float(x), -float(y)] for x, y in points], sys.stdout)


if __name__ == "__main__":
    main()
