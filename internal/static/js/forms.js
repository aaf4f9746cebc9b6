// Forms are posted by htmx. For an upload it swaps in only the faults, so that the chosen file stays.

export function enhanceForms() {
  for (const zone of document.querySelectorAll(".dropzone")) enhanceDropzone(zone);

  document.addEventListener("htmx:afterSwap", ({ target }) => {
    if (target instanceof HTMLElement && target.id === "faults") markFaults(target);
  });
  document.addEventListener("htmx:beforeRequest", () => say(""));
  document.addEventListener("htmx:sendError", ({ target }) => {
    // A browser refuses to send a file that was saved again after it was chosen.
    const hasFile = target instanceof Element && target.querySelector("[type=file]");
    say(hasFile
      ? "The file could not be sent. If you have changed it, choose it again; otherwise check that Hedgeroute is running."
      : "Hedgeroute did not answer. Check that it is running, and try again.");
  });
  document.addEventListener("htmx:responseError", (event) => {
    const { status, responseText } = /** @type {CustomEvent<{xhr: XMLHttpRequest}>} */ (event).detail.xhr;
    const advice = new DOMParser().parseFromString(responseText, "text/html").querySelector("main .empty p")?.textContent;
    say(status === 413
      ? "That file is larger than this server accepts. Split it, or leave out the columns that are not needed."
      : advice ?? `That did not work (error ${status}). Reload the page and try again.`);
  });
}

/**
 * Shows trouble that no form can show. An empty message clears it.
 * @param {string} message
 */
function say(message) {
  const toast = document.getElementById("trouble");
  if (!toast) return;
  toast.textContent = message;
  toast.hidden = !message;
}

/**
 * The file input covers the zone and takes the drop itself; this only says what it holds.
 * @param {Element} zone
 */
function enhanceDropzone(zone) {
  const input = zone.querySelector("input");
  const name = zone.querySelector("[data-file-name]");
  if (!input || !name) return;
  const invitation = name.textContent;
  const show = () => {
    const chosen = [...input.files ?? []].map((file) => file.name).join(", ");
    name.textContent = chosen || invitation;
    zone.classList.toggle("filled", Boolean(chosen));
  };
  input.addEventListener("change", show);
  window.addEventListener("pageshow", show);
  for (const type of ["dragenter", "dragleave", "drop"]) {
    input.addEventListener(type, () => zone.classList.toggle("over", type === "dragenter"));
  }
}

/**
 * Marks the controls that the faults name, and brings the faults into view.
 * @param {HTMLElement} faults
 */
function markFaults(faults) {
  const named = new Set([...faults.querySelectorAll("li")].map((item) => item.dataset.field));
  for (const field of faults.closest("form")?.querySelectorAll(".field") ?? []) {
    const control = field.querySelector("[name]");
    control?.setAttribute("aria-invalid", String(named.has(control.getAttribute("name") ?? "")));
  }
  faults.scrollIntoView({ block: "nearest" });
}
