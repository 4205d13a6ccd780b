// The animation from one arrangement to another. Nodes and arcs are matched by identity; one that
// is at one end only fades, and an arc then keeps hold of its nodes. One that is in several
// sunflowers parts into its copies.

const DARK_SCHEME = matchMedia("(prefers-color-scheme: dark)");
const ARC_POINTS = 17;
const HANDOVER = 0.14; // of a glide, at each end, in which the picture with its labels fades

/** The point at `share` of the parameter of cubic pieces, given as x, y, x, y, … */
function pointOn(controls, share) {
  const pieces = (controls.length - 2) / 6;
  const piece = Math.min(Math.floor(share * pieces), pieces - 1);
  const t = share * pieces - piece;
  const weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
  const sum = (axis) => weights.reduce((s, w, k) => s + w * controls[6 * piece + 2 * k + axis], 0);
  return [sum(0), sum(1)];
}

function channels(colour) {
  const hex = (DARK_SCHEME.matches && PAGE.twins[colour]) || colour;
  return [1, 3, 5].map((start) => parseInt(hex.slice(start, start + 2), 16));
}

function append(lists, key, item) {
  lists.set(key, [...(lists.get(key) ?? []), item]);
}

/** The nodes and arcs of a shot, in pixels, as lists of numbers that can be blended. */
function skeleton(shot, { x, y, zoom }) {
  const nodes = new Map();
  const arcs = new Map();
  const placed = (point) => [point[0] * zoom + x, point[1] * zoom + y];
  for (const number of shot.shapes) {
    const a = shot.film.described(number).attributes;
    const kind = a.class?.split(" ")[0];
    const width = (a["stroke-width"] ?? 0) * zoom;
    if (kind === "node") {
      const half = a.r ? [+a.r, +a.r] : [a.width / 2, a.height / 2];
      append(nodes, a["data-node"], {
        name: a["data-node"],
        centre: placed(a.r ? [a.cx, a.cy] : [+a.x + half[0], +a.y + half[1]]),
        size: [half[0] * zoom, half[1] * zoom, width],
        fill: channels(a.fill),
        stroke: channels(a.stroke ?? a.fill),
      });
    } else if (kind === "arc") {
      const controls = a.d.match(/-?[\d.]+/g).map(Number);
      const at = (_, k) => placed(pointOn(controls, k / (ARC_POINTS - 1)));
      append(arcs, a["data-arc"], {
        points: Array.from({ length: ARC_POINTS }, at).flat(),
        stroke: channels(a.stroke),
        size: [width, 1], // and its opacity
        ends: [a["data-from"], a["data-to"]],
      });
    }
  }
  return { nodes, arcs };
}

/** A function that gives the nodes and arcs at a share of the time. glide.py does the same, and
    one fixture holds both. */
function glideFrames(old, fresh) {
  const paired = (first, last, absent) =>
    [...new Set([...first.keys(), ...last.keys()])].flatMap((key) => {
      const here = first.get(key) ?? last.get(key).map((each) => absent(each, 1));
      const there = last.get(key) ?? first.get(key).map((each) => absent(each, 0));
      const length = Math.max(here.length, there.length);
      return Array.from({ length }, (_, k) => [here[k % here.length], there[k % there.length]]);
    });
  const nodes = paired(old.nodes, fresh.nodes, (node) => ({ ...node, size: [0, 0, 0] }));
  const copies = new Map();
  for (const pair of nodes) append(copies, pair[0].name, pair);
  /** How far the nearest copy of a node goes, seen from one `end` of the glide, 0 or 1. */
  function shift(name, [x, y], end) {
    const away = (pair) => Math.hypot(pair[end].centre[0] - x, pair[end].centre[1] - y);
    const pair = copies.get(name)?.reduce((a, b) => (away(b) < away(a) ? b : a));
    return [0, 1].map((axis) => (pair ? pair[1 - end].centre[axis] - pair[end].centre[axis] : 0));
  }
  const arcs = paired(old.arcs, fresh.arcs, (arc, end) => {
    const tail = shift(arc.ends[0], arc.points, end);
    const head = shift(arc.ends[1], arc.points.slice(-2), end);
    const moved = (value, k) => value + between(tail[k % 2], head[k % 2], (k >> 1) / (ARC_POINTS - 1));
    return { ...arc, size: [arc.size[0], -0.6], points: arc.points.map(moved) }; // soon gone
  });
  return (progress) => {
    const share = eased((progress - HANDOVER / 2) / (1 - HANDOVER * 1.5));
    const blended = (names) => ([a, b]) =>
      names.map((name) => a[name].map((value, k) => between(value, b[name][k], share)));
    return {
      arcs: arcs.map(blended(["points", "size", "stroke"])),
      nodes: nodes.map(blended(["centre", "size", "fill", "stroke"])),
    };
  };
}

/** The canvas, and a function that paints on it the frame at a share of the time. */
function glideBetween(before, wasAt, after, isAt) {
  const frameAt = glideFrames(skeleton(before, wasAt), skeleton(after, isAt));
  const ratio = devicePixelRatio;
  const canvas = made("canvas", { width: isAt.width * ratio, height: isAt.height * ratio });
  const pen = canvas.getContext("2d");
  pen.scale(ratio, ratio);
  pen.lineJoin = "round";

  function paint(progress) {
    const { arcs, nodes } = frameAt(progress);
    pen.clearRect(0, 0, isAt.width, isAt.height);
    for (const [points, [width, opacity], stroke] of arcs) {
      pen.beginPath();
      for (let k = 0; k < points.length; k += 2) pen.lineTo(points[k], points[k + 1]);
      pen.lineWidth = width;
      pen.strokeStyle = `rgba(${stroke},${Math.max(0, opacity).toFixed(2)})`;
      pen.stroke();
    }
    for (const [[x, y], [across, down, width], fill, stroke] of nodes) {
      pen.beginPath();
      pen.arc(x - across + down, y, down, Math.PI / 2, -Math.PI / 2);
      pen.arc(x + across - down, y, down, -Math.PI / 2, Math.PI / 2);
      pen.closePath();
      pen.fillStyle = `rgb(${fill})`;
      pen.fill();
      pen.lineWidth = width || 0.01;
      pen.strokeStyle = `rgb(${stroke})`;
      pen.stroke();
    }
  }
  return { canvas, paint };
}
