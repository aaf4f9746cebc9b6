// The switch between a plan's frames: its days, scenarios or alternatives. The page has them all, so a change asks
// nothing of the server. It goes into the address, but not into the history.
import { parameter } from "./address.js";

const radios = () => /** @type {HTMLInputElement[]} */ ([...document.querySelectorAll("#frames input")]);

/** Gives the index of the frame that is shown. */
export const pickedFrame = () => Math.max(0, radios().findIndex(({ checked }) => checked));

/**
 * Scrolls a long calendar sideways to a column that is out of sight, and leaves the page where it is.
 * @param {Element} column
 * @param {HTMLElement} grid
 */
function centre(column, grid) {
  const [inner, outer, names] = [column, grid, grid.querySelector("th") ?? grid].map((element) => element.getBoundingClientRect());
  if (inner.left < names.right || inner.right > outer.right) grid.scrollLeft += (inner.left + inner.right - names.right - outer.right) / 2;
}

/** @param {HTMLElement} run */
export function followFrames(run) {
  let wanted = parameter("frame");

  const show = () => {
    const radio = radios().find(({ value }) => value === wanted) ?? radios()[pickedFrame()];
    if (!radio) return;
    radio.checked = true;
    for (const part of run.querySelectorAll("[data-frame]")) part.classList.toggle("picked", part.getAttribute("data-frame") === radio.value);
    run.style.setProperty("--frame", String(pickedFrame()));
    const [grid, column] = [document.getElementById("calendar-grid"), run.querySelector("#calendar-grid th .picked")];
    if (grid && column) centre(column, grid);
    if (wanted) {
      const query = new URLSearchParams(location.search);
      query.set("frame", radio.value);
      if (wanted !== parameter("frame")) history.replaceState(null, "", `?${query}`);
    }
    document.dispatchEvent(new Event("frame-changed"));
  };

  run.addEventListener("change", ({ target }) => {
    if (!(target instanceof HTMLInputElement) || !target.closest("#frames")) return;
    wanted = target.value;
    show();
  });
  run.addEventListener("click", ({ target }) => {
    const frame = target instanceof Element && target.closest("button[data-frame]")?.getAttribute("data-frame");
    if (!frame) return;
    wanted = frame;
    show();
    document.getElementById("frames")?.scrollIntoView({ block: "nearest" });
  });
  document.addEventListener("plans-changed", show);
  show();
}
