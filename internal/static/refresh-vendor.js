// Copies the third-party files, unedited, from the packages that package.json pins.
// Run `npm ci && npm run vendor`.
import { copyFileSync, mkdirSync, rmSync } from "node:fs";

const inter = "@fontsource-variable/inter";
const scripts = ["latin", "latin-ext", "cyrillic", "greek", "vietnamese"];

// The folder stays flat: Go leaves the subfolders of any "vendor" out of a module's download.
const files = {
  "leaflet.js": "leaflet/dist/leaflet.js",
  "leaflet.css": "leaflet/dist/leaflet.css",
  "leaflet.LICENSE": "leaflet/LICENSE",
  "htmx.min.js": "htmx.org/dist/htmx.min.js",
  "htmx.LICENSE": "htmx.org/LICENSE",
  "htmx-ext-sse.min.js": "htmx-ext-sse/dist/sse.min.js",
  "htmx-ext-sse.LICENSE": "htmx-ext-sse/LICENSE",
  "inter.LICENSE": `${inter}/LICENSE`,
  ...Object.fromEntries(scripts.map((s) => [`inter-${s}.woff2`, `${inter}/files/inter-${s}-wght-normal.woff2`])),
};

const vendor = new URL("vendor/", import.meta.url);
rmSync(vendor, { recursive: true, force: true });
mkdirSync(vendor);
for (const [name, source] of Object.entries(files)) {
  copyFileSync(new URL(`../../node_modules/${source}`, import.meta.url), new URL(name, vendor));
}
