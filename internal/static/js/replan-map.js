// The map of a plan that is being replanned. All that can be done on it can be done in the form too.
import { element, orderCard } from "./orders.js";

/** @typedef {import("./replan.js").Wishes} Wishes */

/**
 * @typedef {object} Actions
 * @property {(route: number, fate: string) => void} setFate
 * @property {(id: string) => void} cancel
 * @property {(id: string) => void} keep
 * @property {(point: [number, number]) => void} add
 */

/**
 * Returns a function that brings the map up to date with the form.
 * @param {import("./plan-map.js").PlanMap} on
 * @param {() => Wishes} wishes
 * @param {Actions} actions
 */
export function offerChanges(on, wishes, actions) {
  const { map, atlas } = on;

  /**
   * @param {string} label
   * @param {() => void} act
   */
  const offer = (label, act) => Object.assign(element("button", label, "button small"), {
    onclick() {
      map.closePopup();
      act();
    },
  });

  /** @param {number} place */
  const orderMenu = (place) => {
    const [{ fates, cancelled }, id, route] = [wishes(), atlas.ids[place], on.notes.get(place)?.route];
    const isLocked = route !== undefined && fates[route] === "lock";
    const menu = element("div", "", "map-menu");
    menu.append(orderCard(atlas, place));
    if (route !== undefined) menu.append(offer(`${isLocked ? "Unlock" : "Lock"} route ${route + 1}`, () => actions.setFate(route, isLocked ? "free" : "lock")));
    if (cancelled.includes(id)) menu.append(offer("Keep this order", () => actions.keep(id)));
    else if (!isLocked) menu.append(offer("Cancel this order", () => actions.cancel(id)));
    return menu;
  };
  on.pick = (places) => {
    const list = element("div", "", "orders");
    list.append(...places.map(orderMenu));
    map.openPopup(list, atlas.points[places[0]], { maxHeight: 240 });
  };

  // A click that closes a menu does not open the next.
  let menuWasOpen = false;
  map.on("preclick", () => (menuWasOpen = Boolean(map.getContainer().querySelector(".map-menu"))));
  on.pickSpot = (spot) => {
    if (menuWasOpen) return;
    const menu = element("div", "", "map-menu");
    menu.append(offer("Add an order here", () => actions.add([spot.lat, spot.lng])));
    map.openPopup(menu, spot);
  };

  const marks = L.layerGroup().addTo(map);
  /** @type {(point: [number, number], html: string, className: string) => void} */
  const mark = (point, html, className) => {
    L.marker(point, { icon: L.divIcon({ html, className, iconSize: [18, 18] }), interactive: false, keyboard: false }).addTo(marks);
  };
  const redraw = () => {
    const { fates, cancelled, added } = wishes();
    on.drawing?.routes.forEach((route, i) => (route.fate = fates[i]));
    on.repaint();
    marks.clearLayers();
    for (const id of cancelled) mark(atlas.points[atlas.ids.indexOf(id)], "×", "order-mark");
    for (const point of added) mark(point, "+", "order-mark new");
  };
  redraw();
  return redraw;
}
