// The prices and the stress sliders write to the address, and follow it.
import { change, parameter } from "./address.js";

/** @param {HTMLElement} panel */
export function enableWhatIf(panel) {
  for (const form of panel.querySelectorAll("form")) {
    const apply = () => {
      if (!form.reportValidity()) return;
      const changes = Object.fromEntries([...form.querySelectorAll("input")].map((input) => [input.name, valueOf(input)]));
      if (Object.entries(changes).every(([name, value]) => value === parameter(name))) return;
      // New prices ask which plan is best now, so they let go of the selected one.
      change(form.dataset.resets ? { ...changes, [form.dataset.resets]: "" } : changes);
    };
    form.addEventListener("change", apply);
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      apply();
    });
  }
  const inputs = [...panel.querySelectorAll("input")];
  panel.addEventListener("input", () => inputs.forEach(showValue));
  /** @param {Event} event */
  const follow = (event) => {
    // What is being typed or dragged is ahead of the address.
    for (const input of inputs.filter((other) => event.type === "popstate" || other !== document.activeElement)) {
      input.value = parameter(input.name) || (input.type === "range" ? "0" : "");
      showValue(input);
    }
  };
  document.addEventListener("plans-changed", follow);
  window.addEventListener("popstate", follow);
}

/** @param {HTMLInputElement} input */
const valueOf = (input) => (input.type === "range" && input.value === "0" ? "" : input.value);

/** @param {HTMLInputElement} input */
function showValue(input) {
  if (input.type === "range" && input.previousElementSibling) input.previousElementSibling.textContent = `+${input.value}%`;
}
