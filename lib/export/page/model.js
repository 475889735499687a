// The plan, joined with its instance.

// Okabe and Ito's palette for products and Paul Tol's "muted" one for trips: both were made for
// colour-blind readers. Names stand beside the colours everywhere.
const PRODUCT_COLOURS =
  ["#e69f00", "#0072b2", "#009e73", "#cc79a7", "#f0e442", "#56b4e9", "#d55e00", "#555555"];
const TRIP_COLOURS =
  ["#332288", "#cc6677", "#117733", "#999933", "#882255", "#44aa99", "#aa4499", "#5a9fc9"];

/**
 * @typedef {object} Trip  or, without stops, the way home of a vehicle that has no trip
 * @property {number} index  in Model.trips
 * @property {number} ordinal  among its vehicle's trips, from 1
 * @property {Vehicle} vehicle
 * @property {PlannedTrip} planned
 * @property {number[]} path
 * @property {number} start  when the route or the loading starts
 * @property {number} end  when the next loading starts, or the route ends
 * @property {string} name
 * @property {string} colour
 *
 * @typedef {object} Vehicle
 * @property {string} name
 * @property {Route} route
 * @property {Breach[]} breaches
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
 * A look-up by id. The library has made sure that the plan names only what exists.
 * @type {<T extends {id: string}>(items: T[]) => (id: string) => T}
 */
function lookUp(items) {
  const map = new Map(items.map((item) => [item.id, item]));
  return (id) => /** @type {(typeof items)[0]} */ (map.get(id));
}

/** @type {(route: Route) => PlannedTrip} */
const wayHome = ({ startTime, distance, wayHome: path, onBoard }) => ({
  depot: "", arrival: startTime, loadStart: startTime, departure: startTime, berthWait: 0,
  distance, path, cargo: onBoard, weight: 0, locked: false, cleanings: [], stops: [],
  breaksBefore: [],
});

/** @type {(demand: Demand) => boolean} */
const isOpen = ({ quantity, tank }) => quantity > 0 || tank !== undefined;

class Model {
  /** @param {Data} data */
  constructor(data) {
    const { instance, plan } = data;
    this.data = data;
    this.units = new Units(data);
    this.clock = new Clock(data);
    this.depot = lookUp(instance.depots);
    this.customer = lookUp(instance.customers);
    this.productIndex = new Map(instance.products.map((id, index) => [id, index]));
    this.locationIndex = new Map(instance.locations.map(({ id }, index) => [id, index]));
    /** @type {Trip[]} */
    this.trips = [];
    const vehicleType = lookUp(instance.vehicleTypes);
    this.vehicles = plan.routes.map((route, i) => this.addVehicle(
      route, vehicleType(route.vehicleType), data.breaches.filter((one) => one.route === i)));
    this.tripCount = sum(plan.routes, (route) => route.trips.length);
    this.stops = this.trips.flatMap((trip) => trip.planned.stops);
    this.lateStops = this.stops.filter((stop) => stop.lateness > 0).length;
    this.places = this.findPlaces();
    this.sites = this.places.filter((p) => p.trips.size + p.depots.length + p.customers.length > 0);
    this.start = extent(plan.routes.map((route) => route.startTime))[0];
    this.end = extent(plan.routes.map((route) => route.endTime))[1];
    this.timed = data.timed;
    /** A time whose day goes without saying, because the whole plan lies within it. */
    this.today = this.clock.parts(this.start).day === this.clock.parts(this.end).day
      ? this.start : undefined;
  }

  /** @type {(route: Route, type: VehicleType, breaches: Breach[]) => Vehicle} */
  addVehicle(route, type, breaches) {
    const { name } = route;
    const capacity = sum(type.compartments, (compartment) => compartment.capacity);
    /** @type {Vehicle} */
    const vehicle = { name, route, breaches, type, capacity, trips: [] };
    const hasTrips = route.trips.length > 0;
    (hasTrips ? route.trips : [wayHome(route)]).forEach((planned, i) => {
      const index = this.trips.length;
      const next = route.trips[i + 1];
      const trip = {
        index, vehicle, planned,
        ordinal: i + 1,
        path: planned.path,
        start: i === 0 ? route.startTime : planned.loadStart,
        end: next ? next.loadStart : route.endTime,
        name: `${name}, ${hasTrips ? `trip ${i + 1}` : "no trip"}`,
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

  /**
   * A link that picks its site.
   * @type {(facility: Facility) => HTMLElement}
   */
  siteLink(facility) {
    return html("button", { class: "link", "data-site": this.locationOf(facility) },
      [named(this.nameOf(facility))]);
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
    const { instance, plan, layout } = this.data;
    /** @type {Site[]} */
    const places = instance.locations.map((_, index) => ({
      index, name: layout.names[index], spot: layout.spots[index],
      depots: [], customers: [], trips: new Set(), shortfalls: [],
    }));
    for (const depot of instance.depots) places[this.locationOf(depot)].depots.push(depot);
    for (const buyer of instance.customers) places[this.locationOf(buyer)].customers.push(buyer);
    for (const trip of this.trips) for (const index of trip.path) places[index].trips.add(trip);
    for (const gap of plan.shortfalls) {
      places[this.locationOf(this.customer(gap.customer))].shortfalls.push(gap);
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
