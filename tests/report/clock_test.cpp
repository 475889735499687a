#include <gmock/gmock.h>

#include <stdexcept>

#include "commands/instance_clock.h"

namespace hpso::cli {
namespace {

InstanceClock clock_of(const std::string& unit, const std::string& zero = "",
                       const std::string& zone = "") {
  v1::Units units;
  units.set_time(unit);
  units.set_time_zero(zero);
  units.set_time_zone(zone);
  return InstanceClock(units);
}

// Berlin's clocks go forward on 29 March 2026, and back on 25 October.
InstanceClock berlin(const std::string& zero) { return clock_of("h", zero, "Europe/Berlin"); }

void expect_unread(const InstanceClock& clock, const std::string& text, const std::string& cause,
                   double to = 24) {
  EXPECT_THAT([&] { return clock.read(text, 0, to); },
              testing::ThrowsMessage<std::invalid_argument>(testing::HasSubstr(cause)));
}

TEST(Clock, ShowsAsMuchAsTheUnitsTell) {
  EXPECT_EQ(clock_of("").text(6.25), "6.25");
  EXPECT_EQ(clock_of("h").text(6.25), "06:15");
  EXPECT_EQ(clock_of("h").text(23.9999), "day 2 00:00");
  EXPECT_EQ(clock_of("d").text(2.5), "day 3 12:00");
  EXPECT_EQ(clock_of("s").text(61), "00:01:01");
  EXPECT_EQ(clock_of("h", "06:00").text(19), "day 2 01:00");
  EXPECT_EQ(clock_of("h").exact_text(7.140946), "07:08:27");
  EXPECT_EQ(clock_of("h").iso8601(1), std::nullopt);
}

TEST(Clock, DatesKeepTheOffsetOfTimeZero) {
  const InstanceClock clock = clock_of("min", "2028-02-28T23:00:00-03:30");
  EXPECT_EQ(clock.text(90), "2028-02-29 00:30");
  EXPECT_EQ(clock.exact_text(90.5), "2028-02-29 00:30:30");
  EXPECT_EQ(clock.iso8601(90), "2028-02-29T00:30:00-03:30");
  EXPECT_EQ(clock.zone_name(), "UTC-03:30");
  EXPECT_EQ(clock_of("h", "2026-03-02 06:00:00z").iso8601(-7), "2026-03-01T23:00:00Z");
}

TEST(Clock, ALocalTimeInAnyOrdinarySpellingStaysLocal) {
  for (const char* zero : {"2026-03-13 06:00", "2026-03-13T06:00:00", "13.03.2026 6:00",
                           "13 Mar 2026 6:00 am", " 2026/03/13 06:00 "}) {
    const InstanceClock clock = clock_of("h", zero);
    EXPECT_EQ(clock.iso8601(8), "2026-03-13T14:00:00") << zero;
    EXPECT_EQ(clock.plain_time_zero(), "2026-03-13T06:00:00");
    EXPECT_EQ(clock.zone_name() + clock.time_zero_warning(), "");
  }
}

TEST(Clock, FollowsAZoneThroughItsChanges) {
  const InstanceClock spring = berlin("2026-03-28");
  EXPECT_EQ(spring.iso8601(12), "2026-03-28T12:00:00+01:00");
  EXPECT_EQ(spring.iso8601(36), "2026-03-29T13:00:00+02:00");
  EXPECT_EQ(spring.plain_time_zero(), "2026-03-28T00:00:00+01:00");
  const auto changes = spring.offset_changes(0, 100);
  ASSERT_EQ(changes.size(), 2U);
  EXPECT_EQ(changes[1].time, 26);
  EXPECT_EQ(changes[1].utc_offset, 7200);
  const InstanceClock autumn = berlin("2026-10-24T22:00:00Z");
  EXPECT_EQ(autumn.text(2.5), "2026-10-25 02:30 +02:00");
  EXPECT_EQ(autumn.text(3.5), "2026-10-25 02:30 +01:00");
  EXPECT_EQ(autumn.text(4.5), "2026-10-25 03:30");
}

TEST(Clock, FallsBackOnNumbers) {
  EXPECT_EQ(clock_of("h").text(-2), "-2 h");
  EXPECT_EQ(clock_of("h", "2026-03-02T00:00:00Z").text(1e12), "1000000000000 h");
  EXPECT_EQ(clock_of("weeks", "2026-03-02T00:00:00Z").text(2), "2 weeks");
  EXPECT_NE(clock_of("weeks", "2026-03-02T00:00:00Z").time_zero_warning(), "");
  for (const char* zero : {"2026-03-02T00:00:00+\"", "some Monday morning", "03/04/2026"}) {
    EXPECT_FALSE(clock_of("h", zero).has_dates()) << zero;
    EXPECT_NE(clock_of("h", zero).time_zero_warning(), "");
  }
}

TEST(Clock, Durations) {
  EXPECT_EQ(clock_of("h").duration_text(0.75), "45 min");
  EXPECT_EQ(clock_of("min").duration_text(125), "2 h 5 min");
  EXPECT_EQ(clock_of("min").duration_text(0.5), "30 s");
  EXPECT_EQ(clock_of("").duration_text(0.75), "0.75");
}

TEST(Clock, ReadsATime) {
  EXPECT_EQ(clock_of("").read("7.5", 0, 24), 7.5);
  EXPECT_EQ(clock_of("min").read("11:00", 300, 900), 660);
  EXPECT_EQ(clock_of("h").read("01:00", 22, 30), 25);
  EXPECT_EQ(clock_of("h").read("04:00", 30, 40), 28);
  EXPECT_EQ(clock_of("h", "06:00").read("day 2 11:00", 0, 100), 29);
  EXPECT_EQ(berlin("2026-03-28").read("2026-03-29 13:00", 0, 100), 36);
  EXPECT_EQ(berlin("2026-10-25").read("2026-10-25T02:30+01:00", 0, 24), 3.5);
}

TEST(Clock, GuessesAtNoTime) {
  expect_unread(clock_of(""), "11:00", "need a units.time");
  expect_unread(clock_of("h"), "noonish", "neither a number nor a time");
  expect_unread(clock_of("h"), "11:00", "write it as day 1 11:00", 48);
  expect_unread(clock_of("h"), "2026-03-02 11:00", "time_zero has none");
  expect_unread(clock_of("h", "2026-03-02"), "2026-03-02T11:00Z", "has a UTC offset");
  expect_unread(clock_of("h", "2026-03-02"), "03/04/2026 11:00", "the day or the month");
  expect_unread(berlin("2026-03-29"), "02:30", "is skipped");
  expect_unread(berlin("2026-10-25"), "02:30", "occurs twice");
}

}  // namespace
}  // namespace hpso::cli
