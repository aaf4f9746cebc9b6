// Orders at one address share a mark. Picking it lists them, each with what the plan does about it.

/** @typedef {import("./maps.js").Atlas} Atlas */

/**
 * What a plan has to say of a place.
 * @typedef {object} Note
 * @property {string[]} lines
 * @property {number} [route] the index of its route, if it is served
 * @property {{route: number, visit: number}} [listed] where the list of routes has it, from 1
 */

/**
 * Groups the stops by their coordinates.
 * @param {Atlas} atlas
 */
export function addressesOf(atlas) {
  /** @type {Map<string, number[]>} */
  const addresses = new Map();
  for (let place = atlas.depots; place < atlas.points.length; place++) {
    const key = atlas.points[place].join();
    const places = addresses.get(key);
    if (places) places.push(place);
    else addresses.set(key, [place]);
  }
  return [...addresses.values()];
}

/**
 * @param {Atlas} atlas
 * @param {number} place
 */
export const labelOf = (atlas, place) => atlas.names[place] || atlas.ids[place];

/** @param {import("./drawing.js").Drawing} [plan] */
export function notesOf(plan) {
  /** @type {Map<number, Note>} */
  const notes = new Map();
  plan?.routes.forEach(({ path, visits }, route) => visits.forEach((phrase, i) => {
    const at = { route: route + 1, visit: i + 1 };
    const lines = [...(notes.get(path[at.visit])?.lines ?? []), `Route ${at.route}, visit ${at.visit}${phrase && `, ${phrase}`}`];
    notes.set(path[at.visit], { route, lines, listed: plan.listed ? at : undefined });
  }));
  for (const { place, text } of plan?.risks ?? []) notes.set(place, { ...notes.get(place), lines: [...(notes.get(place)?.lines ?? []), text] });
  for (const { place, text } of plan?.unserved ?? []) notes.set(place, { lines: [`Left out. ${text}`] });
  return notes;
}

/**
 * Builds an element, since Leaflet would take a string for markup.
 * @param {string} title
 * @param {string[]} lines
 */
export function card(title, lines) {
  const box = document.createElement("div");
  box.append(element("b", title), ...lines.filter(Boolean).map((line) => element("div", line)));
  return box;
}

/**
 * @param {Atlas} atlas
 * @param {number} place
 * @param {Note} [note]
 */
export function orderCard(atlas, place, note) {
  return card(labelOf(atlas, place), [atlas.orders[place - atlas.depots], ...(note?.lines ?? [])]);
}

/**
 * @param {Atlas} atlas
 * @param {number[]} places
 * @param {Map<number, Note>} notes
 */
export function orderList(atlas, places, notes) {
  const list = element("div", "", "orders");
  for (const place of places) {
    const note = notes.get(place);
    const entry = list.appendChild(orderCard(atlas, place, note));
    const listed = note?.listed;
    if (listed) entry.appendChild(element("button", "Show in its route")).addEventListener("click", () => showVisit(listed));
  }
  return list;
}

/**
 * Opens a route in the list and moves to one visit, once the visits have been fetched.
 * @param {{route: number, visit: number}} listed
 */
function showVisit({ route, visit }) {
  const details = document.getElementById(`route-${route}`);
  if (!(details instanceof HTMLDetailsElement)) return;
  const show = () => {
    const row = details.querySelector(`[data-visit="${visit}"]`);
    if (!(row instanceof HTMLElement)) return;
    row.focus({ preventScroll: true });
    row.scrollIntoView({ block: "center" });
  };
  details.addEventListener("htmx:afterSettle", show, { once: true });
  details.open = true;
  show();
}

/**
 * @param {string} tag
 * @param {string} text
 * @param {string} [className]
 */
export function element(tag, text, className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}
