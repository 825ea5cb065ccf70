// Unpacks the show, and plays it.

import { camera } from "./camera.js";
import { connectControls, drawControls } from "./controls.js";
import { drawPanes } from "./panes.js";
import { drawSide, openStep } from "./side.js";
import { drawStandings } from "./standings.js";
import { byId, changed, element, font, outdated, say, state } from "./state.js";
import { arrived, drawTimeline } from "./timeline.js";

const LONGEST_FRAME = 0.25; // seconds; after a hitch the team does not leap

async function unpacked(text) {
  const bytes = Uint8Array.from(atob(text), (char) => char.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return await new Response(stream).json();
}

function drawPage() {
  const { documentElement: root, body } = document;
  if (outdated(root, state.theme)) {
    root.style.colorScheme = state.theme ? "light" : "dark";
    for (const [name, value] of Object.entries(state.show.colours[state.theme])) {
      root.style.setProperty(`--${name}`, value);
    }
  }
  const classes = {
    ready: true,
    teaches: state.show.teaches,
    compares: state.runs.length > 1,
    inspects: state.robot !== null,
    playing: state.playing,
    framed: self !== top,
    steered: camera.own,
  };
  for (const [name, on] of Object.entries(classes)) body.classList.toggle(name, Boolean(on));
  state.scale = parseFloat(getComputedStyle(root).fontSize) / 14;
}

function frame(then, now) {
  requestAnimationFrame((next) => frame(now, next));
  const seconds = Math.min((now - then) / 1000, LONGEST_FRAME);
  if (state.playing) {
    const [stuck, factor] = state.step.hurry ?? [Infinity, 1]; // nobody waits on a stuck team
    const speed = state.speed * (state.time < stuck ? 1 : factor);
    changed({ time: Math.min(state.time + seconds * speed, state.step.end) });
    state.playing = !arrived();
  }
  if (!state.stale) return;
  state.stale = false;
  drawPage();
  drawSide();
  drawTimeline();
  drawStandings();
  drawPanes(seconds);
  drawControls();
}

// An address that ends in #3 opens on the third lesson, and #3.2 on its second step.
function openAddressed() {
  const [chapter, index = 0] = location.hash.slice(1).split(".").map((number) => number - 1);
  if (state.show.chapters[chapter]?.steps[index]) openStep(chapter, index);
}

function start(show) {
  const dark = matchMedia("(prefers-color-scheme: dark)").matches;
  changed({ show, theme: show.theme ?? (dark ? 0 : 1) });
  const tour = show.chapters.length > 1;
  say(byId("title"), show.title);
  byId("chapters").append(
    ...show.chapters.map(({ title }, place) => element("option", {}, `${place + 1}. ${title}`)),
  );
  byId("title").hidden = tour;
  byId("chapters").hidden = !tour;
  byId("excuse").remove();
  openStep(0, 0);
  openAddressed();
  connectControls();
  addEventListener("hashchange", openAddressed);
  new ResizeObserver(() => changed()).observe(byId("panes"));
  requestAnimationFrame((now) => frame(now, now));
}

await Promise.all([400, 600].map((weight) => document.fonts.load(font(weight)).catch(() => {})));
start(await unpacked(byId("show").textContent));
