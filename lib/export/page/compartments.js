// A vehicle's compartments, side by side and to scale, as a trip empties them.

// As in workspace.css: pixels, and the size of captions and names against that of LABEL_FONT.
const HOLD_WIDTH = 250;
const CAPTION_SCALE = 9.5 / 11;
const NAME_SCALE = 1.2;
const NARROWEST_COMPARTMENT = 13;

/** @type {(type: VehicleType, index: number) => string} */
const compartmentName = (type, index) => type.compartments[index].name || `#${index + 1}`;

/**
 * Each one's share of the width: that of its capacity, but no less than its name needs upright.
 * @type {(capacities: number[]) => number[]}
 */
function compartmentShares(capacities) {
  const least = Math.min(NARROWEST_COMPARTMENT / HOLD_WIDTH, 1 / capacities.length);
  let [width, capacity] = [1, sum(capacities, (each) => each)];
  for (const each of [...capacities].sort((a, b) => a - b)) {
    if (width * each > least * capacity) break;
    [width, capacity] = [width - least, capacity - each];
  }
  return capacities.map(
    (each) => (width > 1e-9 ? Math.max(least, (width * each) / capacity) : least));
}

class Hold {
  /**
   * @param {Model} model
   * @param {Trip} trip
   */
  constructor(model, trip) {
    this.units = model.units;
    const { compartments } = trip.vehicle.type;
    const shares = compartmentShares(compartments.map(({ capacity }) => capacity));
    this.tanks = compartments.map(({ capacity }, index) => {
      const load = trip.planned.cargo.find((item) => item.compartment === index);
      return {
        capacity,
        name: compartmentName(trip.vehicle.type, index),
        share: shares[index],
        product: load ? load.product : "",
        paint: load ? model.productPaint(load.product) : "none",
        level: load ? load.quantity : 0,
      };
    });
  }

  /** @type {(cell: (tank: Hold["tanks"][0], index: number) => HTMLElement) => HTMLElement} */
  strip(cell) {
    return html("div", { class: "hold" }, this.tanks.map((tank, index) =>
      fill(cell(tank, index), { style: `width:${100 * tank.share}%` }, [])));
  }

  /** @type {(text: string, scale: number, share: number) => boolean} */
  static fits(text, scale, share) { return scale * textWidth(text) + 2 <= share * HOLD_WIDTH; }

  /**
   * What would be cut off is left out: half a number is a wrong number, and half a name may be
   * another product's. The sheet has both in full.
   * @type {(value: number | string, share: number) => string}
   */
  static caption(value, share) {
    const text = typeof value === "string" ? value : number(value, value < 100 ? 2 : 1);
    return Hold.fits(text, CAPTION_SCALE, share) ? text : "";
  }

  /**
   * Each compartment's name, capacity and product.
   * @type {() => HTMLElement}
   */
  heading() {
    return this.strip((tank) => html("div", { title: this.describe(tank) }, [
      html("b", { class: Hold.fits(tank.name, NAME_SCALE, tank.share) ? "" : "upright" },
        [named(tank.name)]),
      html("small", {}, [Hold.caption(tank.capacity, tank.share) || "\u00a0"]),
      html("small", {}, [named(Hold.caption(tank.product || "empty", tank.share) || "\u00a0")]),
    ]));
  }

  /** @type {(tank: Hold["tanks"][0]) => string} */
  describe({ name, product, level, capacity }) {
    const content = level > 0 ? `${this.units.quantity(level)} ${product}` : "empty";
    return `Compartment ${name} (${this.units.quantity(capacity)}): ${content}`;
  }

  /**
   * Takes the deliveries out and draws what is left; what just went is drawn pale.
   * @type {(deliveries: Load[]) => HTMLElement}
   */
  discharge(deliveries) {
    return this.strip((tank, index) => {
      const before = tank.level;
      const taken = quantityOf(deliveries.filter((item) => item.compartment === index));
      tank.level = Math.max(0, Math.round((before - taken) * 1e6) / 1e6);
      /** @type {(style: string, level: number) => HTMLElement} */
      const layer = (style, level) => html("i", {
        class: style, style: `height:${(100 * level) / tank.capacity}%;background:${tank.paint}`,
      });
      return html("div", { title: this.describe(tank) }, [
        html("div", { class: "tank" }, [
          taken > 0 && layer("gone", before), tank.level > 0 && layer("left", tank.level),
        ]),
        html("small", {}, [before > 0 && Hold.caption(tank.level, tank.share)]),
      ]);
    });
  }
}
