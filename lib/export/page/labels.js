// Finding room for the names on the map.

const LABEL_HEIGHT = 12;
const LABEL_FONT = "11px system-ui, sans-serif";
const LONGEST_LABEL = 26;
const GRID_CELL = 3;
// What a cell of the grid holds: nothing, a route, or a marker or label.
const [FREE, CROSSED, TAKEN] = [0, 1, 2];

const ruler = /** @type {CanvasRenderingContext2D} */ (
  document.createElement("canvas").getContext("2d"));
/** @type {Map<string, number>} */
const textWidths = new Map();

/** @type {(text: string) => number} */
function textWidth(text) {
  if (!textWidths.has(text)) {
    ruler.font = LABEL_FONT;
    textWidths.set(text, ruler.measureText(text).width);
  }
  return textWidths.get(text) || 0;
}

/** @type {(name: string) => string} */
function shortened(name) {
  const letters = [...name];
  return letters.length > LONGEST_LABEL
    ? `${letters.slice(0, LONGEST_LABEL - 1).join("")}\u2026` : name;
}

/** Knows which parts of the map are taken, on a coarse grid. */
class LabelSpace {
  /**
   * @param {number} width
   * @param {number} height
   */
  constructor(width, height) {
    this.width = width;
    this.height = height;
    this.columns = Math.ceil(width / GRID_CELL) + 1;
    this.taken = new Uint8Array(this.columns * (Math.ceil(height / GRID_CELL) + 1));
  }

  /** @type {(left: number, top: number, width: number, height: number) => number[]} */
  cells(left, top, width, height) {
    const cells = [];
    for (let y = Math.round(top / GRID_CELL); y < Math.round((top + height) / GRID_CELL); y++) {
      for (let x = Math.round(left / GRID_CELL); x < Math.round((left + width) / GRID_CELL); x++) {
        cells.push(y * this.columns + x);
      }
    }
    return cells;
  }

  /** @type {(centre: Spot, radius: number, level: number) => void} */
  block([x, y], radius, level) {
    const cells = this.cells(x - radius, y - radius, 2 * radius, 2 * radius);
    for (const cell of cells) this.taken[cell] = Math.max(this.taken[cell], level);
  }

  /** @type {(line: Spot[]) => void} */
  cross(line) {
    line.slice(1).forEach(([x, y], i) => {
      const [dx, dy] = [line[i][0] - x, line[i][1] - y];
      const steps = Math.min(1000, Math.ceil(Math.hypot(dx, dy) / GRID_CELL));
      for (let step = 0; step < steps; step++) {
        const [a, b] = [x + (dx * step) / steps, y + (dy * step) / steps];
        if (a < 0 || a > this.width) continue;
        this.taken[Math.floor(b / GRID_CELL) * this.columns + Math.floor(a / GRID_CELL)] = CROSSED;
      }
    });
  }

  /**
   * Takes the freest place beside a marker, and returns its left end on the baseline.
   * @param {Spot} centre
   * @param {number} radius
   * @param {number} width
   * @param {number} mayCover  FREE, CROSSED or TAKEN
   * @returns {Spot | undefined}
   */
  claim([x, y], radius, width, mayCover) {
    const gap = radius + 2;
    const [right, left, middle] = [x + gap, x - gap - width, x - width / 2];
    const [beside, above, below] = [y - LABEL_HEIGHT / 2, y - gap - LABEL_HEIGHT, y + gap];
    const corners = [
      [right, beside], [left, beside], [middle, above], [middle, below],
      [x, above], [x, below], [x - width, above], [x - width, below],
    ].filter(([a, b]) =>
      a >= 0 && b >= 0 && a + width <= this.width && b + LABEL_HEIGHT <= this.height);
    let corner;
    for (const level of [FREE, CROSSED, TAKEN].slice(0, mayCover + 1)) {
      corner = corner || corners.find(([a, b]) =>
        this.cells(a, b, width, LABEL_HEIGHT).every((cell) => this.taken[cell] <= level));
    }
    if (!corner) return undefined;
    const cells = this.cells(corner[0] - 5, corner[1], width + 10, LABEL_HEIGHT);
    for (const cell of cells) this.taken[cell] = TAKEN;
    return [corner[0], corner[1] + LABEL_HEIGHT - 2];
  }
}
