// One view for all the panes: where it looks, and how the reader moves it.

import { changed, clamp, outdated, state } from "./state.js";

const GLIDE = 0.11; // seconds

export function fitted([west, south, east, north], width, height, turned) {
  const upright = Math.min(width / (east - west), height / (north - south));
  const sideways = Math.min(height / (east - west), width / (north - south));
  turned ??= sideways > state.show.sizes.camera.turnGain * upright;
  const scale = turned ? sideways : upright;
  return { x: (west + east) / 2, y: (south + north) / 2, scale, turned, width, height };
}

// From metres to pixels.
export function matrixOf({ x, y, scale, turned, width, height }) {
  const axes = turned ? [0, scale, scale, 0] : [scale, 0, 0, -scale];
  return new DOMMatrix([...axes, width / 2, height / 2]).translate(-x, -y);
}

export const camera = {
  now: null,
  own: null, // where the reader has put it, if they have
  turned: null, // null: whichever shows the field larger
  follow: null, // a robot
  region: null,

  show({ region = null, turned = null, follow = null }) {
    Object.assign(this, { own: null, region, turned, follow });
    changed();
  },

  // A part of the way to where it should be.
  glide(width, height, seconds) {
    const bounds = this.region ?? state.step.bounds;
    // A panel that opens beside the field must not turn it.
    if (outdated(this, innerWidth, innerHeight)) {
      this.natural = fitted(bounds, width, height).turned;
    }
    const whole = fitted(bounds, width, height, this.turned ?? this.natural);
    const goal = { ...whole, ...this.own };
    const run = state.runs[state.side];
    if (this.follow !== null) [goal.x, goal.y] = run.place(this.follow, run.tick(state.time));
    const now = this.now ?? goal;
    const way = Math.hypot(goal.x - now.x, goal.y - now.y) * goal.scale +
      Math.abs(Math.log(goal.scale / now.scale)) * width;
    this.now = goal;
    if (way < 1 || ["turned", "width", "height"].some((key) => now[key] !== goal[key])) return;
    const share = 1 - Math.exp(-seconds / GLIDE);
    for (const key of ["x", "y"]) goal[key] = now[key] + (goal[key] - now[key]) * share;
    goal.scale = now.scale * (goal.scale / now.scale) ** share;
    changed();
  },

  // The ground under the pixel `from` goes to `to`, and comes closer by `factor`.
  drag(from, to, factor = 1) {
    const { width, height, turned } = this.now;
    const least = fitted(state.step.bounds, width, height, turned).scale / 2;
    const { greatestScale } = state.show.sizes.camera;
    const view = { ...this.now, scale: clamp(this.now.scale * factor, least, greatestScale) };
    const held = matrixOf(this.now).inverse().transformPoint(from);
    const under = matrixOf(view).inverse().transformPoint(to);
    const [west, south, east, north] = state.step.bounds;
    const x = clamp(view.x + held.x - under.x, west, east);
    const y = clamp(view.y + held.y - under.y, south, north);
    this.own = { x, y, scale: view.scale };
    this.now = { ...view, x, y };
    if (factor === 1) this.follow = null;
    changed();
  },

  turn() {
    this.turned = !this.now.turned;
    changed();
  },

  zoom(factor) {
    const before = this.now;
    const middle = { x: before.width / 2, y: before.height / 2 };
    this.now = { ...before, ...this.own };
    this.drag(middle, middle, factor);
    this.now = before; // and it glides from there
  },
};

const SLOP = 6; // pixels that a finger may slide in a tap

// Drag to pan, pinch or scroll to zoom, and tap to call `tapped` with the pixel.
export function steerBy(canvas, tapped) {
  const fingers = new Map();
  const pixel = (event) => ({ x: event.offsetX, y: event.offsetY });
  const apart = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
  const between = (a, b) => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });
  let moved = false;
  canvas.onpointerdown = (event) => {
    canvas.setPointerCapture(event.pointerId);
    moved = fingers.size > 0;
    fingers.set(event.pointerId, pixel(event));
  };
  canvas.onpointermove = (event) => {
    const [from, to] = [fingers.get(event.pointerId), pixel(event)];
    if (!from || (!moved && apart(from, to) < SLOP)) return;
    const other = [...fingers.values()].find((finger) => finger !== from);
    const factor = other ? apart(to, other) / (apart(from, other) || 1) : 1;
    camera.drag(between(from, other ?? from), between(to, other ?? to), factor);
    fingers.set(event.pointerId, to);
    moved = true;
  };
  canvas.onpointerup = (event) => fingers.delete(event.pointerId) && !moved && tapped(pixel(event));
  canvas.onpointercancel = (event) => fingers.delete(event.pointerId);
  canvas.addEventListener("wheel", (event) => {
    // In a frame, the plain wheel belongs to the page around it.
    if (self !== top && !event.ctrlKey && !document.fullscreenElement) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 16 : 1) * (event.ctrlKey ? 4 : 1);
    if (pixels) camera.drag(pixel(event), pixel(event), 2 ** clamp(-pixels / 300, -0.5, 0.5));
  }, { passive: false });
}
