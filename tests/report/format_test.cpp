#include "export/format.h"

#include "report/sample.h"

namespace hpso::output {
namespace {

Clock clock_of(const std::string& unit, const std::string& zero = "") {
  v1::Units units;
  units.set_time(unit);
  units.set_time_zero(zero);
  return Clock(units);
}

TEST(Format, NumbersHaveNoNoiseAndNoExponent) {
  EXPECT_EQ(plain_number(0.1 + 0.2), "0.3");
  EXPECT_EQ(plain_number(1e-6), "0.000001");
  EXPECT_EQ(plain_number(-1e-9), "0");
  EXPECT_EQ(plain_number(1e12), "1000000000000");
  EXPECT_EQ(plain_number(100, 0), "100");
  EXPECT_EQ(grouped_number(-123456.789), "-123,456.79");
  EXPECT_EQ(grouped_number(999.999), "1,000");
}

TEST(Clock, ShowsAsMuchAsTheUnitsTell) {
  EXPECT_EQ(clock_of("").text(6.25), "6.25");
  EXPECT_EQ(clock_of("h").text(6.25), "06:15");
  EXPECT_EQ(clock_of("h").text(23.9999), "day 2 00:00");
  EXPECT_EQ(clock_of("d").text(2.5), "day 3 12:00");
  EXPECT_EQ(clock_of("s").text(61), "00:01:01");
  EXPECT_EQ(clock_of("h").date_time(1), std::nullopt);
}

TEST(Clock, DatesKeepTheOffsetOfTimeZero) {
  const Clock clock = clock_of("min", "2028-02-28T23:00:00-03:30");
  EXPECT_EQ(clock.text(90), "2028-02-29 00:30");
  EXPECT_EQ(clock.date_time(90.5), "2028-02-29 00:30:30");
  EXPECT_EQ(clock.rfc3339(90), "2028-02-29T00:30:00-03:30");
  EXPECT_EQ(clock_of("h", "2026-03-02 06:00:00z").rfc3339(-7), "2026-03-01T23:00:00Z");
}

TEST(Clock, FallsBackOnNumbers) {
  EXPECT_EQ(clock_of("h").text(-2), "-2");
  EXPECT_EQ(clock_of("h", "2026-03-02T00:00:00Z").text(1e12), "1000000000000");
  EXPECT_EQ(clock_of("weeks", "2026-03-02T00:00:00Z").text(2), "2");
  EXPECT_EQ(clock_of("h", "2026-03-02T00:00:00+\"").wall_zero(), std::nullopt);
  EXPECT_EQ(clock_of("h", "some Monday morning").wall_zero(), std::nullopt);
}

}  // namespace
}  // namespace hpso::output
