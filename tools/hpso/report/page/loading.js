// The loader's part of a trip's sheet: each compartment's product and amount, in full.

/** @type {(model: Model, call: CallFacts) => string} */
const weightLimitText = ({ units }, { weightLimit }) =>
  (weightLimit === undefined ? "" : `limit here ${units.weight(weightLimit)}`);

/** @type {(model: Model, trip: Trip, load: Load) => Child[]} */
function compartmentLine(model, { vehicle: { type }, facts, planned }, load) {
  const { units, clock } = model;
  const { capacity, minLoad } = type.compartments[load.compartment];
  const cleaning = facts.cleanings.find(({ compartment }) => compartment === load.compartment);
  const price = cleaning && listed([cleaning.time > 0 && clock.duration(cleaning.time),
    cleaning.cost > 0 && `cost ${units.money(cleaning.cost)}`], ", ");
  const delivered = quantityOf(planned.loads.filter((l) => l.compartment === load.compartment));
  const kept = load.quantity - delivered;
  const least = minLoad >= capacity ? "full or empty" : `at least ${units.quantity(minLoad)}`;
  const remark = listed([
    kept > 5e-7 && `${units.quantity(kept)} of it stays on board`,
    minLoad > 0 && planned.depot !== "" && least,
  ]);
  return [
    html("b", {}, [named(compartmentName(type, load.compartment))]),
    model.productLabel(load.product),
    html("b", { class: "figure" }, [units.quantity(load.quantity)]),
    cleaning !== undefined && html("div", { class: "remark clean" },
      ["first clean it of ", named(cleaning.fromProduct), ` (${price})`]),
    remark !== "" && html("div", { class: "remark quiet" }, [remark]),
  ];
}

/** @type {(model: Model, trip: Trip) => Child[]} */
function loadingLines(model, trip) {
  const { units } = model;
  const { vehicle: { type }, facts } = trip;
  const empty = type.compartments.map((_, index) => index)
    .filter((index) => !facts.cargo.some(({ compartment }) => compartment === index));
  const products = [...new Set(facts.cargo.map(({ product }) => product))];
  const totals = products.map((product) => [named(product),
    ` ${units.quantity(quantityOf(facts.cargo.filter((load) => load.product === product)))}`]);
  const limits = listed([
    type.maxPayload !== undefined && `payload ${units.weight(type.maxPayload)}`,
    weightLimitText(model, facts),
  ]);
  return [
    html("div", { class: "loads" }, facts.cargo.flatMap((l) => compartmentLine(model, trip, l))),
    empty.length > 0 && html("div", { class: "cargo quiet" },
      ["Empty: ", ...joined(empty.map((index) => [named(compartmentName(type, index))]), ", ")]),
    products.length < facts.cargo.length
      && html("div", { class: "cargo" }, ["In all: ", ...joined(totals, "; ")]),
    model.data.facts.usesWeight && html("div", { class: "cargo" },
      ["Weight ", html("b", {}, [units.weight(facts.weight)]), limits && quiet(` (${limits})`)]),
  ];
}
