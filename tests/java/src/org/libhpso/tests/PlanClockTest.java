package org.libhpso.tests;

import static org.junit.jupiter.api.Assertions.*;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.libhpso.PlanClock;
import org.libhpso.v1.Units;

final class PlanClockTest {
  private static PlanClock clock(String unit, String zero, String zone) {
    return new PlanClock(
        Units.newBuilder().setTime(unit).setTimeZero(zero).setTimeZone(zone).build());
  }

  @Test
  void timeRunsOnEvenlyThroughAChangeOfTheClocks() {
    for (String zero : List.of("2026-03-29T00:00:00+01:00", "2026-03-28t23:00z", "2026-03-29",
             "2026-03-29 00:00", "2026-03-29 00:00 +0100")) {
      PlanClock clock = clock("h", zero, "europe/berlin");
      assertEquals("2026-03-29T07:06+02:00[Europe/Berlin]", clock.toZonedDateTime(6.1).toString());
      assertEquals(Instant.parse("2026-03-29T05:06:00Z"), clock.toInstant(6.1));
      assertEquals(-0.5, clock.toTime(Instant.parse("2026-03-28T22:30:00Z")));
    }
    assertEquals("2026-03-29T06:00+05:45",
        clock("min", "2026-03-29T00:00+05:45", "").toZonedDateTime(360).toString());
    assertEquals(Instant.parse("2026-10-25T00:30:00Z"),
        clock("s", "2026-10-25T02:30", "Europe/Berlin").toInstant(0));
  }

  @Test
  void durationsNeedOnlyTheUnit() {
    PlanClock clock = clock("d", "", "");
    assertEquals(Duration.ofMinutes(-144), clock.toDuration(-0.1));
    assertEquals(0.25, clock.toSpan(Duration.ofHours(6)));
    assertThrows(IllegalStateException.class, () -> clock.toInstant(0));
    assertThrows(IllegalArgumentException.class, () -> clock.toDuration(Double.NaN));
  }

  @Test
  void nothingIsGuessed() {
    assertRefused("units.time:", "hours", "", "");
    assertRefused("units.time_zero:", "h", "02/03/2026", "UTC");
    assertRefused("units.time_zero:", "h", "2026-02-30", "UTC");
    assertRefused("units.time_zero:", "h", "2026-03-02T06:00", "");
    assertRefused("units.time_zero:", "h", "2026-03-29T02:30", "Europe/Berlin");
    assertRefused("units.time_zone:", "h", "2026-03-02T06:00Z", "Europe/Berlim");
  }

  private static void assertRefused(String field, String unit, String zero, String zone) {
    String message =
        assertThrows(IllegalArgumentException.class, () -> clock(unit, zero, zone)).getMessage();
    assertTrue(message.startsWith(field), message);
  }
}
