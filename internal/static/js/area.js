// Drawing an area. The form's boxes hold it: the map writes to them, and follows what is typed there.
import { createMap } from "./basemap.js";
import { colour, strokes } from "./marks.js";
import { addSheet } from "./sheet.js";

/** @typedef {[number, number]} Point */

/** @param {string} text */
const pointsIn = (text) => [...text.matchAll(/(-?\d+(?:\.\d+)?)\s*,\s*(-?\d+(?:\.\d+)?)/g)].map(([, lat, lon]) => /** @type {Point} */ ([Number(lat), Number(lon)]));

/** @param {L.LatLng} at */
const written = (at) => `${at.lat.toFixed(5)},${at.wrap().lng.toFixed(5)}`;

/**
 * @param {HTMLFormElement} form
 * @param {{globe: boolean, tiles: string, bounds: Point[]}} setting
 */
export function enableArea(form, setting) {
  const [area, depot] = ["area", "depot"].map((name) => /** @type {HTMLInputElement} */ (form.elements.namedItem(name)));
  const element = /** @type {HTMLElement} */ (document.getElementById("area-map"));
  const map = createMap(element, setting).fitBounds(setting.bounds);
  map.doubleClickZoom.disable();
  new ResizeObserver(() => map.invalidateSize()).observe(element);
  const marks = L.layerGroup().addTo(map);
  const preview = previewer(form, map);

  /** @param {string[]} corners */
  const setCorners = (corners) => {
    area.value = corners.join(" ");
    update();
  };
  const corners = () => pointsIn(area.value).map(String);
  function update() {
    const points = pointsIn(area.value);
    const style = { className: "area-outline", weight: 2, interactive: false };
    marks.clearLayers().addLayer(points.length === 2 ? L.rectangle(points, style) : L.polygon(points, style));
    points.forEach((point, i) => marks.addLayer(handle(point, "corner", (at) => setCorners(corners().with(i, written(at))))));
    for (const point of pointsIn(depot.value)) marks.addLayer(handle(point, "depot", setDepot));
    preview(points.length > 1);
  }
  /** @param {L.LatLng} at */
  function setDepot(at) {
    depot.value = written(at);
    update();
  }

  map.on("click", ({ latlng }) => {
    if (document.querySelector("[name=mode][value=depot]:checked")) setDepot(latlng);
    else setCorners([...corners(), written(latlng)]);
  });
  document.getElementById("undo-corner")?.addEventListener("click", () => setCorners(corners().slice(0, -1)));
  document.getElementById("clear-area")?.addEventListener("click", () => setCorners([]));
  form.addEventListener("change", ({ target }) => {
    if (target === area && pointsIn(area.value).length > 1) map.fitBounds(pointsIn(area.value), { padding: [40, 40] });
    update();
  });
  update();
}

/**
 * @param {Point} point
 * @param {string} symbol
 * @param {(at: L.LatLng) => void} moved
 */
function handle(point, symbol, moved) {
  const marker = L.marker(point, { icon: L.divIcon({ className: `symbol ${symbol}`, iconSize: [16, 16] }), draggable: true, keyboard: false });
  return marker.on("dragend", () => moved(marker.getLatLng()));
}

/**
 * Returns a function that shows the streets that the form would take, if there is an area yet.
 * @param {HTMLFormElement} form
 * @param {L.Map} map
 */
function previewer(form, map) {
  const summary = /** @type {HTMLElement} */ (document.getElementById("area-summary"));
  const invitation = summary.textContent ?? "";
  /** @type {Point[][]} */
  let lines = [];
  let asking = new AbortController();
  const repaint = addSheet(map, "plan-sheet", 0.5, (pen) => {
    strokes(pen, lines.map((line) => line.map((point) => map.latLngToLayerPoint(point))), { stroke: colour("accent"), width: 2.5 });
  });
  /** @param {{lines?: Point[][], summary: string}} answer */
  const show = (answer) => {
    [lines, summary.textContent] = [answer.lines ?? [], answer.summary];
    repaint();
  };
  return async (/** @type {boolean} */ drawn) => {
    asking.abort();
    if (!drawn) return show({ summary: invitation });
    const { signal } = asking = new AbortController();
    const query = new URLSearchParams([...new FormData(form)].map(([name, value]) => [name, String(value)]));
    try {
      const reply = await fetch(`${location.pathname}/streets?${query}`, { signal });
      const answer = await reply.json();
      show(reply.ok ? answer : { summary: answer.detail });
    } catch {
      if (!signal.aborted) show({ summary: "Hedgeroute did not answer. Check that it is running." });
    }
  };
}
