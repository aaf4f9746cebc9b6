/**
 * Offers to copy a new token or link. A page that came over plain HTTP has no clipboard.
 * @param {HTMLElement} secret
 */
export function offerCopy(secret) {
  const button = document.getElementById("copy-secret");
  if (!button || !navigator.clipboard) return;
  button.hidden = false;
  button.addEventListener("click", async () => {
    await navigator.clipboard.writeText(secret.textContent ?? "");
    button.textContent = "Copied";
  });
}
