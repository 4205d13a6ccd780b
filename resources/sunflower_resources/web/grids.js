// The tables beside the picture.

const GRIDS = unpacked(data.grids);

class Grid {
  constructor(name, series) {
    this.section = byId(name);
    this.table = this.section.querySelector("table");
    this.frames = series.map(([frame]) => frame);
    this.lists = unrolled(series.map(([, changes]) => changes));
    this.frame = null;
    this.filled = new Set();
  }

  show(index) {
    this.section.hidden = this.frames[index] === null;
    if (this.section.hidden) return;
    if (this.frames[index] !== this.frame) this.rule(this.frames[index]);
    const [old, wanted] = [this.filled, new Set(this.lists[index])];
    for (const number of old) if (!wanted.has(number)) this.write(number, false);
    const news = [...wanted].filter((x) => !old.has(x)).map((x) => this.write(x, true));
    this.filled = wanted;
    const marked = [".new", ".known", ".chosen"].map((x) => news.find((cell) => cell.matches(x)));
    this.reveal(marked.find(Boolean));
  }

  /** Empty cells under their headings. */
  rule(frame) {
    const [title, hint, rows, columns, classes] = GRIDS.frames[frame];
    const heading = (name, scope) => made("th", { scope, title: name }, made("span", {}, name));
    this.section.querySelector("h2").textContent = title;
    this.section.querySelector("p").textContent = hint;
    this.cells = rows.map(() => columns.map(() => made("td")));
    this.table.className = classes;
    this.table.replaceChildren(
      made("tr", {}, made("td"), ...columns.map((name) => heading(name, "col"))),
      ...rows.map((name, row) => made("tr", {}, heading(name, "row"), ...this.cells[row])),
    );
    this.frame = frame;
    this.filled = new Set();
  }

  write(number, filled) {
    const [row, column, markup, classes] = GRIDS.cells[number];
    const content = { innerHTML: filled ? markup : "", className: filled ? classes : "" };
    return Object.assign(this.cells[row][column], content);
  }

  /** Scrolls the table alone: `scrollIntoView` would move the page too. */
  reveal(cell) {
    if (!cell) return;
    const box = this.table.parentElement;
    const { offsetWidth: aside, offsetHeight: above } = this.table.querySelector("td");
    const scrolled = (start, size, now, room, heading) => {
      const inView = start >= now + heading && start + size <= now + room;
      return inView ? now : start - (room + heading - size) / 2;
    };
    box.scrollTo(
      scrolled(cell.offsetLeft, cell.offsetWidth, box.scrollLeft, box.clientWidth, aside),
      scrolled(cell.offsetTop, cell.offsetHeight, box.scrollTop, box.clientHeight, above),
    );
  }
}

/** Gives each side the width of its widest step, so that the picture between them holds still. */
function holdWidths(grids) {
  const length = (list) => list.reduce((sum, number) => sum + GRIDS.cells[number][4], 0);
  for (const grid of grids) {
    const lengths = grid.lists.map(length);
    grid.show(lengths.indexOf(Math.max(...lengths)));
    const width = grid.table.offsetWidth;
    if (width && grid.section.id !== "basis") {
      const strut = made("div", { className: "strut", style: `width:${width + 12}px` });
      grid.section.parentElement.prepend(strut);
    }
  }
}
