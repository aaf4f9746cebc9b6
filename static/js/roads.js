// What a page knows of the roads: a base map, where places are served, and the lines of legs.

/** @typedef {[number, number]} Point */

/**
 * See web/routingview/roads.go.
 * @type {{streets: string, legs: string, spurs: [Point, Point][]}}
 */
export const roads = JSON.parse(document.getElementById("roads")?.textContent ?? `{"streets": "", "legs": "", "spurs": []}`);

const mostPoints = 100;

/** @type {Map<string, Point[]>} the legs that were asked for; empty until they arrive, and where there is no way */
const lines = new Map();

/**
 * Gives the way along the roads between two points, as far as it is known.
 * @param {Point} from
 * @param {Point} to
 */
export const lineBetween = (from, to) => lines.get(`${from} ${to}`) ?? [];

/**
 * Fetches the legs of the routes that have any which were not asked for yet, and tells whether there were such.
 * @param {Point[][]} routes
 */
export async function fetchLegs(routes) {
  if (!roads.legs) return false;
  const requests = [];
  for (const route of routes) {
    for (let first = 0; first < route.length - 1; first += mostPoints - 1) {
      const points = route.slice(first, first + mostPoints);
      const keys = points.slice(1).map((to, leg) => `${points[leg]} ${to}`);
      if (keys.every((key) => lines.has(key))) continue;
      for (const key of keys) lines.set(key, lines.get(key) ?? []);
      requests.push(fetchThrough(points, keys));
    }
  }
  await Promise.all(requests);
  return requests.length > 0;
}

/**
 * @param {Point[]} points
 * @param {string[]} keys
 */
async function fetchThrough(points, keys) {
  try {
    const reply = await fetch(roads.legs + points.map((point) => `&at=${point}`).join(""));
    /** @type {(Point[] | null)[]} */
    const legs = await reply.json();
    legs.forEach((line, leg) => lines.set(keys[leg], line ?? []));
  } catch {
    for (const key of keys) if (!lines.get(key)?.length) lines.delete(key); // to be asked for again with the next plan
    document.getElementById("legs-trouble")?.removeAttribute("hidden");
  }
}

/** Shows how much of an extract has been sent. */
export function showSending() {
  const bar = document.querySelector("progress[data-sent]");
  if (!(bar instanceof HTMLProgressElement)) return;
  const form = bar.closest("form");
  form?.addEventListener("htmx:xhr:progress", (event) => {
    const { loaded, total } = /** @type {CustomEvent<ProgressEvent>} */ (event).detail;
    if (total > 0) [bar.hidden, bar.value] = [false, loaded / total];
  });
  form?.addEventListener("htmx:afterRequest", () => (bar.hidden = true));
}
