// Starts the parts that the page at hand has.
import { enableAdjusting } from "./adjust.js";
import { enableArea } from "./area.js";
import { enhanceForms } from "./forms.js";
import { followFrames } from "./frames.js";
import { linkViews } from "./linking.js";
import { showMaps } from "./maps.js";
import { PlanMap } from "./plan-map.js";
import { enhancePreview } from "./preview.js";
import { enableReplanning } from "./replan.js";
import { enableReplay } from "./replay.js";
import { showSending } from "./roads.js";
import { followRun } from "./run.js";
import { offerCopy } from "./secret.js";
import { enhanceSolveForm } from "./solve-form.js";
import { enhanceUpload } from "./upload.js";
import { enableWhatIf } from "./what-if.js";

enhanceForms();
const upload = document.querySelector("[name=pasted]")?.closest("form");
if (upload) enhanceUpload(upload);
const preview = document.getElementById("preview");
if (preview instanceof HTMLFormElement) enhancePreview(preview);
showSending();
const area = document.getElementById("area");
if (area instanceof HTMLFormElement) enableArea(area, JSON.parse(document.getElementById("area-setting")?.textContent ?? ""));
if (document.getElementById("solve")) enhanceSolveForm();

const atlas = document.getElementById("atlas");
const maps = atlas ? showMaps(JSON.parse(atlas.textContent ?? "")) : [];
linkViews(maps);
const planMaps = maps.filter((map) => map instanceof PlanMap);

const secret = document.getElementById("secret");
if (secret) offerCopy(secret);

const run = document.getElementById("run");
if (run) {
  followRun(run);
  followFrames(run);
}

const whatIf = document.getElementById("what-if");
if (whatIf) {
  enableWhatIf(whatIf);
  enableReplay(planMaps);
}
if (document.getElementById("fates")) enableReplanning(planMaps[0]);
if (document.getElementById("board")) enableAdjusting(planMaps[0]);
