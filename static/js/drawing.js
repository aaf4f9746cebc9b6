// Draws places and plans on a map's canvas, in the style sheet's colours.
import { addressesOf, card, orderCard, orderList } from "./addresses.js";

/** @typedef {import("./maps.js").Atlas} Atlas */
/** @typedef {import("./addresses.js").Note} Note */

/**
 * A plan, which names places by their position in the atlas.
 * @typedef {object} Drawing
 * @property {boolean} listed whether the page lists its routes
 * @property {{colour: number, path: number[], starts: string[]}[]} routes
 * @property {{place: number, radius: number, text: string}[]} risks
 * @property {{place: number, text: string}[]} unserved
 */

/** @param {string} name */
const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);

/**
 * Marks shrink as a map gets crowded, and on a phone.
 * @param {Atlas} atlas
 */
const scaleOf = (atlas) => Math.max(0.4, Math.min(1, innerWidth / 550, Math.sqrt(250 / atlas.points.length)));

/**
 * @param {L.LayerGroup} layer
 * @param {Atlas} atlas
 */
export function drawPlaces(layer, atlas) {
  drawStops(layer, atlas, new Map(), colour("accent"));
  drawDepots(layer, atlas);
}

/**
 * @param {L.LayerGroup} layer
 * @param {Atlas} atlas
 * @param {Drawing} plan
 */
export function drawPlan(layer, atlas, plan) {
  /** @type {Map<number, Note>} */
  const notes = new Map();
  plan.routes.forEach(({ path, starts, colour: number }, i) => {
    const tint = colour(`route-${number}`);
    drawRoute(layer, atlas, path, tint);
    starts.forEach((start, j) => {
      const at = { route: i + 1, visit: j + 1 };
      notes.set(path[at.visit], { colour: tint, lines: [`Route ${at.route}, visit ${at.visit}, at ${start}`], listed: plan.listed ? at : undefined });
    });
  });
  // Warnings must stand out even in a crowd.
  const loud = Math.max(scaleOf(atlas), 0.75);
  const ring = { color: colour("risk"), weight: 2 * loud, fillOpacity: 0.14, interactive: false };
  for (const { place, radius, text } of plan.risks) {
    L.circleMarker(atlas.points[place], { ...ring, radius: radius * loud }).addTo(layer);
    notes.get(place)?.lines.push(`${text} of days`);
  }
  const hollow = { color: colour("ink"), weight: 2, dashArray: "2 4", fillOpacity: 0, radius: 10 * loud, interactive: false };
  for (const { place, text } of plan.unserved) {
    L.circleMarker(atlas.points[place], hollow).addTo(layer);
    notes.set(place, { lines: [`Left out. ${text}`] });
  }
  drawStops(layer, atlas, notes, colour("ink"));
  drawDepots(layer, atlas);
}

/**
 * @param {L.LayerGroup} layer
 * @param {Atlas} atlas
 * @param {number[]} path
 * @param {string} color
 */
function drawRoute(layer, atlas, path, color) {
  const scale = scaleOf(atlas);
  const style = { color, weight: 2.2 * scale, interactive: false };
  L.polyline(path.map((place) => atlas.points[place]), { ...style, opacity: 0.35, weight: 1.5 * scale }).addTo(layer);
  // Legs to and from a depot cross everything, so only those within a trip are drawn in full.
  /** @type {[number, number][][]} */
  const trips = [];
  for (const place of path) {
    if (place < atlas.depots) trips.push([]);
    else trips[trips.length - 1].push(atlas.points[place]);
  }
  L.polyline(trips.filter((trip) => trip.length > 1), style).addTo(layer);
  const last = path[path.length - 1];
  const icon = L.divIcon({ className: "symbol last", iconSize: [12, 16], iconAnchor: [1, 18] });
  if (last >= atlas.depots) L.marker(atlas.points[last], { icon, interactive: false, keyboard: false }).addTo(layer);
}

/**
 * @param {L.LayerGroup} layer
 * @param {Atlas} atlas
 * @param {Map<number, Note>} notes
 * @param {string} plain the colour of a stop that is on no route
 */
function drawStops(layer, atlas, notes, plain) {
  const scale = scaleOf(atlas);
  const ground = colour("map");
  for (const places of addressesOf(atlas)) {
    const [first] = places;
    const point = atlas.points[first];
    const shared = places.length > 1;
    const radius = (shared ? 6.5 : 4) * scale;
    const fillColor = places.map((place) => notes.get(place)?.colour).find(Boolean) ?? plain;
    L.circleMarker(point, { radius, fillColor, fillOpacity: 1, color: ground, weight: scale })
      .bindTooltip(() => shared ? card(`${places.length} orders here`, ["Click to pick one"]) : orderCard(atlas, first, notes.get(first)))
      .bindPopup(() => orderList(atlas, places, notes), { maxWidth: 260, maxHeight: 240 })
      .on("popupopen", ({ target }) => target.closeTooltip())
      .addTo(layer);
    if (shared) L.circleMarker(point, { radius: radius / 3, fillColor: ground, fillOpacity: 1, stroke: false, interactive: false }).addTo(layer);
  }
}

/**
 * @param {L.LayerGroup} layer
 * @param {Atlas} atlas
 */
function drawDepots(layer, atlas) {
  const icon = L.divIcon({ className: "symbol depot", iconSize: [16, 16] });
  // A few depots are told apart by name. Many names would hide the routes.
  const named = atlas.depots > 1 && atlas.depots <= 8;
  for (let place = 0; place < atlas.depots; place++) {
    const marker = L.marker(atlas.points[place], { icon, keyboard: false });
    if (named) marker.bindTooltip(card(atlas.labels[place], []), { permanent: true, direction: "bottom", className: "depot-name", pane: "shadowPane" });
    else marker.bindTooltip(card(atlas.labels[place], ["Depot"]));
    marker.addTo(layer);
  }
}
