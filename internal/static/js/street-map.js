// One map of streets, with the plan that it shows, and what happens when that is pointed at.
import { light } from "./linking.js";
import { LitMap } from "./lit-map.js";
import { colour, dots, strokes } from "./marks.js";
import { card } from "./orders.js";
import { addSheet, projectionOf } from "./sheet.js";
import { lengthOf, paintRound, paintStreets } from "./street-paint.js";

/**
 * These are the types of web/arcview/maps.go.
 * @typedef {[number, number]} Point
 * @typedef {{id: string, name: string, about: string, line: Point[], required?: boolean, oneWay?: boolean}} Street
 * @typedef {{globe: boolean, tiles: string, points: Point[], depot: number, numbered: boolean,
 *   nodes: {id: string, name?: string, at: Point}[], streets: Street[]}} StreetAtlas
 * @typedef {{match: number, served: number[], passed: number[]}} Round
 * @typedef {{routes: Round[], risks: Record<number, string>, unserved: Record<number, string>, changed?: number[], atlas?: StreetAtlas}} Rounds
 */

export class StreetMap extends LitMap {
  /** @type {Rounds | undefined} */
  drawing;

  /** @type {L.Point[][] | undefined} the streets, in layer coordinates */
  #lines;
  #usualLength = 0;
  #projection = "";
  #depot = L.marker([0, 0], { icon: L.divIcon({ className: "symbol depot", iconSize: [18, 18] }), keyboard: false, interactive: false });

  /**
   * @param {HTMLElement} element
   * @param {StreetAtlas} atlas
   */
  constructor(element, atlas) {
    super(element, atlas, 6);
    this.home = this.atlas = atlas;
    this.picksDepot = element.dataset.map === "places";
    this.#depot.addTo(this.map);
    this.map.on("move resize", () => {
      if (this.#projection !== projectionOf(this.map)) [this.#projection, this.#lines] = [projectionOf(this.map), undefined];
    });
    this.repaint = addSheet(this.map, "plan-sheet", 0.5, (pen) => paintStreets(pen, this));
    this.repaintOverlays = addSheet(this.map, "overlay-sheet", 0.25, (pen) => this.#paintLit(pen));
    this.map.on("click", ({ layerPoint }) => {
      const [node, box] = [this.#junctionNear(layerPoint, 14), document.querySelector("#solve [name=depot]")];
      if (node === undefined || !(box instanceof HTMLInputElement)) return this.point(layerPoint); // a finger has no other way to point
      box.value = atlas.nodes[node].id;
      box.dispatchEvent(new Event("change", { bubbles: true }));
    });
    document.addEventListener("change", ({ target }) => {
      const node = target instanceof HTMLInputElement && target.name === "depot" && atlas.nodes.find(({ id }) => id === target.value.trim());
      if (node) this.#depot.setLatLng(node.at);
    });
  }

  /**
   * Shows a plan, or with none the streets alone.
   * @param {Rounds} [drawing]
   */
  show(drawing) {
    [this.drawing, this.atlas, this.#lines] = [drawing, drawing?.atlas ?? this.home, undefined];
    this.#depot.setLatLng(this.atlas.nodes[this.atlas.depot].at);
    this.repaint();
    this.repaintOverlays();
  }

  /** A street lights up with its route. */
  litMatch() {
    return this.#litRoute()?.match;
  }

  /**
   * Gives the layer coordinates of a street, counted from 1; with a negative number, from its end to its start.
   * @param {number} street
   */
  line = (street) => {
    const line = this.#projected()[Math.abs(street) - 1];
    return street < 0 ? line.toReversed() : line;
  };

  /** @param {number} node */
  junction(node) {
    return this.#project(this.atlas.nodes[node].at);
  }

  /** Gives the median length in pixels of the streets to serve. */
  usualLength() {
    this.#projected();
    return this.#usualLength;
  }

  /** Gives the width of a served street, which leaves room between it and the next. */
  width() {
    return Math.min(4.5, Math.max(1.8, this.usualLength() / 9));
  }

  /** @param {Point} point */
  #project(point) {
    return this.map.project(point).subtract(this.map.getPixelOrigin());
  }

  #projected() {
    if (this.#lines) return this.#lines;
    const { streets } = this.atlas;
    this.#lines = streets.map(({ line }) => line.map((point) => this.#project(point)));
    const lengths = this.#lines.filter((_, i) => streets[i].required).map(lengthOf).sort((a, b) => a - b);
    this.#usualLength = lengths[Math.floor(lengths.length / 2)];
    return this.#lines;
  }

  #litStreet() {
    return this.lit.stop ? this.atlas.streets.findIndex(({ id }) => id === this.lit.stop) : -1;
  }

  #litRoute() {
    const street = this.#litStreet();
    return street < 0 ? this.drawing?.routes.find(({ match }) => match === this.lit.route) : this.#serviceOf(street)?.route;
  }

  /** @param {number} street its index */
  #serviceOf(street) {
    for (const [i, route] of this.drawing?.routes.entries() ?? []) {
      const turn = route.served.findIndex((number) => Math.abs(number) === street + 1);
      if (turn >= 0) return { route, text: `Route ${i + 1}, street ${turn + 1} of ${route.served.length}` };
    }
    return undefined;
  }

  /** @param {CanvasRenderingContext2D} pen */
  #paintLit(pen) {
    const [route, street] = [this.#litRoute(), this.#litStreet()];
    if (street >= 0) strokes(pen, [this.line(street + 1)], { stroke: colour("ink"), width: this.width() + 8, opacity: 0.25 });
    if (route) paintRound(pen, this, route);
    if (this.pointed !== undefined) dots(pen, [this.junction(this.pointed)], { radius: 10, stroke: colour("ink"), width: 2.5 });
  }

  /**
   * @param {L.Point} point
   * @param {number} within
   */
  #junctionNear(point, within) {
    /** @type {number | undefined} */
    let nearest;
    for (let node = 0; this.picksDepot && node < this.atlas.nodes.length; node++) {
      const distance = this.junction(node).distanceTo(point);
      if (distance < within) [within, nearest] = [distance, node];
    }
    return nearest;
  }

  /**
   * @param {L.Point} point
   * @param {number} within
   */
  #streetNear(point, within) {
    let nearest = -1;
    this.#projected().forEach((line, street) => {
      for (let i = 1; i < line.length; i++) {
        const distance = L.LineUtil.pointToSegmentDistance(point, line[i - 1], line[i]);
        if (distance < within) [within, nearest] = [distance, street];
      }
    });
    return nearest;
  }

  /** @param {L.Point} [point] */
  point(point) {
    const node = this.pointed = point && this.#junctionNear(point, 7);
    const street = point && node === undefined ? this.#streetNear(point, 7) : -1;
    this.map.getContainer().classList.toggle("on-stop", node !== undefined);
    light({ stop: this.atlas.streets[street]?.id });
    if (this.picksDepot) this.repaintOverlays();
    if (!point || node === undefined && street < 0) {
      this.tooltip.remove();
      return;
    }
    const content = node === undefined ? this.#cardOf(street) : card(this.atlas.nodes[node].name ?? `Junction ${this.atlas.nodes[node].id}`, ["Click to make it the depot"]);
    this.tooltip.setContent(content).setLatLng(this.map.layerPointToLatLng(point)).addTo(this.map);
  }

  /** @param {number} street */
  #cardOf(street) {
    const { name, about } = this.atlas.streets[street];
    return card(name, [about, this.#serviceOf(street)?.text ?? "", this.drawing?.risks[street] ?? "", this.drawing?.unserved[street] ?? ""]);
  }
}
