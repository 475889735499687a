// A sheet for each trip: what is loaded, and what happens at each stop.

/**
 * One line per product, with the compartments that it goes into or comes from.
 * @type {(model: Model, trip: Trip, cargo: Load[], preposition: string) => HTMLElement[]}
 */
function cargoLines(model, trip, cargo, preposition) {
  const { type } = trip.vehicle;
  return [...new Set(cargo.map((item) => item.product))].map((product) => {
    const items = cargo.filter((item) => item.product === product);
    const shares = items.map(({ compartment, quantity }) =>
      `${compartmentName(type, compartment)}${
        items.length > 1 ? `\u00a0(${number(quantity, 6)})` : ""}`);
    return html("div", { class: "cargo" }, [
      model.productLabel(product), " ",
      html("b", {}, [model.units.quantity(quantityOf(items))]), " ",
      type.compartments.length > 1 && quiet(`${preposition}\u00a0${shares.join(", ")}`),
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
  const { units } = model;
  if (!model.timed) return false;
  const arrives = units.time(arrival, serviceStart);
  const notes = [
    arrives !== units.time(serviceStart, serviceStart)
      && `arrives ${arrives}, waits ${units.duration(serviceStart - arrival)}`,
    facility.timeWindows.length > 0
      && `window ${units.windows(facility.timeWindows, serviceStart)}`,
  ].filter(Boolean);
  return html("span", { class: "when" }, [
    " ", html("span", {}, [units.period(serviceStart, departure, model.today)]),
    " ", notes.length > 0 && quiet(notes.join("; ")),
  ]);
}

/** @type {(model: Model, trip: Trip) => HTMLElement} */
function tripHeading(model, trip) {
  const { units } = model;
  const facts = [
    counted(trip.planned.stops.length, "stop"),
    `${units.names.distance ? "" : "distance "}${units.distance(trip.planned.distance)}`,
    `${units.names.quantity ? "" : "load "}${units.quantity(trip.loaded)}`,
    `${percent(trip.loaded, trip.vehicle.capacity)}\u00a0full`,
  ];
  return html("div", {}, [
    html("button", { class: "link", "aria-pressed": "false" }, [
      html("i", { class: "line" }), named(trip.vehicle.name), `, trip ${trip.ordinal}`,
    ]),
    html("div", { class: "quiet" }, [facts.join(" \u00b7 ")]),
  ]);
}

/** @type {(place: Site) => Child[]} */
const placeName = ({ name, depots: [depot] }) =>
  (depot ? ["depot ", named(depot.id)] : [named(name)]);

/**
 * Where the vehicle sets out from, if that is not where it loads.
 * @type {(model: Model, trip: Trip) => Child[]}
 */
function tripOpening(model, { planned, path, start }) {
  if (path[0] === model.locationOf(model.depot(planned.depot))) return [];
  const at = model.timed && `, ${model.units.time(start, model.today)}`;
  return ["Starts empty from ", ...placeName(model.places[path[0]]), at];
}

/**
 * Where the vehicle goes when it is empty.
 * @type {(model: Model, trip: Trip) => Child[]}
 */
function tripEnding(model, { vehicle, ordinal, path, end }) {
  const next = vehicle.route.trips[ordinal];
  const at = model.timed ? `, ${model.units.time(end, model.today)}` : "";
  if (next) return ["Loads again at depot ", named(next.depot), at];
  if (vehicle.type.openEnd) return ["Ends at this stop", at];
  return ["Ends at ", ...placeName(model.places[path[path.length - 1]]), at];
}

/** @type {(model: Model, trip: Trip) => HTMLElement} */
function tripSheet(model, trip) {
  const { planned } = trip;
  const hold = new Hold(model, trip);
  /** @type {(mark: Child, text: Child[], tanks: Child, attributes?: Attributes) => HTMLElement} */
  const row = (mark, text, tanks, attributes = {}) => html("tr", attributes, [
    html("td", {}, [mark]), html("td", {}, text), html("td", {}, [tanks]),
  ]);
  const heading = html("tr", {}, [
    html("th", { colspan: 2 }, [tripHeading(model, trip)]), html("th", {}, [hold.heading()]),
  ]);
  const loading = row("", [
    html("b", {}, ["Load at depot ", named(planned.depot)]),
    timeLine(model, model.depot(planned.depot),
      { serviceStart: planned.loadStart, departure: planned.departure }),
    ...cargoLines(model, trip, planned.loads, "into"),
  ], hold.discharge([]));
  const stops = planned.stops.map((stop, i) => {
    const customer = model.customer(stop.customer);
    const elsewhere = customer.location !== "" && customer.location !== customer.id;
    return row(stopBadge(i), [
      html("b", {}, [named(customer.id)]),
      elsewhere && html("span", { class: "quiet" }, [" at ", named(customer.location)]),
      timeLine(model, customer, stop),
      ...cargoLines(model, trip, stop.deliveries, "from"),
    ], hold.discharge(stop.deliveries), { "data-location": model.locationOf(customer) });
  });
  /** @type {(text: Child[]) => HTMLElement | false} */
  const note = (text) => text.length > 0
    && html("tr", {}, [html("td"), html("td", { colspan: 2, class: "quiet" }, text)]);
  const body = [note(tripOpening(model, trip)), loading, ...stops, note(tripEnding(model, trip))];
  const style = `--trip:${trip.colour};--stops:${stops.length}`;
  return html("article", { class: "sheet", "data-trip": trip.index, style }, [
    html("table", {}, [html("thead", {}, [heading]), html("tbody", {}, body)]),
  ]);
}

/**
 * What was ordered at the picked site, and what is short.
 * @type {(model: Model, site: Site) => HTMLElement[]}
 */
function siteFacts(model, site) {
  const { units } = model;
  /** @type {(facility: Facility) => string} */
  const hours = ({ timeWindows }) =>
    (timeWindows.length > 0 ? ` Window ${units.windows(timeWindows, model.today)}.` : "");
  const depots = site.depots.map((depot) =>
    html("p", {}, [html("b", {}, [named(depot.id)]), ` is a depot.${hours(depot)}`]));
  const customers = site.customers.map((customer) => {
    const orders = customer.demands.flatMap(({ product, quantity }, i) => {
      const short = quantityOf(
        site.shortfalls.filter((gap) => gap.customer === customer.id && gap.product === product));
      return [i > 0 && ", ", model.productLabel(product), ` ${units.quantity(quantity)}`,
        short > 0 && html("b", {}, [` (${units.quantity(short)} short)`])];
    });
    return html("p", {}, [html("b", {}, [named(customer.id)]), " ordered ",
      ...(orders.length > 0 ? orders : ["nothing"]), `.${hours(customer)}`]);
  });
  return [...depots, ...customers];
}

/** @type {(model: Model, focus: Focus) => void} */
function showTrips(model, focus) {
  const pane = byId("trips");
  const box = /** @type {HTMLInputElement} */ (byId("find"));
  const sheets = model.trips.map((trip) => tripSheet(model, trip));
  refill(pane, sheets);
  refill(byId("product-key"), [
    ...model.data.instance.products.map(({ id }) => model.productLabel(id)),
    quiet("Below its capacity, each tank shows what is left after a stop; pale went out there."),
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
