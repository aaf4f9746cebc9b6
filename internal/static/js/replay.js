// Replays a simulated day on the maps. The server has worked out every time; this only moves between them.
import { along, legsOf, styleOf } from "./lines.js";
import { colour, dots, plate } from "./marks.js";

/** @typedef {import("./plan-map.js").PlanMap} PlanMap */

/** How long a whole day takes to play, in milliseconds. */
const playTime = 16_000;

/** @type {Record<string, import("./marks.js").Shape>} */
const shapes = { late: "diamond", short: "triangle", overtime: "square" };

const slider = () => /** @type {HTMLInputElement | null} */ (document.getElementById("moment"));

/** @param {PlanMap[]} maps */
export function enableReplay(maps) {
  let frame = 0;

  const show = () => {
    showMoment(slider());
    for (const map of maps) map.repaintOverlays();
  };
  /** @param {boolean} playing */
  const setPlaying = (playing) => {
    cancelAnimationFrame(frame);
    frame = 0;
    const [button, moment] = [document.getElementById("play"), slider()];
    if (button) button.textContent = playing ? "Pause" : "Play";
    if (!playing || !moment) return;
    const [from, to] = [Number(moment.min), Number(moment.max)];
    const [start, began] = [moment.valueAsNumber < to ? moment.valueAsNumber : from, performance.now()];
    const advance = () => {
      moment.valueAsNumber = start + (to - from) * (performance.now() - began) / playTime;
      show();
      if (moment.valueAsNumber < to) frame = requestAnimationFrame(advance);
      else setPlaying(false);
    };
    advance();
  };

  for (const map of maps) map.overlays.push((pen) => paintMoment(pen, map));
  document.addEventListener("click", ({ target }) => target instanceof Element && target.id === "play" && setPlaying(frame === 0));
  document.addEventListener("input", ({ target }) => {
    if (target !== slider()) return;
    setPlaying(false);
    show();
  });
  document.addEventListener("plans-changed", () => setPlaying(false));
}

/**
 * Sets the clock, and fades what has not happened yet.
 * @param {HTMLInputElement | null} moment
 */
function showMoment(moment) {
  const clock = document.getElementById("clock");
  if (!moment || !clock) return;
  const minutes = Math.round(moment.valueAsNumber);
  const days = Math.floor(minutes / 1440);
  const time = new Date(minutes * 60_000).toISOString().slice(11, 16) + (days ? ` +${days}` : "");
  moment.ariaValueText = clock.textContent = moment.closest("[data-clock]") ? time : String(minutes);
  for (const line of document.querySelectorAll("[data-at]")) {
    line.classList.toggle("ahead", Number(line.getAttribute("data-at")) > moment.valueAsNumber);
  }
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {PlanMap} on
 */
function paintMoment(pen, on) {
  const now = slider()?.valueAsNumber;
  if (!on.drawing?.tracks || now === undefined) return;
  const { routes, tracks, mishaps = [] } = on.drawing;
  for (const [kind, shape] of Object.entries(shapes)) {
    const points = mishaps.filter((mishap) => mishap.kind === kind && mishap.at <= now).map(({ place }) => on.at(place));
    dots(pen, points, { shape, radius: kind === "overtime" ? 13 : 7.5, fill: colour(kind), stroke: colour("map"), width: 1.5 });
  }
  tracks.forEach((track, i) => {
    const next = track.findIndex(([time]) => time > now);
    if (next < 1) return;
    const [[left, from], [arrives, to]] = [track[next - 1], track[next]];
    // A trip to refill is no leg of the route.
    const line = to === from + 1 ? legsOf(on, routes[i])[from] : [on.at(routes[i].path[from]), on.at(routes[i].path[to])];
    plate(pen, along(line, (now - left) / (arrives - left)), i + 1, { fill: colour("ink"), stroke: styleOf(routes[i]).stroke, ink: colour("surface") });
  });
}
