// Puts the page's maps to work: one of an instance's places, or two of plans that move together.
import { FrameMap } from "./frame-map.js";
import { PlanMap } from "./plan-map.js";
import { SiteMap } from "./site-map.js";
import { StreetMap } from "./street-map.js";

/**
 * What the pages ask of a kind's map. Its atlas has at least these, and `kind`, `globe` and `tiles`.
 * @typedef {object} KindMap
 * @property {L.Map} map
 * @property {{points: [number, number][], ids?: string[]}} atlas the points to have room for, and their ids if they can be found
 * @property {(drawing?: any) => void} show draws a plan, or with none the instance alone
 * @property {() => void} repaint
 * @property {() => void} repaintOverlays
 * @property {(lit: import("./linking.js").Lit) => number | undefined} light returns the match of the route that is lit
 */

/** @type {Record<string, new (element: HTMLElement, atlas: any) => KindMap>} */
const mapOfKind = {
  routing: PlanMap,
  arc: StreetMap,
  facility: SiteMap,
  frames: FrameMap,
};

/**
 * Depots, and then stops. See web/atlas.go.
 * @typedef {object} Atlas
 * @property {boolean} globe
 * @property {string} tiles URL template; empty for none
 * @property {boolean} roads whether travel follows the roads
 * @property {number} depots
 * @property {[number, number][]} points
 * @property {string[]} ids
 * @property {string[]} names empty where a place has only its id
 * @property {string[]} orders what each stop wants
 */

const darkTheme = matchMedia("screen and (prefers-color-scheme: dark)");

/** @param {KindMap["atlas"] & {kind?: string}} atlas */
export function showMaps(atlas) {
  const elements = /** @type {HTMLElement[]} */ ([...document.querySelectorAll("[data-map]")]);
  const maps = elements.map((element) => new mapOfKind[atlas.kind ?? "routing"](element, atlas));
  moveTogether(maps.map(({ map }) => map), L.latLngBounds(atlas.points));
  for (const map of maps) {
    const update = updater(map);
    update();
    document.addEventListener("plans-changed", update);
    // A canvas cannot follow the style sheet, and paints its numbers in whatever type has arrived.
    darkTheme.addEventListener("change", map.repaint);
    if (!document.fonts.check("600 11px Inter")) document.fonts.ready.then(map.repaint);
  }
  return maps;
}

/**
 * Returns a function that brings a map and its heading up to date with the page.
 * @param {KindMap} map
 */
function updater(map) {
  const side = map.map.getContainer().dataset.map;
  /** @type {string | null | undefined} */
  let shown = "";
  return () => {
    const source = document.querySelector(`[data-shows="${side}"]`);
    const drawing = source?.getAttribute("data-drawing");
    if (source) {
      const heading = [...source.children].map((child) => child.cloneNode(true));
      document.querySelector(`[data-side="${side}"] > header`)?.replaceChildren(...heading);
    }
    if (drawing === shown) return map.repaintOverlays();
    shown = drawing;
    map.show(drawing ? JSON.parse(drawing) : undefined);
  };
}

/**
 * Gives the maps one view. It fits the bounds, at any size, until the user takes over.
 * @param {L.Map[]} maps
 * @param {L.LatLngBounds} bounds
 */
function moveTogether(maps, bounds) {
  let ours = false;
  /** @type {L.Map | undefined} the map that the user moved last */
  let leader;

  /** @param {L.Map} map */
  const align = (map, resized = true) => {
    ours = true;
    if (resized) map.invalidateSize({ animate: false });
    if (leader) map.setView(leader.getCenter(), leader.getZoom(), { animate: false });
    else map.fitBounds(bounds, { padding: [28, 28], maxZoom: 16, animate: false });
    ours = false;
  };

  for (const map of maps) {
    align(map);
    new ResizeObserver(() => align(map)).observe(map.getContainer());
    matchMedia("print").addEventListener("change", () => align(map)); // the observer would come too late
    map.on("move", () => {
      if (ours) return;
      leader = map;
      maps.filter((other) => other !== map).forEach((other) => align(other, false));
    });
  }
}
