// The page's data, and small helpers.

const PAGE = JSON.parse(document.getElementById("data").textContent);
const SHOWS = [PAGE, ...PAGE.more]; // one for each graph
const unpacked = (base64) => JSON.parse(new TextDecoder().decode(inflated(atob(base64))));
const byId = (id) => document.getElementById(id);

function made(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** The list that `changes` makes of `before`: each is a new item, or [start, count] to copy. */
function applied(before, changes) {
  return changes.flatMap((x) => (Array.isArray(x) ? before.slice(x[0], x[0] + x[1]) : x));
}

/** Each list of a series in which every one is given by its changes from the last. */
function unrolled(series) {
  let list = [];
  return series.map((changes) => (list = applied(list, changes)));
}

const clamped = (value, least, most) => Math.min(most, Math.max(least, value));
const between = (first, last, share) => first + (last - first) * share;

function eased(share) {
  share = clamped(share, 0, 1);
  return share * share * (3 - 2 * share);
}
