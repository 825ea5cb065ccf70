// A lesson's words: its caption, its question and the reader's guess, or its task and solution.

import { camera, matrixOf } from "./camera.js";
import { blank, byId, changed, element, outdated, pathOf, say, state } from "./state.js";
import { arrived } from "./timeline.js";

const GROUND = -1; // in place of a mover, for what lies still

export const asking = () => Boolean(state.step.ask) && !state.reply;

// Lets the step play. A guess is the index of a choice or a robot, a place, or null for none.
export function reply(guess) {
  const { ask, selected = null } = state.step;
  const pen = blank(element("canvas"), 1, 1);
  pen.resetTransform();
  const right = guess?.length
    ? pen.isPointInPath(pathOf(ask.zone), ...guess, "evenodd")
    : ask.right.includes(guess);
  camera.show(state.step);
  changed({ reply: { guess, right }, playing: true, robot: selected });
}

// Takes a tap on the first field as the guess, and returns whether it was wanted for that.
export function guessAt(pixel, robot) {
  const kind = asking() && state.step.ask.kind;
  const { x, y } = matrixOf(camera.now).inverse().transformPoint(pixel);
  if (kind === "place") reply([x, y]);
  else if (kind === "robot" && robot !== null) reply(robot);
  return kind === "place" || kind === "robot";
}

// What is drawn over the first field. Nothing gives the answer away before its time.
export function stepItems() {
  const { ask, items = [] } = state.step;
  if (!ask) return items;
  if (asking()) return ask.about;
  const { guess } = state.reply;
  const at = guess?.length ? [GROUND, ...guess] : [guess, 0, 0];
  const marks = guess === null || ask.kind === "choice" ? [] : ask.guess;
  return [
    ...marks.map((item) => ({ ...item, rows: [[0, Infinity, ...at, ...item.rows[0].slice(5)]] })),
    ...arrived() ? [...items, ...ask.truth] : [],
  ];
}

// Writes a text that comes in pieces. A term's piece has its meaning, which shows on a tap too.
function write(id, pieces = []) {
  if (!outdated(byId(id), pieces)) return;
  byId(id).replaceChildren(...pieces.map(([words, meaning]) => {
    if (!meaning) return words;
    const explain = () => say(byId("meaning"), `${words}: ${meaning}`);
    const forget = ({ target }) => target.matches(":focus") || say(byId("meaning"), "");
    const heard = { onfocus: explain, onmouseenter: explain, onblur: forget, onmouseleave: forget };
    return element("abbr", { tabIndex: 0, ...heard }, words);
  }));
}

export function drawWords() {
  const { step, reply: given } = state;
  const { ask, task } = step;
  const told = arrived() && (ask ? Boolean(given) : task && !step.solution);
  if (outdated(byId("words"), step)) {
    byId("words").scrollTop = 0;
    say(byId("meaning"), "");
    byId("choices").replaceChildren(
      ...(ask?.choices ?? []).map((text, index) =>
        element("button", { className: "plain", onclick: () => asking() && reply(index) }, text)
      ),
    );
  }
  write("caption", step.caption);
  write("question", (ask ?? task)?.text);
  [...byId("choices").children].forEach((button, index) => {
    button.setAttribute("aria-pressed", index === given?.guess);
    button.classList.toggle("right", Boolean(told) && ask.right.includes(index));
  });
  say(byId("how"), asking() ? ask.how : step.solution ? task.how : "");
  const missed = given?.guess === null ? "" : "Not quite. ";
  byId("outcome").hidden = !told;
  byId("outcome").classList.toggle("right", Boolean(task || given?.right));
  say(byId("verdict"), !ask ? "One way to do it." : given?.right ? "Right." : missed + ask.told);
  write("why", (ask ?? task)?.why);
  if (outdated(byId("outcome"), told) && told) byId("words").scrollTop = byId("words").scrollHeight;
  byId("fired").hidden = !(arrived() && step.fired);
  say(byId("fired").firstChild, step.fired?.[0] ?? "");
  write("rule", step.fired?.[1]);
}
