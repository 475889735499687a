// The list of sheets, and what the reader finds in it.

const MOST_FINDINGS = 30;

/** @type {(model: Model, facility: Facility) => string} */
const openingHours = ({ clock, start, today }, { timeWindows }) => (timeWindows.length > 0
  ? ` Window ${clock.windows(timeWindows, start, today, MOST_WINDOWS_LISTED)}.` : "");

/**
 * What a customer ordered, and what is short.
 * @type {(model: Model, customer: Customer) => HTMLElement}
 */
function customerFacts(model, customer) {
  const { shortfalls } = model.places[model.locationOf(customer)];
  const orders = customer.demands.filter(isOpen).map((demand) => {
    const short = quantityOf(shortfalls.filter(
      (gap) => gap.customer === customer.id && gap.product === demand.product));
    return [model.productLabel(demand.product), ` ${orderedText(model, demand)}`,
      orderNumber(demand),
      short > 0 && html("b", {}, [` (${model.units.shortfall(short)} short)`])];
  });
  const verb = customer.demands.some(({ tank }) => tank) ? " has " : " ordered ";
  return html("div", {}, [...model.facilityLabel(customer),
    ...(orders.length > 0 ? [verb, ...joined(orders, ", ")] : [" has no open order"]),
    `.${openingHours(model, customer)}`, words("note", customer.note)]);
}

/** @type {(model: Model, site: Site) => Child[]} */
function siteFacts(model, site) {
  const { address, accessCost } = model.data.instance.locations[site.index];
  return [
    ...site.depots.map((depot) =>
      html("p", {}, [...model.facilityLabel(depot), ` is a depot.${openingHours(model, depot)}`])),
    ...site.customers.map((customer) => customerFacts(model, customer)),
    words("address", address),
    accessCost > 0 && html("p", {}, [`Access costs ${model.units.money(accessCost)}.`]),
  ];
}

/**
 * What the sheets cannot show of a pick: its site, or the customers who lack a stop or some goods.
 * @type {(model: Model, focus: Focus) => Child[]}
 */
function findings(model, { site, customers, shown, query }) {
  if (site) return siteFacts(model, site);
  if (customers.size + shown.size === 0 && query !== "") {
    return ["No match for \u201c", named(query), "\u201d"];
  }
  const visited = new Set(model.stops.map((stop) => stop.customer));
  const short = new Set(model.data.plan.shortfalls.map((gap) => gap.customer));
  const lacking = [...customers].filter(({ id }) => short.has(id) || !visited.has(id))
    .sort((a, b) => Number(short.has(b.id)) - Number(short.has(a.id)));
  const rest = lacking.length - MOST_FINDINGS;
  return [...lacking.slice(0, MOST_FINDINGS).map((customer) => customerFacts(model, customer)),
    ...(rest > 0 ? [quiet(`and ${number(rest)} more`)] : [])];
}

/** @type {(model: Model, focus: Focus) => void} */
function showTrips(model, focus) {
  const pane = byId("trips");
  const box = /** @type {HTMLInputElement} */ (byId("find"));
  const sheets = model.trips.map((trip) => tripSheet(model, trip));
  refill(pane, sheets);
  const stopRows = [...pane.querySelectorAll("[data-customer]")];
  refill(byId("product-key"), [
    ...model.data.instance.products.map((id) => model.productLabel(id)),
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
    const ids = new Set([...focus.customers].map(({ id }) => id));
    const rows = stopRows.filter(
      (row) => row.classList.toggle("here", ids.has(row.getAttribute("data-customer") || "")));
    const found = findings(model, focus);
    refill(byId("site"), found);
    byId("site").hidden = found.length === 0;
    byId("trip-count").textContent = countOf(shown.size, sheets.length);
    byId("show-all").toggleAttribute("disabled", !trip && !site && !focus.query);
    if (box.value !== focus.query) box.value = focus.query;
    if (focus.cameFrom(pane)) return;
    if (trip) reveal(pane, sheets[trip.index]);
    const marked = rows.find((row) => !trip || sheets[trip.index].contains(row));
    if (marked) reveal(pane, marked, 120);
  };
  focus.listeners.push(update);
  update();
}
