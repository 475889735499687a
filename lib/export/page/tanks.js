// The customers' tanks, those nearest to running low first, and the plants' silos.

const TANKS_AT_FIRST = 12;

/** @type {(model: Model, tank: TankCourse) => HTMLElement} */
function tankCard(model, tank) {
  const { units, clock } = model;
  const { product, levels, drops, lowest, lostUsage, runsLowAt, timeToSpare } = tank;
  const customer = model.customer(tank.customer);
  const { capacity = 0, safetyStock = 0 } = model.demandOf(tank).tank || {};
  const dip = safetyStock - lowest[1];
  const state = runsLowAt !== null
    ? listed([`Runs low at ${clock.time(runsLowAt)}`,
      dip > 1e-4 && `${units.level(dip)} under the safety stock`,
      lostUsage > 1e-4 && `empty for ${units.level(lostUsage)} of usage`])
    : listed([`Lowest ${units.level(lowest[1])} at ${clock.time(lowest[0])}`,
      timeToSpare !== null
        && `${timeToSpare > LEAST_WAIT ? clock.duration(timeToSpare) : "no time"} to spare`]);
  const steps = drops.map(({ time, quantity, levelAfter }) => ({
    style: "drop", time, from: levelAfter - quantity, to: levelAfter,
    title: `${units.quantity(quantity)} delivered at ${clock.time(time)}`,
  }));
  const label = `Level of the ${product} tank at ${model.nameOf(customer)}`;
  return html("figure", { class: runsLowAt === null ? "" : "low" }, [
    html("figcaption", {}, [
      model.siteLink(customer), " ", model.productLabel(product),
      html("div", { class: runsLowAt === null ? "" : "late" }, [state]),
      html("div", { class: "quiet" }, [listed([
        drops.length > 0
          ? `${counted(drops.length, "drop")}, ${units.quantity(quantityOf(drops))}` : "No drop",
        `ends at ${units.level(tank.finalLevel)}`])]),
    ]),
    levelChart(model, { label, levels, capacity, safetyStock, steps, lowest }),
  ]);
}

/** @type {(model: Model, focus: Focus) => void} */
function showTanks(model, focus) {
  const { tanks } = model.data.plan;
  if (tanks.length === 0) return;
  byId("tanks-panel").hidden = false;
  const low = tanks.filter((tank) => tank.runsLowAt !== null).length;
  let count = 0;
  /** @type {TankCourse[]} */
  let shown = [];
  const update = () => {
    const { site } = focus;
    const here = site
      ? tanks.filter((tank) => model.locationOf(model.customer(tank.customer)) === site.index) : [];
    const wanted = here.length > 0 ? here : tanks.slice(0, count);
    if (wanted.length === shown.length && wanted.every((tank, i) => tank === shown[i])) return;
    shown = wanted;
    refill(byId("tanks"), shown.map((tank) => tankCard(model, tank)));
    byId("tank-count").textContent = listed([
      `${countOf(shown.length, tanks.length)}, nearest to running low first`,
      low > 0 && `${number(low)} ${low === 1 ? "runs" : "run"} low`]);
  };
  fewOrAll(byId("all-tanks"), tanks.length, TANKS_AT_FIRST, (wanted) => {
    count = wanted;
    if (focus.site) focus.clear();
    update();
  });
  focus.listeners.push(update);
}

/** @type {(model: Model, silo: Silo) => HTMLElement} */
function siloCard(model, { depot, product, levels, capacity, lost, cost }) {
  const { units, clock } = model;
  const plant = model.depot(depot);
  const lowest = levels.reduce((low, point) => (point[1] < low[1] ? point : low));
  const steps = [...new Set(levels.map(([time]) => time))].flatMap((time) => {
    const [to, from] = extent(levels.filter(([at]) => at === time).map(([, level]) => level));
    const title = `${units.level(from - to)} loaded at ${clock.time(time)}`;
    return to < from ? [{ style: "pickup", time, from, to, title }] : [];
  });
  const label = `Level of the ${product} silo at ${model.nameOf(plant)}`;
  const price = cost > 0 ? `, which costs ${units.money(cost)}` : "";
  return html("figure", {}, [
    html("figcaption", {}, [
      model.siteLink(plant), " ", model.productLabel(product),
      html("div", {}, [`Lowest ${units.level(lowest[1])} at ${clock.time(lowest[0])}`]),
      html("div", { class: "quiet" }, [`${counted(steps.length, "loading")}; ends at ${
        units.level(levels[levels.length - 1][1])}`]),
      lost > 1e-4 && html("div", { class: "late" },
        [`Full: ${units.level(lost)} of production lost${price}`]),
    ]),
    levelChart(model, { label, levels, capacity, steps, lowest }),
  ]);
}

/** @type {(model: Model) => void} */
function showSilos(model) {
  const silos = model.data.plan.silos.filter(({ levels }) => levels.length > 0);
  if (silos.length === 0) return;
  showPanel("silos", "Silos at the plants", [
    html("p", { class: "key" }, [keyEntry("level", "level"), keyEntry("pickup", "loading"),
      keyEntry("lowest", "lowest level")]),
    html("div", { class: "levels" }, silos.map((silo) => siloCard(model, silo))),
  ]);
}
