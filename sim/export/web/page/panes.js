// The runs side by side, each under its figures; their chart; and the legend.

import { camera, fitted, steerBy } from "./camera.js";
import { paintField, sceneOf } from "./field.js";
import {
  blank,
  byId,
  changed,
  colour,
  element,
  font,
  outdated,
  say,
  stamp,
  state,
} from "./state.js";

const FINGER = 18; // pixels by which a tap may miss a robot
const CHART_POINTS = 160;

function pane(run, side) {
  const canvas = element("canvas", { role: "img", ariaLabel: `The field: ${run.label}` });
  steerBy(canvas, ({ x, y }) => {
    const scene = sceneOf(run, side);
    const distances = run.modes.map((_, robot) => {
      const [across, down] = scene.pixel(robot);
      return Math.hypot(across - x, down - y);
    });
    const least = Math.min(...distances);
    select(side, least < scene.radius + FINGER ? distances.indexOf(least) : null);
  });
  const name = element("b", { title: run.label }, run.label);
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
    return fitted(state.step.bounds, clientWidth / (index + 1), height, camera.turned).scale;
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
    const unfinished = scene.tick === run.last && run.outcome && run.outcome !== "finished";
    const moment = `${unfinished ? `${run.outcome} at ` : ""}${
      Math.min(time, run.duration).toFixed(1)
    } s`;
    const [, figures] = run.figures.find(([layer]) => !layer || state.layers.has(layer));
    say(figure.querySelector("span"), `${moment}  ·  ${figures(scene.tick)}`);
    figure.style.setProperty("--ink", state.show.series[state.theme][side]);
    paintField(figure.lastChild, scene, [...run.items, ...(side ? [] : step.items ?? [])]);
  });
  if (byId("chart").clientWidth) drawChart(byId("chart"));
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

function drawChart(canvas) {
  const pen = blank(canvas);
  const { scale, time, theme } = state;
  const span = state.step.end || 1;
  const [left, top] = [52 * scale, 22 * scale];
  const [width, height] = [
    canvas.clientWidth - left - 24 * scale,
    canvas.clientHeight - top - 20 * scale,
  ];
  const pixel = (seconds, share) => [left + width * seconds / span, top + height * (1 - share)];
  const write = (text, x, y, textAlign) =>
    Object.assign(pen, { font: font(400), fillStyle: colour("muted"), textAlign }).fillText(
      text,
      x,
      y,
    );
  write("Ground sensed", left, 9 * scale, "left");
  for (const share of [0, 0.5, 1]) {
    Object.assign(pen, { fillStyle: colour("line") }).fillRect(...pixel(0, share), width, 1);
    write(`${100 * share}%`, left - 6 * scale, pixel(0, share)[1], "right");
  }
  const least = span * 70 * scale / width;
  const power = 10 ** Math.floor(Math.log10(least));
  const gap = power * [1, 2, 5, 10].find((factor) => power * factor >= least);
  for (let seconds = 0; seconds < span; seconds += gap) {
    write(
      `${+seconds.toPrecision(6)} s`,
      pixel(seconds, 0)[0],
      top + height + 12 * scale,
      "center",
    );
  }
  state.runs.forEach((run, side) => {
    const until = Math.min(time, run.duration);
    const point = (seconds) => pixel(seconds, run.sensed(run.tick(seconds)) / 1000);
    pen.strokeStyle = pen.fillStyle = state.show.series[theme][side];
    pen.beginPath();
    for (let seconds = 0; seconds < until; seconds += span / CHART_POINTS) {
      pen.lineTo(...point(seconds));
    }
    pen.lineTo(...point(until));
    Object.assign(pen, { lineWidth: 2.2 * scale }).stroke();
    pen.beginPath();
    pen.arc(...point(until), 4 * scale, 0, 2 * Math.PI);
    pen.fill();
  });
}
