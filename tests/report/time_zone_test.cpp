#include "display/time_zone.h"

#include <cstdlib>
#include <ctime>

#include "display/zone_files.h"
#include "display/zone_rules.h"
#include "report/sample.h"

namespace hpso::display {
namespace {

constexpr std::int64_t kYear2000 = 946'684'800;
constexpr std::int64_t kYear = 31'556'952;

#ifdef __GLIBC__
// The C library is the independent reading.
class SystemZone {
 public:
  explicit SystemZone(const std::string& zone) {
    setenv("TZ", zone.c_str(), 1);
    tzset();
  }
  ~SystemZone() { unsetenv("TZ"); }

  static long offset_at(std::time_t instant) {
    std::tm parts{};
    return localtime_r(&instant, &parts)->tm_gmtoff;
  }
};

TEST(TimeZone, EveryEmbeddedZoneAgreesWithTheCLibrary) {
  const std::vector<std::string_view> names = time_zone_names();
  ASSERT_GT(names.size(), 400U);
  for (std::size_t i = 0; i < names.size(); ++i) {
    const SystemZone system{std::string(names[i])};
    const ZoneRules embedded = ZoneRules::read_block(embedded_zone(i)).value();
    const TimeZone named = TimeZone::named(names[i]).value();
    for (auto instant = kYear2000; instant < kYear2000 + 60 * kYear; instant += 14'001'234) {
      ASSERT_EQ(embedded.offset_at(instant), system.offset_at(instant)) << names[i] << instant;
      ASSERT_EQ(named.utc_offset_at(static_cast<double>(instant)), system.offset_at(instant));
    }
  }
}

TEST(TimeZone, YearlyRulesAgreeWithTheCLibraryHourByHour) {
  for (const char* text : {"CET-1CEST,M3.5.0,M10.5.0/3", "<+1030>-10:30<+11>-11,M10.1.0,M4.1.0",
                           "IST-1GMT0,M10.5.0,M3.5.0/1", "<-02>2<-01>,M3.5.0/-1,M10.5.0/0",
                           "IST-2IDT,M3.4.4/26,M10.5.0", "<+0330>-3:30<+0430>,J79/24,J263/24",
                           "AAA5BBB,70,300", "<+0545>-5:45"}) {
    const SystemZone system(text);
    const YearlyRule rule = YearlyRule::read(text).value();
    for (auto instant = 58 * kYear / 3600 * 3600; instant < 60 * kYear; instant += 3600) {
      ASSERT_EQ(rule.offset_at(instant), system.offset_at(instant)) << text << " " << instant;
    }
  }
}
#endif

TEST(TimeZone, AFileThatIsCutOffOrSpoiledIsRefusedOrStillSane) {
  const auto names = time_zone_names();
  const std::string whole(embedded_zone(std::ranges::find(names, "Europe/Berlin") - names.begin()));
  for (std::size_t at = 0; at < whole.size(); ++at) {
    EXPECT_FALSE(ZoneRules::read_block(whole.substr(0, at))) << at;
    std::string spoiled = whole;
    spoiled[at] = static_cast<char>(~spoiled[at]);
    const std::optional<ZoneRules> rules = ZoneRules::read_block(spoiled);
    EXPECT_LT(std::abs(rules ? rules->offset_at(80 * kYear) : 0), 86'400) << at;
  }
}

TEST(TimeZone, NamesMayDifferInCaseAndSpaces) {
  EXPECT_EQ(TimeZone::named(" america/new york ").value().name(), "America/New_York");
  EXPECT_EQ(TimeZone::named("UTC+7").value().name(), "+07:00");
  EXPECT_FALSE(TimeZone::named("Europe/../Europe/Berlin"));
  for (const char* slip : {"Europe/Berlim", "berlin", "Eurpoe/Berlin"}) {
    EXPECT_THAT(time_zone_fault(slip), testing::HasSubstr("mean \"Europe/Berlin\""));
  }
}

// Through the library's own call, since the program prepares time_zero for it.
TEST(TimeZone, TheLibrarysMessagesAreInLocalTime) {
  using output::bytes_of;
  using wire::codec::encode;
  wire::v1::Instance instance = output::sample_instance();
  *instance.mutable_customers(1)->add_time_windows() =
      output::from_json<wire::v1::TimeWindow>(R"({"start": 30})");
  const auto breach = [&](const char* zero, const char* zone) {
    instance.mutable_units()->set_time("h");
    instance.mutable_units()->set_time_zero(zero);
    instance.mutable_units()->set_time_zone(zone);
    const wire::Reply reply =
        wire::check_call(bytes_of(encode(instance)), bytes_of(encode(output::sample_plan())));
    return output::decoded<wire::v1::CheckReport>(reply.message).violations(0).message();
  };
  using testing::HasSubstr;
  EXPECT_THAT(breach("2026-03-28 06:00", "Europe/Berlin"), HasSubstr("at 2026-03-29 08:00;"));
  EXPECT_THAT(breach("2026-03-28T05:00Z", "Asia/Jakarta"), HasSubstr("at 2026-03-29 13:00;"));
  EXPECT_THAT(breach("2026-10-24 02:30", "Europe/Berlin"), HasSubstr("2026-10-25 02:30 +01:00;"));
  EXPECT_THAT(breach("2026-03-28T06:00+01:00", "Mars/Olympus"), HasSubstr("at 2026-03-29 07:00;"));
  const wire::Reply reply = wire::validate_call(bytes_of(encode(instance)));
  EXPECT_EQ(output::decoded<wire::v1::Diagnostics>(reply.message).warnings(0).path(),
            "units.time_zone");
}

}  // namespace
}  // namespace hpso::display
