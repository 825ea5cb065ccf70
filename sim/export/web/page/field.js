// Paints the items of drawing.py on one pane.

import { camera, matrixOf } from "./camera.js";
import { paintNotes } from "./notes.js";
import { paintTrails } from "./trails.js";
import { blank, colour, font, pathOf, stamp, state } from "./state.js";

export function sceneOf(run, side) {
  const view = camera.now;
  const matrix = matrixOf(view);
  const { a, b, c, d, e, f } = matrix;
  const tick = run.tick(state.time);
  const spacing = run.spacing * view.scale;
  const { radius, share, least } = state.show.sizes.robot;
  const legible = Math.min(radius * state.scale, Math.max(share * spacing, least));
  return {
    run,
    tick,
    view,
    matrix,
    spacing,
    radius: Math.max(run.radius * view.scale, legible),
    robot: side === state.side ? state.robot : null,
    // Of a mover, or of a place so many metres from one or, with -1, from the origin.
    pixel(mover, east = 0, north = 0) {
      const [x, y] = mover < 0 ? [0, 0] : run.place(mover, tick);
      return [a * (x + east) + c * (y + north) + e, b * (x + east) + d * (y + north) + f];
    },
  };
}

export function paintField(canvas, scene, items) {
  const pen = blank(canvas);
  const { tick, robot, view } = scene;
  scene.notes = [];
  for (const item of items) {
    if (item.layer && !state.layers.has(item.layer)) continue;
    if (item.selected && robot === null) continue;
    if (item.zoom && (view.scale < item.zoom[0] || view.scale > item.zoom[1])) continue;
    const owned = (mover) => !item.selected || mover < 0 || mover === robot;
    const rows = item.rows.filter((row) => row[0] <= tick && tick < row[1] && owned(row[2]));
    if (!rows.length) continue;
    const unit = state.scale * state.show.pen[state.theme];
    pen.save();
    pen.fillStyle = item.fill?.[state.theme];
    pen.strokeStyle = item.edge?.[state.theme];
    pen.lineWidth = (item.width ?? 1) * unit + (item.metres ?? 0) * view.scale;
    pen.setLineDash(item.dash?.map((pens) => pens * unit) ?? []);
    PAINTERS[item.kind](pen, scene, item, rows);
    pen.restore();
  }
  paintNotes(pen, scene);
}

const PAINTERS = {
  shapes(pen, { matrix, view }, item, rows) {
    const path = new Path2D();
    for (const row of rows) path.addPath(pathOf(row[3]), matrix);
    if (item.fill) pen.fill(path, "evenodd");
    if (item.edge) pen.stroke(path);
    if (!item.hatch) return;
    pen.clip(path, "evenodd");
    pen.beginPath();
    for (let x = 0; x < view.width + view.height; x += state.show.sizes.hatch * state.scale) {
      pen.moveTo(x, 0);
      pen.lineTo(x - view.height, view.height);
    }
    Object.assign(pen, { strokeStyle: item.hatch[state.theme] }).stroke();
  },

  rings(pen, scene, { fill }, rows) {
    for (const [, , mover, metres] of rows) {
      pen.beginPath();
      pen.arc(...scene.pixel(mover), metres * scene.view.scale, 0, 2 * Math.PI);
      if (fill) pen.fill();
      else pen.stroke();
    }
  },

  trails: paintTrails,

  links(pen, scene, _, rows) {
    pen.beginPath();
    for (const [, , mover, ...other] of rows) {
      pen.moveTo(...scene.pixel(mover));
      pen.lineTo(...scene.pixel(...other));
    }
    pen.stroke();
  },

  symbols(pen, scene, item, rows) {
    const radius = scene.radius * (item.size ?? 1) + (item.grow ?? 0) * state.scale;
    const age = ([start, stop]) => (scene.tick - start) / (stop - start);
    const pixel = (row) => {
      const from = scene.pixel(row[2], row[3], row[4]);
      if (row.length < 6) return from;
      return scene.pixel(row[5]).map((to, axis) => from[axis] + (to - from[axis]) * age(row));
    };
    if (!item.swells) return stamp(pen, item.symbol, rows.map(pixel), radius);
    for (const row of rows) {
      pen.globalAlpha = 1 - age(row);
      stamp(pen, item.symbol, [pixel(row)], radius * (1 + Math.sqrt(age(row))));
    }
  },

  words(pen, scene, { side }, rows) {
    const { reach, word } = state.show.sizes;
    if (scene.spacing < word.width * state.scale) return; // they would run into each other
    const distance = side * (reach * scene.radius + word.gap * state.scale);
    const [right, down] = scene.view.turned ? [1.2 * distance, 0] : [0, -distance];
    Object.assign(pen, { font: font(side > 0 ? 600 : 400), textAlign: "center" });
    pen.fillStyle = colour("text");
    for (const [, , mover, text] of rows) {
      const [x, y] = scene.pixel(mover);
      pen.fillText(text, x + right, y + down);
    }
  },

  notes(_, scene, { edge }, rows) {
    for (const [, , mover, x, y, text, east, north] of rows) {
      const aside = east === undefined ? null : scene.pixel(mover, x + east, y + north);
      scene.notes.push({ at: scene.pixel(mover, x, y), text, aside, edge: edge[state.theme] });
    }
  },
};
