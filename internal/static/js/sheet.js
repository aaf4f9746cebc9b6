// A canvas that lies on a map. One painting of all marks is far lighter than a Leaflet layer for each.

/**
 * Paints in the map's layer coordinates, within the bounds.
 * @callback Painter
 * @param {CanvasRenderingContext2D} pen
 * @param {L.Bounds} bounds
 * @returns {void}
 */

/**
 * Returns a function that paints the sheet afresh. Panning does so only on reaching the sheet's edge.
 * @param {L.Map} map
 * @param {string} className
 * @param {number} margin how far the sheet reaches beyond the view, as a share of it
 * @param {Painter} paint
 */
export function addSheet(map, className, margin, paint) {
  const canvas = L.DomUtil.create("canvas", className, map.getPanes().overlayPane);
  let covered = L.bounds([0, 0], [0, 0]);
  let projection = "";

  const inView = () => L.bounds(map.containerPointToLayerPoint([0, 0]), map.containerPointToLayerPoint(map.getSize()));
  const repaint = () => {
    const size = map.getSize();
    const pen = canvas.getContext("2d");
    if (!pen || size.x === 0) return;
    const beyond = size.multiplyBy(margin).ceil();
    const corner = inView().getTopLeft().subtract(beyond).floor();
    const extent = size.add(beyond.multiplyBy(2));
    [covered, projection] = [L.bounds(corner, corner.add(extent)), projectionOf(map)];
    L.DomUtil.setPosition(canvas, corner);
    Object.assign(canvas.style, { width: `${extent.x}px`, height: `${extent.y}px` });
    const density = Math.min(devicePixelRatio, 2);
    const [width, height] = [Math.floor(extent.x * density), Math.floor(extent.y * density)];
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    pen.reset();
    pen.scale(density, density);
    pen.translate(-corner.x, -corner.y);
    pen.lineJoin = pen.lineCap = "round";
    paint(pen, covered);
  };
  map.on("move resize", () => {
    if (projection !== projectionOf(map) || !covered.contains(inView())) repaint();
  });
  return repaint;
}

/**
 * Changes whenever places get other layer coordinates.
 * @param {L.Map} map
 */
export const projectionOf = (map) => `${map.getZoom()} ${map.getPixelOrigin()}`;
