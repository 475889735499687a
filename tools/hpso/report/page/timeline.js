// A row per vehicle along the time axis. The picked trip opens into a row per stop.

const AXIS_HEIGHT = 20; // pixels, as in workspace.css
const STOP_ROW_HEIGHT = 17;
const WINDOW_LANE_HEIGHT = 3;

/** @type {(trip: Trip) => number} */
const cleaningTime = (trip) => sum(trip.facts.cleanings, ({ time }) => time);

/**
 * From its start to the next trip's loading.
 * @type {(trip: Trip) => number[]}
 */
function breaksDuring({ vehicle, ordinal, facts }) {
  const next = vehicle.trips[ordinal];
  return [...(ordinal === 1 ? facts.breaksBefore : []),
    ...facts.stops.flatMap((stop) => stop.breaksBefore),
    ...(next ? next.facts.breaksBefore : vehicle.facts.lastBreaks)];
}

class Timeline {
  /**
   * @param {Model} model
   * @param {Focus} focus
   */
  constructor(model, focus) {
    this.model = model;
    this.focus = focus;
    this.from = 0;
    this.to = 0;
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
    const margin = 0.02 * (end - start) || 1;
    if (this.from === start - margin && this.to === end + margin) return;
    [this.from, this.to] = [start - margin, end + margin];
    const ticks = this.model.vehicles.length > 0 ? this.findTicks() : [];
    this.rows = new Map(this.model.vehicles.map((one, i) => [one, this.vehicleRow(one, i)]));
    refill(byId("timeline"), [this.axis(ticks), html("div", { class: "rows" }, [
      html("div", { class: "grid" },
        ticks.map(({ time }) => html("i", { style: `left:${this.offset(time)}%` }))),
      ...this.rows.values(),
    ])]);
  }

  /** @type {() => {time: number, label: string}[]} */
  findTicks() {
    const { model, from, to } = this;
    if (model.timed) return model.clock.ticks(from, to, model.today === undefined ? 8 : 12);
    return multiples(from, to, roundStep((to - from) / 8))
      .map((time) => ({ time, label: number(time) }));
  }

  showKey() {
    const { timed, vehicles, trips, stops, lateStops, units, customer } = this.model;
    const hasWindows = stops.some((stop) => customer(stop.customer).timeWindows.length > 0);
    const waits = trips.some(({ planned, facts }) => facts.stops.some(
      ({ arrival = Infinity }, i) => arrival < planned.stops[i].serviceStart));
    const unit = units.names.distance ? ` in ${units.names.distance}` : "";
    if (!timed) byId("timeline-note").textContent = `Distance covered${unit}; no speed was given`;
    refill(byId("timeline-key"), timed ? [
      keyEntry("loading", "loading"),
      keyEntry("travel", "under way"),
      keyEntry("service", "discharging"),
      waits && keyEntry("waiting", "waiting"),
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

  /**
   * From the left end, in percent.
   * @type {(time: number) => number}
   */
  offset(time) {
    return Math.max(0, Math.min(100, (100 * (time - this.from)) / (this.to - this.from)));
  }

  /**
   * @param {string} kind
   * @param {number} start
   * @param {number} end
   * @param {string} what  for the tooltip
   * @param {string} [style]
   * @returns {HTMLElement | false}
   */
  bar(kind, start, end, what, style = "") {
    if (end < this.from || start > this.to) return false;
    const { timed, clock, today } = this.model;
    const left = this.offset(start);
    return html("i", {
      class: kind,
      style: `left:${left}%;width:${this.offset(end) - left}%;${style}`,
      title: timed && kind !== "off" ? `${what}, ${clock.period(start, end, today)}` : what,
    });
  }

  /** @type {(label: Child[], bars: Child[], attributes?: Attributes) => HTMLElement} */
  static row(label, bars, attributes = {}) {
    return html("div", { class: "row", ...attributes },
      [html("div", { class: "name" }, label), html("div", { class: "track" }, bars)]);
  }

  /** @type {(ticks: {time: number, label: string}[]) => HTMLElement} */
  axis(ticks) {
    const labels = ticks.filter(({ time }) => this.offset(time) < 96).map(
      ({ time, label }) => html("span", { style: `left:${this.offset(time)}%` }, [label]));
    return html("div", { class: "head" }, [Timeline.row([], labels, { class: "row axis" })]);
  }

  /** @type {(trip: Trip, index: number) => Child[]} */
  stopBars({ planned, facts }, index) {
    const { customer, serviceStart, departure } = planned.stops[index];
    const { lateness, arrival = serviceStart } = facts.stops[index];
    const name = this.model.nameOf(this.model.customer(customer));
    return [
      serviceStart > arrival && this.bar("waiting", arrival, serviceStart, `Waits at ${name}`),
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
      this.bar("loading", loadStart, departure, `Loads at ${name}`),
      cleaning > 0 && this.bar("cleaning", loadStart, loadStart + cleaning, "Cleaning"),
    ];
  }

  /** @type {(route: Route, indices: number[]) => Child[]} */
  breakBars({ breaks }, indices) {
    return indices.map((i) => this.bar("rest", breaks[i].start, breaks[i].end, "Break"));
  }

  /** @type {(facility: Facility, style?: string) => Child[]} */
  windowBars({ id, timeWindows }, style = "") {
    return timeWindows.map(({ start, end = Infinity }) =>
      this.bar("window", start, end, `Window of ${id}`, style));
  }

  /** @type {(trip: Trip) => HTMLElement} */
  tripBars(trip) {
    const { planned, start } = trip;
    return html("div", { "data-trip": trip.index, style: `--trip:${trip.colour}` }, [
      this.bar("span", start, trip.end, trip.name),
      this.bar("travel", start, trip.end, trip.name),
      ...planned.stops.flatMap((_, i) => this.stopBars(trip, i)),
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
      return [...this.windowBars(this.model.customer(customer), top),
        this.bar("dot", serviceStart, serviceStart, customer, top)];
    });
    const style = `height:${stops.length * WINDOW_LANE_HEIGHT + 2}px`;
    return stops.length > 0 && html("div", { class: "lanes", style }, bars);
  }

  /** @type {(vehicle: Vehicle, index: number) => HTMLElement} */
  vehicleRow(vehicle, index) {
    const { start = -Infinity, end = Infinity } = vehicle.type.shift || {};
    const { route, trips } = vehicle;
    const bars = trips.length > 0 ? trips.map((trip) => this.tripBars(trip)) : [
      this.bar("travel", route.startTime, route.endTime, "Goes to its end without a trip"),
      ...this.breakBars(route, vehicle.facts.lastBreaks),
    ];
    const name = html("button", { class: "link", "data-vehicle": index }, [named(vehicle.name)]);
    return Timeline.row([name], [
      this.bar("off", -Infinity, start, "Before the shift"),
      this.bar("off", end, Infinity, "After the shift"),
      html("div", { class: "bars" }, bars),
      this.windowLanes(vehicle),
    ], { title: vehicle.name });
  }

  /** @type {(trip: Trip) => Child[]} */
  stopRows(trip) {
    const { model } = this;
    const { planned, facts, vehicle } = trip;
    const depot = planned.depot !== "" && model.depot(planned.depot);
    const loading = depot && Timeline.row(["Depot ", named(model.nameOf(depot))],
      [...this.windowBars(depot), ...this.loadingBars(trip)]);
    return [loading, ...planned.stops.map((stop, i) => {
      const customer = model.customer(stop.customer);
      const { dueTime } = customer;
      return Timeline.row([stopBadge(i), " ", named(model.nameOf(customer))], [
        ...this.windowBars(customer), ...this.stopBars(trip, i),
        ...this.breakBars(vehicle.route, facts.stops[i].breaksBefore),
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
