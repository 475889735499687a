// The heading, the key figures and the tables of totals.

/** @type {(id: string, heading: string, content: Child[]) => void} */
function showPanel(id, heading, content) {
  refill(byId(id), [html("h2", {}, [heading]), ...content]);
  byId(id).hidden = false;
}

/** @type {(model: Model, gap: Shortfall) => Customer["demands"][0]} */
function demandOf(model, gap) {
  return model.customer(gap.customer).demands.find((demand) => demand.product === gap.product)
    || { product: gap.product, quantity: 0 };
}

/** @type {(model: Model) => [string, string]} */
function verdict(model) {
  const { plan, violations } = model.data;
  const missed = plan.shortfalls.filter((gap) => demandOf(model, gap).shortfallCost === undefined);
  if (violations.length > 0) return ["bad", "\u2715 Not valid: do not dispatch"];
  if (missed.length > 0) return ["bad", `! Incomplete: ${counted(missed.length, "order")} short`];
  if (plan.shortfalls.length === 0) return ["good", "\u2713 Every order delivered"];
  const optional = counted(plan.shortfalls.length, "optional order");
  return ["good", `\u2713 Every required order delivered; ${optional} short`];
}

/** @type {(model: Model) => void} */
function showHeading(model) {
  const { instance, clock } = model.data;
  document.title = instance.name ? `${instance.name}: delivery plan` : "Delivery plan";
  if (instance.name) refill(byId("title"), ["Delivery plan: ", named(instance.name)]);
  const [style, text] = verdict(model);
  fill(byId("status"), { class: style }, [text]);
  if (!model.timed || model.trips.length === 0) return;
  let period = model.units.period(model.start, model.end);
  if (clock.wallZero !== null) {
    const start = new Date(1000 * (clock.wallZero + model.start * clock.secondsPerUnit));
    period += ` (${start.getUTCFullYear()}, UTC${clock.utcOffset.replace("Z", "")})`;
  }
  byId("period").textContent = period;
}

/** @type {(model: Model) => void} */
function showFigures(model) {
  const { units, trips, stops, data: { instance, plan } } = model;
  const ordered = sum(instance.customers, (customer) => quantityOf(customer.demands));
  const delivered = sum(stops, (stop) => quantityOf(stop.deliveries));
  const served = new Set(stops.map((stop) => stop.customer)).size;
  const room = sum(trips, (trip) => trip.vehicle.capacity);
  const figures = [
    ["Cost", units.money(plan.cost), ""],
    ["Distance", units.distance(plan.distance), ""],
    ["Delivered", units.quantity(delivered), `(${percent(delivered, ordered)} of the orders)`],
    ["Vehicles", number(model.vehicles.length), `for ${counted(trips.length, "trip")}`],
    ["Stops", number(stops.length),
      `at ${number(served)} of ${counted(instance.customers.length, "customer")}`],
    ["Filled", percent(delivered, room), "of compartment space"],
  ];
  refill(byId("figures"), figures.map(([name, value, note]) => html("div", {}, [
    html("dt", {}, [name]), html("dd", {}, [named(value), " ", quiet(note)]),
  ])));
}

/** @type {(id: string, heading: string, diagnostics: Diagnostic[]) => void} */
function showDiagnostics(id, heading, diagnostics) {
  if (diagnostics.length === 0) return;
  const items = diagnostics.map((d) => html("li", {}, [named(d.message), " ", quiet(d.path)]));
  showPanel(id, heading, [html("ul", { class: "scroller" }, items)]);
}

/** @type {(model: Model) => void} */
function showShortfalls(model) {
  const { units, data: { plan } } = model;
  if (plan.shortfalls.length === 0) return;
  /** @type {(gap: Shortfall) => number} */
  const optional = (gap) => Number(demandOf(model, gap).shortfallCost !== undefined);
  const rows = [...plan.shortfalls].sort((a, b) => optional(a) - optional(b)).map((gap) => {
    const demand = demandOf(model, gap);
    const site = model.locationOf(model.customer(gap.customer));
    const notes = [
      demand.shortfallCost !== undefined
        && `optional; leaving it costs ${units.money(demand.shortfallCost * gap.quantity)}`,
      gap.proven && "no plan can deliver it in full",
    ].filter(Boolean).join("; ");
    return [
      html("button", { class: "link", "data-site": site }, [named(gap.customer)]),
      model.productLabel(gap.product),
      units.quantity(gap.quantity),
      units.quantity(demand.quantity),
      html("span", {}, [named(gap.reason), notes && quiet(` (${notes})`)]),
    ];
  });
  const headings = ["Customer", "Product", ">Short", ">Ordered", "Reason"];
  showPanel("shortfalls", `Not delivered: ${counted(rows.length, "order")}`,
    [html("div", { class: "scroller" }, [table(headings, rows)])]);
}

/** @type {(model: Model) => void} */
function showVehicles(model) {
  const { units, timed } = model;
  const headings = ["Vehicle", ">Trips", ">Stops", ">Delivered", ">Distance",
    ...(timed ? [">On duty", ">Duration"] : []), ">Cost"];
  const rows = model.vehicles.map(({ name, route, trips }) => [
    named(name),
    number(trips.length),
    number(sum(route.trips, (trip) => trip.stops.length)),
    units.quantity(sum(trips, (trip) => trip.loaded)),
    units.distance(route.distance),
    ...(timed ? [
      units.period(route.startTime, route.endTime, model.today),
      units.duration(route.endTime - route.startTime),
    ] : []),
    units.money(route.cost),
  ]);
  showPanel("vehicles", "Vehicles", [html("div", { class: "scroller" }, [table(headings, rows)])]);
}

/** @type {(model: Model) => void} */
function showProducts(model) {
  const { units, data: { instance, plan } } = model;
  const columns = [
    instance.customers.flatMap((customer) => customer.demands),
    model.stops.flatMap((stop) => stop.deliveries),
    plan.shortfalls,
  ];
  /** @type {(id: string, items: {product: string, quantity: number}[]) => string} */
  const total = (id, items) => units.quantity(quantityOf(items.filter((i) => i.product === id)));
  const rows = instance.products.map(
    ({ id }) => [model.productLabel(id), ...columns.map((items) => total(id, items))]);
  showPanel("products", "Products", [table(["Product", ">Ordered", ">Delivered", ">Short"], rows)]);
}

/** @type {(model: Model) => void} */
function showCosts(model) {
  const { units, vehicles, data: { instance, plan } } = model;
  /** @type {[string, number][]} */
  const parts = [
    ["Distance", sum(vehicles, ({ type: { costPerDistance = 1 }, route }) =>
      costPerDistance * route.distance)],
    ["Time on duty", sum(vehicles, ({ type, route }) =>
      type.costPerTime * (route.endTime - route.startTime))],
    ["Vehicles used", sum(vehicles, ({ type }) => type.fixedCost)],
    ["Trips", sum(vehicles, ({ type, trips }) => type.costPerTrip * trips.length)],
    ["Stops", sum(model.stops, (stop) => model.customer(stop.customer).visitCost)],
    ["Time until the last vehicle ends", instance.makespanCost * Math.max(0, model.end)],
    ["Optional orders left", sum(plan.shortfalls, (gap) =>
      gap.quantity * (demandOf(model, gap).shortfallCost || 0))],
  ];
  const rows = parts.filter(([, cost]) => cost !== 0).concat([["Total", plan.cost]]);
  showPanel("costs", "Costs",
    [table(["For", ">Cost"], rows.map(([name, cost]) => [name, units.money(cost)]))]);
}

/** @type {(model: Model) => void} */
function showSummary(model) {
  showHeading(model);
  showFigures(model);
  showDiagnostics("violations", "Rules that this plan breaks", model.data.violations);
  showShortfalls(model);
  showDiagnostics("warnings", "Worth checking in the input", model.data.plan.warnings);
  showVehicles(model);
  showProducts(model);
  showCosts(model);
}
