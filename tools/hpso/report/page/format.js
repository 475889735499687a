// Numbers and times as text.

const SECONDS_PER_DAY = 86400;
const WEEKDAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const NUMBER_FORMATS = [0, 1, 2, 3, 4, 5, 6].map(
  (decimals) => new Intl.NumberFormat("en-US", { maximumFractionDigits: decimals }));

/** @type {(value: number, decimals?: number) => string} */
const number = (value, decimals = 2) => NUMBER_FORMATS[decimals].format(value).replace(/^-0$/, "0");

/** @type {(count: number, noun: string) => string} */
const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;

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

/** @type {(whole: number, unit: string, rest: number, restUnit: string) => string} */
const twoUnits = (whole, unit, rest, restUnit) =>
  [number(whole), unit, ...(rest > 0 ? [rest, restUnit] : [])].join("\u00a0");

/** Writes figures in an instance's units. */
class Units {
  /** @param {Data} data */
  constructor(data) {
    this.names = data.instance.units || { quantity: "", distance: "", time: "", currency: "" };
    this.clock = data.clock;
  }

  /** @type {(figure: string, unit: string) => string} */
  static join(figure, unit) { return unit ? `${figure}\u00a0${unit}` : figure; }

  /** @type {(value: number) => string} */
  quantity(value) { return Units.join(number(value, 6), this.names.quantity); }

  /** @type {(value: number) => string} */
  distance(value) { return Units.join(number(value, value < 10 ? 2 : 1), this.names.distance); }

  /** @type {(value: number) => string} */
  money(value) {
    const figure = number(value).replace(/\.\d$/, "$&0");
    return Units.join(figure, this.names.currency);
  }

  /** @type {(span: number) => string} */
  duration(span) {
    const seconds = Math.round(span * this.clock.secondsPerUnit);
    const minutes = Math.round(seconds / 60);
    const hours = Math.round(minutes / 60);
    if (!this.clock.secondsPerUnit) return Units.join(number(span), this.names.time);
    if (seconds < 60) return `${seconds}\u00a0s`;
    if (minutes < 60) return `${minutes}\u00a0min`;
    if (hours < 48) return twoUnits(Math.floor(minutes / 60), "h", minutes % 60, "min");
    return twoUnits(Math.floor(hours / 24), "d", hours % 24, "h");
  }

  /**
   * The day and the time of day; without a clock, no day and a plain number.
   * @type {(time: number) => {day: string, hour: string}}
   */
  parts(time) {
    const { secondsPerUnit, wallZero } = this.clock;
    const minute = Math.round(((wallZero || 0) + time * secondsPerUnit) / 60);
    const date = new Date(minute * 60000);
    if (!secondsPerUnit || Number.isNaN(date.getTime())) return { day: "", hour: number(time) };
    const day = wallZero === null
      ? `day ${Math.floor((minute * 60) / SECONDS_PER_DAY) + 1}`
      : `${WEEKDAYS[date.getUTCDay()]} ${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`;
    return { day: day.replace(/ /g, "\u00a0"), hour: date.toISOString().slice(-13, -8) };
  }

  /**
   * Leaves out the day where it is that of `context`.
   * @param {number} time
   * @param {number} [context]
   */
  time(time, context) {
    const { day, hour } = this.parts(time);
    return !day || (context !== undefined && this.parts(context).day === day)
      ? hour : `${day}\u00a0${hour}`;
  }

  /**
   * @param {number} start
   * @param {number} [end]
   * @param {number} [context]
   */
  period(start, end = Infinity, context) {
    const first = this.time(start, context);
    if (!(end < Infinity)) return `from ${first}`;
    const last = this.time(end, start);
    if (last === this.time(start, start)) return first;
    return `${first}${last.includes("\u00a0") ? " \u2013 " : "\u2013"}${last}`;
  }

  /** @type {(windows: TimeWindow[], context?: number) => string} */
  windows(windows, context) {
    return windows.map((window) => this.period(window.start, window.end, context)).join(", ");
  }

  /**
   * About `count` round times for an axis. A tick names its day if the one before is on another.
   * @type {(from: number, to: number, count: number) => {time: number, label: string}[]}
   */
  ticks(from, to, count) {
    const { secondsPerUnit, wallZero } = this.clock;
    const least = (to - from) / count;
    if (!secondsPerUnit) {
      return multiples(from, to, roundStep(least)).map((time) => ({ time, label: number(time) }));
    }
    const zero = wallZero || 0;
    const wanted = least * secondsPerUnit;
    const minutes = [1, 5, 15, 30, 60, 120, 180, 360, 720].find((m) => 60 * m >= wanted);
    const days = Math.max(1, roundStep(wanted / SECONDS_PER_DAY));
    const step = minutes ? 60 * minutes : SECONDS_PER_DAY * days;
    const times = multiples(zero + from * secondsPerUnit, zero + to * secondsPerUnit, step)
      .map((seconds) => (seconds - zero) / secondsPerUnit);
    const oneDay = this.parts(from).day === this.parts(to).day;
    return times.map((time, i) => {
      const { day, hour } = this.parts(time);
      if (!minutes) return { time, label: day || hour };
      if (hour === "00:00" && !oneDay) return { time, label: day };
      return { time, label: i === 0 && !oneDay ? this.time(time) : hour };
    });
  }
}
