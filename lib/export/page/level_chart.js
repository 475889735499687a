// A chart of the level in a tank or a silo over time.

const LEVEL_CHART = { width: 340, height: 130, left: 46, right: 10, top: 8, bottom: 18 };

/**
 * @typedef {object} LevelChart
 * @property {string} label
 * @property {Spot[]} levels  time and level
 * @property {number} [capacity]
 * @property {number} [safetyStock]
 * @property {{style: string, time: number, from: number, to: number, title: string}[]} steps
 * @property {Spot} lowest
 */

/** @type {(model: Model, chart: LevelChart) => SVGElement} */
function levelChart({ clock }, { label, levels, capacity, safetyStock = 0, steps, lowest }) {
  const { width, height, left, right, top, bottom } = LEVEL_CHART;
  const [start, last] = extent(levels.map(([time]) => time));
  const end = last > start ? last : start + 1;
  const highest = extent([capacity || 0, ...levels.map(([, level]) => level)])[1] || 1;
  const full = capacity === undefined ? highest : capacity;
  /** @type {(time: number) => number} */
  const x = (time) =>
    left + Math.max(0, Math.min(1, (time - start) / (end - start))) * (width - left - right);
  /** @type {(level: number) => number} */
  const y = (level) => top + (1 - Math.max(0, level) / highest) * (height - top - bottom);
  /** @type {(style: string, level: number) => SVGElement} */
  const line = (style, level) => svg("path", { class: style, d: `M${left} ${y(level)}H${x(end)}` });
  /** @type {(level: number) => SVGElement} */
  const mark = (level) => svg("text", { x: left - 4, y: y(level) + 3, "text-anchor": "end" },
    [number(level, level < 1000 ? 1 : 0)]);
  const curve = polyline(levels.map(([time, level]) => [x(time), y(level)]));
  return svg("svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": label }, [
    svg("path", { class: "content", d: `${curve}V${y(0)}H${left}Z` }),
    ...clock.ticks(start, end, 5).flatMap(({ time, label: text }) => [
      svg("path", { class: "rule", d: `M${x(time)} ${top}V${y(0)}` }),
      x(time) + textWidth(text) / 2 < width + 2
        && svg("text", { x: x(time), y: height - 5 }, [text]),
    ]),
    line("rule", 0), line(capacity === undefined ? "rule" : "capacity", full), mark(full),
    safetyStock > 0 && line("safety", safetyStock),
    y(safetyStock) - y(full) > 10 && mark(safetyStock),
    y(0) - y(safetyStock) > 10 && mark(0),
    svg("path", { class: "level", d: curve }),
    ...steps.map(({ style, time, from, to, title }) => svg("path",
      { class: style, d: `M${x(time)} ${y(from)}V${y(to)}` }, [svg("title", {}, [title])])),
    svg("circle", { class: "lowest", cx: x(lowest[0]), cy: y(lowest[1]), r: 3 }),
  ]);
}
