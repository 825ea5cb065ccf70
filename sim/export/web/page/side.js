// The panel beside the field: a lesson's words, the selected robot, or else the run so far.

import { camera } from "./camera.js";
import { asking, drawWords, reply } from "./lesson.js";
import { Run } from "./run.js";
import { byId, changed, clock, element, outdated, say, state } from "./state.js";
import { arrived, eventsOf, goTo, markOf, shareOf } from "./timeline.js";

const LISTED = 8; // events
const opened = new Map();

export function openStep(chapter, index, step = state.show.chapters[chapter].steps[index]) {
  for (const run of step.runs) if (!opened.has(run)) opened.set(run, new Run(state.show.runs[run]));
  camera.show(step.ask ?? step);
  document.body.classList.remove("asked");
  changed({
    chapter,
    index,
    step,
    runs: step.runs.map((run) => opened.get(run)),
    time: step.start,
    playing: !step.ask,
    reply: null,
    speed: step.speed,
    layers: new Set(step.layers),
    side: 0,
    robot: step.ask ? null : step.selected ?? null,
  });
}

// The chapter and index of the step before or after this one, if there is one.
function neighbour(direction) {
  const { chapter, index, show: { chapters } } = state;
  if (chapters[chapter].steps[index + direction]) return [chapter, index + direction];
  const steps = chapters[chapter + direction]?.steps;
  return steps && [chapter + direction, direction > 0 ? 0 : steps.length - 1];
}

// Going on first shows a question's answer or a task's solution, so a clicker misses nothing.
export function turnStep(direction) {
  const { chapter, index, step } = state;
  if (direction > 0 && asking()) reply(null);
  else if (direction > 0 && step.solution) openStep(chapter, index, step.solution);
  else if (neighbour(direction)) openStep(...neighbour(direction));
  else if (direction > 0) changed({ time: state.step.end });
}

export function drawSide() {
  if (state.show.teaches) drawLesson();
  else say(byId("remark"), state.step.caption);
  const run = state.runs[state.side];
  const tick = run.tick(state.time);
  byId("robot").hidden = state.robot === null;
  if (state.robot === null) drawOverview(run, tick);
  else drawRobot(run, tick, state.robot);
}

function drawLesson() {
  const { chapter, index, step } = state;
  const { steps } = state.show.chapters[chapter];
  const bars = byId("steps");
  if (outdated(bars, chapter)) {
    bars.replaceChildren(
      ...steps.map((_, place) =>
        element("button", {
          title: `Step ${place + 1}`,
          tabIndex: -1,
          onclick: () => openStep(chapter, place),
        })
      ),
    );
    byId("chapters").selectedIndex = chapter;
  }
  [...bars.children].forEach((bar, place) => {
    bar.style.setProperty(
      "--share",
      `${100 * (place === index ? shareOf(state.time) : place < index)}%`,
    );
  });
  say(byId("count"), `Step ${index + 1} of ${steps.length}`);
  drawWords();
  const next = neighbour(1);
  const onward = !next ? "The end" : next[0] > chapter ? "Next lesson" : "Next";
  say(byId("next").firstChild, asking() || step.solution ? "Show me" : onward);
  byId("next").classList.toggle("primary", Boolean(next) && arrived() && !asking());
  byId("previous").disabled = !neighbour(-1);
}

function card(rule) {
  const parts = Object.entries({ If: rule.when, Do: rule.then, See: rule.source })
    .filter(([, text]) => text)
    .flatMap(([label, text]) => [element("dt", {}, label), element("dd", {}, text)]);
  const title = [element("small", {}, rule.tag), element("b", {}, rule.title)];
  return element("li", { rule, className: rule.tag }, ...title, element("dl", {}, ...parts));
}

function drawRobot(run, tick, robot) {
  const [mode, colours] = state.show.modes[run.modes[robot](tick)];
  const rule = run.rules[run.fired[robot](tick)];
  const list = byId("rules");
  say(byId("name"), `Robot ${robot + 1}`);
  say(byId("mode"), mode);
  say(byId("sentence"), rule.sentence);
  say(byId("table"), `Rules: ${rule.table}`);
  byId("sentence").style.setProperty("--ink", colours[state.theme]);
  if (outdated(byId("table"), run, rule.table)) {
    list.replaceChildren(...run.rules.filter(({ table }) => table === rule.table).map(card));
  }
  if (!outdated(list, rule, robot)) return;
  for (const each of list.children) each.setAttribute("aria-current", each.rule === rule);
  const lit = list.querySelector("[aria-current=true]");
  // Not scrollIntoView, which would also scroll the page around a frame.
  const lowest = lit.offsetTop + lit.offsetHeight - list.clientHeight;
  list.scrollTop = Math.min(Math.max(list.scrollTop, lowest), lit.offsetTop);
}

function drawOverview(run, tick) {
  byId("rules").look = null; // hidden, it has lost its scroll
  const percent = run.sensed(tick) / 10;
  say(byId("percent"), `${percent < 100 ? percent.toFixed(1) : 100}%`);
  byId("sensed").style.setProperty("--share", `${percent}%`);
  const past = eventsOf(state).filter(({ time }) => time <= state.time + 1e-6).slice(-LISTED);
  if (!outdated(byId("events"), past.at(-1), state.theme)) return;
  byId("events").previousElementSibling.hidden = !past.length;
  byId("events").replaceChildren(
    ...past.reverse().map((event) =>
      element(
        "button",
        { onclick: () => goTo(event) },
        markOf(event),
        event.text,
        element("small", {}, clock(event.time)),
      )
    ),
  );
}
