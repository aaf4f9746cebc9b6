// The map of a plan that has several frames, each with routes of its own. It shows the one that is picked.
import { pickedFrame } from "./frames.js";
import { PlanMap } from "./plan-map.js";

/** @typedef {import("./drawing.js").Drawing} Drawing */

/** With no more routes than these, their legs to and from the depot hide nothing. */
const fewRoutes = 4;

export class FrameMap extends PlanMap {
  idleColour = "quiet";
  /** @type {Drawing | undefined} the whole plan, which has no routes but those of its frames */
  #plan;

  /**
   * @param {HTMLElement} element
   * @param {import("./maps.js").Atlas} atlas
   */
  constructor(element, atlas) {
    super(element, atlas);
    document.addEventListener("frame-changed", () => this.show(this.#plan));
  }

  /** @param {Drawing} [plan] */
  show(plan) {
    this.#plan = plan;
    // The plan beside this one may have more frames.
    const frame = plan && { ...(plan.frames?.[pickedFrame()] ?? plan), atlas: plan.atlas };
    this.stemOpacity = frame && frame.routes.length <= fewRoutes ? 0.8 : 0.35;
    super.show(frame);
    this.light(this.lit);
  }
}
