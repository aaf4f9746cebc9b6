// Keeps a run's page in step with its pool and with its address.
import { change, refresh, visit } from "./address.js";
import { planLinkAt } from "./linking.js";

/** @param {HTMLElement} run */
export function followRun(run) {
  const fetcher = document.getElementById("refresh");
  if (!fetcher) return;

  fetcher.addEventListener("htmx:configRequest", (event) => {
    /** @type {CustomEvent<{path: string}>} */ (event).detail.path += location.search;
  });
  window.addEventListener("popstate", refresh);
  run.addEventListener("click", (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey || !(event.target instanceof Element)) return;
    const href = (event.target.closest("[data-go]") ?? planLinkAt(event.target))?.getAttribute("href");
    if (!href) return;
    event.preventDefault();
    visit(href);
  });
  run.addEventListener("change", ({ target }) => {
    if (target instanceof HTMLSelectElement && target.id === "against") change({ against: target.value, day: "" });
  });

  holdWhilePressed(fetcher);
  keepPlace(run, fetcher);
  showConnection(run);
  showWaiting(run, fetcher);
}

/**
 * Puts off a swap while a button is down: replacing what is under the pointer would lose the click.
 * @param {HTMLElement} fetcher
 */
function holdWhilePressed(fetcher) {
  let pressed = false;
  let missed = false;
  document.addEventListener("pointerdown", (event) => { pressed = event.button === 0; });
  for (const type of ["pointerup", "pointercancel"]) {
    document.addEventListener(type, () => {
      if (missed) refresh();
      pressed = missed = false;
    });
  }
  fetcher.addEventListener("htmx:beforeSwap", (event) => {
    missed = pressed;
    if (pressed) event.preventDefault();
  });
}

/**
 * Carries what is unfolded, the focus, and how far the page and its lists are scrolled, over a swap.
 * @param {HTMLElement} run
 * @param {HTMLElement} fetcher
 */
function keepPlace(run, fetcher) {
  /** @type {[HTMLDetailsElement, boolean][]} */
  let folds = [];
  /** @type {{id: string, top: number} | undefined} */
  let focused;
  let scrolled = 0;
  /** @type {[id: string, top: number][]} */
  let panes = [];
  fetcher.addEventListener("htmx:beforeSwap", (event) => {
    if (event.defaultPrevented || !(/** @type {CustomEvent<{shouldSwap: boolean}>} */ (event).detail.shouldSwap)) return;
    folds = [...run.querySelectorAll("details")].map((details) => [details, details.open]);
    const active = document.activeElement;
    focused = active?.id ? { id: active.id, top: active.getBoundingClientRect().top } : undefined;
    scrolled = window.scrollY;
    const lists = [...run.querySelectorAll("[data-scrolls]")];
    panes = lists.map((list) => [list.id, list.scrollTop]);
    // htmx would send each of their thousands of elements an event, and search them all for each new id.
    for (const list of lists) list.replaceChildren();
  });
  fetcher.addEventListener("htmx:afterSettle", () => {
    for (const [old, open] of folds) {
      const details = document.getElementById(old.id);
      if (!(details instanceof HTMLDetailsElement) || details === old) continue;
      // The old content holds the room until opening has fetched the new.
      if (open && old.hasAttribute("hx-get")) details.lastElementChild?.replaceChildren(...(old.lastElementChild?.children ?? []));
      details.open = open;
    }
    for (const [id, top] of panes) document.getElementById(id)?.scrollTo({ top });
    const active = focused && document.getElementById(focused.id);
    active?.focus({ preventScroll: true });
    window.scrollTo({ top: scrolled });
    // A slider must not slip from under the pointer when a line above it comes or goes.
    if (focused && active?.closest("#what-if")) window.scrollBy(0, active.getBoundingClientRect().top - focused.top);
    document.dispatchEvent(new Event("plans-changed"));
  });
}

/**
 * Fades the page while an answer takes long, and offers another try if none comes.
 * @param {HTMLElement} run
 * @param {HTMLElement} fetcher
 */
function showWaiting(run, fetcher) {
  const notice = document.getElementById("stale");
  if (!notice) return;
  notice.querySelector("button")?.addEventListener("click", refresh);
  fetcher.addEventListener("refresh", () => run.classList.add("waiting"));
  fetcher.addEventListener("htmx:afterRequest", () => run.classList.remove("waiting"));
  fetcher.addEventListener("htmx:beforeRequest", () => { notice.hidden = true; });
  for (const type of ["htmx:sendError", "htmx:responseError"]) {
    fetcher.addEventListener(type, (event) => {
      event.stopPropagation(); // forms.js would say it again
      const { status, responseText } = /** @type {CustomEvent<{xhr: XMLHttpRequest}>} */ (event).detail.xhr;
      const advice = new DOMParser().parseFromString(responseText, "text/html").querySelector("main p")?.textContent;
      notice.firstElementChild?.replaceChildren(status && advice ? advice : "Hedgeroute did not answer, so this page is behind. Nothing is lost: check that it is running.");
      notice.hidden = false;
    });
  }
}

/** @param {HTMLElement} run */
function showConnection(run) {
  const notice = document.getElementById("offline");
  if (!notice) return;
  run.addEventListener("htmx:sseError", () => { notice.hidden = false; });
  run.addEventListener("htmx:sseOpen", () => { notice.hidden = true; });
}
