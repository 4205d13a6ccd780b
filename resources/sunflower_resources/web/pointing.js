// The mouse and the fingers on the picture: zooming, moving, and tapping a node or an arc.

const NODE_REACH = 14; // pixels beyond a node's rim
const ARC_REACH = 16;
const LEAST_DRAG = 6;

/** Calls `aim` as `Stage.aim` is called, and `tap` with the point on the screen. */
function watchPointers(element, { aim, tap, isClose }) {
  const pointers = new Map();
  let travelled = 0;
  const fromMiddle = ([x, y]) => {
    const { left, top, width, height } = element.getBoundingClientRect();
    return [x - left - width / 2, y - top - height / 2];
  };
  const grip = () => {
    const [a, b = a] = pointers.values();
    const middle = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
    return { middle, spread: Math.hypot(a[0] - b[0], a[1] - b[1]) || 1 };
  };
  element.onpointerdown = (event) => {
    if (event.button) return;
    travelled = pointers.size ? Infinity : 0;
    pointers.set(event.pointerId, [event.x, event.y]);
    element.setPointerCapture(event.pointerId);
  };
  element.onpointermove = (event) => {
    if (!pointers.has(event.pointerId)) return;
    const before = grip();
    pointers.set(event.pointerId, [event.x, event.y]);
    const { middle, spread } = grip();
    const shift = middle.map((each, axis) => each - before.middle[axis]);
    travelled += Math.hypot(...shift);
    if (travelled > LEAST_DRAG) aim(spread / before.spread, fromMiddle(before.middle), shift);
  };
  element.onpointerup = (event) => {
    if (pointers.delete(event.pointerId) && travelled <= LEAST_DRAG) tap(event.x, event.y);
  };
  element.onpointercancel = (event) => pointers.delete(event.pointerId);
  element.onwheel = (event) => {
    // A page that scrolls keeps the plain wheel. A touchpad's pinch comes with Ctrl.
    const scrolls = document.documentElement.scrollHeight > innerHeight || parent !== window;
    if (scrolls && !event.ctrlKey && !isClose()) return;
    event.preventDefault();
    const notches = clamped(event.deltaY / (event.ctrlKey ? 25 : 100), -1, 1);
    aim(1.25 ** -notches, fromMiddle([event.x, event.y]));
  };
}

function nearest(elements, distance, reach) {
  const rated = [...elements].map((element) => [distance(element), element]);
  return rated.reduce((best, each) => (each[0] < best[0] ? each : best), [reach, null])[1];
}

function gapTo(element, x, y) {
  const { left, top, right, bottom } = element.getBoundingClientRect();
  return Math.hypot(Math.max(left - x, 0, x - right), Math.max(top - y, 0, y - bottom));
}

/** The node at a point of the screen, or whose name or value is there. */
function nodeAt(sheet, x, y, reach = NODE_REACH) {
  const node = nearest(sheet.querySelectorAll(".node"), (each) => gapTo(each, x, y), reach);
  if (node) return node;
  const label = nearest(sheet.querySelectorAll(".name, .value"), (each) => gapTo(each, x, y), 1);
  return [...sheet.querySelectorAll(".node")].find((each) => each.dataset.node === label?.dataset.node);
}

/** The arc at a point of the screen, or whose weight is there. */
function arcAt(sheet, x, y) {
  const weight = nearest(sheet.querySelectorAll(".weight"), (each) => gapTo(each, x, y), 2);
  if (weight) return sheet.querySelector(`.arc[data-arc="${weight.dataset.arc}"]`);
  const distance = (arc) => {
    if (gapTo(arc, x, y) > ARC_REACH) return Infinity;
    const [length, toScreen] = [arc.getTotalLength(), arc.getScreenCTM()];
    const count = Math.ceil((length * toScreen.a) / 4) + 1;
    const at = (_, k) => arc.getPointAtLength((length * k) / count).matrixTransform(toScreen);
    return Math.min(...Array.from({ length: count + 1 }, at).map((p) => Math.hypot(p.x - x, p.y - y)));
  };
  return nearest(sheet.querySelectorAll(".arc"), distance, ARC_REACH);
}

/** Marks the nodes with these names, and the arcs for whose ends `joins` holds. */
function markPicked(names, joins) {
  for (const { classList, dataset } of byId("stage").querySelectorAll(".node, .arc")) {
    const picked = "arc" in dataset ? joins(dataset.from, dataset.to) : names.includes(dataset.node);
    classList.toggle("picked", picked);
  }
}

/** Says what there is to say of a node, beside it. With no node, the tip goes. */
function showTip(node, words = {}) {
  const tip = byId("tip");
  tip.hidden = !node;
  const name = node?.dataset.node;
  markPicked([name], (tail) => tail === name);
  if (!node) return;
  tip.replaceChildren(made("b", {}, name), Object.hasOwn(words, name) ? words[name] : "");
  const [room, at] = [tip.parentElement, node].map((each) => each.getBoundingClientRect());
  const left = (at.left + at.right - tip.offsetWidth) / 2 - room.left;
  const above = at.top - room.top - tip.offsetHeight - 8;
  tip.style.left = `${clamped(left, 8, room.width - tip.offsetWidth - 8)}px`;
  tip.style.top = `${above >= 0 ? above : at.bottom - room.top + 8}px`;
}
