// The home page sends files as soon as they are chosen or dropped, and rows as soon as they are pasted.

/** @param {HTMLFormElement} form */
export function enhanceUpload(form) {
  const files = /** @type {HTMLInputElement} */ (form.elements.namedItem("file"));
  const rows = /** @type {HTMLTextAreaElement} */ (form.elements.namedItem("pasted"));
  // A form with options waits for its button, since they may still be empty.
  const send = () => form.querySelector(".fields") || form.requestSubmit();
  files.addEventListener("change", () => files.files?.length && send());
  // A file that was refused, mended and chosen again has the same name, which would be no change.
  files.addEventListener("click", () => { files.value = ""; });
  rows.addEventListener("input", () => { files.value = ""; });
  document.addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const typing = event.target instanceof HTMLInputElement && event.target !== files || event.target === rows && rows.value !== "";
    if (typing || !text.trim().includes("\n")) return;
    event.preventDefault();
    files.value = "";
    rows.value = text;
    send();
  });
}
