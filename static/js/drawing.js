// Draws places and plans on a map's canvas, in the style sheet's colours.

/** @typedef {import("./maps.js").Atlas} Atlas */

/**
 * A plan, which names places by their position in the atlas.
 * @typedef {object} Drawing
 * @property {{colour: number, path: number[]}[]} routes
 * @property {{place: number, radius: number, text: string}[]} risks
 * @property {number[]} unserved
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
  const style = dot(colour("accent"), 4.5 * scaleOf(atlas));
  for (let place = atlas.depots; place < atlas.points.length; place++) mark(layer, atlas, place, style);
  drawDepots(layer, atlas);
}

/**
 * @param {L.LayerGroup} layer
 * @param {Atlas} atlas
 * @param {Drawing} plan
 */
export function drawPlan(layer, atlas, plan) {
  const scale = scaleOf(atlas);
  const colours = plan.routes.map((route) => colour(`route-${route.colour}`));
  plan.routes.forEach(({ path }, i) => {
    const points = path.map((place) => atlas.points[place]);
    const style = { color: colours[i], weight: 2.2 * scale, interactive: false };
    // Legs to and from the depot cross everything, so they are drawn faintly.
    const last = path[path.length - 1] < atlas.depots ? -1 : undefined;
    L.polyline(points, { ...style, opacity: 0.35, weight: 1.5 * scale }).addTo(layer);
    L.polyline(points.slice(1, last), style).addTo(layer);
  });
  plan.routes.forEach(({ path }, i) => {
    const style = dot(colours[i], 3.8 * scale);
    path.forEach((place, visit) => {
      if (place >= atlas.depots) mark(layer, atlas, place, style, `Route ${i + 1}, visit ${visit}`);
    });
  });
  // Warnings must stand out even in a crowd.
  const loud = Math.max(scale, 0.75);
  const ring = { color: colour("risk"), weight: 2 * loud, fillOpacity: 0.14 };
  for (const risk of plan.risks) {
    mark(layer, atlas, risk.place, { ...ring, radius: risk.radius * loud }, `${risk.text} of days`);
  }
  const hollow = { color: colour("ink"), weight: 1.5, dashArray: "2 3", fillOpacity: 0, radius: 7 * loud };
  for (const place of plan.unserved) mark(layer, atlas, place, hollow, "Left out of this plan");
  drawDepots(layer, atlas);
}

/**
 * @param {string} fillColor
 * @param {number} radius
 */
function dot(fillColor, radius) {
  return { radius, fillColor, fillOpacity: 1, color: colour("map"), weight: radius / 4 };
}

/**
 * @param {L.LayerGroup} layer
 * @param {Atlas} atlas
 * @param {number} place
 * @param {L.CircleMarkerOptions} style
 * @param {string} [detail]
 */
function mark(layer, atlas, place, style, detail) {
  L.circleMarker(atlas.points[place], style).bindTooltip(() => tooltip(atlas.labels[place], detail)).addTo(layer);
}

/**
 * @param {L.LayerGroup} layer
 * @param {Atlas} atlas
 */
function drawDepots(layer, atlas) {
  const icon = L.divIcon({ className: "symbol depot", iconSize: [16, 16] });
  for (let place = 0; place < atlas.depots; place++) {
    L.marker(atlas.points[place], { icon, keyboard: false }).bindTooltip(tooltip(atlas.labels[place], "Depot")).addTo(layer);
  }
}

/**
 * Builds an element, since Leaflet would take a string for markup.
 * @param {string} title
 * @param {string} [detail]
 */
function tooltip(title, detail = "") {
  const element = document.createElement("div");
  const heading = document.createElement("b");
  heading.textContent = title;
  element.append(heading, detail);
  return element;
}
