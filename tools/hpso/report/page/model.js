// The plan, joined with its instance, and what the reader has picked.

// Okabe and Ito's palette for products and Paul Tol's "muted" one for trips: both were made for
// colour-blind readers. Names stand beside the colours everywhere.
const PRODUCT_COLOURS =
  ["#e69f00", "#0072b2", "#009e73", "#cc79a7", "#f0e442", "#56b4e9", "#d55e00", "#555555"];
const TRIP_COLOURS =
  ["#332288", "#cc6677", "#117733", "#999933", "#882255", "#44aa99", "#aa4499", "#5a9fc9"];

/**
 * @typedef {object} Trip
 * @property {number} index  in Model.trips
 * @property {number} ordinal  among its vehicle's trips, from 1
 * @property {Vehicle} vehicle
 * @property {PlannedTrip} planned
 * @property {TripFacts} facts
 * @property {number[]} path
 * @property {number} start  when the route or the loading starts
 * @property {number} end  when the next loading starts, or the route ends
 * @property {number} loaded
 * @property {string} name
 * @property {string} colour
 *
 * @typedef {object} Vehicle
 * @property {string} name
 * @property {Route} route
 * @property {RouteFacts} facts
 * @property {VehicleType} type
 * @property {number} capacity
 * @property {Trip[]} trips
 *
 * @typedef {object} Site  a location with something to draw
 * @property {number} index  in Instance.locations
 * @property {string} name
 * @property {Spot} spot
 * @property {Facility[]} depots
 * @property {Customer[]} customers
 * @property {Set<Trip>} trips
 * @property {Shortfall[]} shortfalls
 */

/** @type {<T>(items: T[], value: (item: T) => number) => number} */
const sum = (items, value) => items.reduce((total, item) => total + value(item), 0);

/** @type {(items: {quantity: number}[]) => number} */
const quantityOf = (items) => sum(items, (item) => item.quantity);

/** @type {(values: number[]) => [number, number]} */
const extent = (values) => values.reduce(
  ([least, most], value) => [Math.min(least, value), Math.max(most, value)],
  /** @type {[number, number]} */ ([Infinity, -Infinity]));

/**
 * A look-up by id. The program has made sure that the plan names only what exists.
 * @type {<T extends {id: string}>(items: T[]) => (id: string) => T}
 */
function lookUp(items) {
  const map = new Map(items.map((item) => [item.id, item]));
  return (id) => /** @type {(typeof items)[0]} */ (map.get(id));
}

class Model {
  /** @param {Data} data */
  constructor(data) {
    const { instance, plan, facts } = data;
    this.data = data;
    this.units = new Units(data);
    this.clock = new Clock(data);
    this.depot = lookUp(instance.depots);
    this.customer = lookUp(instance.customers);
    this.productIndex = new Map(instance.products.map(({ id }, index) => [id, index]));
    this.locationIndex = new Map(instance.locations.map(({ id }, index) => [id, index]));
    /** @type {Trip[]} */
    this.trips = [];
    const vehicleType = lookUp(instance.vehicleTypes);
    this.vehicles = plan.routes.map(
      (route, i) => this.addVehicle(route, facts.routes[i], vehicleType(route.vehicleType)));
    this.stops = this.trips.flatMap((trip) => trip.planned.stops);
    this.lateStops =
      sum(this.trips, (trip) => trip.facts.stops.filter((stop) => stop.lateness > 0).length);
    this.places = this.findPlaces();
    this.sites = this.places.filter((p) => p.trips.size + p.depots.length + p.customers.length > 0);
    this.start = extent(plan.routes.map((route) => route.startTime))[0];
    this.end = extent(plan.routes.map((route) => route.endTime))[1];
    this.timed = facts.timed;
    /** A time whose day goes without saying, because the whole plan lies within it. */
    this.today = this.clock.parts(this.start).day === this.clock.parts(this.end).day
      ? this.start : undefined;
  }

  /** @type {(route: Route, facts: RouteFacts, type: VehicleType) => Vehicle} */
  addVehicle(route, facts, type) {
    const alone = (type.count || 1) === 1 && route.vehicle === 0;
    const name = alone ? type.id : `${type.id} ${route.vehicle + 1}`;
    const capacity = sum(type.compartments, (compartment) => compartment.capacity);
    /** @type {Vehicle} */
    const vehicle = { name, route, facts, type, capacity, trips: [] };
    route.trips.forEach((planned, i) => {
      const index = this.trips.length;
      const next = route.trips[i + 1];
      const trip = {
        index, vehicle, planned,
        ordinal: i + 1,
        facts: facts.trips[i],
        path: facts.trips[i].path,
        start: i === 0 ? route.startTime : planned.loadStart,
        end: next ? next.loadStart : route.endTime,
        loaded: quantityOf(planned.loads),
        name: `${name}, trip ${i + 1}`,
        colour: TRIP_COLOURS[index % TRIP_COLOURS.length],
      };
      vehicle.trips.push(trip);
      this.trips.push(trip);
    });
    return vehicle;
  }

  /** @type {(facility: Facility) => number} */
  locationOf(facility) { return this.locationIndex.get(facility.location || facility.id) || 0; }

  /** @type {(facility: Facility) => Place} */
  placeOf(facility) { return this.data.instance.locations[this.locationOf(facility)]; }

  /** @type {(facility: Facility) => string} */
  nameOf(facility) { return this.placeOf(facility).name || facility.id; }

  /**
   * Its name in bold, and its id where that is another.
   * @type {(facility: Facility) => Child[]}
   */
  facilityLabel(facility) {
    const name = this.nameOf(facility);
    return [html("b", {}, [named(name)]),
      name !== facility.id && html("span", { class: "quiet" }, [" ", named(facility.id)])];
  }

  /** @type {(item: {customer: string, product: string}) => Demand} */
  demandOf({ customer, product }) {
    return this.customer(customer).demands.find((demand) => demand.product === product)
      || { product, quantity: 0, reference: "" };
  }

  /**
   * All that a search may find of a customer.
   * @type {(customer: Customer) => string[]}
   */
  wordsOf(customer) {
    const { name, address } = this.placeOf(customer);
    return [customer.id, name, address, ...customer.demands.map(({ reference }) => reference)]
      .filter(Boolean);
  }

  /** @type {() => Site[]} */
  findPlaces() {
    const { instance, plan, facts: { layout } } = this.data;
    /** @type {Site[]} */
    const places = instance.locations.map(({ id }, index) => ({
      index, name: id, spot: layout.spots[index],
      depots: [], customers: [], trips: new Set(), shortfalls: [],
    }));
    for (const depot of instance.depots) places[this.locationOf(depot)].depots.push(depot);
    for (const buyer of instance.customers) places[this.locationOf(buyer)].customers.push(buyer);
    for (const trip of this.trips) for (const index of trip.path) places[index].trips.add(trip);
    for (const gap of plan.shortfalls) {
      places[this.locationOf(this.customer(gap.customer))].shortfalls.push(gap);
    }
    // The plan speaks of depots and customers, so the map does too where that is unambiguous.
    for (const place of places) {
      const facilities = [...place.depots, ...place.customers];
      if (facilities.length === 1) place.name = facilities[0].id;
      place.name = instance.locations[place.index].name || place.name;
    }
    return places;
  }

  /**
   * A CSS background. Past the palette's end, stripes tell products apart.
   * @type {(product: string) => string}
   */
  productPaint(product) {
    const index = this.productIndex.get(product) || 0;
    const colour = PRODUCT_COLOURS[index % PRODUCT_COLOURS.length];
    const lap = Math.floor(index / PRODUCT_COLOURS.length);
    if (lap === 0) return colour;
    const angle = [45, 135, 90, 0][(lap - 1) % 4];
    return `repeating-linear-gradient(${angle}deg, ${colour} 0 3px, #fff 3px 4.5px)`;
  }

  /** @type {(product: string) => HTMLElement} */
  productLabel(product) {
    const style = `background:${this.productPaint(product)}`;
    return html("span", {}, [html("i", { class: "swatch", style }), named(product)]);
  }
}

/** What the reader has picked. Every view listens to it. */
class Focus {
  /** @param {Model} model */
  constructor(model) {
    this.model = model;
    /** @type {Trip | null} */
    this.trip = null;
    /** @type {Site | null} */
    this.site = null;
    this.query = "";
    /**
     * What the reader clicked on, while the views update: that should stay where it is.
     * @type {Node | null}
     */
    this.origin = null;
    /** The trips that the site or the query leaves. */
    this.shown = new Set(model.trips);
    /** @type {(() => void)[]} */
    this.listeners = [];
  }

  /** @type {(trip: Trip | null) => void} */
  pickTrip(trip) {
    if (trip && !this.shown.has(trip)) this.narrow(null, "", this.model.trips);
    this.trip = trip;
    for (const listener of this.listeners) listener();
  }

  /** @type {(site: Site) => void} */
  pickSite(site) {
    this.narrow(site, "", [...site.trips]);
    this.pickOnlyTrip();
  }

  /** @type {(vehicle: Vehicle) => void} */
  pickVehicle(vehicle) {
    this.narrow(null, vehicle.name, vehicle.trips);
    this.pickOnlyTrip();
  }

  /**
   * Keeps the trips that name `query`; where some name it exactly, only those.
   * @type {(query: string) => void}
   */
  find(query) {
    const wanted = query.trim().toLowerCase();
    const { model } = this;
    const sites = model.sites.filter((place) => place.customers.some(
      (customer) => model.wordsOf(customer).some((word) => word.toLowerCase() === wanted)));
    const site = sites.length === 1 ? sites[0] : null;
    /** @type {(test: (name: string) => boolean) => Trip[]} */
    const naming = (test) => this.model.trips.filter(({ name, vehicle, planned }) => [
      name, vehicle.name, planned.depot,
      ...planned.stops.flatMap((stop) => model.wordsOf(model.customer(stop.customer))),
      ...planned.loads.map((load) => load.product),
    ].some((text) => test(text.toLowerCase())));
    const exact = naming((name) => name === wanted);
    const trips = site || exact.length > 0 ? exact : naming((name) => name.includes(wanted));
    this.narrow(site, query, trips);
    this.pickOnlyTrip();
  }

  clear() {
    this.narrow(null, "", this.model.trips);
    this.pickTrip(null);
  }

  /** @type {(site: Site | null, query: string, trips: Trip[]) => void} */
  narrow(site, query, trips) {
    this.site = site;
    this.query = query;
    this.shown = new Set(trips);
  }

  pickOnlyTrip() { this.pickTrip(this.shown.size === 1 ? [...this.shown][0] : null); }

  /** @type {(view: Element) => boolean} */
  cameFrom(view) { return view.contains(this.origin); }

  /** @type {(trip: Trip) => boolean} */
  isFaded(trip) { return this.trip ? trip !== this.trip : !this.shown.has(trip); }
}
