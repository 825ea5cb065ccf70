// Under runs side by side: their chart and ranking, and once they have all ended, their table.

import { blank, byId, colour, element, font, outdated, state } from "./state.js";

const CHART_POINTS = 160;

export function drawStandings() {
  const { table } = state.step;
  const results = byId("results");
  const over = state.runs.every((run) => run.tick(state.time) === run.last);
  results.hidden = !table;
  byId("standings").classList.toggle("over", Boolean(table) && over);
  if (outdated(results, table, state.theme) && table) {
    results.lastChild.replaceChildren(tableOf(table), element("small", {}, table.key));
  }
  if (byId("chart").clientWidth) drawChart(byId("chart"));
}

function tableOf({ heads, rows }) {
  const lines = rows.map(([[team], ...cells], side) =>
    element(
      "tr",
      { style: `--ink: ${state.show.series[state.theme][side]}` },
      element("th", { scope: "row" }, team),
      ...cells.map(([text, best]) => element("td", {}, best ? element("b", {}, text) : text)),
    )
  );
  const top = element("tr", {}, ...heads.map((head) => element("th", { scope: "col" }, head)));
  return element("table", {}, top, ...lines);
}

// Each team's place and name, with its curve's colour, from the leader down.
function ranking() {
  const [, places] = state.step.rankings.findLast(([since]) => since <= state.time + 1e-6);
  return places.map(([rank, side]) => [
    `${rank}. ${state.step.labels[side]}`,
    state.show.series[state.theme][side],
  ]);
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
  let x = left;
  for (const [text, ink] of [["Ground sensed", colour("muted")], ...ranking()]) {
    Object.assign(pen, { font: font(400), fillStyle: ink, textAlign: "left" });
    if (x + pen.measureText(text).width > canvas.clientWidth) break;
    pen.fillText(text, x, 9 * scale);
    x += pen.measureText(text).width + 16 * scale;
  }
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
