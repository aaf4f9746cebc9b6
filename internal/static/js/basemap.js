// A map with no plan on it yet: tiles where there are any, or else the extract's roads, or else a grid that moves with it.
import { roads } from "./roads.js";

const openStreetMap = '© <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors';
const openStreetMapTiles = /^https?:\/\/([^/]*\.)?(openstreetmap|osm)\.[a-z]+\//;

/**
 * @param {HTMLElement} element
 * @param {{globe: boolean, tiles: string}} atlas
 */
export function createMap(element, atlas) {
  const map = L.map(element, {
    crs: atlas.globe ? L.CRS.EPSG3857 : L.CRS.Simple,
    minZoom: atlas.globe ? 1 : -20,
    maxZoom: 19,
    zoomSnap: 0.1,
    zoomAnimation: false,
    trackResize: false,
    attributionControl: false,
    // The wheel scrolls the page, and on a phone so does a finger, until the map has been picked.
    scrollWheelZoom: false,
    dragging: !L.Browser.mobile,
  });
  map.on("focus click", () => {
    map.scrollWheelZoom.enable();
    map.dragging.enable();
  });
  map.on("blur", () => map.scrollWheelZoom.disable());

  // What is drawn here also stands in for tiles that fail to load.
  // Each tile is a layer that the browser sorts in every frame, so one holds many squares.
  const grid = L.gridLayer({ tileSize: 512, minZoom: -20, className: "map-grid" }).addTo(map);
  if (!atlas.globe) return map;
  const showStreets = () => {
    if (!roads.streets) return;
    grid.remove();
    L.tileLayer(roads.streets, { maxZoom: 19, opacity: 0.3, className: "map-streets" }).addTo(map);
  };
  if (atlas.tiles) L.tileLayer(atlas.tiles, { maxZoom: 19, zIndex: 2, className: "map-tiles" }).once("tileerror", showStreets).addTo(map);
  else showStreets();

  L.control.scale({ imperial: false }).addTo(map);
  if (openStreetMapTiles.test(atlas.tiles) || roads.streets || roads.legs) L.control.attribution({ prefix: false }).addAttribution(openStreetMap).addTo(map);
  L.polyline(roads.spurs, { className: "map-spur", weight: 1.5, dashArray: "1 4", interactive: false }).addTo(map);
  return map;
}
