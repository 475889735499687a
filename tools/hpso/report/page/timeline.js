// A row per vehicle along the time axis. The picked trip opens into a row per stop.

const AXIS_HEIGHT = 20; // pixels, as in workspace.css
const STOP_ROW_HEIGHT = 17;
const WINDOW_LANE_HEIGHT = 3;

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
    const ticks = this.model.trips.length > 0 ? this.findTicks() : [];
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
    if (model.timed) return model.units.ticks(from, to, model.today === undefined ? 8 : 12);
    return multiples(from, to, roundStep((to - from) / 8))
      .map((time) => ({ time, label: number(time) }));
  }

  showKey() {
    const { timed, vehicles, stops, units, customer } = this.model;
    const hasWindows = stops.some((stop) => customer(stop.customer).timeWindows.length > 0);
    const unit = units.names.distance ? ` in ${units.names.distance}` : "";
    if (!timed) byId("timeline-note").textContent = `Distance covered${unit}; no speed was given`;
    refill(byId("timeline-key"), timed ? [
      keyEntry("loading", "loading"),
      keyEntry("travel", "under way"),
      keyEntry("service", "discharging"),
      stops.some((stop) => stop.serviceStart > stop.arrival) && keyEntry("waiting", "waiting"),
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
    const { timed, units, today } = this.model;
    const left = this.offset(start);
    return html("i", {
      class: kind,
      style: `left:${left}%;width:${this.offset(end) - left}%;${style}`,
      title: timed && kind !== "off" ? `${what}, ${units.period(start, end, today)}` : what,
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

  /** @type {(stop: Stop) => Child[]} */
  stopBars({ customer, arrival, serviceStart, departure }) {
    return [
      serviceStart > arrival && this.bar("waiting", arrival, serviceStart, `Waits at ${customer}`),
      this.bar("service", serviceStart, departure, customer),
    ];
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
      ...planned.stops.flatMap((stop) => this.stopBars(stop)),
      this.bar("loading", planned.loadStart, planned.departure, `Loads at ${planned.depot}`),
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
    const name = html("button", { class: "link", "data-vehicle": index }, [named(vehicle.name)]);
    return Timeline.row([name], [
      this.bar("off", -Infinity, start, "Before the shift"),
      this.bar("off", end, Infinity, "After the shift"),
      html("div", { class: "bars" }, vehicle.trips.map((trip) => this.tripBars(trip))),
      this.windowLanes(vehicle),
    ], { title: vehicle.name });
  }

  /** @type {(trip: Trip) => HTMLElement[]} */
  stopRows({ planned }) {
    const { model } = this;
    const loading = Timeline.row(["Depot ", named(planned.depot)], [
      ...this.windowBars(model.depot(planned.depot)),
      this.bar("loading", planned.loadStart, planned.departure, `Loads at ${planned.depot}`),
    ]);
    return [loading, ...planned.stops.map((stop, i) => Timeline.row(
      [stopBadge(i), " ", named(stop.customer)],
      [...this.windowBars(model.customer(stop.customer)), ...this.stopBars(stop)],
      { title: stop.customer }))];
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
      row.hidden = !vehicle.trips.some((trip) => focus.shown.has(trip));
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
