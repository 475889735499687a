// The loader's part of a trip's sheet: each compartment's product and amount, in full.

/** @type {(model: Model, call: Call) => string} */
const weightLimitText = ({ units }, { weightLimit }) =>
  (weightLimit === undefined ? "" : `limit here ${units.weight(weightLimit)}`);

/** @type {(model: Model, vehicle: Vehicle) => Child[]} */
const returnedCargo = (model, { route, type }) => joined(route.returned.map((load) => [
  model.productLabel(load.product), ` ${model.units.quantity(load.quantity)} from\u00a0`,
  named(compartmentName(type, load.compartment))]), ", ");

/**
 * Those at one stop of a trip, or with -1 those of the trip as a whole.
 * @type {(trip: Trip, stop: number) => Breach[]}
 */
const breachesAt = ({ vehicle, ordinal }, stop) =>
  vehicle.breaches.filter((breach) => breach.trip === ordinal - 1 && breach.stop === stop);

/** @type {(breach: Breach) => HTMLElement} */
const breachLine = ({ message, excess }) => html("div", { class: "breach" },
  ["\u2715 ", named(message), excess !== "" && ` (off by ${excess})`]);

/** @type {(model: Model, trip: Trip, load: Load) => Child[]} */
function compartmentLine(model, trip, load) {
  const { vehicle: { type, route }, planned } = trip;
  const { units, clock } = model;
  const { capacity, minLoad } = type.compartments[load.compartment];
  const cleaning = planned.cleanings.find(({ compartment }) => compartment === load.compartment);
  const price = cleaning && listed([cleaning.time > 0 && clock.duration(cleaning.time),
    cleaning.cost > 0 && `cost ${units.money(cleaning.cost)}`], ", ");
  /** @type {(item: {compartment: number}) => boolean} */
  const isHere = ({ compartment }) => compartment === load.compartment;
  const kept = planned.depot === "" ? quantityOf(route.returned.filter(isHere)) : 0;
  const broken = breachesAt(trip, -1).some(isHere);
  const least = minLoad >= capacity ? "full or empty" : `at least ${units.quantity(minLoad)}`;
  const remark = listed([
    kept > 0 && `${kept < load.quantity ? `${units.quantity(kept)} of it` : "it all"} goes back`,
    minLoad > 0 && planned.depot !== "" && least,
  ]);
  return [
    html("b", { class: broken ? "late" : "" }, [named(compartmentName(type, load.compartment))]),
    model.productLabel(load.product),
    html("b", { class: broken ? "figure late" : "figure" }, [units.quantity(load.quantity)]),
    cleaning !== undefined && html("div", { class: "remark clean" },
      ["first clean it of ", named(cleaning.fromProduct), ` (${price})`]),
    remark !== "" && html("div", { class: "remark quiet" }, [remark]),
  ];
}

/** @type {(model: Model, trip: Trip) => Child[]} */
function loadingLines(model, trip) {
  const { units } = model;
  const { vehicle: { type, route }, planned } = trip;
  const empty = type.compartments.map((_, index) => index)
    .filter((index) => !planned.cargo.some(({ compartment }) => compartment === index));
  const products = [...new Set(planned.cargo.map(({ product }) => product))];
  const totals = products.map((product) => [named(product),
    ` ${units.quantity(quantityOf(planned.cargo.filter((load) => load.product === product)))}`]);
  const limits = listed([
    type.maxPayload !== undefined && `payload ${units.weight(type.maxPayload)}`,
    weightLimitText(model, planned),
  ]);
  return [
    html("div", { class: "loads" },
      planned.cargo.flatMap((l) => compartmentLine(model, trip, l))),
    empty.length > 0 && html("div", { class: "cargo quiet" },
      ["Empty: ", ...joined(empty.map((index) => [named(compartmentName(type, index))]), ", ")]),
    products.length < planned.cargo.length
      && html("div", { class: "cargo" }, ["In all: ", ...joined(totals, "; ")]),
    model.data.usesWeight && route.trips.length > 0 && html("div", { class: "cargo" },
      ["Weight ", html("b", {}, [units.weight(planned.weight)]), limits && quiet(` (${limits})`)]),
    ...breachesAt(trip, -1).map(breachLine),
  ];
}
