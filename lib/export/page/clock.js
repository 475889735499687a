// Times as the clocks at the plan's places show them.

const SECONDS_PER_DAY = 86400;
const MOST_WINDOWS_LISTED = 3;
const WEEKDAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/** @type {(whole: number, unit: string, rest: number, restUnit: string) => string} */
const twoUnits = (whole, unit, rest, restUnit) =>
  [number(whole), unit, ...(rest > 0 ? [rest, restUnit] : [])].join("\u00a0");

/** @type {(date: Date) => string} */
const hourOf = (date) => date.toISOString().slice(-13, -8);

class Clock {
  /** @param {Data} data */
  constructor(data) {
    this.facts = data.clock;
    this.unit = data.instance.units.time;
  }

  /** @type {(span: number) => string} */
  duration(span) {
    const seconds = Math.round(span * this.facts.secondsPerUnit);
    const minutes = Math.round(seconds / 60);
    const hours = Math.round(minutes / 60);
    if (!this.facts.secondsPerUnit) return withUnit(number(span), this.unit);
    if (seconds < 60) return `${seconds}\u00a0s`;
    if (minutes < 60) return `${minutes}\u00a0min`;
    if (hours < 48) return twoUnits(Math.floor(minutes / 60), "h", minutes % 60, "min");
    return twoUnits(Math.floor(hours / 24), "d", hours % 24, "h");
  }

  /**
   * In seconds.
   * @type {(time: number) => number}
   */
  utcOffset(time) {
    return this.facts.offsets.reduce(
      (found, { from, seconds }, i) => (i === 0 || from <= time ? seconds : found), 0);
  }

  /**
   * The local time to the minute, in the UTC fields of a date.
   * @type {(time: number) => Date}
   */
  local(time) {
    const { secondsPerUnit, zero } = this.facts;
    const instant = 60 * Math.round((zero + time * secondsPerUnit) / 60);
    return new Date(1000 * (instant + this.utcOffset((instant - zero + 1) / secondsPerUnit)));
  }

  /**
   * Whether the clocks show this time twice, because they are put back.
   * @type {(time: number) => boolean}
   */
  isRepeated(time) {
    const { offsets, secondsPerUnit } = this.facts;
    return offsets.slice(1).some(({ from, seconds }, i) => {
      const span = (offsets[i].seconds - seconds) / secondsPerUnit;
      return time >= from - span && time < from + span;
    });
  }

  /**
   * The day and the time of day; without a clock, no day and a plain number.
   * @type {(time: number) => {day: string, hour: string}}
   */
  parts(time) {
    const date = this.local(time);
    if (!this.facts.secondsPerUnit || Number.isNaN(date.getTime())) {
      return { day: "", hour: number(time) };
    }
    const day = this.facts.hasDates
      ? `${WEEKDAYS[date.getUTCDay()]} ${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`
      : `day ${Math.floor(date.getTime() / 1000 / SECONDS_PER_DAY) + 1}`;
    const offset = this.utcOffset(time);
    const which = this.isRepeated(time)
      ? `\u00a0(UTC${offset < 0 ? "-" : "+"}${hourOf(new Date(1000 * Math.abs(offset)))})` : "";
    return { day: day.replace(/ /g, "\u00a0"), hour: hourOf(date) + which };
  }

  /**
   * With its year; empty if the plan has no dates.
   * @type {(time: number) => string}
   */
  date(time) {
    const { day } = this.parts(time);
    return this.facts.hasDates && day ? `${day}\u00a0${this.local(time).getUTCFullYear()}` : "";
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

  /**
   * Of a long list, such as a month of days, only `count` from the one that is open at `time`.
   * @type {(windows: TimeWindow[], time: number, context?: number, count?: number) => string}
   */
  windows(windows, time, context, count = 1) {
    const left = windows.filter(({ end = Infinity }) => end >= time - 1e-5);
    const shown = windows.length <= MOST_WINDOWS_LISTED ? windows
      : left.length === 0 ? windows.slice(-1)
        : left.sort((a, b) => a.start - b.start).slice(0, count);
    const rest = windows.length - shown.length;
    return shown.map((window) => this.period(window.start, window.end, context)).join(", ")
      + (rest > 0 ? ` (and ${counted(rest, "other")})` : "");
  }

  /**
   * About `count` round times for an axis. A tick names its day if the one before is on another.
   * @type {(from: number, to: number, count: number) => {time: number, label: string}[]}
   */
  ticks(from, to, count) {
    const { secondsPerUnit } = this.facts;
    const least = (to - from) / count;
    if (!secondsPerUnit) {
      return multiples(from, to, roundStep(least)).map((time) => ({ time, label: number(time) }));
    }
    const firstOffset = this.utcOffset(from);
    const zero = this.facts.zero + firstOffset;
    const wanted = least * secondsPerUnit;
    const minutes = [1, 5, 15, 30, 60, 120, 180, 360, 720].find((m) => 60 * m >= wanted);
    const days = Math.max(1, roundStep(wanted / SECONDS_PER_DAY));
    const step = minutes ? 60 * minutes : SECONDS_PER_DAY * days;
    // After a change of the clocks, ticks that are hours apart move to stay on round local times.
    const times = multiples(zero + from * secondsPerUnit, zero + to * secondsPerUnit, step)
      .map((seconds) => (seconds - zero) / secondsPerUnit)
      .map((time) => time - ((this.utcOffset(time) - firstOffset) % step) / secondsPerUnit);
    const oneDay = this.parts(from).day === this.parts(to).day;
    return times.map((time, i) => {
      const { day, hour } = this.parts(time);
      const short = hour.split("\u00a0")[0];
      if (!minutes) return { time, label: day || hour };
      if (hour === "00:00" && !oneDay) return { time, label: day };
      return { time, label: i === 0 && !oneDay ? this.time(time) : short };
    });
  }
}
