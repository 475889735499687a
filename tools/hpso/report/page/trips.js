// A sheet for each trip: what is loaded, and what happens at each stop.

/** @type {(model: Model, demand: Demand) => string} */
function orderedText({ units }, { quantity, minQuantity, tank }) {
  if (tank) return `tank of ${units.quantity(tank.capacity)}`;
  return `${minQuantity === undefined ? "" : `${number(minQuantity, 6)} to `}${
    units.quantity(quantity)}`;
}

/** @type {(demand: Demand) => HTMLElement | false} */
const orderNumber = ({ reference }) =>
  reference !== "" &&
  html("span", {}, [" ", html("span", { class: "order" }, ["order\u00a0", named(reference)])]);

/**
 * One line per product, with the compartments that it comes from.
 * @type {(model: Model, trip: Trip, stop: Stop, facts: StopFacts) => HTMLElement[]}
 */
function dropLines(model, { vehicle: { type } }, { customer, deliveries }, { tankDrops }) {
  const { units } = model;
  return [...new Set(deliveries.map((item) => item.product))].map((product) => {
    const items = deliveries.filter((item) => item.product === product);
    const demand = model.demandOf({ customer, product });
    const tank = tankDrops.find((drop) => drop.product === product);
    const shares = items.map(({ compartment, quantity }) => [
      named(compartmentName(type, compartment)),
      items.length > 1 ? `\u00a0(${number(quantity, 6)})` : ""]);
    return html("div", { class: "cargo" }, [
      model.productLabel(product), " ", html("b", {}, [units.quantity(quantityOf(items))]), " ",
      type.compartments.length > 1
        && html("span", { class: "quiet" }, ["from\u00a0", ...joined(shares, ", ")]),
      orderNumber(demand),
      demand.minQuantity !== undefined && quiet(` (wants ${orderedText(model, demand)})`),
      tank !== undefined && quiet(` (tank then at ${units.level(tank.levelAfter)})`),
    ]);
  });
}

/**
 * @param {Model} model
 * @param {Facility} facility
 * @param {{arrival?: number, serviceStart: number, departure: number}} call
 * @returns {HTMLElement | false}
 */
function timeLine(model, facility, { serviceStart, departure, arrival = serviceStart }) {
  const { clock } = model;
  const { accessTime } = model.placeOf(facility);
  if (!model.timed) return false;
  const arrives = clock.time(arrival, serviceStart);
  const notes = [
    arrives !== clock.time(serviceStart, serviceStart)
      && `arrives ${arrives}, waits ${clock.duration(serviceStart - arrival)}`,
    facility.timeWindows.length > 0
      && `window ${clock.windows(facility.timeWindows, serviceStart)}${
        facility.finishInWindow ? ", to be finished in it" : ""}`,
    accessTime > 0 && `access takes ${clock.duration(accessTime)}`,
  ].filter(Boolean);
  return html("span", { class: "when" }, [
    " ", html("span", {}, [clock.period(serviceStart, departure, model.today)]),
    " ", notes.length > 0 && quiet(notes.join("; ")),
  ]);
}

/** @type {(model: Model, trip: Trip) => HTMLElement} */
function tripHeading(model, trip) {
  const { units } = model;
  const onBoard = quantityOf(trip.facts.cargo);
  const occasion = listed([model.clock.date(trip.start), model.data.instance.name], " \u00b7 ");
  const facts = [
    counted(trip.planned.stops.length, "stop"),
    model.data.facts.statesSubtotals
      && `${units.names.distance ? "" : "distance "}${units.distance(trip.planned.distance)}`,
    `${units.names.quantity ? "" : "load "}${units.quantity(onBoard)}`,
    `${percent(onBoard, trip.vehicle.capacity)}\u00a0full`,
  ];
  return html("div", {}, [
    html("button", { class: "link", "aria-pressed": "false" }, [
      html("i", { class: "line" }), named(trip.vehicle.name), `, trip ${trip.ordinal}`,
    ]),
    trip.facts.locked && html("span", { class: "tag" }, ["locked"]),
    model.data.violations.length > 0 && html("div", { class: "print-only late" }, [NOT_VALID]),
    html("div", { class: "print-only occasion" }, [named(occasion)]),
    html("div", { class: "quiet" }, [listed(facts, " \u00b7 ")]),
  ]);
}

/** @type {(place: Site) => Child[]} */
const placeName = ({ name, depots: [depot] }) =>
  [depot !== undefined && "depot ", named(name)];

/**
 * Where the vehicle sets out from, if that is not where it loads.
 * @type {(model: Model, trip: Trip) => Child[]}
 */
function tripOpening(model, { vehicle, planned, path, start }) {
  if (planned.depot === "" || path[0] === model.locationOf(model.depot(planned.depot))) return [];
  const at = model.timed && `, ${model.clock.time(start, model.today)}`;
  const verb = vehicle.type.underWay ? "Is under way from " : "Starts empty from ";
  return [verb, ...placeName(model.places[path[0]]), at];
}

/**
 * Where the vehicle goes when it is empty.
 * @type {(model: Model, trip: Trip) => Child[]}
 */
function tripEnding(model, { vehicle, ordinal, path, end }) {
  const next = vehicle.route.trips[ordinal];
  const at = model.timed ? `, ${model.clock.time(end, model.today)}` : "";
  if (next) return ["Loads again at ", ...placeName(model.places[path[path.length - 1]]), at];
  if (vehicle.type.openEnd) return ["Ends at this stop", at];
  return ["Ends at ", ...placeName(model.places[path[path.length - 1]]), at];
}

/** @type {(model: Model, trip: Trip) => Child[]} */
function loadingText(model, trip) {
  const { planned } = trip;
  if (planned.depot === "") {
    return [html("b", {}, ["On board at ", ...placeName(model.places[trip.path[0]])]),
      model.timed && html("span", { class: "when" }, [
        ` ${model.clock.time(trip.start, model.today)}`]),
      ...loadingLines(model, trip)];
  }
  const depot = model.depot(planned.depot);
  return [
    html("b", {}, ["Load at depot "]), ...model.facilityLabel(depot),
    timeLine(model, depot, { serviceStart: planned.loadStart, departure: planned.departure }),
    words("address", model.placeOf(depot).address),
    ...loadingLines(model, trip),
  ];
}

/** @type {(model: Model, trip: Trip, stop: Stop, facts: StopFacts) => Child[]} */
function stopText(model, trip, stop, facts) {
  const { units, clock } = model;
  const customer = model.customer(stop.customer);
  const place = model.placeOf(customer);
  const due = customer.dueTime === undefined
    ? "" : `due ${clock.time(customer.dueTime, stop.serviceStart)}`;
  return [
    ...model.facilityLabel(customer),
    place.name === "" && place.id !== customer.id
      && html("span", { class: "quiet" }, [" at ", named(place.id)]),
    timeLine(model, customer, { ...stop, arrival: facts.arrival }),
    facts.lateness > 0
      ? html("div", { class: "late" }, [`${clock.duration(facts.lateness)} late, ${due}`])
      : due !== "" && html("span", { class: "when quiet" }, [` ${due}`]),
    words("address", place.address),
    ...dropLines(model, trip, stop, facts),
    facts.weightLimit !== undefined && html("div", { class: "cargo quiet" },
      [`weight ${units.weight(facts.weight)}; ${weightLimitText(model, facts)}`]),
    words("note", customer.note),
  ];
}

/** @type {(model: Model, trip: Trip) => HTMLElement} */
function tripSheet(model, trip) {
  const { clock } = model;
  const { planned, facts, vehicle } = trip;
  const hold = new Hold(model, trip);
  /** @type {(mark: Child, text: Child[], tanks: Child, attributes?: Attributes) => HTMLElement} */
  const row = (mark, text, tanks, attributes = {}) => html("tr", attributes, [
    html("td", {}, [mark]), html("td", {}, text), html("td", {}, [tanks]),
  ]);
  /** @type {(text: Child[], style?: string) => HTMLElement | false} */
  const note = (text, style = "quiet") => text.length > 0
    && html("tr", {}, [html("td"), html("td", { colspan: 2, class: style }, text)]);
  /** @type {(indices: number[]) => Child[]} */
  const breaks = (indices) => indices.map((index) => {
    const { start, end } = vehicle.route.breaks[index];
    return note([html("i", { class: "swatch rest" }), html("b", {}, ["Break "]),
      `${clock.period(start, end, model.today)} `, quiet(`(${clock.duration(end - start)})`)], "");
  });
  const heading = html("tr", {}, [
    html("th", { colspan: 2 }, [tripHeading(model, trip)]), html("th", {}, [hold.heading()]),
  ]);
  // A sheet ends at the next depot, so only the first has the way to its own.
  const next = vehicle.trips[trip.ordinal];
  const body = [
    note(tripOpening(model, trip)),
    ...breaks(trip.ordinal === 1 ? facts.breaksBefore : []),
    row("", loadingText(model, trip), hold.discharge([])),
    ...planned.stops.flatMap((stop, i) => [
      ...breaks(facts.stops[i].breaksBefore),
      row(stopBadge(i), stopText(model, trip, stop, facts.stops[i]),
        hold.discharge(stop.deliveries),
        { "data-location": model.locationOf(model.customer(stop.customer)) }),
    ]),
    ...breaks(next ? next.facts.breaksBefore : vehicle.facts.lastBreaks),
    note(tripEnding(model, trip)),
  ];
  const style = `--trip:${trip.colour};--stops:${planned.stops.length}`;
  const kind = trip.ordinal === 1 ? "sheet first" : "sheet";
  return html("article", { class: kind, "data-trip": trip.index, style }, [
    html("table", {}, [html("thead", {}, [heading]), html("tbody", {}, body)]),
  ]);
}

/**
 * What was ordered at the picked site, and what is short.
 * @type {(model: Model, site: Site) => Child[]}
 */
function siteFacts(model, site) {
  const { units, clock } = model;
  const { address, accessCost } = model.data.instance.locations[site.index];
  /** @type {(facility: Facility) => string} */
  const hours = ({ timeWindows }) =>
    (timeWindows.length > 0 ? ` Window ${clock.windows(timeWindows, model.today)}.` : "");
  const depots = site.depots.map((depot) =>
    html("p", {}, [...model.facilityLabel(depot), ` is a depot.${hours(depot)}`]));
  const customers = site.customers.map((customer) => {
    const orders = customer.demands.map((demand) => {
      const short = quantityOf(site.shortfalls.filter(
        (gap) => gap.customer === customer.id && gap.product === demand.product));
      return [model.productLabel(demand.product), ` ${orderedText(model, demand)}`,
        orderNumber(demand), short > 0 && html("b", {}, [` (${units.quantity(short)} short)`])];
    });
    const verb = customer.demands.some(({ tank }) => tank) ? " has " : " ordered ";
    return html("div", {}, [...model.facilityLabel(customer), verb,
      ...(orders.length > 0 ? joined(orders, ", ") : ["nothing"]), `.${hours(customer)}`,
      words("note", customer.note)]);
  });
  return [...depots, ...customers, words("address", address),
    accessCost > 0 && html("p", {}, [`Access costs ${units.money(accessCost)}.`])];
}

/** @type {(model: Model, focus: Focus) => void} */
function showTrips(model, focus) {
  const pane = byId("trips");
  const box = /** @type {HTMLInputElement} */ (byId("find"));
  const sheets = model.trips.map((trip) => tripSheet(model, trip));
  refill(pane, sheets);
  refill(byId("product-key"), [
    ...model.data.instance.products.map(({ id }) => model.productLabel(id)),
    quiet("A compartment shows what is left after a stop; pale went out there."),
  ]);
  box.oninput = () => focus.find(box.value);
  byId("show-all").onclick = () => focus.clear();

  const update = () => {
    const { trip, site, shown } = focus;
    const narrowed = shown.size < sheets.length;
    document.body.classList.toggle("narrowed", narrowed);
    sheets.forEach((sheet, index) => {
      const picked = model.trips[index] === trip;
      sheet.hidden = !shown.has(model.trips[index]);
      sheet.classList.toggle("picked", picked);
      fill(sheet.getElementsByTagName("button")[0], { "aria-pressed": String(picked) }, []);
    });
    for (const row of pane.querySelectorAll(".here")) row.classList.remove("here");
    const rows = site ? pane.querySelectorAll(`[data-location="${site.index}"]`) : [];
    for (const row of rows) row.classList.add("here");
    refill(byId("site"), site ? siteFacts(model, site) : []);
    byId("site").hidden = !site;
    byId("trip-count").textContent =
      `${narrowed ? `${number(shown.size)} of ` : ""}${number(sheets.length)}`;
    byId("show-all").toggleAttribute("disabled", !trip && !site && !focus.query);
    if (box.value !== focus.query) box.value = focus.query;
    if (focus.cameFrom(pane)) return;
    if (trip) reveal(pane, sheets[trip.index]);
    if (trip && rows.length === 1) reveal(pane, rows[0], 120);
  };
  focus.listeners.push(update);
  update();
}
