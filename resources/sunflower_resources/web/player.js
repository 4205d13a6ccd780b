// Which step of one graph is on show.

const SPEEDS = [...new Set([0.25, 0.5, 1, 1.5, 2, 4, PAGE.speed])].sort((a, b) => a - b);
const SMALLEST_WIDE_STAGE = { width: 500, height: 380 };
const REDUCED_MOTION = matchMedia("(prefers-reduced-motion: reduce)");
const CLOSE_UP = 1.9; // from this zoom on, a crowded graph has pictures with more of its labels

class Player {
  /** `described` is called whenever the step, the view or the state of play has changed. */
  constructor(data, described) {
    this.data = data;
    this.described = described;
    this.words = unpacked(data.words); // of each step, as escaped markup; and of each node
    this.last = data.steps.length - 1;
    this.practice = data.lesson && new Practice(unpacked(data.lesson), data.steps);
    this.stage = new Stage(byId("stage"));
    this.tables = unpacked(data.grids);
    this.grids = [];
    this.films = {};
    this.index = data.opening;
    this.view = data.view;
    this.viewBeforeFinale = null;
    this.playing = false;
    this.speed = PAGE.speed;
    this.moving = null; // the request for the next frame
    this.reading = null; // the timer of the pause between two steps
  }

  /** Takes the page over, which another player may have had. */
  mount() {
    const { steps, topic } = this.data;
    byId("topic").textContent = topic;
    byId("scrub").max = steps.length;
    byId("ticks").replaceChildren(...steps.slice(1).map(({ hue }) => made("i", { className: hue })));
    const rooms = steps.map((step) => step.room);
    const [title, caption] = this.words.steps[rooms.indexOf(Math.max(...rooms))];
    byId("longest").innerHTML = `<b>${title}</b> ${caption}`;
    byId("views").hidden = !("sunflower" in this.film.reels);
    this.grids = Object.keys(this.tables.series).map((name) => new Grid(name, this.tables));
    holdWidths(this.grids);
    this.worded = null;
  }

  /** The last step that may be shown: in practice, that of the open question. */
  get reach() {
    return this.practice ? this.practice.step : this.last;
  }

  /** The pictures that suit the room there is now. */
  get film() {
    const { clientWidth, clientHeight } = this.stage.element;
    const { width, height } = SMALLEST_WIDE_STAGE;
    const film = (size) => (this.films[size] ??= new Film(unpacked(this.data[size])));
    const isNarrow = clientWidth < width || clientHeight < height;
    const closeness = this.stage.camera.closeness / (isNarrow ? CLOSE_UP : 1);
    if (closeness >= CLOSE_UP && this.view in film("close").reels) return film("close");
    return film(isNarrow && closeness < 1 ? "narrow" : "wide");
  }

  get shot() {
    return this.film.reels[this.view][this.index];
  }

  goTo(index, animate = false) {
    this.playing = false;
    this.show(clamped(index, 0, this.reach), animate && index <= this.reach);
  }

  toggle() {
    if (this.playing) return this.goTo(this.index);
    if (this.index === this.reach && this.reach < this.last) return; // it awaits a reply
    this.playing = true;
    if (this.index === this.last) this.show(0, false);
    else this.show(this.index + 1, true);
  }

  showView(view) {
    this.viewBeforeFinale = null;
    if (view === this.view || byId("views").hidden) return;
    this.aim(0);
    this.view = view;
    this.show(this.index, true);
  }

  /** Zooms and moves the picture, as `Stage.aim` says. A factor of 0 shows it all. */
  aim(...movement) {
    if (this.moving !== null) this.redraw();
    this.stage.aim(...movement);
    if (this.shot !== this.stage.shot) this.stage.show(this.shot);
    this.described();
  }

  setSpeed(speed) {
    byId("speed").value = this.speed = speed;
    if (this.playing && this.moving === null) this.rest(0);
  }

  changeSpeed(notches) {
    this.setSpeed(SPEEDS[clamped(SPEEDS.indexOf(this.speed) + notches, 0, SPEEDS.length - 1)]);
  }

  show(index, animate) {
    clearTimeout(this.reading);
    this.halt();
    if (this.viewBeforeFinale && index !== this.last) {
      [this.view, this.viewBeforeFinale] = [this.viewBeforeFinale, null];
    }
    this.index = index;
    this.word();
    const { seconds } = this.data.steps[index];
    const gliding = this.stage.shot && this.stage.shot.view !== this.view;
    if ((animate || (gliding && this.playing)) && !REDUCED_MOTION.matches) {
      this.run(this.stage.moveTo(this.shot, seconds));
    } else {
      this.stage.show(this.shot);
      this.rest(seconds[0]);
    }
    this.describe();
  }

  run({ seconds, frame }) {
    let [time, then] = [0, performance.now()];
    const tick = () => {
      const now = performance.now();
      time += (Math.min(now - then, 100) / 1000) * this.speed; // a hidden tab gets no frames
      then = now;
      if (time < seconds) {
        frame(time);
        this.moving = requestAnimationFrame(tick);
      } else {
        this.halt();
        this.rest(0);
      }
    };
    this.moving = requestAnimationFrame(tick);
  }

  halt() {
    if (this.moving === null) return;
    cancelAnimationFrame(this.moving);
    this.moving = null;
    this.stage.settle();
  }

  /** The step is complete. Playback ends with the graph's glide into its sunflower. */
  rest(unspentSeconds) {
    if (!this.playing) return;
    clearTimeout(this.reading);
    if (this.index < this.reach) {
      const seconds = this.data.steps[this.index].seconds[2] + unspentSeconds;
      const playOn = () => this.show(this.index + 1, true);
      this.reading = setTimeout(playOn, (1000 * seconds) / this.speed);
      return;
    }
    this.playing = false;
    if (this.data.finale && this.view === "graph") {
      this.showView("sunflower");
      this.viewBeforeFinale = "graph";
    }
    this.describe();
  }

  redraw() {
    const wasMoving = this.moving !== null;
    this.halt();
    this.stage.show(this.shot);
    showFoot(this.shot.foot);
    this.described();
    if (wasMoving) this.rest(0);
  }

  /** Writes the step's heading, caption and tables, once: a screen reader would say it again. */
  word() {
    if (this.worded === this.index) return;
    this.worded = this.index;
    const [innerHTML, caption, heading] = this.words.steps[this.index];
    const { hue } = this.data.steps[this.index];
    Object.assign(byId("title"), { innerHTML, className: hue === "hue-ink" ? "" : hue });
    byId("caption").innerHTML = caption;
    byId("caption").parentElement.scrollTop = 0;
    const places = [byId("lead"), ...document.querySelectorAll(".figures > *")];
    this.words.headings[heading].forEach((markup, k) => (places[k].innerHTML = markup));
    for (const grid of this.grids) grid.show(this.index);
  }

  describe() {
    const { steps } = this.data;
    const { number, title } = steps[this.index];
    byId("count").textContent = `${number} / ${steps[this.last].number}`;
    byId("scrub").value = this.index + 1;
    byId("scrub").setAttribute("aria-valuetext", `Step ${number}: ${title}`);
    [...byId("ticks").children].forEach((tick, k) => tick.classList.toggle("done", k < this.index));
    byId("play").classList.toggle("playing", this.playing);
    byId("play").lastChild.textContent = this.playing ? "Pause" : "Play";
    const ends = { first: 0, previous: 0, next: this.reach, last: this.reach };
    for (const [id, end] of Object.entries(ends)) {
      byId(id).setAttribute("aria-disabled", this.index === end);
    }
    for (const button of byId("views").children) {
      button.setAttribute("aria-pressed", button.value === this.view);
    }
    showFoot(this.shot.foot);
    this.described();
  }
}

function showFoot({ key, remark }) {
  byId("remark").textContent = remark;
  byId("key").hidden = !key;
  if (!key) return;
  const [title, worst, best] = key;
  const texts = [`${title}:`, worst === best ? "" : worst, best];
  byId("key").classList.toggle("level", worst === best);
  byId("key").querySelectorAll("span").forEach((span, k) => (span.textContent = texts[k]));
}
