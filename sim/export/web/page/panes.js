// The runs side by side, each under its figures, and the legend.

import { camera, fitted, steerBy } from "./camera.js";
import { paintField, sceneOf } from "./field.js";
import { guessAt, stepItems } from "./lesson.js";
import { blank, byId, changed, element, outdated, say, stamp, state } from "./state.js";

const NARROWEST = 110; // pixels of a pane, which leave room for its team's name
const FINGER = 18; // pixels by which a tap may miss a robot

function pane(run, side) {
  const canvas = element("canvas", { role: "img", ariaLabel: `The field: ${run.label}` });
  steerBy(canvas, ({ x, y }) => {
    const scene = sceneOf(run, side);
    const distances = run.modes.map((_, robot) => {
      const [across, down] = scene.pixel(robot);
      return Math.hypot(across - x, down - y);
    });
    const least = Math.min(...distances);
    const robot = least < scene.radius + FINGER ? distances.indexOf(least) : null;
    if (side || !guessAt({ x, y }, robot)) select(side, robot);
  });
  const name = element("b", { title: run.label }, state.step.labels[side]);
  return element("figure", {}, element("figcaption", {}, name, element("span")), canvas);
}

export function select(side, robot) {
  if (camera.follow !== null) camera.follow = robot;
  document.body.classList.toggle("asked", robot !== null);
  changed({ side, robot });
}

// As many columns as show the field largest.
function bestColumns({ clientWidth, clientHeight }, count) {
  const heading = 41 * state.scale;
  const scales = state.runs.map((_, index) => {
    const height = clientHeight / Math.ceil(count / (index + 1)) - heading;
    const width = clientWidth / (index + 1);
    if (index && width < NARROWEST * state.scale) return -Infinity;
    return fitted(state.step.bounds, width, height, camera.turned).scale;
  });
  return scales.indexOf(Math.max(...scales)) + 1;
}

export function drawPanes(seconds) {
  const { runs, step, time } = state;
  const panes = byId("panes");
  if (outdated(panes, step.runs.join())) {
    panes.replaceChildren(...runs.map(pane));
    camera.now = null;
  }
  drawLegend();
  panes.style.setProperty("--columns", bestColumns(panes, runs.length));
  const { clientWidth, clientHeight } = panes.querySelector("canvas");
  camera.glide(Math.max(clientWidth, 1), Math.max(clientHeight, 1), seconds);
  runs.forEach((run, side) => {
    const figure = panes.children[side];
    const scene = sceneOf(run, side);
    const moment = scene.tick === run.last ? run.ending : `${time.toFixed(1)} s`;
    const [, figures] = run.figures.find(([layer]) => !layer || state.layers.has(layer));
    say(figure.querySelector("span"), `${moment}  ·  ${figures(scene.tick)}`);
    figure.style.setProperty("--ink", state.show.series[state.theme][side]);
    paintField(figure.lastChild, scene, [...run.items, ...(side ? [] : stepItems())]);
  });
}

function drawLegend() {
  const legend = byId("legend");
  const { layers, runs, theme, scale } = state;
  const needs = Object.assign({}, ...runs.map((run) => run.legend));
  const wanted = ([label]) => needs[label] === null || layers.has(needs[label]);
  const shown = layers.has("legend") ? state.show.legend.filter(wanted) : [];
  if (!outdated(legend, shown.map(([label]) => label).join(), theme, scale)) return;
  legend.replaceChildren(...shown.map(([label, symbol]) => {
    const canvas = element("canvas");
    stamp(
      blank(canvas, 21 * scale, 21 * scale),
      symbol,
      [[10.5 * scale, 10.5 * scale]],
      5.5 * scale,
    );
    return element("li", {}, canvas, label);
  }));
}
