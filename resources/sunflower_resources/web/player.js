// Which step is on show, and the buttons, keys and address that change it.

const SPEEDS = [...new Set([0.25, 0.5, 1, 1.5, 2, 4, data.speed])].sort((a, b) => a - b);
const SMALLEST_WIDE_STAGE = { width: 500, height: 380 };
const REDUCED_MOTION = matchMedia("(prefers-reduced-motion: reduce)");
const WORDS = unpacked(data.words); // each step's title and caption, as escaped markup
const LAST = data.steps.length - 1;

class Player {
  constructor() {
    this.stage = new Stage(byId("stage"));
    this.grids = Object.entries(GRIDS.series).map((each) => new Grid(...each));
    this.films = {};
    this.index = data.opening;
    this.view = data.view;
    this.viewBeforeFinale = null;
    this.playing = false;
    this.speed = data.speed;
    this.moving = null; // the request for the next frame
    this.reading = null; // the timer of the pause between two steps
  }

  /** The pictures that suit the room there is now. */
  get film() {
    const { clientWidth, clientHeight } = this.stage.element;
    const { width, height } = SMALLEST_WIDE_STAGE;
    const size = clientWidth < width || clientHeight < height ? "narrow" : "wide";
    return (this.films[size] ??= new Film(unpacked(data[size])));
  }

  get shot() {
    return this.film.reels[this.view][this.index];
  }

  goTo(index, animate = false) {
    this.playing = false;
    this.show(clamped(index, 0, LAST), animate && index <= LAST);
  }

  toggle() {
    if (this.playing) return this.goTo(this.index);
    this.playing = true;
    if (this.index === LAST) this.show(0, false);
    else this.show(this.index + 1, true);
  }

  showView(view) {
    this.viewBeforeFinale = null;
    if (view === this.view || !(view in this.film.reels)) return;
    this.view = view;
    this.show(this.index, true);
  }

  setSpeed(speed) {
    byId("speed").value = this.speed = speed;
  }

  changeSpeed(notches) {
    this.setSpeed(SPEEDS[clamped(SPEEDS.indexOf(this.speed) + notches, 0, SPEEDS.length - 1)]);
  }

  show(index, animate) {
    clearTimeout(this.reading);
    this.halt();
    if (this.viewBeforeFinale && index !== LAST) {
      [this.view, this.viewBeforeFinale] = [this.viewBeforeFinale, null];
    }
    this.index = index;
    this.describe();
    const { seconds } = data.steps[index];
    const gliding = this.stage.shot && this.stage.shot.view !== this.view;
    if ((animate || (gliding && this.playing)) && !REDUCED_MOTION.matches) {
      this.run(this.stage.moveTo(this.shot, seconds));
    } else {
      this.stage.show(this.shot);
      this.rest(seconds[0]);
    }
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
    if (this.index < LAST) {
      const seconds = data.steps[this.index].seconds[2] + unspentSeconds;
      const playOn = () => this.show(this.index + 1, true);
      this.reading = setTimeout(playOn, (1000 * seconds) / this.speed);
      return;
    }
    this.playing = false;
    if (data.finale && this.view === "graph") {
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
    if (wasMoving) this.rest(0);
  }

  describe() {
    const { number, title, hue } = data.steps[this.index];
    if (this.described !== this.index) {
      this.described = this.index; // a screen reader would say it again
      const [innerHTML, caption] = WORDS[this.index];
      Object.assign(byId("title"), { innerHTML, className: hue === "hue-ink" ? "" : hue });
      byId("caption").innerHTML = caption;
      for (const grid of this.grids) grid.show(this.index);
    }
    byId("count").textContent = `${number} / ${data.steps[LAST].number}`;
    byId("scrub").value = this.index + 1;
    byId("scrub").setAttribute("aria-valuetext", `Step ${number}: ${title}`);
    [...byId("ticks").children].forEach((tick, k) => tick.classList.toggle("done", k < this.index));
    byId("play").classList.toggle("playing", this.playing);
    byId("play").lastChild.textContent = this.playing ? "Pause" : "Play";
    for (const [id, end] of Object.entries({ first: 0, previous: 0, next: LAST, last: LAST })) {
      byId(id).setAttribute("aria-disabled", this.index === end);
    }
    for (const button of byId("views").children) {
      button.setAttribute("aria-pressed", button.value === this.view);
    }
    showFoot(this.shot.foot);
    if (this.stage.shot) showAddress(number);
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

function showAddress(number) {
  try {
    history.replaceState(null, "", `#step=${number}`);
  } catch {
    // A notebook's frame has no address, and Safari limits how often one may change.
  }
}

/** The index of the step that the address names, or of the nearest that the page has. */
function addressedIndex() {
  const wanted = Number(/[#&]step=(\d{1,12})(&|$)/.exec(location.hash)?.[1]);
  const distances = data.steps.map((step) => Math.abs(step.number - wanted));
  return Number.isNaN(wanted) ? null : distances.indexOf(Math.min(...distances));
}

function connect(player) {
  const buttons = {
    first: () => player.goTo(0),
    previous: () => player.goTo(player.index - 1),
    play: () => player.toggle(),
    next: () => player.goTo(player.index + 1, true),
    last: () => player.goTo(LAST),
  };
  const keys = {
    Home: buttons.first,
    ArrowLeft: buttons.previous,
    PageUp: buttons.previous,
    " ": buttons.play,
    ArrowRight: buttons.next,
    PageDown: buttons.next,
    End: buttons.last,
    g: () => player.showView("graph"),
    s: () => player.showView("sunflower"),
    "[": () => player.changeSpeed(-1),
    "]": () => player.changeSpeed(1),
  };
  for (const id in buttons) byId(id).onclick = buttons[id];
  for (const button of byId("views").children) button.onclick = () => player.showView(button.value);
  byId("scrub").oninput = (event) => player.goTo(event.target.value - 1);
  byId("speed").onchange = (event) => player.setSpeed(Number(event.target.value));
  addEventListener("hashchange", () => player.goTo(addressedIndex() ?? player.index));
  addEventListener("keydown", (event) => {
    const act = keys[event.key.length === 1 ? event.key.toLowerCase() : event.key];
    const modified = (event.ctrlKey || event.altKey || event.metaKey) && !"[]".includes(event.key);
    if (!act || modified || event.metaKey || keepsKey(event.target, event.key)) return;
    event.preventDefault();
    act();
  });
  new ResizeObserver(() => player.redraw()).observe(player.stage.element);
}

/** Whether the control that has the focus has its own use for a key. */
function keepsKey(control, key) {
  if (key === " ") return control.matches("button, select");
  const scrolls =
    control.scrollWidth > control.clientWidth || control.scrollHeight > control.clientHeight;
  return key.length > 1 && (control.matches("select") || (control.matches(".grid div") && scrolls));
}

function start() {
  const player = new Player();
  document.body.classList.add("live");
  byId("scrub").max = LAST + 1;
  byId("ticks").append(...data.steps.slice(1).map((step) => made("i", { className: step.hue })));
  byId("speed").append(...SPEEDS.map((speed) => new Option(`${speed}×`, speed)));
  player.setSpeed(data.speed);
  const rooms = data.steps.map((step) => step.room);
  const [title, caption] = WORDS[rooms.indexOf(Math.max(...rooms))];
  byId("longest").innerHTML = `<b>${title}</b> ${caption}`;
  holdWidths(player.grids);
  byId("views").hidden = !("sunflower" in player.film.reels);
  player.goTo(addressedIndex() ?? data.opening);
  connect(player);
}

start();
