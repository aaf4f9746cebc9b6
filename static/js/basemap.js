// A map with nothing on it yet: tiles where there are any, and otherwise a grid that moves with it.

const openStreetMap = '© <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors';
const openStreetMapTiles = /^https?:\/\/([^/]*\.)?(openstreetmap|osm)\.[a-z]+\//;

/**
 * @param {HTMLElement} element
 * @param {import("./maps.js").Atlas} atlas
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

  // The grid also stands in for tiles that fail to load.
  L.gridLayer({ tileSize: 64, minZoom: -20, className: "map-grid" }).addTo(map);
  if (atlas.globe) L.control.scale({ imperial: false }).addTo(map);
  if (atlas.globe && atlas.tiles) {
    if (openStreetMapTiles.test(atlas.tiles)) L.control.attribution({ prefix: false }).addTo(map);
    L.tileLayer(atlas.tiles, { maxZoom: 19, zIndex: 2, className: "map-tiles", attribution: openStreetMap }).addTo(map);
  }
  return map;
}
