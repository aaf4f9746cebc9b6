// One map, with the plan that it shows, and what happens when that is pointed at.
import { addressesOf, card, labelOf, notesOf, orderCard, orderList } from "./orders.js";
import { paintPlan, spotsOf } from "./drawing.js";
import { legNear, paintRoute, styleOf } from "./lines.js";
import { light } from "./linking.js";
import { LitMap } from "./lit-map.js";
import { colour, dots, plate } from "./marks.js";
import { fetchLegs, lineBetween } from "./roads.js";
import { addSheet, projectionOf } from "./sheet.js";

/** @typedef {import("./maps.js").Atlas} Atlas */
/** @typedef {import("./drawing.js").Drawing} Drawing */

export class PlanMap extends LitMap {
  /** @type {Drawing | undefined} */
  drawing;
  /** @type {Map<number, import("./orders.js").Note>} */
  notes = new Map();
  /** @type {number[][]} */
  addresses = [];
  /** @type {import("./sheet.js").Painter[]} what is painted over the plan, and changes more often */
  overlays = [(pen) => this.#paintLit(pen)];
  /** @type {(places: number[]) => unknown} what a click on an address does */
  pick = (places) => this.map.openPopup(orderList(this.atlas, places, this.notes), this.atlas.points[places[0]], { maxWidth: 260, maxHeight: 240 });
  /** @type {((spot: L.LatLng) => void) | undefined} what a click elsewhere does */
  pickSpot;
  /** The colour of a stop that is on no route. */
  idleColour = "ink";
  /** That of the legs to and from a depot. */
  stemOpacity = 0.35;

  /** @type {L.Point[]} */
  #points = [];
  /** @type {Map<[number, number][], L.Point[]>} the lines of roads, in layer coordinates */
  #roads = new Map();
  #projection = "";
  #markers = L.layerGroup();

  /**
   * @param {HTMLElement} element
   * @param {Atlas} atlas
   */
  constructor(element, atlas) {
    super(element, atlas, 4);
    this.home = this.atlas = atlas;
    this.#markers.addTo(this.map);
    this.map.on("move resize", () => {
      if (this.#projection !== projectionOf(this.map)) [this.#projection, this.#points, this.#roads] = [projectionOf(this.map), [], new Map()];
    });
    let resting = 0;
    this.repaint = addSheet(this.map, "plan-sheet", 0.5, (pen, bounds) => {
      if (!document.body.classList.contains("leaflet-dragging")) clearTimeout(resting);
      paintPlan(pen, bounds, this);
    });
    this.repaintOverlays = addSheet(this.map, "overlay-sheet", 0.25, (pen, bounds) => this.overlays.forEach((paint) => paint(pen, bounds)));
    // Route numbers and the size of marks depend on what is in view, but can wait until the map rests.
    const repaintAtRest = () => {
      clearTimeout(resting);
      resting = setTimeout(() => (document.body.classList.contains("leaflet-dragging") ? repaintAtRest() : this.repaint()), 250);
    };
    this.map.on("move", repaintAtRest);
    this.map.on("click", ({ layerPoint, latlng }) => {
      const places = this.addressNear(layerPoint, 12);
      this.tooltip.remove();
      if (places) this.pick(places);
      else this.pickSpot?.(latlng);
    });
  }

  /**
   * Shows a plan, or with none the places alone.
   * @param {Drawing} [drawing]
   */
  show(drawing) {
    const atlas = drawing?.atlas ?? this.home;
    if (atlas !== this.atlas || this.addresses.length === 0) [this.addresses, this.#points] = [addressesOf(atlas), []];
    [this.drawing, this.atlas, this.notes] = [drawing, atlas, notesOf(drawing)];
    this.map.closePopup();
    this.#placeMarkers();
    this.repaint();
    this.repaintOverlays();
    if (!atlas.roads || !drawing) return;
    fetchLegs(drawing.routes.map(({ path }) => path.map((place) => atlas.points[place]))).then(() => {
      this.repaint();
      this.repaintOverlays();
    });
  }

  /**
   * Gives the layer coordinates of a leg: along the roads where they are known, and otherwise straight.
   * @param {number} from
   * @param {number} to
   */
  between(from, to) {
    const line = this.atlas.roads ? lineBetween(this.atlas.points[from], this.atlas.points[to]) : undefined;
    if (!line) return [this.at(from), this.at(to)];
    const points = this.#roads.get(line) ?? line.map((point) => this.map.project(point).subtract(this.map.getPixelOrigin()));
    this.#roads.set(line, points);
    return points;
  }

  /**
   * Gives a place's layer coordinates.
   * @param {number} place
   */
  at(place) {
    return (this.#points[place] ??= this.map.latLngToLayerPoint(this.atlas.points[place]));
  }

  /**
   * Gives the stops at the nearest address within some pixels.
   * @param {L.Point} point
   * @param {number} within
   */
  addressNear(point, within) {
    /** @type {number[] | undefined} */
    let nearest;
    for (const places of this.addresses) {
      const distance = this.at(places[0]).distanceTo(point);
      if (distance < within) [within, nearest] = [distance, places];
    }
    return nearest;
  }

  /** A stop lights up with its route. */
  litMatch() {
    return this.#litRoute()?.match;
  }

  #litPlace() {
    const place = this.lit.stop ? this.atlas.ids.indexOf(this.lit.stop) : -1;
    return place < 0 ? undefined : place;
  }

  #litRoute() {
    const place = this.#litPlace();
    if (place === undefined) return this.drawing?.routes.find(({ match }) => match === this.lit.route);
    return this.drawing?.routes[this.notes.get(place)?.route ?? -1];
  }

  /** @param {CanvasRenderingContext2D} pen */
  #paintLit(pen) {
    const [route, place] = [this.#litRoute(), this.#litPlace()];
    if (route) {
      const style = styleOf(route);
      paintRoute(pen, this, route, { ...style, width: 3.2 * Math.max(1, style.weight) });
      dots(pen, route.path.map((stop) => this.at(stop)), { radius: 4.5, fill: style.stroke, stroke: colour("map") });
      const number = (this.drawing?.routes.indexOf(route) ?? 0) + 1;
      plate(pen, spotsOf(this, route.path)[0] ?? this.at(0), number, { fill: colour("surface"), stroke: style.stroke, ink: colour("ink") });
    }
    if (place !== undefined) dots(pen, [this.at(place)], { radius: 10, stroke: colour("ink"), width: 2.5 });
  }

  /** @param {L.Point} [point] */
  point(point) {
    const places = point && this.addressNear(point, 8);
    const leg = point && !places ? legNear(this, point, 4, (from, to) => Math.min(from, to) >= this.atlas.depots) : undefined;
    this.map.getContainer().classList.toggle("on-stop", Boolean(places));
    light(places ? { stop: this.atlas.ids[places[0]] } : { route: leg?.route.match });
    if (!places) {
      this.tooltip.remove();
      return;
    }
    const [first] = places;
    const content = places.length > 1 ? card(`${places.length} orders here`, ["Click to pick one"]) : orderCard(this.atlas, first, this.notes.get(first));
    this.tooltip.setContent(content).setLatLng(this.atlas.points[first]).addTo(this.map);
  }

  /** Depots and the flags of open routes are few, and stand above the sheets. */
  #placeMarkers() {
    const { atlas } = this;
    this.#markers.clearLayers();
    const flag = L.divIcon({ className: "symbol last", iconSize: [12, 16], iconAnchor: [1, 18] });
    for (const { path } of this.drawing?.routes ?? []) {
      const last = path[path.length - 1];
      if (last >= atlas.depots) L.marker(atlas.points[last], { icon: flag, interactive: false, keyboard: false }).addTo(this.#markers);
    }
    const icon = L.divIcon({ className: "symbol depot", iconSize: [16, 16] });
    // A few depots are told apart by name. Many names would hide the routes.
    const named = atlas.depots > 1 && atlas.depots <= 8;
    for (let place = 0; place < atlas.depots; place++) {
      const marker = L.marker(atlas.points[place], { icon, keyboard: false });
      if (named) marker.bindTooltip(card(labelOf(atlas, place), []), { permanent: true, direction: "bottom", className: "depot-name", pane: "shadowPane" });
      else marker.bindTooltip(card(labelOf(atlas, place), ["Depot"]));
      marker.addTo(this.#markers);
    }
  }
}
