// The form that replans a plan. It is the page's only state: the address and the map follow it.
import { offerChanges } from "./replan-map.js";

/**
 * What the form asks for.
 * @typedef {object} Wishes
 * @property {string[]} fates by route: "free", "lock" or "out"
 * @property {string[]} cancelled ids
 * @property {[number, number][]} added the positions of the new orders
 */

/** The form is replaced whenever it gains or loses a row, so it is looked up each time. */
const form = () => /** @type {HTMLFormElement} */ (document.getElementById("solve"));

/** @param {string} selector */
const inputs = (selector) => /** @type {HTMLInputElement[]} */ ([...form().querySelectorAll(selector)]);

/** @param {string} action */
function press(action) {
  inputs("button[name=edit]").find((button) => button.value === action)?.click();
}

/** The boxes of each new order's position, north first. */
function positions() {
  const east = inputs("#orders :is([name$='.lon'], [name$='.x'])");
  return inputs("#orders :is([name$='.lat'], [name$='.y'])").map((north, i) => [north, east[i]]);
}

/** @returns {Wishes} */
function wishes() {
  const added = positions().map((boxes) => /** @type {[number, number]} */ (boxes.map((box) => (box.value.trim() ? Number(box.value) : NaN))));
  return {
    fates: inputs(".fate :checked").map((radio) => radio.value),
    cancelled: inputs("[name=cancelled]").map((field) => field.value),
    added: added.filter((point) => point.every(Number.isFinite)),
  };
}

/** Writes the form into the address. */
function remember() {
  const query = new URLSearchParams();
  const wasLocked = (/** @type {string} */ name) => inputs(`[name="${name}"][value=lock]`)[0]?.defaultChecked;
  const named = new URLSearchParams(location.search);
  for (const [name, value] of new FormData(form())) {
    // Routes are free unless it is said, which keeps the address of a large plan short.
    const usual = value === "" || (value === "free" && name.startsWith("route.") && !named.has(name) && !wasLocked(name));
    if (!usual) query.append(name, String(value));
  }
  history.replaceState(null, "", `?${query}`);
}

/** @param {import("./plan-map.js").PlanMap} [on] none if the instance has no coordinates */
export function enableReplanning(on) {
  /** @type {[number, number] | undefined} where the order that is being added was put on the map */
  let pinned;
  const redraw = on && offerChanges(on, wishes, {
    setFate: (route, fate) => inputs(`[name="route.${route + 1}"][value="${fate}"]`)[0].click(),
    cancel(id) {
      inputs("[name=cancel]")[0].value = id;
      press("cancel");
    },
    keep: (id) => press(`keep-${id}`),
    add(point) {
      pinned = point;
      press("add-order");
    },
  });
  const follow = () => {
    remember();
    redraw?.();
  };

  document.addEventListener("change", follow);
  document.addEventListener("htmx:afterSwap", () => {
    if (pinned) positions().at(-1)?.forEach((box, i) => (box.value = String(Number(pinned?.[i].toFixed(5)))));
    pinned = undefined;
    follow();
    if (document.activeElement === document.body) inputs("[name=cancel]")[0].focus({ preventScroll: true });
  });
  document.addEventListener("click", ({ target }) => {
    const fate = target instanceof HTMLElement && target.dataset.all;
    if (!fate) return;
    for (const radio of inputs(`.fate [value=${fate}]`)) radio.checked = true;
    follow();
  });
  // Enter in the box of an order to cancel lists that order, and does not yet replan.
  document.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.target !== inputs("[name=cancel]")[0]) return;
    event.preventDefault();
    press("cancel");
  });
}
