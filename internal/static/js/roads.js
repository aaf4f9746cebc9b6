// What a page knows of the roads: a base map, where places are served, and the lines of legs.

/** @typedef {[number, number]} Point */

/**
 * See web/routingview/roads.go.
 * @type {{streets: string, legs: string, spurs: [Point, Point][]}}
 */
export const roads = JSON.parse(document.getElementById("roads")?.textContent ?? `{"streets": "", "legs": "", "spurs": []}`);

const mostPoints = 100;

/** @type {Map<string, Point[] | undefined>} the legs that have arrived; one with no way has no line */
const lines = new Map();

/** @type {Map<string, Promise<void>>} the request for each leg that was asked for */
const requests = new Map();

/**
 * Gives the way along the roads between two points, if it is known.
 * @param {Point} from
 * @param {Point} to
 */
export const lineBetween = (from, to) => lines.get(`${from} ${to}`);

/**
 * Fetches the legs of routes, unless they were asked for before, and settles once all have been answered.
 * @param {Point[][]} routes
 */
export async function fetchLegs(routes) {
  const awaited = new Set();
  for (const route of roads.legs ? routes : []) {
    for (let first = 0; first < route.length - 1; first += mostPoints - 1) {
      const points = route.slice(first, first + mostPoints);
      const keys = points.slice(1).map((to, leg) => `${points[leg]} ${to}`);
      const request = keys.every((key) => requests.has(key)) ? undefined : fetchThrough(points, keys);
      for (const key of keys) {
        if (request) requests.set(key, request);
        awaited.add(requests.get(key));
      }
    }
  }
  await Promise.all(awaited);
}

/**
 * @param {Point[]} points
 * @param {string[]} keys
 */
async function fetchThrough(points, keys) {
  try {
    const reply = await fetch(roads.legs + points.map((point) => `&at=${point}`).join(""));
    if (!reply.ok) throw new Error(reply.statusText);
    /** @type {(Point[] | null)[]} */
    const legs = await reply.json();
    legs.forEach((line, leg) => lines.set(keys[leg], line ?? undefined));
  } catch {
    for (const key of keys) requests.delete(key); // to be asked for again with the next plan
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
