// The solve form, like that of a replan, comes back whole from the server when it is refused, or gains or loses a row.

export function enhanceSolveForm() {
  showFieldsThatApply();
  window.addEventListener("pageshow", showFieldsThatApply);
  document.addEventListener("change", showFieldsThatApply);

  /** @type {string[]} */
  let unfolded = [];
  let scrolled = 0;
  document.addEventListener("htmx:beforeSwap", ({ target }) => {
    if (!isForm(target)) return;
    unfolded = [...target.querySelectorAll("details[open]")].map((details) => details.id);
    scrolled = window.scrollY;
  });
  document.addEventListener("htmx:afterSwap", ({ target }) => {
    if (!isForm(target)) return;
    for (const id of unfolded) document.getElementById(id)?.closest("details")?.setAttribute("open", "");
    showFieldsThatApply();
    window.scrollTo({ top: scrolled });
    attend(target);
  });
}

/**
 * @param {EventTarget | null} target
 * @returns {target is HTMLFormElement}
 */
function isForm(target) {
  return target instanceof HTMLFormElement && target.id === "solve";
}

/** A field may depend on what is chosen in a list. */
function showFieldsThatApply() {
  for (const field of /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("[data-when]"))) {
    const list = /** @type {HTMLSelectElement} */ (document.getElementsByName(field.dataset.when ?? "")[0]);
    field.hidden = !field.dataset.is?.split(" ").includes(list.value);
  }
}

/**
 * Moves to the first fault, or else into the new row.
 * @param {HTMLFormElement} form
 */
function attend(form) {
  const next = form.querySelector("[aria-invalid=true], .fault") ?? form.querySelector("[data-new] .field input");
  if (!(next instanceof HTMLElement)) return;
  next.focus({ preventScroll: true });
  next.scrollIntoView({ block: "center" });
}
