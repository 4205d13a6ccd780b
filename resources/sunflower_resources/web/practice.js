// A student's way through a lesson, by the rules of teaching/practice.py. The right answers and
// their reasons are data, and all feedback is escaped markup.

const TRAP_TOLERANCE = 1e-9;

const escaped = (text) => made("p", {}, String(text)).innerHTML;
const phrase = (name, ...markup) => escaped(PAGE.phrases[name]).replace(/\{\}/g, () => markup.shift());
const slip = (name, text) => ({ tone: "slip", text: phrase(name, `<bdi>${escaped(text)}</bdi>`) });
const hasRepeat = (list) => new Set(list).size < list.length;

/** A wrong reply gets its reason; a second one a hint too; a third the answer. */
class Practice {
  constructor({ prompts, names, arcs, texts }, steps) {
    Object.assign(this, { names, texts, steps });
    this.prompts = new Map(prompts);
    this.arcs = new Set(arcs.map(String));
    this.restart();
  }

  restart() {
    this.grades = new Map(); // by step
    this.help = 0; // wrong replies to the open question; a hint counts as two
  }

  /** The step of the open question, or the last step. Nothing beyond it may be shown. */
  get step() {
    return [...this.prompts.keys()].find((step) => !this.grades.has(step)) ?? this.steps.length - 1;
  }

  get prompt() {
    return this.grades.has(this.step) ? undefined : this.prompts.get(this.step);
  }

  reply(typed) {
    const { prompt } = this;
    if (!typed.trim()) return { tone: "slip", text: `${phrase(prompt.asks)}.` };
    const feedback = prompt.target ? this.judgedNumber(typed.trim()) : this.judgedPath(typed);
    if (feedback.tone === "right") {
      this.close(this.help ? "helped" : "at_once");
      return { tone: "right", text: `${phrase("right")} ${feedback.text}` };
    }
    if (feedback.tone === "slip" || ++this.help === 1) return feedback;
    const more = this.help === 2 ? this.hint() : this.reveal();
    return { tone: more.tone === "hint" ? "wrong" : "shown", text: `${feedback.text} ${more.text}` };
  }

  hint() {
    this.help = 2;
    return { tone: "hint", text: `${phrase("hint")} ${this.texts[this.prompt.hint]}` };
  }

  reveal() {
    const text = this.texts[this.prompt.answer];
    this.close("shown");
    return { tone: "shown", text };
  }

  close(grade) {
    this.grades.set(this.step, grade);
    this.help = 0;
  }

  count(grade) {
    return [...this.grades.values()].filter((each) => each === grade).length;
  }

  summary() {
    const missed = [...this.grades].filter(([, grade]) => grade !== "at_once");
    const topics = new Set(missed.map(([step]) => escaped(this.steps[step].title)));
    if (!topics.size) return phrase("flawless", this.grades.size);
    const counts = ["at_once", "helped", "shown"].map((grade) => this.count(grade));
    return `${phrase("summary", this.grades.size, ...counts)} ${phrase("review", [...topics].join("; "))}`;
  }

  /** The reply so far, with a click on a node or on the arc between two; and whether it is whole. */
  clicked(typed, names) {
    const { row } = this.prompt;
    if (row !== null) return [[this.names[row], ...names].slice(-2).join(" → "), true];
    let path = namesIn(typed, this.names);
    if (hasRepeat(path)) path = []; // a circuit that was judged already
    const goesOn = path.at(-1) === names[0] && names[0] !== names[1];
    if (names.length === 2) path = goesOn ? path.slice(0, -1) : [];
    else if (path.indexOf(names[0]) > 0) {
      // A second click takes a node back, and what came after it.
      return [path.slice(0, path.indexOf(names[0])).join(" → "), false];
    }
    path.push(...names);
    return [path.join(" → "), hasRepeat(path)];
  }

  judgedPath(typed) {
    const { asks, row, verdicts } = this.prompt;
    const names = namesIn(typed, this.names);
    if (!names.length) return { tone: "slip", text: `${phrase(asks)}.` };
    const stranger = names.find((name) => !this.names.includes(name));
    if (stranger !== undefined) return slip("no_node", stranger);
    const nodes = names.map((name) => this.names.indexOf(name));
    let key, arcs;
    if (asks === "arc") {
      const isOwn = nodes.length === 1 || (nodes.length === 2 && nodes[0] === row);
      if (!isOwn) return slip("other_row", this.names[row]);
      arcs = [(key = [row, nodes.at(-1)])];
    } else {
      if (nodes.length > 1 && nodes[0] === nodes.at(-1)) nodes.pop();
      const again = nodes.find((node, k) => nodes.indexOf(node) < k);
      if (again !== undefined) return slip("twice", this.names[again]);
      const start = nodes.indexOf(Math.min(...nodes));
      key = [...nodes.slice(start), ...nodes.slice(0, start)];
      arcs = nodes.map((node, k) => [node, nodes[(k + 1) % nodes.length]]);
    }
    const missing = arcs.find((ends) => !this.arcs.has(String(ends)));
    if (missing) return slip("no_arc", missing.map((node) => this.names[node]).join("→"));
    const [right, reason] = verdicts[key];
    return { tone: right ? "right" : "wrong", text: this.texts[reason] };
  }

  judgedNumber(typed) {
    const { target, answer } = this.prompt;
    const gap = (value) => Math.abs(value - target.value);
    const [value] = numbersIn(typed).sort((a, b) => gap(a) - gap(b));
    if (value === undefined) return slip("unreadable", typed);
    if (gap(value) <= target.tolerance) return { tone: "right", text: this.texts[answer] };
    const trap = target.traps.find(([x]) => Math.abs(value - x) <= TRAP_TOLERANCE * Math.abs(x));
    if (trap) return { tone: "wrong", text: this.texts[trap[1]] };
    if (gap(value) <= target.rounding && /[.,]/.test(typed)) return slip("rounded", typed);
    const size = slip(value > target.value ? "above" : "below", typed).text;
    return { tone: "wrong", text: `${size} ${this.texts[target.facts]}` };
  }
}

/** The field and the buttons with which a student answers. */
class Desk {
  constructor(current, onward) {
    this.current = current; // gives the player on show
    this.field = byId("reply");
    this.feedback = null; // with the step at which it stands
    const practice = () => current().practice;
    byId("check").onclick = () => this.check();
    byId("hint").onclick = () => this.tell(practice().hint());
    byId("reveal").onclick = () => this.tell(practice().reveal());
    byId("continue").onclick = () => current().goTo(current().index + 1, true);
    byId("onward").onclick = onward;
    byId("again").onclick = () => (practice().restart(), current().goTo(0));
    this.field.oninput = () => this.markPath();
    this.field.onkeydown = (event) => event.key === "Enter" && !event.isComposing && this.check();
  }

  /** The prompt of the question on show, if that is still open. */
  get prompt() {
    const { practice, index } = this.current();
    return index === practice.step ? practice.prompt : undefined;
  }

  check() {
    this.tell(this.current().practice.reply(this.field.value));
  }

  pick(names) {
    const [text, isWhole] = this.current().practice.clicked(this.field.value, names);
    this.field.value = text;
    this.markPath();
    if (isWhole) this.check();
  }

  tell(feedback) {
    const player = this.current();
    const isOver = !this.prompt;
    this.feedback = { ...feedback, player, index: player.index + isOver };
    if (isOver) return player.goTo(player.index + 1, true);
    this.show();
    if (document.activeElement === this.field) this.field.select();
  }

  markPath() {
    const { asks, row } = this.prompt ?? {};
    if (!asks || asks === "number") return;
    const { names } = this.current().practice;
    let path = namesIn(this.field.value, names);
    if (asks === "arc") path = [names[row], ...path.slice(-1)];
    markPicked(path, (tail, head) => path.some((name, k) => name === tail && path[k + 1] === head));
  }

  show() {
    const { prompt } = this;
    const player = this.current();
    const isDone = player.index === player.last;
    if (this.feedback?.index !== player.index || this.feedback.player !== player) this.feedback = null;
    const texts = [this.feedback?.text, isDone && player.practice.summary()];
    const markup = texts.filter(Boolean).join(" ");
    if (markup !== this.markup) byId("feedback").innerHTML = this.markup = markup;
    byId("feedback").className = this.feedback?.tone ?? "";
    const hadFocus = byId("practice").contains(document.activeElement);
    document.body.classList.toggle("asking", !!prompt);
    byId("asking").hidden = !prompt;
    byId("going").hidden = !!prompt;
    byId("continue").hidden = isDone;
    byId("again").hidden = !isDone;
    byId("onward").hidden = !isDone || player.data === SHOWS.at(-1);
    if (prompt !== this.asked) {
      this.asked = prompt;
      Object.assign(this.field, { value: "", placeholder: prompt ? PAGE.phrases[prompt.asks] : "" });
      // On a phone the keyboard would cover the picture.
      if (prompt && matchMedia("(pointer: coarse)").matches && prompt.asks !== "number") this.field.blur();
      else if (prompt) this.field.focus({ preventScroll: true });
    }
    if (hadFocus && !prompt) byId("going").querySelector(":not([hidden])").focus({ preventScroll: true });
    this.markPath();
  }
}
