// The buttons, the keys and the address, which act on the player of the graph on show.

const ZOOM_STEP = 1.5;
const players = [];
let player;
const desk = PAGE.lesson && new Desk(() => player, () => openShow(players.indexOf(player) + 1));

function openShow(number) {
  const speed = player?.speed ?? PAGE.speed;
  player?.goTo(player.index);
  player = players[number] ??= new Player(SHOWS[number], described);
  player.mount();
  player.setSpeed(speed);
  byId("shows").value = number;
  player.goTo(player.index);
}

function described() {
  const isClose = player.stage.camera.closeness > 1;
  byId("stage").classList.toggle("close", isClose);
  byId("fit").hidden = !isClose;
  byId("out").setAttribute("aria-disabled", !isClose);
  if (!byId("tip").hidden) showTip(null);
  if (desk) {
    desk.show();
    const { practice } = player;
    const score = practice.prompt ? "" : `: ${practice.count("at_once")} of ${practice.grades.size}`;
    byId("shows").selectedOptions[0].text = showName(players.indexOf(player)) + score;
  }
  showAddress();
}

const showName = (number) => `${number + 1} of ${SHOWS.length}`;

function showAddress() {
  const { data, index, view } = player;
  const own = view === data.view ? "" : `&view=${view}`;
  let address = `#step=${data.steps[index].number}${own}`;
  if (desk) address = SHOWS.length > 1 ? `#exercise=${players.indexOf(player) + 1}` : location.hash;
  try {
    if (address !== location.hash) history.replaceState(null, "", address);
  } catch {
    // A notebook's frame has no address, and Safari limits how often one may change.
  }
}

/** Goes to the exercise, the view and the step that an address names, or to the nearest step. */
function followAddress(hash) {
  const wanted = new URLSearchParams(hash.slice(1));
  const whole = (name) => (/^\d{1,12}$/.test(wanted.get(name)) ? Number(wanted.get(name)) : null);
  const number = clamped((whole("exercise") ?? 1) - 1, 0, SHOWS.length - 1);
  if (!player || player !== players[number]) openShow(number);
  if (whole("step") === null && !wanted.has("view")) return;
  const view = wanted.get("view") ?? player.data.view;
  if (["graph", "sunflower"].includes(view) && !byId("views").hidden) player.view = view;
  player.viewBeforeFinale = null;
  const distances = player.data.steps.map((step) => Math.abs(step.number - whole("step")));
  player.goTo(whole("step") === null ? player.index : distances.indexOf(Math.min(...distances)));
}

function tap(x, y) {
  const sheet = byId("stage").lastElementChild;
  if (!desk?.prompt || desk.prompt.asks === "number") {
    return showTip(nodeAt(sheet, x, y), player.words.nodes);
  }
  const inNode = nodeAt(sheet, x, y, 1);
  const arc = inNode ? null : arcAt(sheet, x, y);
  const node = inNode ?? nodeAt(sheet, x, y);
  if (arc) desk.pick([arc.dataset.from, arc.dataset.to]);
  else if (node) desk.pick([node.dataset.node]);
}

function connectKeys(buttons) {
  const keys = {
    Home: buttons.first,
    ArrowLeft: buttons.previous,
    PageUp: buttons.previous,
    " ": buttons.play,
    ArrowRight: buttons.next,
    PageDown: buttons.next,
    End: buttons.last,
    Enter: desk && (() => byId("going").querySelector(":not([hidden])").click()),
    Escape: () => showTip(null),
    g: () => player.showView("graph"),
    s: () => player.showView("sunflower"),
    "[": () => player.changeSpeed(-1),
    "]": () => player.changeSpeed(1),
    "+": buttons.in,
    "=": buttons.in,
    "-": buttons.out,
    0: buttons.fit,
  };
  // A control that was only clicked does not keep Space and Enter, as one reached by Tab does.
  let clicked = null;
  addEventListener("pointerdown", ({ target }) => (clicked = target.closest("button, select")), true);
  addEventListener("keydown", (event) => {
    const { key, target } = event;
    if (key === "Tab") clicked = null;
    const act = keys[key.length === 1 ? key.toLowerCase() : key];
    const modified = (event.ctrlKey || event.altKey) && !"[]".includes(key);
    const presses = [" ", "Enter"].includes(key) && target.matches("button, select");
    if (!act || modified || event.metaKey || (presses && target !== clicked)) return;
    if (target.id === "reply") {
      if (key === "Enter") event.preventDefault(); // or it would press the button that follows
      return;
    }
    event.preventDefault();
    if (presses) target.blur();
    act();
  });
}

function connect() {
  const buttons = {
    first: () => player.goTo(0),
    previous: () => player.goTo(player.index - 1),
    play: () => player.toggle(),
    next: () => player.goTo(player.index + 1, true),
    last: () => player.goTo(player.last),
    in: () => player.aim(ZOOM_STEP),
    out: () => player.aim(1 / ZOOM_STEP),
    fit: () => player.aim(0),
  };
  for (const id in buttons) byId(id).onclick = buttons[id];
  for (const button of byId("views").children) button.onclick = () => player.showView(button.value);
  byId("scrub").oninput = (event) => player.goTo(event.target.value - 1);
  byId("speed").onchange = (event) => player.setSpeed(Number(event.target.value));
  byId("shows").onchange = (event) => openShow(Number(event.target.value));
  connectKeys(buttons);
  const isClose = () => player.stage.camera.closeness > 1;
  watchPointers(byId("stage"), { aim: (...movement) => player.aim(...movement), tap, isClose });
  addEventListener("hashchange", () => followAddress(location.hash));
  const band = (isPrinting) =>
    player.grids.forEach((grid) => (isPrinting ? grid.band() : grid.bands.replaceChildren()));
  addEventListener("beforeprint", () => band(true));
  addEventListener("afterprint", () => band(false));
  matchMedia("print").onchange = (event) => band(event.matches);
  addEventListener("resize", () => player.grids.forEach((grid) => grid.fit()));
  // A taller caption resizes the stage too, and must not cut short the motion that came with it.
  const refit = () => player.stage.size !== player.stage.drawnFor && player.redraw();
  new ResizeObserver(refit).observe(byId("stage"));
}

function start() {
  document.body.classList.add("live");
  document.body.classList.toggle("practising", !!desk);
  const shown = { blocked: false, transport: true, zoom: true, practice: desk, shows: SHOWS[1] };
  for (const id in shown) byId(id).hidden = !shown[id];
  byId("speed").append(...SPEEDS.map((speed) => new Option(`${speed}×`, speed)));
  byId("shows").append(...SHOWS.map((_, number) => new Option(showName(number), number)));
  followAddress(location.hash);
  connect();
}

start();
