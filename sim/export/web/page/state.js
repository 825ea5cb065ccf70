// What is on show. Whoever changes it calls `changed`, and the next frame draws it.

export const state = {
  show: null, // all that Python wrote
  chapter: 0,
  index: 0, // of the step in its chapter
  step: null,
  reply: null, // to the step's question, once the reader has given it
  runs: [],
  time: 0, // simulated seconds
  playing: true,
  speed: 1,
  layers: new Set(),
  theme: 0, // an index into whatever differs by theme: 0 is dark
  side: 0, // the run whose robot is selected
  robot: null,
  scale: 1, // of type, lines and the smallest markers
  stale: true,
};

export function changed(news = {}) {
  Object.assign(state, news, { stale: true });
}

export const byId = (id) => document.getElementById(id);
export const clamp = (value, least, most) => Math.min(Math.max(value, least), most);
export const colour = (name) => state.show.colours[state.theme][name];
export const font = (weight, scale = state.scale) =>
  `${weight} ${12 * scale}px Inter, system-ui, sans-serif`;

// Strings among the children become text, and never markup.
export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function say(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

// Whether `look` differs from the one that `node` was last built for.
export function outdated(node, ...look) {
  const same = node.look?.every((part, place) => part === look[place]);
  node.look = look;
  return !same;
}

export function clock(seconds) {
  const tenths = Math.round(seconds * 10);
  return `${Math.floor(tenths / 600)}:${((tenths % 600) / 10).toFixed(1).padStart(4, "0")}`;
}

// A cleared canvas with as many pixels as the screen has there, which draws in CSS pixels.
export function blank(canvas, width = canvas.clientWidth, height = canvas.clientHeight) {
  const [across, down] = [width, height].map((side) => Math.ceil(side * devicePixelRatio) || 1);
  if (canvas.width !== across || canvas.height !== down) {
    Object.assign(canvas, { width: across, height: down });
  }
  const pen = canvas.getContext("2d");
  pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  pen.clearRect(0, 0, across / devicePixelRatio, down / devicePixelRatio);
  return Object.assign(pen, { lineCap: "round", lineJoin: "round", textBaseline: "middle" });
}

const paths = new Map();

export function pathOf(text) {
  if (!paths.has(text)) paths.set(text, new Path2D(text));
  return paths.get(text);
}

export function stamp(pen, symbol, pixels, radius) {
  const ratio = devicePixelRatio;
  pen.save();
  for (const [outline, fill, edge, width] of symbol[state.theme]) {
    const path = pathOf(outline);
    const lineWidth = width * Math.min(state.scale / radius, 1 / 5);
    Object.assign(pen, { fillStyle: fill, strokeStyle: edge, lineWidth });
    for (const [x, y] of pixels) {
      pen.setTransform(radius * ratio, 0, 0, radius * ratio, x * ratio, y * ratio);
      if (fill) pen.fill(path);
      if (edge && (radius > 2.5 || !fill)) pen.stroke(path);
    }
  }
  pen.restore();
}
