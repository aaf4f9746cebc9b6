// Edits a plan. Each move is a word in the address (see web/routingview/adjust.go), and the server does the rest.
import { change, parameter } from "./address.js";
import { enableDragging } from "./dragging.js";
import { element, labelOf } from "./orders.js";

/** @param {string} name */
const listOf = (name) => parameter(name).split(".").filter(Boolean);

/** @type {string | undefined} the place of the stop to show once the server has answered */
let moved;

/**
 * @param {string} place
 * @param {string} where
 * @param {number[]} [followers] stops that go right after it, in the same step of undo
 */
function move(place, where, followers = []) {
  moved = place;
  const rest = followers.map((follower, i) => `${follower}a${followers[i - 1] ?? place}`);
  change({ moves: [...listOf("moves"), [place + where, ...rest].join("-")].join("."), undone: "" });
}

/**
 * Takes the last move off one list and puts it on the other.
 * @param {string} from
 * @param {string} to
 */
function shift(from, to) {
  const list = listOf(from);
  const last = list.pop();
  if (last) change({ [from]: list.join("."), [to]: [...listOf(to), last].join(".") });
}

const undo = () => shift("moves", "undone");
const redo = () => shift("undone", "moves");

/** @param {import("./plan-map.js").PlanMap} [on] none if the instance has no coordinates */
export function enableAdjusting(on) {
  enableDragging(on, move);
  const ask = enableDialogue();
  if (on) on.pick = (places) => (places.length === 1 ? ask(String(places[0])) : offerOrders(on, places, ask));

  document.addEventListener("click", ({ target }) => {
    if (!(target instanceof Element)) return;
    const place = target.closest("[data-place]")?.getAttribute("data-place");
    if (place) ask(place);
    if (target.id === "undo") undo();
    if (target.id === "redo") redo();
  });
  // The page may be a move behind its address.
  document.addEventListener("submit", ({ target }) => {
    if (target instanceof HTMLFormElement && target.querySelector("#save")) target.action = location.href;
  });
  document.addEventListener("keydown", onKey);
  document.addEventListener("plans-changed", () => {
    const stop = document.getElementById(`stop-${moved}`);
    moved = undefined;
    if (!stop) return;
    stop.closest("details")?.setAttribute("open", "");
    stop.focus({ preventScroll: true });
    // On a phone the list is under the map, which must stay where the finger is.
    if (innerWidth >= 1000) stop.scrollIntoView({ block: "nearest" });
  });
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  if (!(event.target instanceof HTMLElement) || event.target.closest("dialog")) return;
  const key = event.key.toLowerCase();
  const { place } = event.target.dataset;
  if ((event.ctrlKey || event.metaKey) && (key === "z" || key === "y")) {
    (event.shiftKey || key === "y" ? redo : undo)();
  } else if (place && (key === "arrowup" || key === "arrowdown")) {
    const stops = [...event.target.closest("ol")?.querySelectorAll("button") ?? []];
    const neighbour = stops[stops.findIndex((stop) => stop === event.target) + (key === "arrowup" ? -1 : 1)];
    if (!event.altKey) neighbour?.focus();
    else if (neighbour) move(place, key === "arrowup" ? "u" : "d");
  } else {
    return;
  }
  event.preventDefault();
}

/** Returns a function that asks where a stop is to go. */
function enableDialogue() {
  const dialog = /** @type {HTMLDialogElement} */ (document.getElementById("mover"));
  const [route, position] = dialog.querySelectorAll("select");
  let place = "";
  let own = "";
  const offerPositions = () => {
    position.disabled = !/^\d/.test(route.value);
    for (const option of position.options) option.disabled = "ud".includes(option.value) && route.value !== own;
    if (position.selectedOptions[0].disabled) position.selectedIndex = 0;
  };
  route.addEventListener("change", offerPositions);
  dialog.addEventListener("close", () => {
    if (dialog.returnValue !== "move") return;
    move(place, position.disabled ? route.value : position.value + ("ud".includes(position.value) ? "" : route.value));
  });
  return (/** @type {string} */ picked) => {
    const stop = document.getElementById(`stop-${picked}`);
    const options = [...document.querySelectorAll("#destinations option")];
    const match = stop?.closest("[data-route]")?.getAttribute("data-route");
    [place, own] = [picked, options.find((option) => option.getAttribute("data-of") === match)?.getAttribute("value") ?? ""];
    dialog.querySelector("h2 span")?.replaceChildren(stop?.querySelector("span")?.textContent ?? "");
    route.replaceChildren(...options.map((option) => option.cloneNode(true)));
    route.value = own || route.options[0].value;
    [position.selectedIndex, dialog.returnValue] = [0, ""];
    offerPositions();
    dialog.showModal();
  };
}

/**
 * @param {import("./plan-map.js").PlanMap} on
 * @param {number[]} places
 * @param {(place: string) => void} ask
 */
function offerOrders(on, places, ask) {
  const list = element("div", "", "orders");
  for (const place of places) {
    const button = list.appendChild(element("div", "")).appendChild(element("button", `Move ${labelOf(on.atlas, place)}`));
    button.addEventListener("click", () => ask(String(place)));
  }
  on.map.openPopup(list, on.atlas.points[places[0]], { maxHeight: 240 });
}
