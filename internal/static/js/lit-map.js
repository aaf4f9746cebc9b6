// What the maps of all kinds share: they are pointed at, and light up what is pointed at elsewhere.
import { createMap } from "./basemap.js";

export class LitMap {
  /** @type {import("./linking.js").Lit} */
  lit = {};
  /** Paints what lies over the plan, the lit route among it. */
  repaintOverlays = () => {};

  /**
   * @param {HTMLElement} element
   * @param {{globe: boolean, tiles: string, points: [number, number][]}} atlas
   * @param {number} clearance the pixels between a mark and its tooltip
   */
  constructor(element, atlas, clearance) {
    this.map = createMap(element, atlas).setView(atlas.points[0], 1);
    this.tooltip = L.tooltip({ direction: "top", offset: [0, -clearance] });
    this.map.on("mousemove", ({ layerPoint, originalEvent }) => originalEvent.buttons || this.point(layerPoint));
    this.map.on("mouseout dragstart", () => this.point(undefined));
  }

  /**
   * Lights up a route, or a stop with its route. It returns that route's match.
   * @param {import("./linking.js").Lit} lit
   */
  light(lit) {
    this.lit = lit;
    const match = this.litMatch();
    this.map.getContainer().classList.toggle("has-lit", match !== undefined);
    this.repaintOverlays();
    return match;
  }

  /**
   * A kind's map gives the match of the route that is lit, if it has that.
   * @returns {number | undefined}
   */
  litMatch() {
    return undefined;
  }

  /**
   * A kind's map tells of what is under the pointer, or with no point stops telling.
   * @type {(point?: L.Point) => void}
   */
  point() {}
}
