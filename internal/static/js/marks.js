// The shapes that maps are painted with, in the style sheets' colours.

/** @typedef {CanvasRenderingContext2D} Pen */
/** @typedef {"circle" | "square" | "diamond" | "triangle"} Shape */

/** @param {string} name */
export const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);

/**
 * Paints one shape at many points.
 * @param {Pen} pen
 * @param {L.Point[]} points
 * @param {{radius: number, shape?: Shape, fill?: string, stroke?: string, width?: number, dashes?: number[], opacity?: number}} style
 */
export function dots(pen, points, { radius, shape = "circle", fill, stroke, width = 1, dashes = [], opacity = 1 }) {
  const corners = { triangle: 3, diamond: 4, square: 4, circle: 0 }[shape];
  const turn = shape === "square" ? Math.PI / 4 : 0;
  pen.save();
  pen.setLineDash(dashes);
  Object.assign(pen, { fillStyle: fill, strokeStyle: stroke, lineWidth: width });
  // So small a dot looks the same square, and ten thousand squares are painted far sooner.
  const specks = radius < 2 && !stroke;
  for (const { x, y } of points) {
    if (specks) {
      pen.fillRect(x - 0.85 * radius, y - 0.85 * radius, 1.7 * radius, 1.7 * radius);
      continue;
    }
    pen.beginPath();
    if (corners === 0) pen.arc(x, y, radius, 0, 2 * Math.PI);
    for (let i = 0; i < corners; i++) {
      const angle = turn + 2 * Math.PI * i / corners;
      pen.lineTo(x + 1.3 * radius * Math.sin(angle), y - 1.3 * radius * Math.cos(angle));
    }
    pen.closePath();
    pen.globalAlpha = opacity;
    if (fill) pen.fill();
    pen.globalAlpha = 1;
    if (stroke) pen.stroke();
  }
  pen.restore();
}

/**
 * @param {Pen} pen
 * @param {L.Point[][]} lines
 * @param {{stroke: string, width: number, dashes?: number[], opacity?: number}} style
 */
export function strokes(pen, lines, { stroke, width, dashes = [], opacity = 1 }) {
  pen.save();
  Object.assign(pen, { strokeStyle: stroke, lineWidth: width, globalAlpha: opacity });
  pen.setLineDash(dashes.map((length) => length * Math.max(width, 1.5)));
  pen.beginPath();
  for (const line of lines) line.forEach(({ x, y }, i) => (i ? pen.lineTo(x, y) : pen.moveTo(x, y)));
  pen.stroke();
  pen.restore();
}

/**
 * Paints a number or a letter on a plate.
 * @param {Pen} pen
 * @param {L.Point} at its middle
 * @param {number | string} text
 * @param {{fill: string, stroke: string, ink: string}} style
 */
export function plate(pen, at, text, { fill, stroke, ink }) {
  const width = 10 + 7 * String(text).length;
  pen.save();
  Object.assign(pen, { fillStyle: fill, strokeStyle: stroke, lineWidth: 1.5, font: "600 11px Inter, sans-serif", textAlign: "center" });
  pen.beginPath();
  pen.roundRect(at.x - width / 2, at.y - 8.5, width, 17, 5);
  pen.fill();
  pen.stroke();
  pen.fillStyle = ink;
  pen.fillText(String(text), at.x, at.y + 4);
  pen.restore();
}
