// The bar along the foot: the playhead, the marks of events, and the speed.

import { byId, changed, clamp, clock, element, outdated, say, state } from "./state.js";

const MOST_MARKS = 300; // of a kind, side by side
const NEWS_SECONDS = 2.5;
let newsTimer;

export const arrived = () => state.time >= state.step.end;

export function seek(time, playing = false) {
  if (state.step.ask && !state.reply) return; // the guess comes first
  changed({ time: clamp(time, state.step.start, state.step.end), playing });
}

export function toggle() {
  seek(arrived() ? 0 : state.time, arrived() || !state.playing);
}

export function changeSpeed(direction) {
  const next = direction > 0
    ? state.show.speeds.find((speed) => speed > state.speed)
    : state.show.speeds.findLast((speed) => speed < state.speed);
  changed({ speed: next ?? state.speed });
}

// Those within the step, in order.
export function eventsOf({ runs, step }) {
  return step.events ??= runs
    .flatMap((run, side) =>
      run.events.map(([tick, kind, text]) => ({
        time: tick * run.dt,
        kind,
        text: runs.length > 1 ? `${step.labels[side]}: ${text}` : text,
      }))
    )
    .filter(({ time }) => step.start <= time && time <= step.end)
    .sort((one, other) => one.time - other.time);
}

export function goTo(event) {
  seek(event.time);
  say(byId("news"), event.text);
  clearTimeout(newsTimer);
  newsTimer = setTimeout(() => say(byId("news"), ""), 1000 * NEWS_SECONDS);
}

export function stepEvent(direction) {
  const beyond = eventsOf(state).filter(({ time }) => (time - state.time) * direction > 1e-6);
  if (beyond.length) goTo(beyond.at(direction > 0 ? 0 : -1));
  else seek(direction * Infinity);
}

export function markOf({ kind }) {
  const [outline, colours] = state.show.marks[kind];
  const [mark, path] = ["svg", "path"].map((tag) =>
    document.createElementNS(byId("play").firstChild.namespaceURI, tag)
  );
  mark.setAttribute("viewBox", "0 0 16 16");
  mark.setAttribute("class", "mark");
  path.setAttribute("d", outline);
  path.setAttribute("fill", colours[state.theme]);
  mark.append(path);
  return mark;
}

export function shareOf(time) {
  const { start, end } = state.step;
  return end > start ? (time - start) / (end - start) : 1;
}

export function drawTimeline() {
  const { step, time, speed, playing, show } = state;
  const slider = byId("time");
  const waits = Boolean(step.ask) && !state.reply;
  if (outdated(slider, step, state.theme, waits)) {
    const disabled = waits || step.start === step.end;
    byId("play").disabled = byId("marks").hidden = waits;
    Object.assign(slider, { min: step.start, max: step.end, disabled });
    const place = (event) => `${event.kind} ${Math.round(shareOf(event.time) * MOST_MARKS)}`;
    const apart = new Map(eventsOf(state).map((event) => [place(event), event]));
    byId("marks").replaceChildren(...[...apart.values()].map((event) =>
      element("span", {
        className: show.marks[event.kind][2] ? "beneath" : "",
        title: `${clock(event.time)}  ${event.text}`,
        style: `left: ${100 * shareOf(event.time)}%`,
        onclick: () => goTo(event),
      }, markOf(event))
    ));
  }
  Object.assign(slider, { value: time, ariaValueText: clock(time) });
  byId("track").style.setProperty("--share", `${100 * shareOf(time)}%`);
  say(byId("now"), clock(time));
  say(byId("end"), waits ? "" : clock(step.end));
  say(byId("speed"), `${speed}×`);
  byId("play").title = playing ? "Pause (Space)" : "Play (Space)";
}
