// The picture on show, and the motions that lead to it. A motion stacks whole pictures that fade
// into each other; it is its length in seconds and a function that sets the frame at a time.

const MOST_CLOSENESS = 12;

class Stage {
  constructor(element) {
    this.element = element;
    this.shot = null;
    this.camera = { closeness: 1, centre: [0.5, 0.5] };
  }

  /** Zooms by a factor about a point, given from the stage's middle, and then moves by `shift`. */
  aim(factor, about = [0, 0], shift = [0, 0]) {
    const { camera, shot } = this;
    const closeness = clamped(camera.closeness * factor, 1, MOST_CLOSENESS);
    const { zoom } = this.placing(shot);
    const [grown, slack] = [closeness / camera.closeness, 0.5 - 0.5 / closeness];
    camera.centre = camera.centre.map((share, axis) => {
      const pixels = about[axis] - (about[axis] + shift[axis]) / grown;
      return clamped(share + pixels / zoom / shot.box[2 + axis], 0.5 - slack, 0.5 + slack);
    });
    camera.closeness = closeness;
    place(this.element.lastElementChild, this.placing(shot));
  }

  placing(shot) {
    return placing(shot, this.element.clientWidth, this.element.clientHeight, this.camera);
  }

  get size() {
    return `${this.element.clientWidth}×${this.element.clientHeight}`;
  }

  sheet(shot, shapes = shot.shapes) {
    this.drawnFor = this.size;
    return sheetOf(shot.film, shapes, this.placing(shot));
  }

  /** At rest. */
  show(shot) {
    this.shot = shot;
    this.element.replaceChildren(this.sheet(shot));
  }

  /** The motion from the picture on show, which ends with `settle`. */
  moveTo(shot, [seconds, tracing]) {
    const before = this.shot;
    const [below, above] = [this.element.lastElementChild, this.sheet(shot)];
    this.shot = shot;
    let motion;
    if (before.view !== shot.view || (shot.cut && before !== shot)) {
      motion = this.gliding(before, below, above);
    } else if (shot.growth) motion = this.growing(below, above, seconds);
    else if (shot.tracers) motion = this.tracing(below, above, seconds, tracing);
    else {
      this.element.append(above);
      motion = { seconds, frame: (time) => (above.style.opacity = eased(time / seconds)) };
    }
    motion.frame(0);
    return motion;
  }

  settle() {
    const top = this.element.lastElementChild;
    top.style.opacity = "";
    while (top.previousSibling) top.previousSibling.remove();
  }

  /** Old marks fade, the step's arcs are traced one by one, and then the rest settles. */
  tracing(below, above, seconds, tracing) {
    const { shot } = this;
    const { fade } = PAGE.seconds;
    const stage = this.sheet(shot, applied(shot.shapes, shot.stage));
    const overlay = this.sheet(shot, []);
    overlay.style.background = "none";
    overlay.classList.add("tracing");
    this.element.append(stage, overlay, above);
    const tracers = shot.tracers.map(([line, labels]) => tracer(overlay, shot.film, line, labels));
    const frame = (time) => {
      stage.style.opacity = eased(time / fade);
      const grown = ((time - fade) / tracing) * tracers.length;
      tracers.forEach((grow, k) => grow(clamped(grown - k, 0, 1)));
      above.style.opacity = eased((time - tracing) / fade - 1);
    };
    return { seconds, frame };
  }

  /** A sunflower that has grown is revealed from its ring outwards. */
  growing(below, above, seconds) {
    const [across, down, inner, outer] = this.shot.growth;
    const { x, y, zoom } = this.placing(this.shot);
    const centre = `${across * zoom + x}px ${down * zoom + y}px`;
    const revealed = above.cloneNode(true);
    this.element.append(revealed, above);
    const frame = (time) => {
      const radius = between(inner, outer, Math.min(1, (1.25 * time) / seconds)) * zoom;
      revealed.style.clipPath = `circle(${radius}px at ${centre})`;
      above.style.opacity = eased((5 * time) / seconds - 4);
    };
    return { seconds, frame };
  }

  gliding(before, below, above) {
    const ends = [before, this.placing(before), this.shot, this.placing(this.shot)];
    const { canvas, paint } = glideBetween(...ends);
    this.element.replaceChildren(canvas, below, above);
    // Bundles are too many to move, so they take longer to come and go.
    const handover = (sheet) => (sheet.querySelector(".bundle") ? 0.45 : HANDOVER);
    const [going, coming] = [below, above].map(handover);
    const seconds = PAGE.seconds.glide;
    const frame = (time) => {
      const progress = time / seconds;
      paint(progress);
      below.style.opacity = 1 - eased(progress / going);
      above.style.opacity = 1 - eased((1 - progress) / coming);
    };
    return { seconds, frame };
  }
}

/** Puts an arc on a sheet, and returns a function that shows it up to a share of its length. */
function tracer(sheet, film, lineShapes, labelShapes) {
  const [shaft, head] = lineShapes.map((number) => film.element(number));
  const labels = labelShapes.map((number) => film.element(number));
  const line = svgElement("g");
  line.append(shaft, head ?? "");
  sheet.insertBefore(line, sheet.querySelector(":scope > :not(g)"));
  sheet.append(...labels);
  const length = shaft.getTotalLength();
  const pose = (distance) => {
    const [back, tip] = [distance - 1, distance].map((at) => shaft.getPointAtLength(at));
    return [tip.x, tip.y, (Math.atan2(tip.y - back.y, tip.x - back.x) * 180) / Math.PI];
  };
  const [endX, endY, endAngle] = pose(length);
  let shown;
  return (share) => {
    if (share === shown) return;
    shown = share;
    line.style.visibility = share > 0.08 ? "" : "hidden";
    for (const label of labels) label.style.visibility = share >= 0.6 ? "" : "hidden";
    shaft.style.strokeDasharray = share < 1 ? `${share * length} ${length}` : "";
    const [x, y, angle] = pose(share * length);
    const move = `translate(${x} ${y}) rotate(${angle - endAngle}) translate(${-endX} ${-endY})`;
    head?.setAttribute("transform", move);
  };
}
