// The tables of totals: by vehicle, by product and by kind of cost.

/** @type {(model: Model, rule: BreakRule) => string} */
function breakRuleText({ clock, today }, rule) {
  const { duration, window, maxDriving, maxWork = 0, used, ifLongerThan } = rule;
  const length = clock.duration(duration);
  if (window) {
    return `${length}, starting ${clock.period(window.start, window.end, today)}${
      ifLongerThan === undefined ? "" : `, if on duty for over ${clock.duration(ifLongerThan)}`}`;
  }
  const limit = maxDriving === undefined
    ? `${clock.duration(maxWork)} of work` : `${clock.duration(maxDriving)} of driving`;
  return `${length} within ${limit}${used > 0 ? `, ${clock.duration(used)} of it done` : ""}`;
}

/**
 * A line for each set of rules, with the vehicles that have it.
 * @type {(model: Model) => HTMLElement[]}
 */
function breakRuleLines(model) {
  /** @type {Map<string, Set<string>>} */
  const namesByRules = new Map();
  for (const { name, type } of model.vehicles) {
    const rules = listed(type.breakRules.map((rule) => breakRuleText(model, rule)));
    if (rules) namesByRules.set(rules, (namesByRules.get(rules) || new Set()).add(name));
  }
  return [...namesByRules].map(([rules, names]) => html("p", { class: "rules quiet" },
    ["Breaks of ", ...joined([...names].map((name) => [named(name)]), ", "), `: ${rules}`]));
}

/** @type {(model: Model) => void} */
function showVehicles(model) {
  const { units, clock, timed, data: { showsCosts } } = model;
  const rules = breakRuleLines(model);
  const headings = ["Vehicle", ">Trips", ">Stops", ">Delivered",
    ...(timed ? [">On duty", ">Duration"] : []), ...(rules.length > 0 ? [">Breaks"] : []),
    ">Distance", ...(showsCosts ? [">Cost"] : [])];
  const rows = model.vehicles.map(({ name, route, type }) => {
    const stops = route.trips.flatMap((trip) => trip.stops);
    return [
      html("span", {}, [named(name), type.underWay && quiet(" under\u00a0way")]),
      number(route.trips.length),
      number(stops.length),
      units.quantity(sum(stops, (stop) => quantityOf(stop.deliveries))),
      ...(timed ? [
        clock.period(route.startTime, route.endTime, model.today),
        clock.duration(route.endTime - route.startTime),
      ] : []),
      ...(rules.length > 0 ? [number(route.breaks.length)] : []),
      units.distance(route.distance),
      ...(showsCosts ? [units.money(route.cost)] : []),
    ];
  });
  showPanel("vehicles", "Vehicles",
    [html("div", { class: "scroller" }, [table(headings, rows), ...rules])]);
}

/** @type {(model: Model) => void} */
function showProducts(model) {
  const { units, data: { instance, isWhole, plan: { tanks, shortfalls, routes } } } = model;
  const returned = routes.flatMap((route) => route.returned);
  /** @type {[string, boolean, {product: string, quantity: number}[]][]} */
  const all = [
    [">Ordered", isWhole, instance.customers.flatMap((customer) => customer.demands)],
    [">Delivered", true, model.stops.flatMap((stop) => stop.deliveries)],
    [">To tanks", tanks.length > 0,
      tanks.map(({ product, drops }) => ({ product, quantity: quantityOf(drops) }))],
    [">Goes back", returned.length > 0, returned],
    [">Short", isWhole, shortfalls],
  ];
  const columns = all.filter(([, shown]) => shown);
  const rows = instance.products.map((id) => [model.productLabel(id), ...columns.map((column) => {
    const total = quantityOf(column[2].filter(({ product }) => product === id));
    return column[2] === shortfalls ? units.shortfall(total) : units.quantity(total);
  })]);
  showPanel("products", "Products", [table(["Product", ...columns.map(([name]) => name)], rows)]);
}

/** @type {(model: Model) => void} */
function showCosts({ units, data: { plan, showsCosts } }) {
  if (!showsCosts) return;
  const rows = [...plan.costs, { name: "Total", cost: plan.cost }];
  showPanel("costs", "Costs",
    [table(["For", ">Cost"], rows.map(({ name, cost }) => [name, units.money(cost)]))]);
}
