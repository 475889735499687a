// Who is at each site with few berths when, and who waits for one.

const BERTH_SITES_AT_FIRST = 6;
const MOST_CALLS_OPEN = 12;

/**
 * @typedef {{trip: Trip, call: Call, start: number}} Stay
 * @typedef {{site: Site, stays: Stay[], wait: number}} BerthSite
 * @typedef {{start: number, end: number, bar: Child}} LaneItem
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
 * Deals the bars out to as few lanes as keep them apart.
 * @type {(items: LaneItem[]) => Child[][]}
 */
function inLanes(items) {
  /** @type {LaneItem[][]} */
  const lanes = [];
  for (const item of items.sort((a, b) => a.start - b.start || a.end - b.end)) {
    const free = lanes.find((lane) => lane[lane.length - 1].end <= item.start + LEAST_WAIT);
    if (free) free.push(item);
    else lanes.push([item]);
  }
  return lanes.map((lane) => lane.map(({ bar }) => bar));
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
  chart.setPeriod(model.start, model.end);
  const calls = stays.map(({ trip, call: { departure: end }, start }) => {
    const bar = chart.bar("service", start, end, trip.name, `--trip:${trip.colour}`);
    const label = [named(trip.vehicle.name)];
    return { start, end, bar: bar && fill(bar, { "data-trip": trip.index }, label) };
  });
  const booked = bookings
    .map(({ start, end = Infinity }) =>
      ({ start, end, bar: chart.bar("booking", start, end, "Booked") }))
    .filter(({ bar }) => bar);
  const waits = stays.filter(({ call }) => call.berthWait > 0).map(({ trip, call, start: end }) => {
    const start = end - call.berthWait;
    return { start, end, bar: chart.bar("queue", start, end, `${trip.name} waits`) };
  });
  const rows = [
    ...inLanes([...calls, ...booked]).map((bars, i) => TimeRows.row(
      [i < berths ? `Berth ${i + 1}` : html("span", { class: "late" }, ["No berth"])], bars)),
    ...inLanes(waits).map((bars) => TimeRows.row(["Waiting"], bars)),
  ];
  const waiting = waits.length === 0 ? "nobody waits"
    : `${counted(waits.length, "call")} ${waits.length === 1 ? "waits" : "wait"} ${
      model.clock.duration(wait)} in all`;
  return html("section", {}, [
    html("figure", {}, [
      html("figcaption", {}, [
        html("button", { class: "link", "data-site": site.index }, [named(site.name)]),
        quiet(` ${counted(berths, "berth")}; ${waiting}`),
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
}
