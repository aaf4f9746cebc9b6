// A route's line: where it runs, and how it looks.
import { colour, strokes } from "./marks.js";

/** @typedef {import("./plan-map.js").PlanMap} PlanMap */
/** @typedef {import("./drawing.js").Route} Route */

/**
 * Gives the points of each leg of a route. Painting, pointing, dropping and replaying all follow these.
 * @param {PlanMap} on
 * @param {Route} route
 * @returns {L.Point[][]}
 */
export function legsOf(on, route) {
  return route.path.slice(1).map((place, leg) => on.between(route.path[leg], place));
}

const colours = 12;
const dashes = [[], [3, 2.2], [0.1, 2]];

/**
 * Routes that share a colour differ in their dashes, as in web/route.go. In replanning, the line tells their fate.
 * @param {Pick<Route, "match" | "fate">} route
 */
export function styleOf({ match, fate }) {
  const stroke = colour(`route-${match % colours}`);
  if (fate === "out") return { stroke: colour("ink"), dashes: [0.1, 3], weight: 1 };
  if (fate) return { stroke, dashes: [], weight: fate === "lock" ? 2 : 0.7 };
  return { stroke, dashes: dashes[Math.floor(match / colours) % dashes.length], weight: 1 };
}

/**
 * Legs to and from a depot cross everything, so only those within a trip are painted in full.
 * @param {CanvasRenderingContext2D} pen
 * @param {PlanMap} on
 * @param {Route} route
 * @param {{width: number, stroke: string, dashes?: number[], opacity?: number}} style
 */
export function paintRoute(pen, on, route, style) {
  /** @type {L.Point[][]} */
  const stems = [];
  /** @type {L.Point[][]} */
  const trips = [[]];
  legsOf(on, route).forEach((points, leg) => {
    if (Math.min(route.path[leg], route.path[leg + 1]) >= on.atlas.depots) {
      trips[trips.length - 1].push(...points);
    } else {
      stems.push(points);
      trips.push([]);
    }
  });
  strokes(pen, stems, { stroke: style.stroke, width: 0.65 * style.width, opacity: on.stemOpacity * (style.opacity ?? 1) });
  strokes(pen, trips, style);
}

/**
 * Finds the leg nearest to a point, within some pixels.
 * @param {PlanMap} on
 * @param {L.Point} point
 * @param {number} within
 * @param {(from: number, to: number) => boolean} [eligible] given the places at the leg's ends
 */
export function legNear(on, point, within, eligible = () => true) {
  /** @type {{route: Route, from: number, to: number} | undefined} */
  let nearest;
  for (const route of on.drawing?.routes ?? []) {
    legsOf(on, route).forEach((points, leg) => {
      const [from, to] = [route.path[leg], route.path[leg + 1]];
      for (let i = 1; i < points.length && eligible(from, to); i++) {
        const distance = L.LineUtil.pointToSegmentDistance(point, points[i - 1], points[i]);
        if (distance < within) [within, nearest] = [distance, { route, from, to }];
      }
    });
  }
  return nearest;
}

/**
 * Gives the point at a share of a line's length.
 * @param {L.Point[]} points
 * @param {number} share
 */
export function along(points, share) {
  const lengths = points.slice(1).map((point, i) => point.distanceTo(points[i]));
  let left = share * lengths.reduce((sum, length) => sum + length, 0);
  for (const [i, length] of lengths.entries()) {
    if (left < length) return points[i].add(points[i + 1].subtract(points[i]).multiplyBy(left / length));
    left -= length;
  }
  return points[points.length - 1];
}
