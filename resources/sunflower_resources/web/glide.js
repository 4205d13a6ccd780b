// The animation from one arrangement to another. Nodes and arcs are matched by identity; one that
// is at one end only fades, and an arc then keeps hold of its nodes.

const DARK_SCHEME = matchMedia("(prefers-color-scheme: dark)");
const ARC_POINTS = 17;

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
  const hex = (DARK_SCHEME.matches && data.twins[colour]) || colour;
  return [1, 3, 5].map((start) => parseInt(hex.slice(start, start + 2), 16));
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
      nodes.set(a["data-node"], {
        centre: placed(a.r ? [a.cx, a.cy] : [+a.x + half[0], +a.y + half[1]]),
        size: [half[0] * zoom, half[1] * zoom, width],
        fill: channels(a.fill),
        stroke: channels(a.stroke ?? a.fill),
      });
    } else if (kind === "arc") {
      const controls = a.d.match(/-?[\d.]+/g).map(Number);
      const at = (_, k) => placed(pointOn(controls, k / (ARC_POINTS - 1)));
      arcs.set(a["data-arc"], {
        points: Array.from({ length: ARC_POINTS }, at).flat(),
        stroke: channels(a.stroke),
        size: [width, 1], // and its opacity
        ends: [a["data-from"], a["data-to"]],
      });
    }
  }
  return { nodes, arcs };
}

/** The canvas, and a function that paints on it the frame at a share of the way. */
function glideBetween(before, wasAt, after, isAt) {
  const [old, fresh] = [skeleton(before, wasAt), skeleton(after, isAt)];
  const paired = (first, last, absent) =>
    [...new Set([...first.keys(), ...last.keys()])].map((key) => [
      first.get(key) ?? absent(last.get(key), -1),
      last.get(key) ?? absent(first.get(key), 1),
    ]);
  const shift = (name, axis) =>
    fresh.nodes.get(name)?.centre[axis] - old.nodes.get(name)?.centre[axis] || 0;
  const nodes = paired(old.nodes, fresh.nodes, (node) => ({ ...node, size: [0, 0, 0] }));
  const arcs = paired(old.arcs, fresh.arcs, (arc, sign) => ({
    ...arc,
    size: [arc.size[0], -0.6], // gone well before the end
    points: arc.points.map((value, k) => {
      const [tail, head] = arc.ends.map((name) => shift(name, k % 2));
      return value + sign * between(tail, head, (k >> 1) / (ARC_POINTS - 1));
    }),
  }));
  const ratio = devicePixelRatio;
  const canvas = made("canvas", { width: isAt.width * ratio, height: isAt.height * ratio });
  const pen = canvas.getContext("2d");
  pen.scale(ratio, ratio);
  pen.lineJoin = "round";

  function paint(share) {
    const blend = ([a, b], name) => a[name].map((value, k) => between(value, b[name][k], share));
    pen.clearRect(0, 0, isAt.width, isAt.height);
    for (const arc of arcs) {
      const [points, [width, opacity]] = [blend(arc, "points"), blend(arc, "size")];
      pen.beginPath();
      for (let k = 0; k < points.length; k += 2) pen.lineTo(points[k], points[k + 1]);
      pen.lineWidth = width;
      pen.strokeStyle = `rgba(${blend(arc, "stroke")},${Math.max(0, opacity).toFixed(2)})`;
      pen.stroke();
    }
    for (const node of nodes) {
      const [[x, y], [across, down, width]] = [blend(node, "centre"), blend(node, "size")];
      pen.beginPath();
      pen.arc(x - across + down, y, down, Math.PI / 2, -Math.PI / 2);
      pen.arc(x + across - down, y, down, -Math.PI / 2, Math.PI / 2);
      pen.closePath();
      pen.fillStyle = `rgb(${blend(node, "fill")})`;
      pen.fill();
      pen.lineWidth = width || 0.01;
      pen.strokeStyle = `rgb(${blend(node, "stroke")})`;
      pen.stroke();
    }
  }
  return { canvas, paint };
}
