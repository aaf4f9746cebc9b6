// One map of sites and customers, with the plan that it shows.
import { light } from "./linking.js";
import { LitMap } from "./lit-map.js";
import { colour, dots, plate, strokes } from "./marks.js";
import { card } from "./orders.js";
import { addSheet } from "./sheet.js";

/**
 * The places of a facility instance, sites first.
 * @typedef {object} Atlas
 * @property {boolean} globe
 * @property {string} tiles
 * @property {number} sites
 * @property {[number, number][]} points
 * @property {string[]} ids
 * @property {string[]} names
 * @property {string[]} notes
 * @property {number[]} weights each customer's demand, as a share of the largest
 * @property {[number, number][]} [links] those of a network
 */

/** @typedef {{place: number, number: number, colour: number, note: string, customers: number[]}} OpenSite */

/**
 * @typedef {object} Drawing
 * @property {OpenSite[]} sites
 * @property {number[]} unserved
 * @property {boolean} shared whether several services serve each customer
 * @property {[number, number][]} [points] replace those of the atlas; null for a place that is not shown
 */

/** More numbers than these would hide the map. */
const mostNumbered = 60;

export class SiteMap extends LitMap {
  /** @type {Drawing | undefined} */
  #drawing;
  /** @type {Map<number, OpenSite[]>} the open sites that a place is, or is served from */
  #sitesOf = new Map();

  /**
   * @param {HTMLElement} element
   * @param {Atlas} atlas
   */
  constructor(element, atlas) {
    super(element, atlas, 8);
    this.home = this.atlas = atlas;
    this.repaint = addSheet(this.map, "plan-sheet", 0.5, (pen) => this.#paint(pen));
    this.repaintOverlays = addSheet(this.map, "overlay-sheet", 0.25, (pen) => this.#paintLit(pen));
    this.map.on("click", ({ layerPoint }) => this.point(layerPoint));
  }

  /** @param {Drawing} [drawing] */
  show(drawing) {
    this.#drawing = drawing;
    this.atlas = { ...this.home, points: drawing?.points ?? this.home.points };
    this.#sitesOf.clear();
    for (const site of drawing?.sites ?? []) {
      for (const place of [site.place, ...site.customers]) this.#sitesOf.set(place, [...(this.#sitesOf.get(place) ?? []), site]);
    }
    this.repaint();
    this.repaintOverlays();
  }

  /** A site lights up with its customers, and a customer with its site. */
  litMatch() {
    return this.#sitesOf.get(this.#litPlace())?.[0].place;
  }

  #litPlace() {
    return this.lit.stop ? this.atlas.ids.indexOf(this.lit.stop) : -1;
  }

  /**
   * Gives the layer coordinates of those places that are shown.
   * @param {number[]} places
   */
  #at(places) {
    return places.map((place) => this.atlas.points[place]).filter(Boolean).map((point) => this.map.latLngToLayerPoint(point));
  }

  /** @param {CanvasRenderingContext2D} pen */
  #paint(pen) {
    const { atlas } = this;
    if (atlas.points.length < atlas.ids.length) return; // a schematic with no plan yet
    const places = atlas.ids.map((_, place) => place);
    const open = this.#drawing?.sites ?? [];
    strokes(pen, (atlas.links ?? []).map((link) => this.#at(link)), { stroke: colour("muted"), width: 0.8, opacity: 0.4 });
    const closed = this.#at(places.slice(0, atlas.sites).filter((place) => !this.#sitesOf.has(place)));
    // Very many closed sites go faintly beneath the customers, whom they would hide.
    const crowded = closed.length > 200;
    if (crowded) dots(pen, closed, { shape: "square", radius: 1.5, stroke: colour("quiet"), width: 0.6 });
    if (this.#drawing && !this.#drawing.shared) open.forEach((site) => this.#paintCatchment(pen, site, 1));
    else this.#paintCustomers(pen, places.slice(atlas.sites), colour(this.#drawing ? "quiet" : "route-0"));
    dots(pen, this.#at(this.#drawing?.unserved ?? []), { radius: 5, stroke: colour("ink"), width: 1.5, dashes: [1, 3] });
    if (!crowded) dots(pen, closed, { shape: "square", radius: 4, fill: colour("surface"), stroke: colour(this.#drawing ? "muted" : "ink"), width: 1.2 });
    open.forEach((site) => this.#paintSite(pen, site, open.length <= mostNumbered));
  }

  /**
   * A network's own links lead to the site. Elsewhere a straight line does.
   * @param {CanvasRenderingContext2D} pen
   * @param {OpenSite} site
   * @param {number} weight
   */
  #paintCatchment(pen, site, weight) {
    const [stroke, served] = [colour(`route-${site.colour}`), new Set(site.customers)];
    const lines = this.atlas.links?.filter((link) => link.every((end) => served.has(end))) ?? site.customers.map((customer) => [site.place, customer]);
    strokes(pen, lines.map((line) => this.#at(line)), { stroke, width: weight, opacity: 0.45 * weight });
    this.#paintCustomers(pen, site.customers, stroke);
  }

  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {number[]} customers
   * @param {string} fill
   */
  #paintCustomers(pen, customers, fill) {
    const { sites, weights } = this.atlas;
    const largest = Math.max(1.5, Math.min(4.5, 60 / Math.sqrt(weights.length)));
    const radiusOf = (/** @type {number} */ place) => Math.round(largest * (2 + 3 * Math.sqrt(weights[place - sites]))) / 5;
    for (const radius of new Set(customers.map(radiusOf))) dots(pen, this.#at(customers.filter((place) => radiusOf(place) === radius)), { radius, fill });
  }

  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {OpenSite} site
   * @param {boolean} numbered
   */
  #paintSite(pen, site, numbered) {
    const [at, own] = [this.#at([site.place]), colour(`route-${site.colour}`)];
    if (numbered) plate(pen, at[0], site.number, { fill: colour("surface"), stroke: own, ink: colour("ink") });
    else dots(pen, at, { shape: "square", radius: 3.5, fill: own, stroke: colour("ink") });
  }

  /** @param {CanvasRenderingContext2D} pen */
  #paintLit(pen) {
    const place = this.#litPlace();
    for (const site of this.#sitesOf.get(place) ?? []) {
      if (place === site.place || !this.#drawing?.shared) this.#paintCatchment(pen, site, 1.8);
      this.#paintSite(pen, site, true);
    }
    if (place >= 0 && this.atlas.points.length === this.atlas.ids.length) dots(pen, this.#at([place]), { radius: place < this.atlas.sites ? 15 : 9, stroke: colour("ink"), width: 2 });
  }

  /**
   * Finds the place under the pointer. An open site wins over what lies beneath it.
   * @param {L.Point} point
   */
  #placeNear(point) {
    let [nearest, least] = [-1, 9];
    for (const [place, at] of this.atlas.points.entries()) {
      const head = place < this.atlas.sites && this.#sitesOf.has(place) ? 6 : 0;
      const distance = at ? this.map.latLngToLayerPoint(at).distanceTo(point) - head : Infinity;
      if (distance < least) [nearest, least] = [place, distance];
    }
    return nearest;
  }

  /** @param {L.Point} [point] */
  point(point) {
    const { atlas } = this;
    const place = point ? this.#placeNear(point) : -1;
    this.map.getContainer().classList.toggle("on-stop", place >= 0);
    light(place < 0 ? {} : { stop: atlas.ids[place] });
    if (place < 0) {
      this.tooltip.remove();
      return;
    }
    const lines = (this.#sitesOf.get(place) ?? []).map((site) => (site.place === place ? site.note : `Served from ${atlas.names[site.place]}`));
    this.tooltip.setContent(card(atlas.names[place], [atlas.notes[place], ...lines])).setLatLng(atlas.points[place]).addTo(this.map);
  }
}
