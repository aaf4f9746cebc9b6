// How streets look: at rest, served, and passed through.
import { along, styleOf } from "./lines.js";
import { colour, dots, plate, strokes } from "./marks.js";

/** @typedef {import("./street-map.js").StreetMap} StreetMap */
/** @typedef {import("./street-map.js").Round} Round */
/** @typedef {CanvasRenderingContext2D} Pen */

/** @param {L.Point[]} line */
export const lengthOf = (line) => line.slice(1).reduce((sum, point, i) => sum + point.distanceTo(line[i]), 0);

/** @param {Round} route */
const colourOf = ({ match }) => styleOf({ match }).stroke;

/**
 * Paints the streets, and on them the plan if there is one.
 * @param {Pen} pen
 * @param {StreetMap} on
 */
export function paintStreets(pen, on) {
  const { atlas, drawing } = on;
  const width = on.width();
  /** @param {(street: import("./street-map.js").Street, i: number) => unknown} keep */
  const linesOf = (keep) => atlas.streets.flatMap((street, i) => (keep(street, i) ? [on.line(i + 1)] : []));
  strokes(pen, linesOf(() => true), { stroke: colour("quiet"), width: Math.max(1, width / 2.5), opacity: 0.6 });
  if (!drawing) {
    strokes(pen, linesOf(({ required }) => required), { stroke: colour("accent"), width: 0.8 * width });
    arrows(pen, linesOf(({ oneWay, required }) => oneWay && !required), colour("quiet"), 0.5 * width);
    arrows(pen, linesOf(({ oneWay, required }) => oneWay && required), colour("ink"), 0.8 * width);
    paintJunctions(pen, on, width);
    return;
  }

  // Routes that pass through one street in one direction keep to lanes of their own, as far as there is room.
  /** @type {Map<number, number>} */
  const lanes = new Map();
  const crowded = on.usualLength() < 16;
  for (const route of drawing.routes) {
    const lines = route.passed.map((street) => {
      const lane = lanes.get(street) ?? 0;
      lanes.set(street, crowded ? 0 : (lane + 1) % 3);
      return aside(on.line(street), width / 2 + (crowded ? 1 : 2) + 2.2 * lane);
    });
    strokes(pen, lines, { stroke: colourOf(route), width: Math.min(1.4, 0.5 * width), dashes: [1.6, 2.2], opacity: drawing.changed || crowded ? 0.3 : 0.85 });
  }
  const changed = drawing.changed && new Set(drawing.changed);
  /** @param {number} street */
  const stressed = (street) => !changed || changed.has(Math.abs(street) - 1);
  for (const route of drawing.routes) {
    strokes(pen, route.served.filter((street) => !stressed(street)).map(on.line), { stroke: colourOf(route), width, opacity: 0.25 });
    strokes(pen, route.served.filter(stressed).map(on.line), { stroke: colourOf(route), width });
  }
  for (const route of drawing.routes) arrows(pen, route.served.filter(stressed).map(on.line), colourOf(route), width);
  strokes(pen, linesOf((_, i) => i in drawing.unserved), { stroke: colour("ink"), width: 0.8 * width, dashes: [0.1, 2] });
  paintJunctions(pen, on, width);

  const risky = drawing.routes.flatMap(({ served }) => served.filter((street) => !changed && Math.abs(street) - 1 in drawing.risks));
  dots(pen, risky.map((street) => along(on.line(street), 0.22)), {
    radius: 1 + width, stroke: colour("risk"), fill: colour("risk-soft"), width: crowded ? 1.3 : 2,
  });
  /** @type {L.Point[]} */
  const taken = [on.junction(atlas.depot)];
  drawing.routes.forEach((route, i) => {
    const middle = Math.floor(route.served.length / 2);
    const spots = [...route.served.slice(middle), ...route.served.slice(0, middle)].map((street) => along(on.line(street), 0.8));
    label(pen, spots, taken, i + 1, { fill: colourOf(route), stroke: colour("map"), ink: colour("map") });
  });
}

/**
 * Paints one route over the rest, with its streets numbered in the order of service.
 * @param {Pen} pen
 * @param {StreetMap} on
 * @param {Round} route
 */
export function paintRound(pen, on, route) {
  const [stroke, width] = [colourOf(route), on.width() + 1];
  const passed = route.passed.map((street) => aside(on.line(street), width / 2 + 3));
  strokes(pen, passed, { stroke, width: 1.8, dashes: [1.6, 2.2] });
  arrows(pen, passed, stroke, 1.2);
  strokes(pen, route.served.map(on.line), { stroke, width });
  arrows(pen, route.served.map(on.line), stroke, width);
  /** @type {L.Point[]} */
  const taken = [];
  route.served.forEach((street, i) => {
    if (i === 0 || lengthOf(on.line(street)) > 24) label(pen, [along(on.line(street), 0.2)], taken, i + 1, { fill: colour("surface"), stroke, ink: colour("ink") });
  });
}

/**
 * Puts a number at the first of some spots that no other is near.
 * @param {Pen} pen
 * @param {L.Point[]} spots
 * @param {L.Point[]} taken
 * @param {number} number
 * @param {{fill: string, stroke: string, ink: string}} style
 */
function label(pen, spots, taken, number, style) {
  const spot = spots.find((at) => taken.every((other) => other.distanceTo(at) > 24));
  if (!spot) return;
  taken.push(spot);
  plate(pen, spot, number, style);
}

/**
 * A diagram's junctions are all that it can be read by, so they carry their ids while those fit.
 * @param {Pen} pen
 * @param {StreetMap} on
 * @param {number} width
 */
function paintJunctions(pen, on, width) {
  const { nodes, numbered } = on.atlas;
  if (!numbered) return;
  const named = on.usualLength() > 46 && nodes.every(({ id }) => id.length <= 3);
  const points = nodes.map((_, i) => on.junction(i));
  dots(pen, points, { radius: named ? 9 : 0.7 * width, fill: colour("surface"), stroke: colour("muted") });
  if (!named) return;
  Object.assign(pen, { fillStyle: colour("ink"), font: "500 9px Inter, sans-serif", textAlign: "center" });
  points.forEach(({ x, y }, i) => pen.fillText(nodes[i].id, x, y + 3.2));
}

/**
 * Paints an arrowhead on the middle of each line that has room for one.
 * @param {Pen} pen
 * @param {L.Point[][]} lines
 * @param {string} fill
 * @param {number} width that of the lines
 */
function arrows(pen, lines, fill, width) {
  const size = 2.6 + 0.8 * width;
  pen.save();
  Object.assign(pen, { fillStyle: fill, strokeStyle: colour("map"), lineWidth: 1.5 });
  pen.beginPath();
  for (const line of lines.filter((points) => lengthOf(points) > 3.2 * size)) {
    const [before, at] = [along(line, 0.48), along(line, 0.52)];
    const { x, y } = at.subtract(before).multiplyBy(size / (at.distanceTo(before) || 1));
    pen.moveTo(at.x + x, at.y + y);
    pen.lineTo(at.x - 0.8 * (x + y), at.y - 0.8 * (y - x));
    pen.lineTo(at.x - 0.8 * (x - y), at.y - 0.8 * (y + x));
    pen.closePath();
  }
  pen.stroke();
  pen.fill();
  pen.restore();
}

/**
 * Moves a line to the right of the way that it runs.
 * @param {L.Point[]} line
 * @param {number} pixels
 */
function aside(line, pixels) {
  return line.map((point, i) => {
    const [before, after] = [line[i - 1] ?? point, line[i + 1] ?? point];
    const { x, y } = after.subtract(before).multiplyBy(pixels / (after.distanceTo(before) || 1));
    return L.point(point.x - y, point.y + x);
  });
}
