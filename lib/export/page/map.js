// The routes and the sites.

const MAP_NOTES = {
  points: "Straight lines between the stops",
  latLng: "Straight lines between the stops; north is up",
  distances: "A sketch from the distance table, not a map",
};
const MOST_LABELS = 250;
const CROWD_OF_SITES = 80;
const WORTH_ZOOMING = 2;
const PAPER_WIDTH = 720;
const MOST_TRIPS_WITH_ARROWS = 12;

/** @type {(pixels: Spot[]) => string} */
const polyline = (pixels) =>
  pixels.map(([x, y], i) => `${i ? "L" : "M"}${x.toFixed(1)} ${y.toFixed(1)}`).join("");

/**
 * An arrowhead on each leg that is long enough for one.
 * @type {(pixels: Spot[], size: number) => string}
 */
function arrowheads(pixels, size) {
  return pixels.slice(1).map(([x, y], i) => {
    const [dx, dy] = [x - pixels[i][0], y - pixels[i][1]];
    const length = Math.hypot(dx, dy);
    if (length < 7 * size) return "";
    const [ux, uy] = [(size * dx) / length, (size * dy) / length];
    const [mx, my] = [x - 0.4 * dx, y - 0.4 * dy];
    return `${polyline([[mx + ux, my + uy], [mx - ux - 0.7 * uy, my - uy + 0.7 * ux],
      [mx - ux + 0.7 * uy, my - uy - 0.7 * ux]])}Z`;
  }).join("");
}

class RouteMap {
  /**
   * @param {Model} model
   * @param {Focus} focus
   */
  constructor(model, focus) {
    this.model = model;
    this.focus = focus;
    this.view = new MapView(model.sites.map((site) => site.spot), () => this.drawSoon());
    this.pending = false;
    this.followed = false;
    const detours = new Set(model.data.instance.detourFactors);
    const factors = [...detours].map((factor) => number(factor, 3)).join(" or ");
    byId("map-note").textContent = listed([MAP_NOTES[model.data.layout.source],
      [...detours].some((factor) => factor !== 1) && `distances count ${factors} times as long`]);
    this.showKey();
    this.listen();
    this.fitFrame();
  }

  listen() {
    const { view, focus } = this;
    view.listen(byId("map-frame"));
    byId("zoom-in").onclick = () => view.zoomBy(1.8);
    byId("zoom-out").onclick = () => view.zoomBy(1 / 1.8);
    byId("zoom-all").onclick = () => view.fit(view.everything);
    byId("zoom-trip").onclick = () => view.fit(this.pickedSpots());
    byId("map").onclick = (event) => { if (event.target === byId("map")) focus.clear(); };
    focus.listeners.push(() => {
      byId("zoom-trip").toggleAttribute("disabled", !focus.trip);
      if (!focus.cameFrom(byId("map"))) this.follow();
      this.draw();
    });
    new ResizeObserver(() => {
      if (!window.matchMedia("print").matches) this.fitFrame();
    }).observe(byId("map-frame"));
    window.addEventListener("afterprint", () => this.fitFrame());
    window.addEventListener("beforeprint", () => this.fitPaper());
  }

  /** Moves to a pick that was made elsewhere, and back when it is dropped. */
  follow() {
    const { view, focus } = this;
    const spots = this.pickedSpots();
    if (focus.trip && view.framing(spots).scale > WORTH_ZOOMING * view.baseScale) view.fit(spots);
    else if (this.followed || spots.length > 0) view.fit(view.everything);
    this.followed = spots.length > 0;
  }

  /** As high as the sites need, within limits. */
  fitPaper() {
    const [west, east] = extent(this.view.everything.map((spot) => spot[0]));
    const [south, north] = extent(this.view.everything.map((spot) => spot[1]));
    const height = 2 * MAP_MARGIN + (PAPER_WIDTH * (north - south)) / (east - west) || 0;
    this.fitSize(PAPER_WIDTH, Math.max(260, Math.min(640, height)));
  }

  fitFrame() {
    const frame = byId("map-frame");
    this.fitSize(frame.clientWidth, frame.clientHeight);
  }

  /** @type {(width: number, height: number) => void} */
  fitSize(width, height) {
    this.view.resize(width, height);
    this.draw();
  }

  /** @type {() => Spot[]} */
  pickedSpots() {
    const { trip, site } = this.focus;
    if (trip) return trip.path.map((index) => this.model.places[index].spot);
    return site ? [site.spot] : [];
  }

  drawSoon() {
    if (this.pending) return;
    this.pending = true;
    requestAnimationFrame(() => { if (this.pending) this.draw(); });
  }

  draw() {
    const { model, focus, view } = this;
    this.pending = false;
    const sites = model.sites.filter((site) => view.contains(view.toScreen(site.spot)));
    const faded = model.trips.filter((trip) => focus.isFaded(trip));
    const clear = model.trips.filter((trip) => !focus.isFaded(trip));
    const space = new LabelSpace(view.width, view.height);
    const routes = [
      svg("g", { class: "faded" }, faded.map((trip) => this.drawTrip(trip, false, null))),
      ...clear.map((trip) => this.drawTrip(trip, clear.length <= MOST_TRIPS_WITH_ARROWS, space)),
    ];
    const { markers, labels } = this.drawSites(sites, space);
    byId("map").setAttribute("viewBox", `0 0 ${view.width} ${view.height}`);
    refill(byId("map"), [...routes, ...markers, ...labels, this.drawScale()]);
  }

  showKey() {
    const { trips, data } = this.model;
    refill(byId("map-key"), [
      keyEntry("depot", "depot"),
      keyEntry("customer", "customer"),
      data.plan.shortfalls.length > 0 && keyEntry("short", "not fully delivered"),
      trips.length > MOST_TRIPS_WITH_ARROWS && keyEntry("stem", "from or to a depot"),
      html("span", { class: "screen-only" },
        ["Click a route or a site. Drag to move; Ctrl + wheel zooms and shows more names."]),
    ]);
  }

  /**
   * Among many trips, the legs at the depots are drawn faintly: they would hide the rest.
   * @type {(trip: Trip, inFull: boolean, space: LabelSpace | null) => SVGElement}
   */
  drawTrip(trip, inFull, space) {
    const places = trip.path.map((index) => this.model.places[index]);
    const pixels = places.map((place) => this.view.toScreen(place.spot));
    const picked = trip === this.focus.trip;
    const calls = inFull ? pixels : pixels.filter((_, i) => places[i].depots.length === 0);
    if (space) space.cross(calls);
    const attributes = { "data-trip": trip.index, color: trip.colour };
    return svg("g", { ...attributes, class: picked ? "route picked" : "route" }, [
      svg("title", {}, [trip.name]),
      svg("path", { class: "grip", d: polyline(pixels) }),
      !inFull && svg("path", { class: "stem", d: polyline(pixels) }),
      svg("path", { class: "legs", d: polyline(calls) }),
      inFull && svg("path", { class: "arrows", d: arrowheads(pixels, picked ? 6 : 4.5) }),
    ]);
  }

  /**
   * The stop numbers of the picked trip, by location.
   * @type {() => Map<number, number[]>}
   */
  stopNumbers() {
    const numbers = new Map();
    (this.focus.trip ? this.focus.trip.planned.stops : []).forEach((stop, i) => {
      const location = this.model.locationOf(this.model.customer(stop.customer));
      numbers.set(location, [...(numbers.get(location) || []), i + 1]);
    });
    return numbers;
  }

  /** @type {(sites: Site[], space: LabelSpace) => {markers: Child[], labels: Child[]}} */
  drawSites(sites, space) {
    const { focus, view } = this;
    const numbers = this.stopNumbers();
    const dot = sites.length > 2000 ? 1.3 : sites.length > 150 ? 2 : 3.2;
    const narrowed = focus.trip !== null || focus.shown.size < this.model.trips.length;
    const entries = sites.map((site) => {
      const stops = numbers.get(site.index);
      const major = site === focus.site || site.depots.length > 0;
      const rank = major ? 3 : stops ? 2 : site.shortfalls.length > 0 ? 1 : 0;
      const radius = stops ? 8 : rank > 0 ? 6 : dot;
      const aside = narrowed && rank === 0 && [...site.trips].every((trip) => focus.isFaded(trip));
      return { site, stops, rank, radius, aside, at: view.toScreen(site.spot) };
    }).sort((a, b) => b.rank - a.rank || Number(a.aside) - Number(b.aside));
    const crowded = sites.length > CROWD_OF_SITES;
    const wanted = entries.filter(({ aside }) => !(aside && crowded));
    // The picked trip's names may cover the faded sites.
    for (const { at, radius, aside } of wanted) space.block(at, radius, aside ? CROSSED : TAKEN);

    const labels = [];
    for (const { site, rank, at, radius, aside } of wanted) {
      if (labels.length >= MOST_LABELS) break;
      const text = shortened(site.name);
      const mayCover = rank > 2 ? TAKEN : rank > 0 || !(crowded || aside) ? CROSSED : FREE;
      const corner = space.claim(at, radius, textWidth(text) * (rank > 1 ? 1.15 : 1), mayCover);
      if (!corner) continue;
      const style = rank > 1 ? "label strong" : aside ? "label aside" : "label";
      labels.push(
        svg("text", { class: style, x: corner[0], y: corner[1], "data-site": site.index }, [text]));
    }
    const markers = entries.reverse().map(({ site, at, radius, stops, aside }) =>
      fill(this.drawMarker(site, at, radius, stops), { class: aside ? "site aside" : "site" }, []));
    return { markers, labels: labels.reverse() };
  }

  /** @type {(site: Site, at: Spot, radius: number, stops?: number[]) => SVGElement} */
  drawMarker(site, [x, y], radius, stops) {
    const { trip } = this.focus;
    const parts = [svg("title", {}, [site.name])];
    if (site === this.focus.site) parts.push(svg("circle", { class: "halo", r: 13 }));
    if (site.shortfalls.length > 0) {
      const size = stops ? 1.9 : 1;
      parts.push(svg("path", { class: "short", d: "M0-7L7 5H-7Z", transform: `scale(${size})` }));
    }
    if (site.depots.length > 0) {
      parts.push(svg("rect", { class: "depot", x: -6, y: -6, width: 12, height: 12 }));
    }
    if (stops && trip) {
      parts.push(svg("circle", { class: "stop", r: radius, fill: trip.colour }),
        svg("text", { class: "stop" }, [stops.length > 1 ? `${stops[0]}+` : `${stops[0]}`]));
    } else if (site.depots.length + site.shortfalls.length === 0) {
      parts.push(svg("circle", { class: "customer", r: radius }));
    }
    const transform = `translate(${x.toFixed(1)} ${y.toFixed(1)})`;
    return svg("g", { "data-site": site.index, transform }, parts);
  }

  /**
   * Only degrees give a scale that can be trusted: a matrix need not agree with the points.
   * @type {() => SVGElement | false}
   */
  drawScale() {
    if (this.model.data.layout.source !== "latLng") return false;
    const { distance } = this.model.units.names;
    const known = new Map([["nmi", 1.852], ["mi", 1.609344]]).get(distance);
    const pixelsPerUnit = this.view.scale * (known || 1);
    const length = roundStep(50 / pixelsPerUnit);
    return svg("g", { class: "scale", transform: `translate(10 ${this.view.height - 8})` }, [
      svg("path", { d: `M0-4V0H${length * pixelsPerUnit}V-4` }),
      svg("text", { x: 4, y: -4 }, [`${number(length, 3)} ${known ? distance : "km"}`]),
    ]);
  }
}
