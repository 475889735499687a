// A chart of each tank's level, those nearest to running low first.

const TANK_CHART = { width: 340, height: 130, left: 46, right: 10, top: 8, bottom: 18 };
const TANKS_AT_FIRST = 12;

/** @type {(model: Model, history: TankHistory) => {capacity: number, safetyStock: number}} */
const tankOf = (model, history) => model.demandOf(history).tank || { capacity: 0, safetyStock: 0 };

/** @type {(model: Model, history: TankHistory) => SVGElement} */
function tankChart(model, history) {
  const { units, clock } = model;
  const { width, height, left, right, top, bottom } = TANK_CHART;
  const { capacity, safetyStock } = tankOf(model, history);
  const horizon = model.data.instance.horizon || 1;
  const highest = extent([capacity, ...history.levels.map(([, level]) => level)])[1] || 1;
  /** @type {(time: number) => number} */
  const x = (time) => left + Math.max(0, Math.min(1, time / horizon)) * (width - left - right);
  /** @type {(level: number) => number} */
  const y = (level) => top + (1 - level / highest) * (height - top - bottom);
  /** @type {(style: string, level: number) => SVGElement} */
  const line = (style, level) =>
    svg("path", { class: style, d: `M${left} ${y(level)}H${x(horizon)}` });
  /** @type {(level: number) => SVGElement} */
  const mark = (level) =>
    svg("text", { x: left - 4, y: y(level) + 3, "text-anchor": "end" }, [number(level, 1)]);
  const curve = polyline(history.levels.map(([time, level]) => [x(time), y(level)]));
  const [lowTime, lowLevel] = history.lowest;
  const label = `Level of the ${history.product} tank at ${history.customer}`;
  return svg("svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": label }, [
    svg("path", { class: "content", d: `${curve}V${y(0)}H${left}Z` }),
    ...clock.ticks(0, horizon, 5).flatMap(({ time, label: text }) => [
      svg("path", { class: "rule", d: `M${x(time)} ${top}V${y(0)}` }),
      x(time) + textWidth(text) / 2 < width + 2
        && svg("text", { x: x(time), y: height - 5 }, [text]),
    ]),
    line("rule", 0), line("capacity", capacity), mark(capacity),
    safetyStock > 0 && line("safety", safetyStock),
    y(safetyStock) - y(capacity) > 10 && mark(safetyStock),
    y(0) - y(safetyStock) > 10 && mark(0),
    svg("path", { class: "level", d: curve }),
    ...history.drops.map(({ time, quantity, levelAfter }) => svg("path",
      { class: "drop", d: `M${x(time)} ${y(levelAfter - quantity)}V${y(levelAfter)}` },
      [svg("title", {}, [`${units.quantity(quantity)} delivered at ${clock.time(time)}`])])),
    svg("circle", { class: "lowest", cx: x(lowTime), cy: y(lowLevel), r: 3 }),
  ]);
}

/** @type {(model: Model, history: TankHistory) => HTMLElement} */
function tankCard(model, history) {
  const { units, clock, data: { plan } } = model;
  const { drops, lowest: [lowTime, lowLevel], lostUsage, reserveTime } = history;
  const customer = model.customer(history.customer);
  const dip = tankOf(model, history).safetyStock - lowLevel;
  const { runsLowAt } = plan.shortfalls.find(
    (gap) => gap.customer === history.customer && gap.product === history.product) || {};
  const low = dip + lostUsage > 1e-4;
  const state = low
    ? listed([`Runs low${runsLowAt === undefined ? "" : ` at ${clock.time(runsLowAt)}`}`,
      dip > 1e-4 && `${units.level(dip)} under the safety stock`,
      lostUsage > 1e-4 && `empty for ${units.level(lostUsage)} of usage`])
    : listed([`Lowest ${units.level(lowLevel)} at ${clock.time(lowTime)}`,
      reserveTime !== null && `${clock.duration(Math.max(0, reserveTime))} to spare`]);
  return html("figure", { class: low ? "low" : "" }, [
    html("figcaption", {}, [
      html("button", { class: "link", "data-site": model.locationOf(customer) },
        [named(model.nameOf(customer))]),
      " ", model.productLabel(history.product),
      html("div", { class: low ? "late" : "" }, [state]),
      html("div", { class: "quiet" }, [listed([
        drops.length > 0
          ? `${counted(drops.length, "drop")}, ${units.quantity(quantityOf(drops))}` : "No drop",
        `ends at ${units.level(history.finalLevel)}`])]),
    ]),
    tankChart(model, history),
  ]);
}

/** @type {(model: Model, focus: Focus) => void} */
function showTanks(model, focus) {
  const { tanks } = model.data.facts;
  if (tanks.length === 0) return;
  byId("tanks-panel").hidden = false;
  let all = false;
  /** @type {TankHistory[]} */
  let shown = [];
  const update = () => {
    const { site } = focus;
    const here = site
      ? tanks.filter((tank) => model.locationOf(model.customer(tank.customer)) === site.index) : [];
    const wanted = here.length > 0 ? here : tanks.slice(0, all ? tanks.length : TANKS_AT_FIRST);
    if (wanted.length === shown.length && wanted.every((tank, i) => tank === shown[i])) return;
    shown = wanted;
    refill(byId("tanks"), shown.map((tank) => tankCard(model, tank)));
    byId("tank-count").textContent = `${shown.length < tanks.length
      ? `${number(shown.length)} of ` : ""}${number(tanks.length)}, nearest to running low first`;
  };
  byId("all-tanks").hidden = tanks.length <= TANKS_AT_FIRST;
  onToggle(byId("all-tanks"), (pressed) => {
    all = pressed;
    if (focus.site) focus.clear();
    update();
  });
  focus.listeners.push(update);
  update();
}
