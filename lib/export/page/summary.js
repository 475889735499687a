// The heading, the key figures and the findings.

/** @type {(id: string, heading: string, content: Child[]) => void} */
function showPanel(id, heading, content) {
  refill(byId(id), [html("h2", {}, [heading]), ...content]);
  byId(id).hidden = false;
}

const NOT_VALID = "\u2715 Not valid: do not dispatch";

/** @type {(model: Model) => [string, string]} */
function verdict(model) {
  const { instance, plan, breaches, valid, isWhole } = model.data;
  if (breaches.length > 0) return ["bad", NOT_VALID];
  if (!valid) return ["bad", "! Part of a plan that breaks rules elsewhere"];
  if (!isWhole) return ["good", "Part of a plan"];
  const [required, optional] = [true, false].map((kind) => shortfallsOfKind(model, kind));
  if (required.length > 0) return ["bad", `! Incomplete: ${countedDemands(model, required)} short`];
  const kind = optional.length > 0 ? "required " : "";
  const hasOrders = instance.customers.some(({ demands }) => demands.some(({ tank }) => !tank));
  const done = listed([(hasOrders || plan.tanks.length === 0) && `${kind}order delivered`,
    plan.tanks.length > 0 && `${kind}tank kept up`], " and every ");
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
  const { instance, plan: { tanks } } = model.data;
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
  const { units, stops, data: { instance, plan, isWhole, showsCosts } } = model;
  const delivered = sum(stops, (stop) => quantityOf(stop.deliveries));
  const served = new Set(stops.map((stop) => stop.customer)).size;
  const room = sum(model.vehicles, ({ capacity, route }) => capacity * route.trips.length);
  const waiting = instance.customers.filter(({ demands }) => demands.some(isOpen)).length;
  const figures = [
    ...(showsCosts ? [["Cost", units.money(plan.cost), ""]] : []),
    ["Distance", units.distance(plan.distance), ""],
    ["Delivered", units.quantity(delivered), isWhole ? deliveredRemark(model) : ""],
    ["Vehicles", number(model.vehicles.length), `for ${counted(model.tripCount, "trip")}`],
    ["Stops", number(stops.length), listed([
      `at ${isWhole ? `${number(served)} of ` : ""}${
        counted(Math.max(served, waiting), "customer")}`,
      model.lateStops > 0 && `${number(model.lateStops)} late`])],
    ["Filled", percent(delivered, room), "of compartment space"],
  ];
  refill(byId("figures"), figures.map(([name, value, note]) => html("div", {}, [
    html("dt", {}, [name]), html("dd", {}, [named(value), " ", quiet(note)]),
  ])));
}

/** @type {(id: string, heading: string, items: Child[][]) => void} */
function showList(id, heading, items) {
  if (items.length === 0) return;
  showPanel(id, heading,
    [html("ul", { class: "scroller" }, items.map((item) => html("li", {}, item)))]);
}

/** @type {(model: Model, breach: Breach) => Child[]} */
function breachItem(model, { place, message, excess, path, route, trip }) {
  const sheet = route >= 0 && model.vehicles[route].trips[Math.max(0, trip)];
  const label = sheet
    ? html("button", { class: "link", "data-trip": sheet.index, title: path }, [named(place)])
    : html("b", {}, [named(place)]);
  return [...(place === "" ? [] : [label, ": "]), named(message),
    excess !== "" && quiet(` (off by ${excess})`)];
}

/** @type {(model: Model, visit: Visit) => string} */
const visitText = ({ clock, today, timed }, { vehicle, time }) =>
  listed([vehicle, timed && time !== undefined && clock.time(time, today)], " at ");

/** @type {(model: Model, broken: BrokenPromise) => Child[]} */
const promiseItem = (model, { customer, promised, planned, cost }) => [
  model.siteLink(model.customer(customer)), " was promised ",
  named(visitText(model, promised) || "a stop"), ", and gets ",
  named(planned.vehicle === "" ? "no stop" : visitText(model, planned)),
  cost > 0 && quiet(` (costs ${model.units.money(cost)})`),
];

/** @type {(model: Model, vehicle: Vehicle, index: number) => Child[]} */
const returnItem = (model, vehicle, index) => [
  html("button", { class: "link", "data-vehicle": index }, [named(vehicle.name)]), ": ",
  ...returnedCargo(model, vehicle),
];

/** @type {(model: Model) => void} */
function showSummary(model) {
  const { breaches, plan: { brokenPromises, warnings } } = model.data;
  showHeading(model);
  showFigures(model);
  showList("violations", "Rules that this plan breaks", breaches.map((b) => breachItem(model, b)));
  showShortfalls(model);
  showList("promises", counted(brokenPromises.length, "broken promise"),
    brokenPromises.map((broken) => promiseItem(model, broken)));
  showList("returns", "Cargo that goes back", model.vehicles.flatMap(
    (vehicle, i) => (vehicle.route.returned.length > 0 ? [returnItem(model, vehicle, i)] : [])));
  showList("warnings", "Worth checking in the input",
    warnings.map(({ message, path }) => [named(message), " ", quiet(path)]));
  showVehicles(model);
  showProducts(model);
  showCosts(model);
}
