// The way that the movers have come. It is kept as a picture, to which a frame adds the newest part.

import { latest } from "./run.js";
import { blank, changed, outdated } from "./state.js";

const HEAVY = 6000; // corners: so many cannot be painted on every frame of a drag
const PATIENCE = 200; // milliseconds for which such a picture is stretched, not painted anew
const STRETCH = 24; // ticks that are painted afresh on each frame before they join the picture

const kept = new WeakMap(); // by the pane's pen, and then by item

function trace(pen, { run, matrix }, rows, since, until) {
  const base = pen.getTransform();
  let corners = 0;
  for (const [, , mover] of rows) {
    const { ticks, xs, ys } = run.tracks[mover];
    const [x, y] = run.place(mover, until);
    pen.setTransform(base.multiply(matrix));
    pen.beginPath();
    pen.moveTo(...run.place(mover, since));
    for (let next = latest(ticks, since) + 1; ticks[next] < until; next++, corners++) {
      pen.lineTo(xs[next], ys[next]);
    }
    pen.lineTo(x + run.grain / 4, y); // a line of no length would not show
    pen.setTransform(base);
    pen.stroke();
  }
  return corners;
}

export function paintTrails(pen, scene, item, rows) {
  const { tick, view, matrix } = scene;
  if (item.tail) return trace(pen, scene, rows, Math.max(tick - item.tail, 0), tick);
  const { strokeStyle, lineWidth } = pen;
  const pictures = kept.get(pen) ?? kept.set(pen, new Map()).get(pen);
  if (!pictures.has(item)) pictures.set(item, { canvas: document.createElement("canvas") });
  const picture = pictures.get(item);
  const look = `${matrix} ${strokeStyle} ${lineWidth} ${view.width} ${view.height}`;
  if (outdated(picture, look)) picture.moved = performance.now();
  const waits = picture.corners > HEAVY && performance.now() - picture.moved < PATIENCE;
  if (waits) changed();
  else if (picture.drawn !== look) {
    Object.assign(picture, { drawn: look, tick: Infinity, matrix, view });
  }
  if (tick < picture.tick) {
    blank(picture.canvas, picture.view.width, picture.view.height);
    Object.assign(picture, { tick: 0, corners: 0 });
  }
  if (!waits && tick > picture.tick + STRETCH) {
    const own = Object.assign(picture.canvas.getContext("2d"), { strokeStyle, lineWidth });
    picture.corners += trace(own, scene, rows, picture.tick, tick);
    picture.tick = tick;
  }
  const base = pen.getTransform();
  const shift = matrix.multiply(picture.matrix.inverse()).scale(1 / devicePixelRatio);
  pen.setTransform(base.multiply(shift));
  pen.drawImage(picture.canvas, 0, 0);
  pen.setTransform(base);
  trace(pen, scene, rows, picture.tick, tick);
}
