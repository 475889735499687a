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
 * @type {(model: Model, trip: Trip, stop: Stop) => HTMLElement[]}
 */
function dropLines(model, { vehicle: { type } }, { customer, deliveries, tankDrops }) {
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

/** @type {(model: Model, facility: Facility, call: Call, start: number) => Child} */
function timeLine(model, facility, { arrival, berthWait, departure }, start) {
  const { clock } = model;
  const { accessTime, departureWindows } = model.placeOf(facility);
  if (!model.timed) return false;
  const arrives = clock.time(arrival, start);
  const [wait, forBerth] = [start - arrival, berthWait].map((span) => clock.duration(span));
  const cause = berthWait === 0
    ? "" : `${wait === forBerth ? "" : `, ${forBerth} of it`} for a berth`;
  const notes = [
    start > arrival && arrives !== clock.time(start, start)
      && `arrives ${arrives}, waits ${wait}${cause}`,
    facility.timeWindows.length > 0
      && `window ${clock.windows(facility.timeWindows, start, start)}${
        facility.finishInWindow ? ", to be finished in it" : ""}`,
    departureWindows && `may leave ${clock.windows(departureWindows, departure, start)}`,
    accessTime > 0 && `access takes ${clock.duration(accessTime)}`,
  ].filter(Boolean);
  return html("span", { class: "when" }, [
    " ", html("span", {}, [clock.period(start, departure, model.today)]),
    " ", notes.length > 0 && quiet(notes.join("; ")),
  ]);
}

/** @type {(model: Model, trip: Trip) => HTMLElement} */
function tripHeading(model, trip) {
  const { units } = model;
  const onBoard = quantityOf(trip.planned.cargo);
  const occasion = listed([model.clock.date(trip.start), model.data.instance.name], " \u00b7 ");
  const facts = [
    counted(trip.planned.stops.length, "stop"),
    `${units.names.distance ? "" : "distance "}${units.distance(trip.planned.distance)}`,
    `${units.names.quantity ? "" : "load "}${units.quantity(onBoard)}`,
    `${percent(onBoard, trip.vehicle.capacity)}\u00a0full`,
  ];
  return html("div", {}, [
    html("button", { class: "link", "aria-pressed": "false" }, [
      html("i", { class: "line" }), named(trip.vehicle.name),
      trip.name.slice(trip.vehicle.name.length),
    ]),
    trip.planned.locked && html("span", { class: "tag" }, ["locked"]),
    model.data.breaches.length > 0 && html("div", { class: "print-only late" }, [NOT_VALID]),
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

/**
 * What was on board and is not delivered comes off at the first depot, or else at the end.
 * @type {(model: Model, vehicle: Vehicle, trip: PlannedTrip | undefined) => Child}
 */
function returnLine(model, vehicle, trip) {
  const { trips, returned } = vehicle.route;
  return returned.length > 0 && trip === trips.find(({ depot }) => depot !== "")
    && html("div", { class: "cargo returned" },
      [trip ? "First take back: " : "Goes back: ", ...returnedCargo(model, vehicle)]);
}

/** @type {(model: Model, trip: Trip) => Child[]} */
function loadingText(model, trip) {
  const { planned } = trip;
  if (planned.depot === "") {
    const state = planned.cargo.length > 0 ? "On board at " : "Empty at ";
    return [html("b", {}, [state, ...placeName(model.places[trip.path[0]])]),
      model.timed && html("span", { class: "when" }, [
        ` ${model.clock.time(trip.start, model.today)}`]),
      ...loadingLines(model, trip)];
  }
  const depot = model.depot(planned.depot);
  return [
    html("b", {}, ["Load at depot "]), ...model.facilityLabel(depot),
    timeLine(model, depot, planned, planned.loadStart),
    words("address", model.placeOf(depot).address),
    returnLine(model, trip.vehicle, planned),
    ...loadingLines(model, trip),
  ];
}

/** @type {(model: Model, trip: Trip, index: number) => Child[]} */
function stopText(model, trip, index) {
  const { units, clock } = model;
  const stop = trip.planned.stops[index];
  const customer = model.customer(stop.customer);
  const place = model.placeOf(customer);
  const due = customer.dueTime === undefined
    ? "" : `due ${clock.time(customer.dueTime, stop.serviceStart)}`;
  const promises = model.data.plan.brokenPromises.filter(({ customer: id, planned }) =>
    id === customer.id && planned.vehicle === trip.vehicle.name
    && planned.time === stop.serviceStart);
  return [
    ...model.facilityLabel(customer),
    place.name === "" && place.id !== customer.id
      && html("span", { class: "quiet" }, [" at ", named(place.id)]),
    timeLine(model, customer, stop, stop.serviceStart),
    stop.lateness > 0
      ? html("div", { class: "late" }, [`${clock.duration(stop.lateness)} late, ${due}`])
      : due !== "" && html("span", { class: "when quiet" }, [` ${due}`]),
    words("address", place.address),
    ...promises.map(({ promised }) => words("quiet", `was promised ${visitText(model, promised)}`)),
    ...dropLines(model, trip, stop),
    stop.weightLimit !== undefined && html("div", { class: "cargo quiet" },
      [`weight ${units.weight(stop.weight)}; ${weightLimitText(model, stop)}`]),
    ...breachesAt(trip, index).map(breachLine),
    words("note", customer.note),
  ];
}

/** @type {(model: Model, trip: Trip) => HTMLElement} */
function tripSheet(model, trip) {
  const { clock } = model;
  const { planned, vehicle } = trip;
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
  const routeBreaches = vehicle.breaches.filter((breach) => breach.trip < 0 && trip.ordinal === 1);
  const body = [
    note(routeBreaches.map(breachLine)),
    note(tripOpening(model, trip)),
    ...breaks(trip.ordinal === 1 ? planned.breaksBefore : []),
    row("", loadingText(model, trip), hold.discharge([])),
    ...planned.stops.flatMap((stop, i) => [
      ...breaks(stop.breaksBefore),
      row(stopBadge(i), stopText(model, trip, i), hold.discharge(stop.deliveries),
        { "data-customer": stop.customer }),
    ]),
    ...breaks(next ? next.planned.breaksBefore : vehicle.route.lastBreaks),
    note([...tripEnding(model, trip), !next && returnLine(model, vehicle, undefined)]),
  ];
  const style = `--trip:${trip.colour};--stops:${planned.stops.length}`;
  const kind = trip.ordinal === 1 ? "sheet first" : "sheet";
  return html("article", { class: kind, "data-trip": trip.index, style }, [
    html("table", {}, [html("thead", {}, [heading]), html("tbody", {}, body)]),
  ]);
}
