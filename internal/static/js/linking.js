// Pointing at a plan, a route or a stop, with the mouse or the focus, lights it up wherever else it is shown.

/** @typedef {import("./maps.js").KindMap} KindMap */

/**
 * A stop by its id, or a route by the number that it shares with its match in the other plan.
 * @typedef {{stop?: string, route?: number}} Lit
 */

/** @type {KindMap[]} */
let maps = [];
let current = "";

/** @param {KindMap[]} planMaps the selected plan's last */
export function linkViews(planMaps) {
  maps = planMaps;
  for (const type of ["pointerover", "focusin"]) {
    document.addEventListener(type, ({ target }) => {
      if (!(target instanceof Element) || target.closest(".map") || document.body.classList.contains("dragging")) return;
      const route = target.closest("[data-route]")?.getAttribute("data-route");
      light({ stop: target.closest("[data-stop]")?.getAttribute("data-stop") ?? undefined, route: route ? Number(route) : undefined });
      lightPlan(planLinkAt(target)?.getAttribute("href"));
    });
  }
  document.addEventListener("plans-changed", () => { current = ""; });
  document.addEventListener("click", ({ target }) => {
    const stop = target instanceof Element && target.closest("[data-find]")?.closest("[data-stop]")?.getAttribute("data-stop");
    if (stop) find(stop);
  });
}

/**
 * Gives the plan's link that an element is, or shares a row with.
 * @param {Element} element
 */
export const planLinkAt = (element) => element.closest("[data-plan]") ?? element.closest("tbody tr")?.querySelector("[data-plan]");

/** @param {Lit} lit */
export function light(lit) {
  if (JSON.stringify(lit) === current) return;
  current = JSON.stringify(lit);
  // The page lists the routes of the selected plan, so that map says which one a stop is on.
  const route = maps.map((map) => map.light(lit)).at(-1) ?? lit.route;
  mark("lit", `[data-route="${route}"]${lit.stop ? `, [data-stop="${CSS.escape(lit.stop)}"]` : ""}`);
}

/** @param {string | null} [href] */
function lightPlan(href) {
  mark("lit-plan", `[data-plan][href="${CSS.escape(href ?? "")}"]`);
}

/**
 * Gives a class to the elements that match, and to no others.
 * @param {string} name
 * @param {string} selector
 */
function mark(name, selector) {
  for (const element of document.querySelectorAll(`.${name}`)) element.classList.remove(name);
  for (const element of document.querySelectorAll(selector)) element.classList.add(name);
}

/**
 * Brings a stop into the middle of the maps, and the maps into view.
 * @param {string} stop
 */
function find(stop) {
  const on = maps.findLast(({ atlas }) => atlas.points[atlas.ids?.indexOf(stop) ?? -1]);
  if (!on?.atlas.ids) return;
  const closer = on.map.getBoundsZoom(L.latLngBounds(on.atlas.points.filter(Boolean))) + 1.5;
  on.map.setView(on.atlas.points[on.atlas.ids.indexOf(stop)], Math.max(on.map.getZoom(), closer), { animate: false });
  on.map.getContainer().scrollIntoView({ block: "nearest" });
  light({ stop });
}
