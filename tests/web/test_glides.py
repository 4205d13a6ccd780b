"""The window's glide and the web player's, held to one fixture."""

import json
from pathlib import Path

import numpy as np
import pytest

from sunflower_core import solve
from sunflower_core.model.identity import ArcId, NodeId
from sunflower_figures import play
from sunflower_figures.drawing.glide import Glide
from sunflower_figures.drawing.motion import Placing
from sunflower_figures.drawing.picture import Disc, Line, Picture, Stroke
from sunflower_figures.drawing.shapes import Curve, NodeShape
from sunflower_figures.drawing.theme import LIGHT

FIXTURE = json.loads((Path(__file__).parents[1] / "fixtures/glide.json").read_text("utf-8"))
IN_THE_BROWSER = """({ before, after, frames }) => {
  const black = { stroke: "#000000", fill: "#000000" };
  const skeletonOf = ({ nodes, arcs }) => {
    const parts = [
      ...nodes.map(([name, cx, cy]) => ({ class: "node", "data-node": name, cx, cy, r: 10 })),
      ...arcs.map(([number, tail, head, x, y, u, v]) => ({
        class: "arc", "data-arc": number, "data-from": tail, "data-to": head,
        d: [0, 1, 2, 3].map((k) => `${x + ((u - x) * k) / 3} ${y + ((v - y) * k) / 3}`).join(" "),
      })),
    ];
    const film = { described: (k) => ({ attributes: { ...black, ...parts[k] } }) };
    return skeleton({ film, shapes: [...parts.keys()] }, { x: 0, y: 0, zoom: 1 });
  };
  const frameAt = glideFrames(skeletonOf(before), skeletonOf(after));
  return frames.map(({ progress }) => frameAt(progress)).map(({ nodes, arcs }) => [
    nodes.map(([centre, size]) => [...centre, size[1]]),
    arcs.map(([points]) => [...points.slice(0, 2), ...points.slice(-2)]),
  ]);
}"""


def picture(scene):
    line, discs, strokes = Line("plain", "#000000", 1.0), [], []
    for name, x, y in scene["nodes"]:
        shape = NodeShape(complex(x, y), radius=10.0)
        discs.append(Disc(NodeId(ord(name)), shape, "#000000", "#000000", 1.0))
    for arc, tail, head, x, y, u, v in scene["arcs"]:
        ends = NodeId(ord(tail)), NodeId(ord(head))
        strokes.append(Stroke(Curve.line(complex(x, y), complex(u, v)), line, ArcId(arc), ends))
    return Picture(strokes, discs)


def holds(frame, nodes, arcs):
    for found, wanted in (nodes, frame["nodes"]), (arcs, frame["arcs"]):
        assert np.array(sorted(np.round(found, 6).tolist())) == pytest.approx(np.array(wanted))


@pytest.mark.parametrize("frame", FIXTURE["frames"], ids=lambda frame: frame["progress"])
def test_the_window_s_glide(frame):
    before, after = picture(FIXTURE["before"]), picture(FIXTURE["after"])
    moving = list(Glide(before, Placing(), after, Placing(), LIGHT).layers(frame["progress"]))[1]
    shapes = [disc.shape for disc in moving.picture.discs]
    ends = [points[[0, -1]] for bundle in moving.picture.bundles for points in bundle.points]
    nodes = [[each.centre.real, each.centre.imag, each.radius] for each in shapes]
    holds(frame, nodes, [each.view(float) for each in ends])


def test_the_web_player_s_glide(visit):
    found = visit(play(solve([[1]])).html()).evaluate(IN_THE_BROWSER, FIXTURE)
    for frame, (nodes, arcs) in zip(FIXTURE["frames"], found, strict=True):
        holds(frame, nodes, arcs)
