// What each button and key does.

import { camera } from "./camera.js";
import { asking, reply } from "./lesson.js";
import { select } from "./panes.js";
import { openStep, turnStep } from "./side.js";
import { byId, changed, element, outdated, state } from "./state.js";
import { changeSpeed, seek, stepEvent, toggle } from "./timeline.js";

const PAN = 80; // pixels a key press

// Through every robot of every run, and round again.
function nextRobot(direction) {
  const all = state.runs.flatMap((run, side) => run.modes.map((_, robot) => [side, robot]));
  const place = all.findIndex(([side, robot]) => side === state.side && robot === state.robot);
  select(...all.at(place < 0 ? Math.min(direction, 0) : (place + direction) % all.length));
}

function follow() {
  if (state.robot === null) nextRobot(1);
  if (camera.follow !== null) return camera.drag({}, {}); // it stays where it is
  camera.follow = state.robot;
  if (!camera.own && !camera.region) camera.zoom(2.5);
  changed();
}

function showMenu(open) {
  byId("menu").hidden = !open;
  byId("layers-button").setAttribute("aria-expanded", open);
}

function stepTick(direction) {
  const { dt } = state.runs[0];
  seek((Math.round(state.time / dt) + direction) * dt);
}

// With a robot picked by N, Enter gives it as the guess. Otherwise it goes on.
function enter() {
  if (asking() && state.step.ask.kind === "robot") reply(state.robot);
  else turnStep(1);
}

const BUTTONS = {
  play: toggle,
  restart: () => seek(0, true),
  earlier: () => stepEvent(-1),
  later: () => stepEvent(1),
  slower: () => changeSpeed(-1),
  faster: () => changeSpeed(1),
  closer: () => camera.zoom(1.5),
  farther: () => camera.zoom(1 / 1.5),
  fit: () => camera.show({ turned: camera.turned }),
  turn: () => camera.turn(),
  follow,
  ask: () => nextRobot(1),
  close: () => select(0, null),
  previous: () => turnStep(-1),
  next: () => turnStep(1),
  theme: () => changed({ theme: 1 - state.theme }),
  full: () =>
    document.fullscreenElement
      ? document.exitFullscreen()
      : document.documentElement.requestFullscreen(),
  "layers-button": () => showMenu(byId("menu").hidden),
};

// Rows of what the menu says, and the keys that it stands for.
function keyTable() {
  const { teaches } = state.show;
  const sideways = teaches ? turnStep : stepTick;
  const pan = (x, y) => () => camera.drag({ x: 0, y: 0 }, { x: PAN * x, y: PAN * y });
  const both = (back, on, act) => ({ [back]: () => act(-1), [on]: () => act(1) });
  return [
    ["Space", "Play or pause", { " ": toggle }],
    ["← →", teaches ? "A step back or on" : "A tick back or on", {
      ...both("ArrowLeft", "ArrowRight", sideways),
      ...both("PageUp", "PageDown", teaches ? turnStep : stepEvent),
      ...teaches && { Enter: enter },
    }],
    ["Shift ← →", "An event back or on", both("Shift+ArrowLeft", "Shift+ArrowRight", stepEvent)],
    ["Home, End", "Restart, or go to the end", {
      Home: BUTTONS.restart,
      End: () => seek(Infinity),
    }],
    ["[ ]", "Slower, faster", {
      ...both("[", "]", changeSpeed),
      ...both("ArrowDown", "ArrowUp", changeSpeed),
    }],
    ["N, Shift N", "Next robot, previous robot", both("Shift+n", "n", nextRobot)],
    ["+ −", "Zoom", { "+": BUTTONS.closer, "=": BUTTONS.closer, "-": BUTTONS.farther }],
    ["4 8 6 2", "Pan left, up, right, down", {
      4: pan(1, 0),
      8: pan(0, 1),
      6: pan(-1, 0),
      2: pan(0, -1),
    }],
    ["F, T, L", "Fit, turn, follow", { f: BUTTONS.fit, t: BUTTONS.turn, l: follow }],
    ["D", "Dark or light", { d: BUTTONS.theme }],
    ["Esc", "Close", { Escape: () => byId("menu").hidden ? BUTTONS.close() : showMenu(false) }],
  ];
}

function listenToKeys() {
  const table = keyTable();
  const actions = Object.assign({}, ...table.map((row) => row[2]));
  byId("keys").append(
    ...table.flatMap(([keys, use]) => [element("dt", {}, keys), element("dd", {}, use)]),
  );
  document.onkeydown = (event) => {
    const key = event.key.length > 1 ? event.key : event.key.toLowerCase();
    const action = (event.shiftKey && actions[`Shift+${key}`]) || actions[key];
    const { target } = event;
    const scrolls = /Up|Down/.test(key)
      ? target.scrollHeight > target.clientHeight
      : /Left|Right/.test(key) && target.scrollWidth > target.clientWidth;
    const taken = target.matches("select") ||
      ([" ", "Enter"].includes(key) && target.matches("button, summary, [type=checkbox]")) ||
      (scrolls && target.matches("[tabindex]"));
    if (
      !action || taken || event.ctrlKey || event.metaKey || (event.altKey && !/[[\]]/.test(key))
    ) return;
    event.preventDefault();
    action();
  };
}

export function connectControls() {
  for (const [id, action] of Object.entries(BUTTONS)) byId(id).onclick = action;
  // After a click, Space must play or pause, and not press that button again.
  document.onclick = ({ target, detail }) => {
    if (detail) target.closest("button")?.blur();
    if (!target.closest("#menu, #layers-button")) showMenu(false);
  };
  listenToKeys();
  const slider = byId("time");
  let resume = false;
  slider.onpointerdown = () => {
    resume = state.playing;
    seek(state.time);
  };
  slider.oninput = () =>
    seek(slider.valueAsNumber > state.step.end - 1e-6 ? Infinity : slider.valueAsNumber);
  slider.onpointerup = slider.onpointercancel = () => changed({ playing: resume });
  byId("chapters").onchange = ({ target }) => openStep(target.selectedIndex, 0);
  byId("full").hidden = !document.fullscreenEnabled;
}

export function drawControls() {
  const { runs, step, layers } = state;
  const list = byId("layers");
  byId("follow").setAttribute("aria-pressed", camera.follow !== null);
  if (!outdated(list, layers)) return;
  const items = [...runs.flatMap((run) => run.items), ...step.items ?? []];
  const there = new Set(["legend", ...items.map((item) => item.layer)]);
  list.replaceChildren(
    ...state.show.layers.filter(([key]) => there.has(key)).map(([key, label]) => {
      const onchange = () => {
        if (!layers.delete(key)) layers.add(key);
        changed();
      };
      return element(
        "label",
        {},
        element("input", { type: "checkbox", checked: layers.has(key), onchange }),
        label,
      );
    }),
  );
}
