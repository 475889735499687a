// The heading, the key figures and the findings.

/** @type {(id: string, heading: string, content: Child[]) => void} */
function showPanel(id, heading, content) {
  refill(byId(id), [html("h2", {}, [heading]), ...content]);
  byId(id).hidden = false;
}

const NOT_VALID = "\u2715 Not valid: do not dispatch";

/** @type {(model: Model) => [string, string]} */
function verdict(model) {
  const { instance, violations, facts } = model.data;
  if (violations.length > 0) return ["bad", NOT_VALID];
  const [required, optional] = [true, false].map((kind) => shortfallsOfKind(model, kind));
  if (required.length > 0) return ["bad", `! Incomplete: ${countedDemands(model, required)} short`];
  const kind = optional.length > 0 ? "required " : "";
  const hasOrders = instance.customers.some(({ demands }) => demands.some(({ tank }) => !tank));
  const done = listed([(hasOrders || facts.tanks.length === 0) && `${kind}order delivered`,
    facts.tanks.length > 0 && `${kind}tank kept up`], " and every ");
  return ["good", listed([`\u2713 Every ${done}`,
    optional.length > 0 && `${countedDemands(model, optional, "optional ")} short`])];
}

/** @type {(model: Model) => void} */
function showHeading(model) {
  const { clock, data: { instance } } = model;
  document.title = instance.name ? `${instance.name}: delivery plan` : "Delivery plan";
  if (instance.name) refill(byId("title"), ["Delivery plan: ", named(instance.name)]);
  const [style, text] = verdict(model);
  fill(byId("status"), { class: style }, [text]);
  if (!model.timed || model.vehicles.length === 0) return;
  const year = clock.facts.hasDates && String(clock.local(model.start).getUTCFullYear());
  const remark = listed([year, clock.facts.zone], ", ");
  byId("period").textContent = clock.period(model.start, model.end) + (remark && ` (${remark})`);
}

/** @type {(model: Model) => string} */
function deliveredRemark(model) {
  const { instance, facts: { tanks } } = model.data;
  const ordered = sum(instance.customers, (customer) => quantityOf(customer.demands));
  const intoTanks = sum(tanks, (tank) => quantityOf(tank.drops));
  const delivered = sum(model.stops, (stop) => quantityOf(stop.deliveries)) - intoTanks;
  const supplied = tanks.filter((tank) => tank.drops.length > 0).length;
  return `(${listed([
    (ordered > 0 || tanks.length === 0) && `${percent(delivered, ordered)} of the orders`,
    tanks.length > 0 && `into ${number(supplied)} of ${counted(tanks.length, "tank")}`])})`;
}

/** @type {(model: Model) => void} */
function showFigures(model) {
  const { units, trips, stops, data: { instance, plan } } = model;
  const delivered = sum(stops, (stop) => quantityOf(stop.deliveries));
  const served = new Set(stops.map((stop) => stop.customer)).size;
  const room = sum(trips, (trip) => trip.vehicle.capacity);
  const figures = [
    ["Cost", units.money(plan.cost), ""],
    ["Distance", units.distance(plan.distance), ""],
    ["Delivered", units.quantity(delivered), deliveredRemark(model)],
    ["Vehicles", number(model.vehicles.length), `for ${counted(trips.length, "trip")}`],
    ["Stops", number(stops.length), listed([
      `at ${number(served)} of ${counted(instance.customers.length, "customer")}`,
      model.lateStops > 0 && `${number(model.lateStops)} late`])],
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
