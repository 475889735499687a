// The cost of the best plan over the time of the search.

const CHART = { width: 420, height: 190, left: 64, right: 16, top: 10, bottom: 34 };
const STOP_REASONS = new Map([
  ["STOP_REASON_FINISHED", "ended by itself"],
  ["STOP_REASON_TIME_LIMIT", "reached its time limit"],
  ["STOP_REASON_ITERATION_LIMIT", "reached its iteration limit"],
  ["STOP_REASON_CANCELLED", "was cancelled"],
]);

/**
 * Most of the gain comes in the first moments, so a long search gets a logarithmic axis.
 * @type {(first: number, last: number) => {share: (seconds: number) => number, ticks: number[]}}
 */
function searchTimeAxis(first, last) {
  const start = Math.max(first, 1e-3);
  if (last < 100 * start) {
    const end = Math.max(last, 1e-3);
    return { share: (seconds) => seconds / end, ticks: multiples(0, end, roundStep(end / 5)) };
  }
  return {
    share: (seconds) => Math.log(Math.max(seconds, start) / start) / Math.log(last / start),
    ticks: multiples(Math.log10(start), Math.log10(last), 1).map((power) => 10 ** power),
  };
}

/** @type {(model: Model, history: Progress[], seconds: number) => SVGElement} */
function costChart(model, history, seconds) {
  const { width, height, left, right, top, bottom } = CHART;
  const last = history[history.length - 1];
  const end = Math.max(seconds, last.seconds);
  const axis = searchTimeAxis(history[0].seconds, end);
  const [least, most] = extent(history.map((point) => point.cost));
  const pad = 0.08 * (most - least) || 0.05 * Math.abs(most) || 1;
  const [low, high] = [least - pad, most + pad];
  /** @type {(seconds: number) => number} */
  const x = (time) => left + axis.share(time) * (width - left - right);
  /** @type {(cost: number) => number} */
  const y = (cost) => top + ((high - cost) / (high - low)) * (height - top - bottom);
  const steps = history.map((point) => `H${x(point.seconds)}V${y(point.cost)}`).join("");
  const line = `M${x(history[0].seconds)} ${y(history[0].cost)}${steps}H${x(end)}`;
  const label = "Cost of the best plan over the time of the search";
  return svg("svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": label }, [
    ...multiples(low, high, roundStep((high - low) / 5)).flatMap((cost) => [
      svg("path", { class: "rule", d: `M${left} ${y(cost)}H${width - right}` }),
      svg("text", { x: left - 5, y: y(cost) + 3, "text-anchor": "end" }, [number(cost)]),
    ]),
    ...axis.ticks.flatMap((time) => [
      svg("path", { class: "rule", d: `M${x(time)} ${top}V${height - bottom}` }),
      svg("text", { x: x(time), y: height - bottom + 13 }, [number(time, 4)]),
    ]),
    svg("text", { x: (left + width - right) / 2, y: height - 4 }, ["seconds of search"]),
    svg("path", { class: "cost", d: line }),
    ...history.map((p) => svg("circle",
      { class: p.undelivered > 0 ? "partial" : "", cx: x(p.seconds), cy: y(p.cost), r: 2.2 },
      [svg("title", {}, [`${model.units.money(p.cost)} after ${number(p.seconds, 3)} s`])])),
  ]);
}

/** @type {(model: Model) => void} */
function showSearch(model) {
  const { plan: { search }, isWhole, showsCosts } = model.data;
  const heading = "Cost over search time";
  if (!isWhole || !showsCosts) return;
  if (!search) {
    showPanel("search", heading, [quiet("The plan holds no record of its search.")]);
    return;
  }
  const history = search.history.filter((point) => Number.isFinite(point.cost));
  const notes = [
    history.some((point) => point.undelivered > 0) && "Hollow dots: plans that left orders short.",
    `The search ${STOP_REASONS.get(search.stopReason) || "ended"} after`,
    `${number(search.seconds, search.seconds < 1 ? 3 : 1)} s and`,
    `${counted(search.iterations, "iteration")} (${search.algorithm}, seed ${search.seed},`,
    `${counted(search.threads, "thread")}, libhpso ${search.libraryVersion}).`,
  ];
  showPanel("search", heading, [
    history.length > 0 && costChart(model, history, search.seconds),
    html("p", { class: "quiet" }, [notes.filter(Boolean).join(" ")]),
  ]);
}
