// Starts the parts that the page at hand has.
import { enhanceForms } from "./forms.js";
import { showMaps } from "./maps.js";
import { followRun } from "./run.js";

enhanceForms();

const run = document.getElementById("run");
if (run) followRun(run);

const atlas = document.getElementById("atlas");
if (atlas) showMaps(JSON.parse(atlas.textContent ?? ""));
