// Words on plates, each where it hides the fewest robots, rocks and earlier plates.

import { clamp, colour, font, state } from "./state.js";

const CRAMPED = 480; // pixels: a pane so narrow gets smaller type

function wrapped(pen, text, width) {
  return text.split("\n").flatMap((paragraph) =>
    paragraph.split(" ").reduce((lines, word) => {
      const longer = `${lines.at(-1)} ${word}`;
      const fits = lines.length && pen.measureText(longer).width <= width;
      return fits ? [...lines.slice(0, -1), longer] : [...lines, word];
    }, [])
  );
}

// Where a plate may stand, from what it points at. A measure's would rather be close beside it.
function offsets({ at, aside }, half, clearance) {
  const { gaps, sides } = state.show.sizes.note;
  const around = gaps.flatMap((gap) =>
    sides.map((side) =>
      side.map((sign, axis) => sign * (half[axis] + clearance + gap * state.scale))
    )
  );
  if (!aside) return around;
  const angle = Math.atan2(aside[1] - at[1], aside[0] - at[0]);
  const [x, y] = [Math.cos(angle), Math.sin(angle)];
  const distance = Math.abs(x) * half[0] + Math.abs(y) * half[1] + 8 * state.scale;
  return [[x * distance, y * distance], [-x * distance, -y * distance], ...around];
}

export function paintNotes(pen, scene) {
  const room = [scene.view.width, scene.view.height];
  const scale = state.scale * (room[0] < CRAMPED ? 0.85 : 1);
  const notes = scene.notes.filter(({ at }) =>
    at.every((value, axis) => value > 0 && value < room[axis])
  );
  if (!notes.length) return;
  const { reach, note: { width, line: leading, costs: price } } = state.show.sizes;
  const clearance = reach * scene.radius + 4 * scale;
  const thing = (at, cost) => ({ spot: at, half: [clearance, clearance], cost });
  const taken = scene.run.modes.map((_, robot) => thing(scene.pixel(robot), 1));
  taken.push(...notes.filter(({ aside }) => !aside).map(({ at }) => thing(at, 100)));
  for (const [x, y, across, up] of scene.run.rocks) {
    const half = (scene.view.turned ? [up, across] : [across, up]).map((n) => n * scene.view.scale);
    taken.push({ spot: scene.pixel(-1, x, y), half, cost: price.rock });
  }
  Object.assign(pen, { font: font(600, scale), textAlign: "center", lineWidth: 1.4 * scale });
  for (const note of notes) {
    const lines = wrapped(pen, note.text, Math.min(width * scale, room[0] / 3));
    const widest = Math.max(...lines.map((line) => pen.measureText(line).width));
    const half = [widest / 2 + 8 * scale, (lines.length * leading / 2 + 4) * scale];
    const spots = offsets(note, half, clearance).map((offset) =>
      half.map((extent, axis) =>
        clamp(note.at[axis] + offset[axis], extent + 4, room[axis] - extent - 4)
      )
    );
    const hides = (spot, other) =>
      spot.every((value, axis) =>
        Math.abs(value - other.spot[axis]) < half[axis] + other.half[axis]
      );
    const costs = spots.map((spot) =>
      taken.reduce((sum, other) => sum + hides(spot, other) * other.cost, 0) +
      Math.hypot(spot[0] - note.at[0], spot[1] - note.at[1]) / price.far
    );
    const spot = spots[costs.indexOf(Math.min(...costs))];
    taken.push(Object.assign(note, { spot, half, lines, cost: price.clash }));
    const share = note.aside
      ? 0
      : clearance / Math.hypot(spot[0] - note.at[0], spot[1] - note.at[1]);
    pen.beginPath();
    pen.moveTo(...note.at.map((value, axis) => value + (spot[axis] - value) * share));
    pen.lineTo(...spot);
    Object.assign(pen, { strokeStyle: note.edge }).stroke();
  }
  for (const { spot: [x, y], half, lines, edge } of notes) { // last, so that no line crosses them
    pen.beginPath();
    pen.roundRect(x - half[0], y - half[1], 2 * half[0], 2 * half[1], 6 * scale);
    Object.assign(pen, { fillStyle: colour("panel"), strokeStyle: edge }).fill();
    pen.stroke();
    pen.fillStyle = colour("text");
    lines.forEach((line, row) =>
      pen.fillText(line, x, y + (row - (lines.length - 1) / 2) * leading * scale)
    );
  }
}
