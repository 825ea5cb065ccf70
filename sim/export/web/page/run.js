// Looks up a moment in what Python recorded. Nothing here knows a rule of any team.

import { clamp } from "./state.js";

const HAIR = 1e-6; // ticks: rounding must not put a moment on the tick before

function summed(steps, unit = 1) {
  let sum = 0;
  return Float64Array.from(steps, (step) => (sum += step) * unit);
}

// The place of the last tick that is not after `tick`.
export function latest(ticks, tick) {
  let [low, high] = [0, ticks.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (ticks[middle] <= tick) low = middle;
    else high = middle - 1;
  }
  return low;
}

function series([steps, values]) {
  const ticks = summed(steps);
  return (tick) => values[latest(ticks, tick)];
}

export class Run {
  constructor(data) {
    Object.assign(this, data);
    this.tracks = data.tracks.map(([ticks, xs, ys]) => ({
      ticks: summed(ticks),
      xs: summed(xs, data.grain),
      ys: summed(ys, data.grain),
    }));
    this.modes = data.modes.map(series);
    this.fired = data.fired.map(series);
    this.sensed = series(data.sensed); // thousandths of the ground
    this.figures = data.figures.map(([layer, words]) => [layer, series(words)]);
    this.duration = data.last * data.dt;
  }

  tick(seconds) {
    return clamp(seconds / this.dt + HAIR, 0, this.last);
  }

  place(mover, tick) {
    const { ticks, xs, ys } = this.tracks[mover];
    const from = latest(ticks, tick);
    const to = Math.min(from + 1, ticks.length - 1);
    const share = (tick - ticks[from]) / (ticks[to] - ticks[from] || 1);
    return [xs[from] + (xs[to] - xs[from]) * share, ys[from] + (ys[to] - ys[from]) * share];
  }
}
