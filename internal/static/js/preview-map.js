// The stops of an upload on a map, marked by what is wrong with their rows.
import { createMap } from "./basemap.js";
import { card } from "./orders.js";

/**
 * @typedef {object} Drawing
 * @property {boolean} globe
 * @property {string} tiles
 * @property {[number, number][]} depots
 * @property {{at: [number, number], line: number, label: string, state: string}[]} stops
 */

/**
 * Returns a function that draws. The view follows the stops when they move, and is otherwise the planner's.
 * @param {HTMLElement} element
 * @param {(position: string, depots: number) => void} picked gets a click's position as the depot's box takes it
 */
export function previewMap(element, picked) {
  /** @type {L.Map | undefined} */
  let map;
  /** @type {Drawing | undefined} */
  let shown;
  let fitted = "";
  const layer = L.layerGroup();
  new ResizeObserver(() => map?.invalidateSize()).observe(element);

  return (/** @type {Drawing} */ drawing) => {
    if (!map || shown?.globe !== drawing.globe) {
      layer.clearLayers();
      map?.remove();
      map = createMap(element, drawing).setView([20, 0], 1);
      map.options.renderer = L.canvas({ tolerance: 4 });
      map.doubleClickZoom.disable();
      map.on("click", ({ latlng }) => {
        const { lat, lng } = drawing.globe ? latlng.wrap() : latlng;
        picked((drawing.globe ? [lat, lng] : [lng, lat]).map((value) => value.toFixed(5)).join(", "), shown?.depots.length ?? 0);
      });
      layer.addTo(map);
      fitted = "";
    }
    shown = drawing;
    // A stray would shrink the rest to a dot.
    const sound = drawing.stops.filter(({ state }) => state !== "doubtful");
    const points = (2 * sound.length > drawing.stops.length ? sound : drawing.stops).map(({ at }) => at);
    const extent = points.length ? L.latLngBounds(points).toBBoxString() : "";
    const unseen = drawing.depots.some((at) => !map?.getBounds().contains(at));
    if (extent !== fitted || unseen) {
      const all = [...points, ...drawing.depots];
      if (all.length) map.fitBounds(L.latLngBounds(all), { padding: [36, 36], maxZoom: 15, animate: false });
      fitted = extent;
    }
    paint(layer, drawing);
  };
}

/**
 * @param {L.LayerGroup} layer
 * @param {Drawing} drawing
 */
function paint(layer, { stops, depots }) {
  const theme = getComputedStyle(document.documentElement);
  const [ground, sound, faulty, doubtful] = ["map", "accent", "risk", "waiting"].map((name) => theme.getPropertyValue(`--${name}`));
  /** @type {Record<string, string>} */
  const marked = { faulty, doubtful };
  const small = stops.length > 1000 ? 2 : 4;
  layer.clearLayers();
  for (const { at, line, label, state } of stops) {
    L.circleMarker(at, { radius: marked[state] ? 7 : small, fillColor: marked[state] ?? sound, fillOpacity: 1, color: ground, weight: 1 })
      .bindTooltip(() => card(label, [`Row ${line}`]))
      .addTo(layer);
  }
  const icon = L.divIcon({ className: "symbol depot", iconSize: [16, 16] });
  for (const at of depots) L.marker(at, { icon, keyboard: false, interactive: false }).addTo(layer);
}
