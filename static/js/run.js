// Keeps a run's page in step with its pool and with its address, which names the selected plan.

/** @param {HTMLElement} run */
export function followRun(run) {
  const fetcher = document.getElementById("refresh");
  if (!fetcher) return;
  const refresh = () => fetcher.dispatchEvent(new Event("refresh"));

  fetcher.addEventListener("htmx:configRequest", (event) => {
    /** @type {CustomEvent<{path: string}>} */ (event).detail.path += location.search;
  });
  window.addEventListener("popstate", refresh);
  run.addEventListener("click", (event) => {
    const address = planAddress(event);
    if (!address) return;
    event.preventDefault();
    if (address !== location.href) history.pushState(null, "", address);
    refresh();
  });

  holdWhilePressed(fetcher, refresh);
  keepPlace(run, fetcher);
  showConnection(run);
}

/**
 * Gives the address of the plan that a plain click was on: its link, or its row in the table.
 * @param {MouseEvent} event
 */
function planAddress(event) {
  if (event.ctrlKey || event.metaKey || event.shiftKey || !(event.target instanceof Element)) return null;
  const link = event.target.closest("[data-plan]") ?? event.target.closest("tbody tr")?.querySelector("[data-plan]");
  const href = link?.getAttribute("href");
  return href ? new URL(href, location.href).href : null;
}

/**
 * Puts off a swap while a button is down: replacing what is under the pointer would lose the click.
 * @param {HTMLElement} fetcher
 * @param {() => void} refresh
 */
function holdWhilePressed(fetcher, refresh) {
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
 * Carries what is unfolded, and how far the page is scrolled, over a swap. htmx keeps the focus.
 * @param {HTMLElement} run
 * @param {HTMLElement} fetcher
 */
function keepPlace(run, fetcher) {
  /** @type {HTMLDetailsElement[]} */
  let unfolded = [];
  let scrolled = 0;
  fetcher.addEventListener("htmx:beforeSwap", () => {
    unfolded = [...run.querySelectorAll("details")].filter((details) => details.open);
    scrolled = window.scrollY;
  });
  fetcher.addEventListener("htmx:afterSettle", () => {
    for (const old of unfolded) {
      const details = document.getElementById(old.id);
      if (!(details instanceof HTMLDetailsElement) || details === old) continue;
      // The old content holds the room until opening has fetched the new.
      details.lastElementChild?.replaceChildren(...(old.lastElementChild?.children ?? []));
      details.open = true;
    }
    window.scrollTo({ top: scrolled });
    document.dispatchEvent(new Event("plans-changed"));
  });
}

/** @param {HTMLElement} run */
function showConnection(run) {
  const notice = document.getElementById("offline");
  if (!notice) return;
  run.addEventListener("htmx:sseError", () => { notice.hidden = false; });
  run.addEventListener("htmx:sseOpen", () => { notice.hidden = true; });
}
