// Numbers as text, in the reader's locale.

const NUMBER_FORMATS = [0, 1, 2, 3, 4, 5, 6].map(
  (decimals) => new Intl.NumberFormat(undefined, { maximumFractionDigits: decimals }));
const CENTS_FORMAT =
  new Intl.NumberFormat(undefined, { minimumFractionDigits: 2, maximumFractionDigits: 2 });

/** @type {(value: number, decimals?: number) => string} */
const number = (value, decimals = 2) =>
  NUMBER_FORMATS[decimals].format(Math.abs(value) < 0.5 / 10 ** decimals ? 0 : value);

/** @type {(count: number, noun: string) => string} */
const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;

/** @type {(part: number, whole: number) => string} */
const countOf = (part, whole) => `${part < whole ? `${number(part)} of ` : ""}${number(whole)}`;

/** @type {(part: number, whole: number) => string} */
const percent = (part, whole) => `${whole > 0 ? Math.floor((100 * part) / whole + 1e-6) : 0}%`;

/**
 * The smallest of 1, 2, 5, 10, 20, ... (or of their tenths) that is at least `least`.
 * @type {(least: number) => number}
 */
function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => power * factor >= least) || 10);
}

/** @type {(from: number, to: number, step: number) => number[]} */
function multiples(from, to, step) {
  const first = Math.ceil(from / step);
  const length = Math.min(50, Math.floor(to / step) - first + 1) || 0;
  return Array.from({ length }, (_, i) => (first + i) * step);
}

/** @type {(figure: string, unit: string) => string} */
const withUnit = (figure, unit) => (unit ? `${figure}\u00a0${unit}` : figure);

/**
 * The parts that are neither false nor empty.
 * @type {(parts: (string | false)[], separator?: string) => string}
 */
const listed = (parts, separator = "; ") => parts.filter(Boolean).join(separator);

/** Writes figures in an instance's units. */
class Units {
  /** @param {Data} data */
  constructor(data) {
    this.names = data.instance.units;
  }

  /** @type {(value: number) => string} */
  quantity(value) { return withUnit(number(value, 6), this.names.quantity); }

  /**
   * What is in a tank comes from rates of usage, and has no digits worth all six places.
   * @type {(value: number) => string}
   */
  level(value) {
    return withUnit(number(value, value < 10 ? 3 : value < 1000 ? 1 : 0), this.names.quantity);
  }

  /**
   * What is missing is a difference, which only needs many places if it is small.
   * @type {(value: number) => string}
   */
  shortfall(value) {
    return withUnit(number(value, value < 0.01 ? 6 : value < 100 ? 3 : 1), this.names.quantity);
  }

  /** @type {(value: number) => string} */
  weight(value) { return withUnit(number(value, value < 1000 ? 3 : 1), this.names.weight); }

  /** @type {(value: number) => string} */
  distance(value) { return withUnit(number(value, value < 10 ? 2 : 1), this.names.distance); }

  /** @type {(value: number) => string} */
  money(value) {
    const whole = Math.round(value * 100) % 100 === 0;
    return withUnit(whole ? number(value) : CENTS_FORMAT.format(value), this.names.currency);
  }
}
