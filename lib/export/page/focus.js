// What the reader has picked or is looking for.

const PLAIN_LETTERS = new Map(Object.entries({
  "\u00df": "ss", "\u00e6": "ae", "\u0153": "oe", "\u00f8": "o", "\u0142": "l", "\u0111": "d",
  "\u00f0": "d", "\u00fe": "th", "\u0131": "i",
}));

/**
 * The same for spellings that differ in letter case, accents or spaces.
 * @type {(text: string) => string}
 */
const searchKey = (text) => text.toLowerCase().normalize("NFKD").replace(/[\u0300-\u036f]/g, "")
  .replace(/[\u00df-\u0153]/g, (letter) => PLAIN_LETTERS.get(letter) || letter)
  .replace(/\s+/g, " ").trim();

/** Every view listens to it. */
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
    /**
     * Those whom the site or the query names.
     * @type {Set<Customer>}
     */
    this.customers = new Set();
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
    this.narrow(site, "", [...site.trips], site.customers);
    this.pickOnlyTrip();
  }

  /** @type {(vehicle: Vehicle) => void} */
  pickVehicle(vehicle) {
    this.narrow(null, vehicle.name, vehicle.trips);
    this.pickOnlyTrip();
  }

  /**
   * Keeps the trips and customers that name `query`; where some name it exactly, only those.
   * @type {(query: string) => void}
   */
  find(query) {
    const { model } = this;
    const wanted = searchKey(query);
    /** @type {(test: (key: string) => boolean) => {customers: Customer[], trips: Trip[]}} */
    const naming = (test) => {
      /** @type {(texts: string[]) => boolean} */
      const names = (texts) => texts.some((text) => test(searchKey(text)));
      const customers = model.data.instance.customers.filter((one) => names(model.wordsOf(one)));
      const ids = new Set(customers.map(({ id }) => id));
      const trips = model.trips.filter(({ name, vehicle, planned: { depot, stops, cargo } }) =>
        stops.some((stop) => ids.has(stop.customer)) || names([
          name, vehicle.name, ...cargo.map((load) => load.product),
          ...(depot === "" ? [] : [depot, model.nameOf(model.depot(depot))]),
        ]));
      return { customers, trips };
    };
    const exact = naming((key) => key === wanted);
    const { customers, trips } = wanted === "" ? { customers: [], trips: model.trips }
      : exact.customers.length + exact.trips.length > 0 ? exact
        : naming((key) => key.includes(wanted));
    const places = [...new Set(customers.map((customer) => model.locationOf(customer)))];
    this.narrow(places.length === 1 ? model.places[places[0]] : null, query, trips, customers);
    this.pickOnlyTrip();
  }

  clear() {
    this.narrow(null, "", this.model.trips);
    this.pickTrip(null);
  }

  /** @type {(site: Site | null, query: string, trips: Trip[], customers?: Customer[]) => void} */
  narrow(site, query, trips, customers = []) {
    this.customers = new Set(customers);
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
