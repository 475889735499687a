// A row per vehicle along the time axis. The picked trip opens into a row per stop.

const AXIS_HEIGHT = 20; // pixels, as in workspace.css
const STOP_ROW_HEIGHT = 17;
const LEAST_WAIT = 1e-5; // less is rounding
const WINDOW_LANE_HEIGHT = 3;

/** @type {(trip: Trip) => number} */
const cleaningTime = (trip) => sum(trip.planned.cleanings, ({ time }) => time);

/**
 * From its start to the next trip's loading.
 * @type {(trip: Trip) => number[]}
 */
function breaksDuring({ vehicle, ordinal, planned }) {
  const next = vehicle.trips[ordinal];
  return [...(ordinal === 1 ? planned.breaksBefore : []),
    ...planned.stops.flatMap((stop) => stop.breaksBefore),
    ...(next ? next.planned.breaksBefore : vehicle.route.lastBreaks)];
}

class Timeline extends TimeRows {
  /**
   * @param {Model} model
   * @param {Focus} focus
   */
  constructor(model, focus) {
    super(model);
    this.focus = focus;
    this.stretched = false;
    /** @type {Map<Vehicle, HTMLElement>} */
    this.rows = new Map();
    this.detail = html("div", { class: "detail" });
    this.showKey();
    this.update();
    this.reserveRoom();
    focus.listeners.push(() => this.update());
    onToggle(byId("stretch"), (pressed) => {
      this.stretched = pressed;
      this.update();
    });
    onToggle(byId("enlarge"), (pressed) => byId("workspace").classList.toggle("tall", pressed));
  }

  /** Room for the longest trip's stops, so that picking a trip does not resize the map. */
  reserveRoom() {
    const pane = byId("timeline");
    const stops = extent([0, ...this.model.trips.map((trip) => trip.planned.stops.length)])[1];
    // Without times, those rows tell too little to be worth the map's space.
    const detail = STOP_ROW_HEIGHT * (this.model.timed ? stops + 1 : Math.min(stops + 1, 4));
    const rows = sum([...this.rows.values()], (row) => row.offsetHeight);
    pane.style.setProperty("--room", `${AXIS_HEIGHT + rows + detail}px`);
  }

  /**
   * Draws the rows for a period, unless that is the one shown.
   * @type {(start: number, end: number) => void}
   */
  show(start, end) {
    if (!this.setPeriod(start, end)) return;
    this.rows = new Map(this.model.vehicles.map((one, i) => [one, this.vehicleRow(one, i)]));
    refill(byId("timeline"), this.framed([...this.rows.values()]));
  }

  showKey() {
    const { timed, vehicles, trips, stops, lateStops, units, customer } = this.model;
    const hasWindows = stops.some((stop) => customer(stop.customer).timeWindows.length > 0);
    const waits = stops.some((stop) => stop.serviceStart > stop.arrival + LEAST_WAIT)
      || trips.some(({ planned }) => planned.loadStart > planned.arrival + LEAST_WAIT);
    const queues = [...stops, ...trips.map((trip) => trip.planned)].some((c) => c.berthWait > 0);
    const unit = units.names.distance ? ` in ${units.names.distance}` : "";
    if (!timed) byId("timeline-note").textContent = `Distance covered${unit}; no speed was given`;
    refill(byId("timeline-key"), timed ? [
      keyEntry("loading", "loading"),
      keyEntry("travel", "under way"),
      keyEntry("service", "discharging"),
      waits && keyEntry("waiting", "waiting"),
      queues && keyEntry("queue", "waiting for a berth"),
      trips.some((trip) => cleaningTime(trip) > 0) && keyEntry("cleaning", "cleaning"),
      vehicles.some(({ route }) => route.breaks.length > 0) && keyEntry("rest", "break"),
      lateStops > 0 && keyEntry("overdue", "late stop"),
      hasWindows && keyEntry("window", "a stop's window"),
      hasWindows && keyEntry("dot", "its start"),
      vehicles.some(({ type }) => type.shift) && keyEntry("off", "off shift"),
    ] : [
      keyEntry("loading", "loading"),
      keyEntry("service", "stop"),
      html("span", { class: "screen-only" }, ["Click a trip to see its stops."]),
    ]);
  }

  /** @type {(call: Call, start: number, name: string) => Child[]} */
  waitingBars({ arrival, berthWait }, start, name) {
    return [
      start > arrival + LEAST_WAIT && this.bar("waiting", arrival, start, `Waits at ${name}`),
      berthWait > 0 && this.bar("queue", start - berthWait, start, `Waits for a berth at ${name}`),
    ];
  }

  /** @type {(stop: Stop) => Child[]} */
  stopBars(stop) {
    const { customer, serviceStart, departure, lateness } = stop;
    const name = this.model.nameOf(this.model.customer(customer));
    return [
      ...this.waitingBars(stop, serviceStart, name),
      this.bar("service", serviceStart, departure, name),
      lateness > 0 && this.bar("overdue", serviceStart, serviceStart,
        `${name}, ${this.model.clock.duration(lateness)} late`),
    ];
  }

  /** @type {(trip: Trip) => Child[]} */
  loadingBars(trip) {
    const { depot, loadStart, departure } = trip.planned;
    if (depot === "") return [];
    const cleaning = cleaningTime(trip);
    const name = this.model.nameOf(this.model.depot(depot));
    return [
      ...this.waitingBars(trip.planned, loadStart, name),
      this.bar("loading", loadStart, departure, `Loads at ${name}`),
      cleaning > 0 && this.bar("cleaning", loadStart, loadStart + cleaning, "Cleaning"),
    ];
  }

  /** @type {(route: Route, indices: number[]) => Child[]} */
  breakBars({ breaks }, indices) {
    return indices.map((i) => this.bar("rest", breaks[i].start, breaks[i].end, "Break"));
  }

  /** @type {(facility: Facility, style?: string) => Child[]} */
  windowBars(facility, style = "") {
    return facility.timeWindows.map(({ start, end = Infinity }) =>
      this.bar("window", start, end, `Window of ${this.model.nameOf(facility)}`, style));
  }

  /** @type {(trip: Trip) => HTMLElement} */
  tripBars(trip) {
    const { planned, start } = trip;
    return html("div", { "data-trip": trip.index, style: `--trip:${trip.colour}` }, [
      this.bar("span", start, trip.end, trip.name),
      this.bar("travel", start, trip.end, trip.name),
      ...planned.stops.flatMap((stop) => this.stopBars(stop)),
      ...this.loadingBars(trip),
      ...this.breakBars(trip.vehicle.route, breaksDuring(trip)),
    ]);
  }

  /**
   * Under a vehicle's bars, a thin lane for each stop with windows, and a dot where it starts.
   * @type {(vehicle: Vehicle) => HTMLElement | false}
   */
  windowLanes({ route }) {
    const stops = route.trips.flatMap((trip) => trip.stops)
      .filter((stop) => this.model.customer(stop.customer).timeWindows.length > 0);
    const bars = stops.flatMap(({ customer, serviceStart }, lane) => {
      const top = `top:${lane * WINDOW_LANE_HEIGHT}px`;
      const visited = this.model.customer(customer);
      return [...this.windowBars(visited, top),
        this.bar("dot", serviceStart, serviceStart, this.model.nameOf(visited), top)];
    });
    const style = `height:${stops.length * WINDOW_LANE_HEIGHT + 2}px`;
    return stops.length > 0 && html("div", { class: "lanes", style }, bars);
  }

  /** @type {(vehicle: Vehicle, index: number) => HTMLElement} */
  vehicleRow(vehicle, index) {
    const { start = -Infinity, end = Infinity } = vehicle.type.shift || {};
    const bars = vehicle.trips.map((trip) => this.tripBars(trip));
    const name = html("button", { class: "link", "data-vehicle": index }, [named(vehicle.name)]);
    return TimeRows.row([name], [
      this.bar("off", -Infinity, start, "Before the shift"),
      this.bar("off", end, Infinity, "After the shift"),
      html("div", { class: "bars" }, bars),
      this.windowLanes(vehicle),
    ], { title: vehicle.name });
  }

  /** @type {(trip: Trip) => Child[]} */
  stopRows(trip) {
    const { model } = this;
    const { planned, vehicle } = trip;
    const depot = planned.depot !== "" && model.depot(planned.depot);
    const loading = depot && TimeRows.row(["Depot ", named(model.nameOf(depot))],
      [...this.windowBars(depot), ...this.loadingBars(trip)]);
    return [loading, ...planned.stops.map((stop, i) => {
      const customer = model.customer(stop.customer);
      const { dueTime } = customer;
      return TimeRows.row([stopBadge(i), " ", named(model.nameOf(customer))], [
        ...this.windowBars(customer), ...this.stopBars(stop),
        ...this.breakBars(vehicle.route, stop.breaksBefore),
        dueTime !== undefined && this.bar("due", dueTime, dueTime, "Due"),
      ], { title: model.nameOf(customer) });
    })];
  }

  update() {
    const { focus, detail } = this;
    const pane = byId("timeline");
    const { start, end } = this.stretched && focus.trip ? focus.trip : this.model;
    this.show(start, end);
    byId("stretch").toggleAttribute("disabled", !focus.trip);
    pane.querySelectorAll("[data-trip]").forEach((element, index) => {
      const trip = this.model.trips[index];
      element.classList.toggle("picked", trip === focus.trip);
      element.classList.toggle("faded", focus.isFaded(trip));
    });
    for (const [vehicle, row] of this.rows) {
      row.hidden = focus.shown.size < this.model.trips.length
        && !vehicle.trips.some((trip) => focus.shown.has(trip));
      row.classList.toggle("open", focus.trip !== null && focus.trip.vehicle === vehicle);
    }
    detail.remove();
    const row = focus.trip && this.rows.get(focus.trip.vehicle);
    if (!focus.trip || !row) return;
    refill(detail, this.stopRows(focus.trip));
    detail.style.setProperty("--trip", focus.trip.colour);
    row.after(detail);
    reveal(pane, row, AXIS_HEIGHT);
    reveal(pane, detail, AXIS_HEIGHT + row.offsetHeight);
  }
}
