// Paints an instance's places, or a plan as its view wants it. Nothing is told by colour alone:
// routes have numbers and dashes, and risks have shapes and sizes.
import { paintRoute, styleOf } from "./lines.js";
import { colour, dots, plate } from "./marks.js";

/** @typedef {import("./plan-map.js").PlanMap} PlanMap */
/** @typedef {CanvasRenderingContext2D} Pen */

/** @typedef {{match: number, path: number[], visits: string[], fate?: string}} Route its fate is what replanning is to do with it */

/**
 * A plan, which names places by their position in the atlas. See web/atlas.go and web/routingview/maps.go.
 * @typedef {object} Drawing
 * @property {"" | "differences" | "risk" | "replay"} view
 * @property {boolean} [listed] whether the page lists its routes
 * @property {Route[]} routes
 * @property {{place: number, tier: number, text: string}[]} risks
 * @property {{place: number, text: string}[]} unserved
 * @property {import("./maps.js").Atlas} [atlas]
 * @property {number[]} [marked]
 * @property {Drawing[]} [frames] see web/frames
 * @property {[time: number, index: number][][]} [tracks]
 * @property {{at: number, place: number, kind: "late" | "short" | "overtime"}[]} [mishaps]
 */

/**
 * @param {Pen} pen
 * @param {L.Bounds} bounds
 * @param {PlanMap} on
 */
export function paintPlan(pen, bounds, on) {
  const addresses = on.addresses.filter(([place]) => bounds.contains(on.at(place)));
  // Marks shrink as a map gets crowded, and on a phone.
  const scale = Math.max(0.4, Math.min(1, innerWidth / 550, Math.sqrt(250 / Math.min(addresses.flat().length, 2 * addresses.length))));
  const plan = on.drawing;
  if (!plan) return paintStops(pen, on, addresses, scale, () => colour("accent"));

  // Among thousands of stops, dashes cannot be made out and are slow to paint.
  const styles = plan.routes.map((route) => (addresses.length > 3000 && !route.fate ? { ...styleOf(route), dashes: [] } : styleOf(route)));
  const [ink, quiet] = [colour("ink"), plan.view === "risk" ? colour("quiet") : undefined];
  const opacity = plan.view === "" ? 1 : 0.55;
  plan.routes.forEach((route, i) => paintRoute(pen, on, route, quiet ? { stroke: quiet, width: 1.4 * scale, opacity } : { ...styles[i], width: 2.2 * scale * styles[i].weight, opacity }));

  // Warnings must stand out even in a crowd.
  const loud = Math.max(scale, 0.7);
  const risks = [1, 2, 3].map((tier) => plan.risks.filter((risk) => risk.tier === tier).map(({ place }) => on.at(place)));
  const marked = (plan.marked ?? []).map((place) => on.at(place));
  if (plan.view === "") {
    const ring = { stroke: colour("risk"), fill: colour("risk"), opacity: 0.14, width: 2 * loud };
    dots(pen, risks[1], { ...ring, radius: 7 * loud });
    dots(pen, risks[2], { ...ring, radius: 10.5 * loud });
  }
  dots(pen, plan.unserved.map(({ place }) => on.at(place)), { stroke: ink, width: 2, dashes: [1, 4], radius: 10 * loud });
  if (plan.view === "differences") dots(pen, marked, { shape: "square", radius: 7 * scale + 1, stroke: ink, fill: colour("surface"), width: 1.4 * scale });
  paintStops(pen, on, addresses, quiet || plan.view === "replay" ? 0.75 * scale : scale, (places) => {
    const route = places.map((place) => on.notes.get(place)?.route).find((i) => i !== undefined);
    return route === undefined ? colour(on.idleColour) : quiet ?? styles[route].stroke;
  });
  if (plan.view === "replay") return; // the vehicles carry the numbers
  if (!quiet) return paintNumbers(pen, on, plan.routes, styles);

  /** @type {import("./marks.js").Shape[]} */
  const shapes = ["circle", "diamond", "triangle"];
  risks.forEach((points, i) => dots(pen, points, { shape: shapes[i], radius: (4.5 + 1.6 * i) * loud, fill: colour(`tier-${i + 1}`), stroke: colour("map") }));
  dots(pen, marked, { radius: 4, stroke: ink, width: 2 });
  /** @type {L.Point[]} */
  const taken = [];
  marked.forEach((point, i) => {
    const spots = [point.add([0, -17]), point.add([19, 0]), point.add([-19, 0]), point.add([0, 17])];
    const spot = spots.find((candidate) => isClear(candidate, taken)) ?? spots[0];
    taken.push(spot);
    plate(pen, spot, String.fromCharCode(65 + i), { fill: ink, stroke: colour("map"), ink: colour("surface") });
  });
}

/**
 * @param {Pen} pen
 * @param {PlanMap} on
 * @param {number[][]} addresses
 * @param {number} scale
 * @param {(places: number[]) => string} tintOf
 */
function paintStops(pen, on, addresses, scale, tintOf) {
  const ground = colour("map");
  /** @param {number[][]} list */
  const pointsOf = (list) => list.map(([place]) => on.at(place));
  for (const [fill, group] of Map.groupBy(addresses, tintOf)) {
    const style = { fill, stroke: scale > 0.4 ? ground : undefined, width: scale };
    const shared = pointsOf(group.filter((places) => places.length > 1));
    dots(pen, pointsOf(group.filter((places) => places.length === 1)), { ...style, radius: 4 * scale });
    dots(pen, shared, { ...style, radius: 6.5 * scale });
    dots(pen, shared, { fill: ground, radius: 2.2 * scale });
  }
}

/**
 * Numbers each route beyond its farthest stop that has room, unless there are too many in view to read.
 * @param {Pen} pen
 * @param {PlanMap} on
 * @param {Route[]} routes
 * @param {{stroke: string}[]} styles
 */
function paintNumbers(pen, on, routes, styles) {
  const most = 60;
  const view = L.bounds(on.map.containerPointToLayerPoint([12, 12]), on.map.containerPointToLayerPoint(on.map.getSize().subtract([12, 12])));
  const spots = routes.map(({ path }) => spotsOf(on, path).filter((spot) => view.contains(spot)));
  if (spots.filter((list) => list.length > 0).length > most) return;
  /** @type {L.Point[]} */
  const taken = [];
  spots.forEach((list, i) => {
    const spot = list.find((point) => isClear(point, taken));
    if (!spot) return;
    taken.push(spot);
    plate(pen, spot, i + 1, { fill: colour("surface"), stroke: styles[i].stroke, ink: colour("ink") });
  });
}

/**
 * @param {L.Point} spot
 * @param {L.Point[]} plates
 */
const isClear = (spot, plates) => plates.every((other) => other.distanceTo(spot) > 23);

/**
 * Lists where a route's number could stand: just outside each stop, the farthest from the depot first.
 * @param {PlanMap} on
 * @param {number[]} path
 */
export function spotsOf(on, path) {
  const depot = on.at(path[0]);
  return path.filter((place) => place >= on.atlas.depots).map((place) => on.at(place))
    .sort((a, b) => b.distanceTo(depot) - a.distanceTo(depot))
    .map((point) => point.add(point.subtract(depot).multiplyBy(16 / (point.distanceTo(depot) || 1))));
}
