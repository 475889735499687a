// Who is at each site with few berths when, and who waits for one.

const BERTH_SITES_AT_FIRST = 6;
const MOST_CALLS_OPEN = 12;

/**
 * @typedef {{trip: Trip, call: Call, start: number}} Stay
 * @typedef {{site: Site, stays: Stay[], wait: number}} BerthSite
 * @typedef {{start: number, end: number, bar: Child, name?: string}} LaneItem
 */

/**
 * Those with the most waiting first, and then the busiest.
 * @type {(model: Model) => BerthSite[]}
 */
function berthSites(model) {
  /** @type {Stay[][]} */
  const stays = model.places.map(() => []);
  for (const trip of model.trips) {
    const { planned } = trip;
    if (planned.depot !== "") {
      stays[model.locationOf(model.depot(planned.depot))]
        .push({ trip, call: planned, start: planned.loadStart });
    }
    for (const call of planned.stops) {
      stays[model.locationOf(model.customer(call.customer))]
        .push({ trip, call, start: call.serviceStart });
    }
  }
  return model.places
    .filter(({ index }) =>
      stays[index].length > 0 && model.data.instance.locations[index].berths !== undefined)
    .map((site) => ({
      site, stays: stays[site.index].sort((a, b) => a.start - b.start),
      wait: sum(stays[site.index], ({ call }) => call.berthWait),
    }))
    .sort((a, b) => b.wait - a.wait || b.stays.length - a.stays.length);
}

/**
 * Deals the bars out to as few lanes as keep them apart. A name may reach to the next bar.
 * @type {(chart: TimeRows, items: LaneItem[]) => Child[][]}
 */
function inLanes(chart, items) {
  /** @type {LaneItem[][]} */
  const lanes = [];
  for (const item of items.sort((a, b) => a.start - b.start || a.end - b.end)) {
    // As in the checker: times may be rounded, and a call that takes no time takes no berth.
    const start = item.start + LEAST_WAIT + 1e-9 * Math.abs(item.start);
    const free = lanes.find((lane) => item.end <= start || lane.every(({ end }) => end <= start));
    if (free) free.push(item);
    else lanes.push([item]);
  }
  return lanes.map((lane) => lane.flatMap(({ start, bar, name = "" }, i) => {
    const room = i + 1 < lane.length ? lane[i + 1].start : chart.to;
    const label = chart.bar("caller", start, room, "");
    if (label) label.removeAttribute("title");
    return [bar, label && fill(label, {}, [named(name)])];
  }));
}

/** @type {(model: Model, stays: Stay[]) => HTMLElement} */
function stayTable({ clock, today }, stays) {
  const rows = stays.map(({ trip, call, start }) => [
    html("button", { class: "link", "data-trip": trip.index }, [named(trip.name)]),
    clock.time(call.arrival, today),
    call.berthWait > 0 ? clock.duration(call.berthWait) : "",
    clock.period(start, call.departure, today),
  ]);
  return html("details", stays.length <= MOST_CALLS_OPEN ? { open: "" } : {}, [
    html("summary", {}, [counted(stays.length, "call")]),
    table(["Vehicle", ">Arrives", ">Waits for a berth", ">At the berth"], rows),
  ]);
}

/** @type {(model: Model, entry: BerthSite) => HTMLElement} */
function berthChart(model, { site, stays, wait }) {
  const { berths = 0, bookings = [] } = model.data.instance.locations[site.index];
  const chart = new TimeRows(model);
  const [first, last] = extent(stays.flatMap(
    ({ call, start }) => [start - call.berthWait, call.departure]));
  // With room for the last name.
  chart.setPeriod(first, last + 0.1 * (last - first));
  const calls = stays.map(({ trip, call: { departure: end }, start }) => {
    const bar = chart.bar("service", start, end, trip.name, `--trip:${trip.colour}`);
    const { name } = trip.vehicle;
    return { start, end, name, bar: bar && fill(bar, { "data-trip": trip.index }, []) };
  });
  const booked = bookings
    .map(({ start, end = Infinity }) =>
      ({ start, end, bar: chart.bar("booking", start, end, "Booked") }))
    .filter(({ bar }) => bar);
  const waits = stays.filter(({ call }) => call.berthWait > 0).map(({ trip, call, start: end }) => {
    const start = end - call.berthWait;
    const { name } = trip.vehicle;
    return { start, end, name, bar: chart.bar("queue", start, end, `${trip.name} waits`) };
  });
  const rows = [
    ...inLanes(chart, [...calls, ...booked]).map((bars, i) => TimeRows.row(
      [i < berths ? `Berth ${i + 1}` : html("span", { class: "late" }, ["No berth"])], bars)),
    ...inLanes(chart, waits).map((bars) => TimeRows.row(["Waiting"], bars)),
  ];
  const waiting = waits.length === 0 ? "nobody waits"
    : `${counted(waits.length, "call")} ${waits.length === 1 ? "waits" : "wait"} ${
      model.clock.duration(wait)} in all`;
  return html("section", {}, [
    html("figure", {}, [
      html("figcaption", {}, [
        html("button", { class: "link", "data-site": site.index }, [named(site.name)]),
        quiet(` has ${counted(berths, "berth")}; ${waiting}`),
      ]),
      ...chart.framed(rows),
    ]),
    stayTable(model, stays),
  ]);
}

/** @type {(model: Model) => void} */
function showBerths(model) {
  const sites = berthSites(model);
  // A part of the plan would show the berths as free while others use them.
  if (sites.length === 0 || !model.data.isWhole) return;
  byId("berths-panel").hidden = false;
  fewOrAll(byId("all-berths"), sites.length, BERTH_SITES_AT_FIRST, (count) => {
    const shown = sites.slice(0, count);
    refill(byId("berths"), shown.map((entry) => berthChart(model, entry)));
    byId("berth-count").textContent =
      `${countOf(shown.length, sites.length)}, those with the most waiting first`;
  });
  window.addEventListener("beforeprint", () => {
    for (const list of byId("berths").querySelectorAll("details")) list.open = true;
  });
}
