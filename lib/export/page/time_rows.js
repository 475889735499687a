// Rows of bars along a time axis.

class TimeRows {
  /** @param {Model} model */
  constructor(model) {
    this.model = model;
    this.from = 0;
    this.to = 0;
  }

  /**
   * Returns whether it is another than before.
   * @type {(start: number, end: number) => boolean}
   */
  setPeriod(start, end) {
    const margin = 0.02 * (end - start) || 1;
    if (this.from === start - margin && this.to === end + margin) return false;
    [this.from, this.to] = [start - margin, end + margin];
    return true;
  }

  /**
   * The rows under their axis.
   * @type {(rows: Child[]) => Child[]}
   */
  framed(rows) {
    const ticks = rows.length > 0 ? this.findTicks() : [];
    const lines = ticks.map(({ time }) => html("i", { style: `left:${this.offset(time)}%` }));
    return [this.axis(ticks),
      html("div", { class: "rows" }, [html("div", { class: "grid" }, lines), ...rows])];
  }

  /** @type {() => {time: number, label: string}[]} */
  findTicks() {
    const { model, from, to } = this;
    if (model.timed) return model.clock.ticks(from, to, model.today === undefined ? 8 : 12);
    return multiples(from, to, roundStep((to - from) / 8))
      .map((time) => ({ time, label: number(time) }));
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
    return html("div", { class: "head" }, [TimeRows.row([], labels, { class: "row axis" })]);
  }
}
