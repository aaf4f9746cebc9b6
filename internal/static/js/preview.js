// The preview of an upload. The server reads the file again after every change; this keeps the page steady meanwhile.
import { previewMap } from "./preview-map.js";

/** @param {HTMLFormElement} form */
export function enhancePreview(form) {
  const task = /** @type {HTMLElement} */ (document.getElementById("map-task"));
  const holder = /** @type {HTMLElement} */ (document.getElementById("preview-map"));
  const fromMap = /** @type {HTMLButtonElement} */ (document.getElementById("from-map"));
  const depot = /** @type {HTMLInputElement | null} */ (form.elements.namedItem("depot"));

  /** The row that the next click on the map places; empty for the depot. */
  let placing = "";
  /** @param {string} line */
  const aim = (line) => {
    placing = line;
    task.textContent = line ? `Click where row ${line} is, or press Escape` : "";
  };
  const draw = previewMap(holder, (position, depots) => {
    if (!placing) {
      if (!depot || depots > 1) return;
      depot.value = position;
    }
    fromMap.value = placing ? new URLSearchParams({ place: `${placing}=${position}` }).toString() : "";
    aim("");
    fromMap.click();
  });
  form.addEventListener("click", ({ target }) => {
    if (!(target instanceof HTMLElement) || !target.dataset.place) return;
    aim(target.dataset.place);
    holder.scrollIntoView({ block: "center" });
  });
  document.addEventListener("keydown", ({ key }) => key === "Escape" && aim(""));

  const refresh = () => {
    draw(JSON.parse(document.getElementById("tally")?.dataset.drawing ?? ""));
    const named = new Set([...form.querySelectorAll("li")].map((item) => item.dataset.field));
    for (const box of form.querySelectorAll(".fields [name]")) box.setAttribute("aria-invalid", String(named.has(box.getAttribute("name") ?? "")));
    document.getElementById("look-up")?.click();
  };
  let restore = () => {};
  form.addEventListener("htmx:beforeSwap", () => { restore = keepPlace(); });
  form.addEventListener("htmx:afterRequest", (event) => {
    if (!(/** @type {CustomEvent<{successful: boolean}>} */ (event).detail.successful)) return;
    restore();
    setTimeout(refresh);
  });
  // htmx starts on the same event, and must be listening before a button is pressed.
  if (document.readyState === "complete") refresh();
  else addEventListener("load", refresh);
}

/** Returns a function that puts back what a new table would lose: how far it is scrolled, and what is being typed. */
function keepPlace() {
  const scroller = () => document.querySelector("#rows .scroll");
  const { scrollLeft = 0, scrollTop = 0 } = scroller() ?? {};
  const box = document.activeElement;
  return () => {
    scroller()?.scrollTo(scrollLeft, scrollTop);
    const successor = box?.id ? document.getElementById(box.id) : null;
    if (box instanceof HTMLInputElement && successor instanceof HTMLInputElement && box.value !== box.defaultValue) successor.value = box.value;
  };
}
