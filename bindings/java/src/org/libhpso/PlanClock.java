package org.libhpso;

import static java.util.Objects.requireNonNull;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import java.util.Map;
import org.libhpso.v1.Units;

/**
 * Turns the times of an instance and its plans, which are numbers, into instants and durations, and
 * back. A time is the span since {@code time_zero}, whatever the local clocks do in between.
 * Results are rounded to microseconds. A clock is immutable.
 *
 * <pre>{@code
 * PlanClock clock = new PlanClock(instance.getUnits());
 * Remainder rest = solver.advance(instance, plan, clock.toTime(Instant.now()));
 * }</pre>
 */
public final class PlanClock {
  private static final Map<String, Integer> SECONDS =
      Map.of("s", 1, "min", 60, "h", 3600, "d", 86_400);
  private static final DateTimeFormatter TIME_ZERO =
      new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .append(DateTimeFormatter.ISO_LOCAL_DATE)
          .optionalStart()
          .appendPattern("['T'][ ]")
          .append(DateTimeFormatter.ISO_LOCAL_TIME)
          .appendPattern("[ ][XXX][X]")
          .optionalEnd()
          .parseDefaulting(ChronoField.HOUR_OF_DAY, 0)
          .toFormatter(Locale.ROOT)
          .withResolverStyle(ResolverStyle.STRICT);

  private final int secondsPerUnit;
  /** Null if the units have no time_zero. */
  private final ZonedDateTime zero;

  /**
   * Creates the clock of an instance.
   *
   * @param units need {@code time}. For instants they also need a {@code time_zero} such as
   *     "2026-03-02T06:00+01:00", which may lack its offset if there is a {@code time_zone}
   * @throws IllegalArgumentException if one of these fields cannot be read; its message says which
   */
  public PlanClock(Units units) {
    Integer seconds = SECONDS.get(requireNonNull(units, "units").getTime());
    if (seconds == null) {
      throw unfit("time", units.getTime(), "is none of s, min, h and d");
    }
    secondsPerUnit = seconds;
    zero = units.getTimeZero().isEmpty() ? null : readZero(units);
  }

  /**
   * Tells when a time is.
   *
   * @param time such as a stop's arrival
   * @return its instant
   * @throws IllegalStateException if the units have no {@code time_zero}
   */
  public Instant toInstant(double time) {
    return zero().toInstant().plus(toDuration(time));
  }

  /**
   * Tells what the local clocks show at a time.
   *
   * @param time such as a stop's arrival
   * @return its instant in {@code time_zone}, or else at the offset of {@code time_zero}
   * @throws IllegalStateException if the units have no {@code time_zero}
   */
  public ZonedDateTime toZonedDateTime(double time) {
    return toInstant(time).atZone(zero().getZone());
  }

  /**
   * Tells how long a span is.
   *
   * @param span in the instance's unit of time, such as a service time
   * @return its duration
   * @throws IllegalArgumentException if it is not finite, or too long for a duration
   */
  public Duration toDuration(double span) {
    double seconds = span * secondsPerUnit;
    if (!(Math.abs(seconds) < Long.MAX_VALUE)) {
      throw new IllegalArgumentException(span + " cannot be a duration");
    }
    double whole = Math.floor(seconds);
    return Duration.ofSeconds((long) whole, Math.round((seconds - whole) * 1e6) * 1000);
  }

  /**
   * Gives an instant as the instance counts it.
   *
   * @param instant such as the start of a window
   * @return its time; below 0 before {@code time_zero}
   * @throws IllegalStateException if the units have no {@code time_zero}
   */
  public double toTime(Instant instant) {
    return toSpan(Duration.between(zero().toInstant(), requireNonNull(instant, "instant")));
  }

  /**
   * Gives a duration in the instance's unit of time.
   *
   * @param duration such as a tolerance
   * @return its span
   */
  public double toSpan(Duration duration) {
    requireNonNull(duration, "duration");
    return (duration.getSeconds() + duration.getNano() / 1e9) / secondsPerUnit;
  }

  private ZonedDateTime zero() {
    if (zero == null) {
      throw new IllegalStateException("units.time_zero is not set, so a time has no date");
    }
    return zero;
  }

  private static ZonedDateTime readZero(Units units) {
    String text = units.getTimeZero();
    TemporalAccessor fields;
    try {
      fields = TIME_ZERO.parse(text.strip());
    } catch (DateTimeException e) {
      throw unfit("time_zero", text, "is not a date and time such as 2026-03-02T06:00+01:00");
    }
    LocalDateTime local = LocalDateTime.from(fields);
    ZoneOffset offset = fields.query(TemporalQueries.offset());
    ZoneId zone = units.getTimeZone().isEmpty() ? offset : readZone(units.getTimeZone());
    if (offset != null) {
      return local.atOffset(offset).atZoneSameInstant(zone);
    }
    if (zone == null) {
      throw unfit("time_zero", text, "has no offset from UTC, and units.time_zone is not set");
    }
    if (zone.getRules().getValidOffsets(local).isEmpty()) {
      throw unfit("time_zero", text, "is skipped by the clocks of " + zone);
    }
    return local.atZone(zone);
  }

  // The library takes a name in any letter case.
  private static ZoneId readZone(String name) {
    try {
      return ZoneId.of(ZoneId.getAvailableZoneIds()
                           .stream()
                           .filter(name::equalsIgnoreCase)
                           .findAny()
                           .orElse(name));
    } catch (DateTimeException e) {
      throw unfit("time_zone", name, "is not a zone that this Java knows");
    }
  }

  private static IllegalArgumentException unfit(String field, String value, String why) {
    return new IllegalArgumentException("units." + field + ": \"" + value + "\" " + why);
  }
}
