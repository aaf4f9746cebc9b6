// The map of a plan that is being replanned. All that can be done on it can be done in the form too.
import { createMap } from "./basemap.js";

/** @typedef {import("./replan.js").Wishes} Wishes */

/**
 * A plan, which names places by their position in the atlas.
 * @typedef {object} Drawing
 * @property {import("./maps.js").Atlas} atlas
 * @property {number[][]} paths
 */

/**
 * @typedef {object} Actions
 * @property {(route: number, fate: string) => void} setFate
 * @property {(id: string) => void} cancel
 * @property {(id: string) => void} keep
 * @property {(point: [number, number]) => void} add
 */

const palette = 12;

/** @type {Record<string, L.PolylineOptions>} */
const strokes = {
  free: { weight: 1.6, opacity: 0.6, dashArray: undefined },
  lock: { weight: 4.5, opacity: 1, dashArray: undefined },
  out: { weight: 2, opacity: 0.7, dashArray: "1 6" },
};

/** @param {string} name */
const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);

/**
 * @param {string} tag
 * @param {string} text
 * @param {string} [className]
 */
const element = (tag, text, className = "") => Object.assign(document.createElement(tag), { textContent: text, className });

/**
 * Returns a function that brings the map up to date with the form.
 * @param {Drawing} drawing
 * @param {() => Wishes} wishes
 * @param {Actions} actions
 */
export function showReplanMap({ atlas, paths }, wishes, actions) {
  const { ids } = atlas;
  const names = atlas.names.map((name, place) => name || ids[place]);
  const map = createMap(/** @type {HTMLElement} */ (document.getElementById("replan-map")), atlas);
  const renderer = L.canvas({ tolerance: 4, padding: 0.4 });
  map.fitBounds(L.latLngBounds(atlas.points), { padding: [28, 28], maxZoom: 16, animate: false });
  new ResizeObserver(() => map.invalidateSize({ animate: false })).observe(map.getContainer());

  /**
   * @param {L.LatLngExpression} at
   * @param {HTMLElement[]} heading
   * @param {Record<string, () => void>} offers
   */
  const openMenu = (at, heading, offers) => {
    const menu = element("div", "", "map-menu");
    menu.append(...heading);
    for (const [label, act] of Object.entries(offers)) {
      menu.appendChild(element("button", label, "button small")).addEventListener("click", () => {
        map.closePopup();
        act();
      });
    }
    map.openPopup(menu, at);
  };

  const routeOf = new Map(paths.flatMap((path, route) => path.map((place) => [place, route])));

  /** @param {number} place */
  const offerStop = (place) => {
    const { fates, cancelled } = wishes();
    const route = routeOf.get(place);
    /** @type {Record<string, () => void>} */
    const offers = {};
    const isLocked = route !== undefined && fates[route] === "lock";
    if (route !== undefined) offers[`${isLocked ? "Unlock" : "Lock"} route ${route + 1}`] = () => actions.setFate(route, isLocked ? "free" : "lock");
    if (cancelled.includes(ids[place])) offers["Keep this order"] = () => actions.keep(ids[place]);
    else if (!isLocked) offers["Cancel this order"] = () => actions.cancel(ids[place]);
    openMenu(atlas.points[place], [element("b", names[place]), element("span", atlas.orders[place - atlas.depots])], offers);
  };

  // A click that closes a menu does not open the next.
  let menuWasOpen = false;
  map.on("preclick", () => (menuWasOpen = Boolean(map.getContainer().querySelector(".map-menu"))));
  map.on("click", ({ latlng }) => {
    if (!menuWasOpen) openMenu(latlng, [], { "Add an order here": () => actions.add([latlng.lat, latlng.lng]) });
  });

  const scale = Math.max(0.45, Math.min(1, Math.sqrt(250 / atlas.points.length)));
  const lines = paths.map((path) => L.polyline(path.map((place) => atlas.points[place]), { renderer, interactive: false }).addTo(map));
  const dots = atlas.points.slice(atlas.depots).map((point, stop) => L.circleMarker(point, { renderer, radius: 4.5 * scale, weight: scale, fillOpacity: 1, bubblingMouseEvents: false })
    .bindTooltip(() => element("div", names[atlas.depots + stop]))
    .on("click", () => offerStop(atlas.depots + stop))
    .addTo(map));
  for (const point of atlas.points.slice(0, atlas.depots)) {
    L.marker(point, { icon: L.divIcon({ className: "symbol depot", iconSize: [16, 16] }), interactive: false, keyboard: false }).addTo(map);
  }
  const marks = L.layerGroup().addTo(map);

  const redraw = () => {
    const { fates, cancelled, added } = wishes();
    const tints = Array.from({ length: palette }, (_, i) => colour(`route-${i}`));
    const [ink, ground] = [colour("ink"), colour("map")];
    lines.forEach((line, route) => {
      const stroke = strokes[fates[route]];
      line.setStyle({ ...stroke, weight: Number(stroke.weight) * Math.sqrt(scale), color: fates[route] === "out" ? ink : tints[route % palette] });
    });
    dots.forEach((dot, stop) => {
      const route = routeOf.get(atlas.depots + stop);
      dot.setStyle({ color: ground, fillColor: route === undefined ? ink : tints[route % palette] });
    });
    marks.clearLayers();
    /** @type {(point: [number, number], html: string, className: string) => void} */
    const mark = (point, html, className) => {
      L.marker(point, { icon: L.divIcon({ html, className, iconSize: [18, 18] }), interactive: false, keyboard: false }).addTo(marks);
    };
    for (const id of cancelled) mark(atlas.points[ids.indexOf(id)], "×", "order-mark");
    for (const point of added) mark(point, "+", "order-mark new");
  };
  redraw();
  // A canvas cannot follow the style sheet.
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", redraw);
  return redraw;
}
