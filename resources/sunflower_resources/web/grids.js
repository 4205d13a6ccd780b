// The tables beside the picture. One that is too wide shows whole columns, a few at a time.

const PRINTED_WIDTH = 660; // pixels
const SWIPE = 30;
const MOST_MEASURED_OFTEN = 900; // cells; a larger table is measured only when its frame changes

class Grid {
  constructor(name, { series, frames, cells }) {
    this.section = byId(name);
    this.table = this.section.querySelector("table");
    this.box = this.table.parentElement;
    this.stock = { frames, cells };
    this.series = series[name]; // for each step: a frame, the changes, and the cell to keep in view
    this.lists = unrolled(this.series.map(([, changes]) => changes));
    this.frame = null;
    this.filled = new Set();
    this.first = 0; // of the columns on show
    this.addPager();
  }

  addPager() {
    for (const old of this.section.querySelectorAll("nav, style, .bands")) old.remove();
    const turner = (sign, text, title) =>
      made("button", { type: "button", title, ariaLabel: title, onclick: () => this.turn(sign) }, text);
    const buttons = [turner(-1, "‹", "Earlier columns"), turner(1, "›", "Later columns")];
    this.pager = made("nav", { hidden: true }, made("span"), ...buttons);
    this.hider = made("style");
    this.bands = made("section", { className: "bands" });
    this.box.before(this.pager, this.hider);
    this.box.after(this.bands);
    let [start, rolled] = [null, 0];
    this.box.onpointerdown = (event) => (start = event.pointerType === "mouse" ? null : event.x);
    this.box.onpointerup = ({ x }) => {
      if (start !== null && Math.abs(x - start) > SWIPE) this.turn(Math.sign(start - x));
    };
    this.box.onwheel = ({ deltaX, deltaY }) => {
      rolled = Math.abs(deltaX) > Math.abs(deltaY) ? rolled + deltaX : 0;
      if (Math.abs(rolled) < SWIPE) return;
      this.page(this.first + Math.sign(rolled));
      rolled = 0;
    };
  }

  show(index) {
    const [frame, , focus] = this.series[index];
    this.section.hidden = frame === null;
    if (this.section.hidden) return;
    if (frame !== this.frame) this.rule(frame);
    const [old, wanted] = [this.filled, new Set(this.lists[index])];
    for (const number of old) if (!wanted.has(number)) this.write(number, false);
    for (const number of wanted) if (!old.has(number)) this.write(number, true);
    this.filled = wanted;
    this.focus = focus;
    this.fit(!this.widths || this.cells.length * this.widths.length <= MOST_MEASURED_OFTEN);
  }

  /** Empty cells under their headings. */
  rule(frame) {
    const [title, hint, rows, columns, classes] = this.stock.frames[frame];
    const heading = ([text, name], scope) => made("th", { scope, title: name }, made("span", {}, text));
    this.section.querySelector("h2").textContent = title;
    this.section.querySelector("p").textContent = hint;
    this.cells = rows.map(() => columns.map(() => made("td")));
    this.table.className = classes;
    this.table.replaceChildren(
      made("tr", {}, made("td"), ...columns.map((name) => heading(name, "col"))),
      ...rows.map((name, row) => made("tr", {}, heading(name, "row"), ...this.cells[row])),
    );
    this.frame = frame;
    this.widths = null;
    this.filled = new Set();
  }

  write(number, filled) {
    const [row, column, markup, classes] = this.stock.cells[number];
    const content = { innerHTML: filled ? markup : "", className: filled ? classes : "" };
    Object.assign(this.cells[row][column], content);
  }

  /** Measures the columns and the room for them, and brings the step's cell into view. */
  fit(measure = true) {
    if (this.section.hidden || !this.box.offsetParent) return;
    if (measure) {
      this.hider.textContent = "";
      const widths = [...this.table.rows[0].cells].map((x) => x.getBoundingClientRect().width);
      [this.aside, ...this.widths] = widths;
      this.room = this.box.clientWidth + 0.6 - this.aside;
    }
    const [row, column] = this.focus ?? [null, this.first];
    const inView = column >= this.first && column < this.end(this.first);
    this.page(inView ? this.first : Math.ceil((column + this.start(column + 1)) / 2));
    if (row !== null) this.reveal(this.cells[row][column]);
  }

  /** Where the columns that fit from `first` on end; and where those that end at `end` start. */
  end(first, room = this.room) {
    let end = first + 1;
    room -= this.widths[first];
    while (end < this.widths.length && (room -= this.widths[end]) >= 0) end++;
    return end;
  }

  start(end) {
    let first = end - 1;
    while (first > 0 && this.end(first - 1) >= end) first--;
    return first;
  }

  turn(sign) {
    this.page(sign > 0 ? this.end(this.first) : this.start(Math.max(1, this.first)));
  }

  page(first) {
    const count = this.widths.length;
    this.first = first = clamped(first, 0, this.start(count));
    const end = this.end(first);
    const others = `:nth-child(n+2):nth-child(-n+${first + 1}), :nth-child(n+${end + 2})`;
    const rule = `#${this.section.id} > div tr > :is(${others}) { display: none }`;
    if (this.hider.textContent !== rule) this.hider.textContent = rule;
    const [words, earlier, later] = this.pager.children;
    this.pager.hidden = end - first === count;
    words.textContent = `Columns ${first + 1}–${end} of ${count}`;
    earlier.setAttribute("aria-disabled", first === 0);
    later.setAttribute("aria-disabled", end === count);
    const excess = this.table.offsetWidth - this.box.clientWidth;
    if (excess > 1 && end - first > 1) {
      // A cell has grown, or a scroll bar has come, since the columns were measured.
      this.room = this.widths.slice(first, end).reduce((sum, each) => sum + each) - excess;
      this.page(this.focus?.[1] === end - 1 ? first + 1 : first);
    }
  }

  /** Scrolls the table alone: `scrollIntoView` would move the page too. */
  reveal(cell) {
    const { box, table } = this;
    const above = table.rows[0].offsetHeight;
    const below = table.matches(".footed") ? table.lastChild.offsetHeight : 0;
    const top = cell.parentElement.offsetTop - above;
    const spare = box.clientHeight - above - below - cell.offsetHeight;
    if (top < box.scrollTop || top > box.scrollTop + spare) box.scrollTop = top - spare / 2;
  }

  /** For paper: the table again, as bands of columns one under another. */
  band() {
    this.bands.replaceChildren();
    for (let first = 0, end; first < (this.widths?.length ?? 0); first = end) {
      end = this.end(first, PRINTED_WIDTH - this.aside);
      const copy = this.bands.appendChild(this.table.cloneNode(true));
      for (const row of copy.rows) {
        row.replaceChildren(row.firstChild, ...[...row.cells].slice(first + 1, end + 1));
      }
    }
  }
}

/** Gives each side the width of its widest step, so that the picture between them holds still. */
function holdWidths(grids) {
  for (const strut of document.querySelectorAll(".strut")) strut.remove();
  for (const grid of grids) {
    const length = (list) => list.reduce((sum, number) => sum + grid.stock.cells[number][4], 0);
    const lengths = grid.lists.map(length);
    grid.show(lengths.indexOf(Math.max(...lengths)));
    const width = grid.widths?.reduce((sum, each) => sum + each, grid.aside);
    if (!width) continue;
    const strut = made("div", { className: "strut", style: `width:${width + 12}px` });
    grid.section.parentElement.prepend(strut);
  }
}
