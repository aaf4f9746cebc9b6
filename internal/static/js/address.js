// The address is the state of a run's pages. Changing it has the server draw the regions again.

export const refresh = () => document.getElementById("refresh")?.dispatchEvent(new Event("refresh"));

/** @param {string} name */
export const parameter = (name) => new URLSearchParams(location.search).get(name) ?? "";

/** @param {string} href */
export function visit(href) {
  const address = new URL(href, location.href).href;
  if (address !== location.href) history.pushState(null, "", address);
  refresh();
}

/**
 * Changes some of the address's parameters. An empty value removes one.
 * @param {Record<string, string>} changes
 */
export function change(changes) {
  const query = new URLSearchParams(location.search);
  for (const [name, value] of Object.entries(changes)) {
    if (value) query.set(name, value);
    else query.delete(name);
  }
  visit(`?${query}`);
}
