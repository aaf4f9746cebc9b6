// A table that is edited: it marks what has changed, guards against losing that, and moves by arrow keys.

const form = /** @type {HTMLFormElement} */ (document.getElementById("sheet"));

form.addEventListener("input", ({ target }) => {
  form.toggleAttribute("data-unsaved", true);
  if (target instanceof HTMLInputElement) target.classList.toggle("changed", target.value !== target.defaultValue);
});
form.addEventListener("submit", () => form.removeAttribute("data-unsaved"));
window.addEventListener("beforeunload", (event) => {
  if (form.hasAttribute("data-unsaved")) event.preventDefault();
});

form.addEventListener("keydown", (event) => {
  const down = event.key === "ArrowDown";
  if (!(event.target instanceof HTMLInputElement) || (!down && event.key !== "ArrowUp")) return;
  const cell = event.target.closest("td");
  const table = cell?.closest("table");
  if (!cell || !table) return;
  const column = [...table.querySelectorAll(`td:nth-child(${cell.cellIndex + 1}) input:not([type=hidden])`)];
  const next = column[column.indexOf(event.target) + (down ? 1 : -1)];
  if (!(next instanceof HTMLInputElement)) return;
  event.preventDefault();
  next.focus();
  next.select();
});

if (form.hasAttribute("data-unsaved")) {
  const next = form.querySelector("[aria-invalid=true], ul.fault") ?? form.querySelector("[data-new] input:not([type=hidden])");
  if (next instanceof HTMLElement) next.focus();
}
