// The tables of totals: by vehicle, by product and by kind of cost.

/** @type {(model: Model, rule: BreakRule) => string} */
function breakRuleText({ clock, today }, { duration, window, maxDriving, maxWork = 0, used }) {
  const length = clock.duration(duration);
  if (window) return `${length}, starting ${clock.windows([window], today)}`;
  const limit = maxDriving === undefined
    ? `${clock.duration(maxWork)} of work` : `${clock.duration(maxDriving)} of driving`;
  return `${length} within ${limit}${used > 0 ? `, ${clock.duration(used)} of it done` : ""}`;
}

/** @type {(model: Model) => void} */
function showVehicles(model) {
  const { units, clock, timed } = model;
  const { statesSubtotals } = model.data.facts;
  const rests = model.vehicles.some(({ type }) => type.breakRules.length > 0);
  const headings = ["Vehicle", ">Trips", ">Stops", ">Delivered",
    ...(timed ? [">On duty", ">Duration"] : []), ...(rests ? [">Breaks", "Break rules"] : []),
    ...(statesSubtotals ? [">Distance", ">Cost"] : [])];
  const rows = model.vehicles.map(({ name, route, type, trips }) => [
    html("span", {}, [named(name), type.underWay && quiet(" under way")]),
    number(trips.length),
    number(sum(route.trips, (trip) => trip.stops.length)),
    units.quantity(sum(trips, (trip) => trip.loaded)),
    ...(timed ? [
      clock.period(route.startTime, route.endTime, model.today),
      clock.duration(route.endTime - route.startTime),
    ] : []),
    ...(rests ? [number(route.breaks.length),
      quiet(listed(type.breakRules.map((rule) => breakRuleText(model, rule))))] : []),
    ...(statesSubtotals ? [units.distance(route.distance), units.money(route.cost)] : []),
  ]);
  showPanel("vehicles", "Vehicles", [html("div", { class: "scroller" }, [table(headings, rows)])]);
}

/** @type {(model: Model) => void} */
function showProducts(model) {
  const { units, data: { instance, plan, facts: { tanks } } } = model;
  const columns = [
    instance.customers.flatMap((customer) => customer.demands),
    model.stops.flatMap((stop) => stop.deliveries),
    ...(tanks.length > 0
      ? [tanks.map(({ product, drops }) => ({ product, quantity: quantityOf(drops) }))] : []),
    plan.shortfalls,
  ];
  const headings = ["Product", ">Ordered", ">Delivered",
    ...(tanks.length > 0 ? [">To tanks"] : []), ">Short"];
  /** @type {(id: string, items: {product: string, quantity: number}[]) => string} */
  const total = (id, items) => units.quantity(quantityOf(items.filter((i) => i.product === id)));
  const rows = instance.products.map(
    ({ id }) => [model.productLabel(id), ...columns.map((items) => total(id, items))]);
  showPanel("products", "Products", [table(headings, rows)]);
}

/** @type {(model: Model) => void} */
function showCosts(model) {
  const { units, vehicles, trips, data: { instance, plan, facts } } = model;
  /** @type {[string, number][]} */
  const parts = [
    ["Distance", sum(vehicles, ({ type: { costPerDistance = 1 }, route }) =>
      costPerDistance * route.distance)],
    ["Time on duty", sum(vehicles, ({ type, route }) =>
      type.costPerTime * (route.endTime - route.startTime))],
    ["Vehicles used", sum(vehicles, ({ type }) => type.fixedCost)],
    ["Trips", sum(vehicles, ({ type, route }) =>
      type.costPerTrip * route.trips.filter(({ depot }) => depot !== "").length)],
    ["Stops", sum(model.stops, (stop) => model.customer(stop.customer).visitCost)],
    ["Access to places", sum(facts.routes, (route) => route.accessCost)],
    ["Cleaning", sum(trips, (trip) => sum(trip.facts.cleanings, ({ cost }) => cost))],
    ["Late stops", sum(trips, (trip) => sum(
      trip.planned.stops.map(({ customer }, i) =>
        model.customer(customer).latenessCost * trip.facts.stops[i].lateness), (cost) => cost))],
    ["Holding stock in tanks", sum(facts.tanks, (tank) => tank.holdingCost)],
    ["Refilling tanks later", sum(facts.tanks, (tank) => tank.refillCost)],
    ["Time until the last vehicle ends", instance.makespanCost * Math.max(0, model.end)],
    ["Optional orders left", sum(plan.shortfalls, (gap) => shortfallCost(model, gap))],
  ];
  // Distance is the one part that only the plan's routes can tell.
  if (!facts.statesSubtotals) parts[0][1] = plan.cost - sum(parts, ([, cost]) => cost);
  const rows = parts.filter(([, cost]) => cost !== 0).concat([["Total", plan.cost]]);
  showPanel("costs", "Costs",
    [table(["For", ">Cost"], rows.map(([name, cost]) => [name, units.money(cost)]))]);
}
