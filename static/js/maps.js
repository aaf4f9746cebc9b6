// Puts the page's maps to work: one of an instance's places, or two of plans that move together.
import { createMap } from "./basemap.js";
import { drawPlaces, drawPlan } from "./drawing.js";

/**
 * The places of an instance, depots first.
 * @typedef {object} Atlas
 * @property {boolean} globe
 * @property {string} tiles URL template; empty for none
 * @property {number} depots
 * @property {[number, number][]} points
 * @property {string[]} labels
 * @property {string[]} orders what each stop wants
 */

const darkTheme = matchMedia("(prefers-color-scheme: dark)");

/** @param {Atlas} atlas */
export function showMaps(atlas) {
  const elements = /** @type {HTMLElement[]} */ ([...document.querySelectorAll("[data-map]")]);
  const maps = elements.map((element) => createMap(element, atlas));
  moveTogether(maps, L.latLngBounds(atlas.points));
  for (const map of maps) {
    const draw = painter(map, atlas);
    draw();
    document.addEventListener("plans-changed", draw);
    darkTheme.addEventListener("change", draw);
  }
}

/**
 * Returns a function that brings a map and its heading up to date with the page.
 * @param {L.Map} map
 * @param {Atlas} atlas
 */
function painter(map, atlas) {
  const side = map.getContainer().dataset.map;
  const layer = L.layerGroup().addTo(map);
  let painted = "";
  return () => {
    const source = document.querySelector(`[data-shows="${side}"]`);
    const drawing = source?.getAttribute("data-drawing");
    if (source) {
      const heading = [...source.children].map((child) => child.cloneNode(true));
      document.querySelector(`[data-side="${side}"] > header`)?.replaceChildren(...heading);
    }
    // A canvas cannot follow the style sheet, so a change of theme is a new painting.
    const wanted = `${darkTheme.matches} ${drawing}`;
    if (wanted === painted) return;
    painted = wanted;
    layer.clearLayers();
    if (drawing) drawPlan(layer, atlas, JSON.parse(drawing));
    else drawPlaces(layer, atlas);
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
  const align = (map) => {
    ours = true;
    map.invalidateSize({ animate: false });
    if (leader) map.setView(leader.getCenter(), leader.getZoom(), { animate: false });
    else map.fitBounds(bounds, { padding: [28, 28], maxZoom: 16, animate: false });
    ours = false;
  };

  for (const map of maps) {
    align(map);
    new ResizeObserver(() => align(map)).observe(map.getContainer());
    map.on("move", () => {
      if (ours) return;
      leader = map;
      maps.filter((other) => other !== map).forEach(align);
    });
  }
}
