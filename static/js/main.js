// Starts the parts that the page at hand has.
import { enhanceForms } from "./forms.js";
import { showMaps } from "./maps.js";
import { followRun } from "./run.js";
import { enhanceSolveForm } from "./solve-form.js";

enhanceForms();
if (document.getElementById("solve")) enhanceSolveForm();

const run = document.getElementById("run");
if (run) followRun(run);

const atlas = document.getElementById("atlas");
if (atlas) showMaps(JSON.parse(atlas.textContent ?? ""));
