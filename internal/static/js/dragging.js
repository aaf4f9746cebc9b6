// Drags a stop from the map or the list, and drops it on either.
import { legNear } from "./lines.js";
import { light } from "./linking.js";
import { colour, dots, strokes } from "./marks.js";
import { element } from "./orders.js";

/** @typedef {import("./plan-map.js").PlanMap} PlanMap */

/**
 * Where a stop would land.
 * @typedef {object} Target
 * @property {string} where the move, less its stop
 * @property {string} says
 * @property {number} [route] its match
 * @property {Element} [row] in the list
 * @property {number[]} [between] the places that the stop would join on the map
 */

/**
 * @param {PlanMap | undefined} on
 * @param {(place: string, where: string, followers: number[]) => void} move
 */
export function enableDragging(on, move) {
  /** @type {{place: number, followers: number[], from: L.Point, label?: HTMLElement, target?: Target} | undefined} */
  let drag;

  /** @param {Target} [target] */
  const aim = (target) => {
    if (!drag) return;
    drag.target?.row?.removeAttribute("data-landing");
    target?.row?.setAttribute("data-landing", target.where[0]);
    drag.target = target;
    light({ route: target?.route });
    on?.repaintOverlays();
  };
  const end = () => {
    aim(undefined);
    drag?.label?.remove();
    drag = undefined;
    document.body.classList.remove("dragging");
    on?.map.dragging.enable();
  };

  document.addEventListener("pointerdown", (event) => {
    const [place, ...followers] = event.button === 0 ? placesUnder(on, event) : [];
    if (place === undefined) return;
    drag = { place, followers, from: L.point(event.clientX, event.clientY) };
    on?.map.dragging.disable();
  }, { capture: true });
  document.addEventListener("pointermove", (event) => {
    if (!drag || (!drag.label && drag.from.distanceTo([event.clientX, event.clientY]) < 5)) return;
    drag.label ??= document.body.appendChild(element("div", "", "dragged"));
    document.body.classList.add("dragging");
    aim(targetUnder(on, event, [drag.place, ...drag.followers]));
    const others = drag.followers.length > 0 ? ` and ${drag.followers.length} more at this address` : "";
    drag.label.replaceChildren(element("b", nameOf(drag.place) + others), element("div", drag.target?.says ?? "Drop it on a route"));
    drag.label.style.translate = `${event.clientX + 14}px ${event.clientY + 14}px`;
    if (drag.target?.row) scrollToward(event.clientY);
  });
  document.addEventListener("pointerup", () => {
    if (!drag) return;
    const { place, followers, label, target } = drag;
    end();
    if (label) swallowClick();
    if (target) move(String(place), target.where, followers);
  });
  document.addEventListener("pointercancel", () => drag && end());
  document.addEventListener("keydown", ({ key }) => key === "Escape" && drag && end());
  // A finger that holds a stop must not scroll the page.
  document.addEventListener("touchmove", (event) => drag && event.preventDefault(), { passive: false });

  on?.overlays.push((pen) => {
    if (!drag?.label) return;
    const [stop, ink] = [on.at(drag.place), colour("ink")];
    strokes(pen, (drag.target?.between ?? []).map((place) => [stop, on.at(place)]), { stroke: ink, width: 1.75, dashes: [2, 3] });
    dots(pen, [stop], { radius: 8, stroke: ink, width: 2.5 });
  });
}

/** @param {number} place */
const nameOf = (place) => document.querySelector(`#stop-${place} span`)?.textContent ?? "";

/** @param {Element | null | undefined} inside */
const routeNameAt = (inside) => inside?.closest("details")?.querySelector("summary b")?.textContent ?? "";

/**
 * Near its edge the list comes to meet the pointer. On a phone it is the page that scrolls.
 * @param {number} y
 */
function scrollToward(y) {
  const board = document.getElementById("board");
  const pane = board && board.scrollHeight > board.clientHeight ? board : undefined;
  const { top, bottom } = pane?.getBoundingClientRect() ?? { top: 110, bottom: innerHeight };
  (pane ?? window).scrollBy(0, y > Math.min(bottom, innerHeight) - 40 ? 14 : y < top + 40 ? -14 : 0);
}

/** Keeps the end of a drag from counting as a click. */
function swallowClick() {
  const listening = new AbortController();
  document.addEventListener("click", (event) => event.stopPropagation(), { capture: true, signal: listening.signal });
  setTimeout(() => listening.abort());
}

/**
 * A mark on the map stands for all the orders that one route brings there.
 * A finger takes a row by its handle, since it also has to scroll the list.
 * @param {PlanMap | undefined} on
 * @param {PointerEvent} event
 */
function placesUnder(on, event) {
  if (!(event.target instanceof Element) || event.target.closest(".leaflet-control, .leaflet-popup")) return [];
  if (on && event.target.closest(".map")) {
    const places = on.addressNear(on.map.mouseEventToLayerPoint(event), 10) ?? [];
    const route = on.drawing?.routes[on.notes.get(places[0])?.route ?? -1];
    return route ? route.path.filter((place) => places.includes(place)) : places.slice(0, 1);
  }
  const row = event.target.closest("[data-place]");
  return row && (event.pointerType !== "touch" || event.target.matches("i")) ? [Number(row.getAttribute("data-place"))] : [];
}

/**
 * @param {PlanMap | undefined} on
 * @param {PointerEvent} event
 * @param {number[]} held
 * @returns {Target | undefined}
 */
function targetUnder(on, event, held) {
  const under = document.elementFromPoint(event.clientX, event.clientY);
  if (on && under?.closest(".map")) return targetOnMap(on, on.map.mouseEventToLayerPoint(event), held);
  const [row, zone] = [under?.closest("[data-route] [data-place]"), under?.closest("[data-drop]")];
  const route = Number(zone?.getAttribute("data-route") ?? NaN);
  if (row) {
    const [other, { top, height }] = [Number(row.getAttribute("data-place")), row.getBoundingClientRect()];
    const side = event.clientY < top + height / 2 ? "before" : "after";
    return held.includes(other) ? undefined : { where: side[0] + other, says: `${routeNameAt(row)}, ${side} ${nameOf(other)}`, route, row, between: [other] };
  }
  if (!zone) return undefined;
  const where = zone.getAttribute("data-drop") ?? "";
  return { where, says: { r: "On a new route", x: "Leave it out" }[where[0]] ?? `${routeNameAt(zone)}, at its best place`, route, row: zone };
}

/**
 * @param {PlanMap} on
 * @param {L.Point} point
 * @param {number[]} held
 * @returns {Target | undefined}
 */
function targetOnMap(on, point, held) {
  /** @param {string} side @param {number} other @param {number[]} between */
  const beside = (side, other, between) => ({
    where: side[0] + other, between, route: on.drawing?.routes[on.notes.get(other)?.route ?? -1]?.match,
    says: `${routeNameAt(document.getElementById(`stop-${other}`))}, ${side} ${nameOf(other)}`,
  });
  const places = on.addressNear(point, 9);
  if (places?.includes(held[0])) return undefined;
  const served = places?.find((other) => on.notes.get(other)?.route !== undefined);
  if (served !== undefined) return beside("next to", served, [served]);
  const leg = legNear(on, point, 30, (from, to) => !held.includes(from) && !held.includes(to) && Math.max(from, to) >= on.atlas.depots);
  if (!leg) return undefined;
  return leg.to >= on.atlas.depots ? beside("before", leg.to, [leg.from, leg.to]) : beside("after", leg.from, [leg.from, leg.to]);
}
