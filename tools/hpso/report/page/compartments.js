// A vehicle's compartments, side by side and to scale, as a trip empties them.

// As in workspace.css: pixels, and the captions' size against that of LABEL_FONT.
const HOLD_WIDTH = 250;
const CAPTION_SCALE = 9.5 / 11;

/** @type {(type: VehicleType, index: number) => string} */
const compartmentName = (type, index) => type.compartments[index].name || `#${index + 1}`;

class Hold {
  /**
   * @param {Model} model
   * @param {Trip} trip
   */
  constructor(model, trip) {
    this.units = model.units;
    this.tanks = trip.vehicle.type.compartments.map(({ capacity }, index) => {
      const load = trip.facts.cargo.find((item) => item.compartment === index);
      return {
        capacity,
        name: compartmentName(trip.vehicle.type, index),
        share: capacity / trip.vehicle.capacity,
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

  /**
   * What would be cut off is left out: half a number is a wrong number, and half a name may be
   * another product's. The sheet has both in full.
   * @type {(value: number | string, share: number) => string}
   */
  static caption(value, share) {
    const text = typeof value === "string" ? value : number(value, value < 100 ? 2 : 1);
    return CAPTION_SCALE * textWidth(text) <= share * HOLD_WIDTH ? text : "";
  }

  /**
   * Each compartment's name, capacity and product.
   * @type {() => HTMLElement}
   */
  heading() {
    return this.strip((tank) => html("div", { title: this.describe(tank) }, [
      html("b", {}, [named(tank.name)]),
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
