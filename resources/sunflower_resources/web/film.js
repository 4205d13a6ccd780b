// The pictures that Python drew for one size of screen, as SVG.

const BLANK_SHEET = byId("stage").firstElementChild.cloneNode(false);
const MOST_ZOOM = 1.35; // of a small picture on a small screen

function svgElement(tag, attributes) {
  const element = document.createElementNS(BLANK_SHEET.namespaceURI, tag);
  for (const name in attributes) element.setAttribute(name, attributes[name]);
  return element;
}

class Film {
  constructor(stock) {
    this.stock = stock;
    this.reels = {};
    for (const [view, shots] of Object.entries(stock.reels)) {
      const lists = unrolled(shots.map((shot) => shot.shapes));
      this.reels[view] = shots.map((shot, index) => ({
        ...shot,
        film: this,
        view,
        index,
        shapes: lists[index],
        box: stock.boxes[shot.box],
        foot: stock.feet[shot.foot],
      }));
    }
  }

  /** A shape's tag, attributes and text. */
  described(number) {
    const { shapes, looks, forms, owners } = this.stock;
    const [tag, look, names] = looks[shapes[number][0]];
    const [owner, lengths, text] = forms[shapes[number][1]];
    const attributes = { ...look, ...owners[owner] };
    lengths.split("|").forEach((value, index) => (attributes[names[index]] = value));
    return { tag, attributes, text };
  }

  element(number) {
    const { tag, attributes, text } = this.described(number);
    const element = svgElement(tag, attributes);
    if (text !== undefined) element.textContent = text;
    else if (element.classList.contains("node")) {
      element.appendChild(svgElement("title")).textContent = attributes["data-node"];
    }
    return element;
  }
}

/** Where a shot falls in a room of this size: a point p is at p * zoom + (x, y).
    The camera's `centre` is in shares of the shot's box. */
function placing({ box: [left, top, across, down] }, width, height, { closeness, centre }) {
  const most = MOST_ZOOM * Math.max(1, height / 600);
  const zoom = closeness * Math.max(0.01, Math.min(width / across, height / down, most));
  const x = width / 2 - (left + across * centre[0]) * zoom;
  return { x, y: height / 2 - (top + down * centre[1]) * zoom, zoom, width, height };
}

function place(sheet, { x, y, zoom, width, height }) {
  sheet.setAttribute("viewBox", [-x, -y, width, height].map((each) => each / zoom).join(" "));
}

function sheetOf(film, shapes, where) {
  const sheet = BLANK_SHEET.cloneNode(false);
  place(sheet, where);
  sheet.style.background = "var(--ground)";
  for (const number of shapes) sheet.append(film.element(number));
  return sheet;
}
