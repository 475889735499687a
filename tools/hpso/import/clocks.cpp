#include "import/clocks.h"

#include <algorithm>
#include <array>
#include <functional>
#include <map>
#include <set>

#include "text/strings.h"

namespace hpso::cli {
namespace {

// Of zones with the same clocks, these stand for the others.
constexpr std::array<std::string_view, 9> kWellKnownZones = {
    "Europe/Berlin",       "Europe/London",    "Europe/Athens",
    "America/New_York",    "America/Chicago",  "America/Denver",
    "America/Los_Angeles", "Australia/Sydney", "Pacific/Auckland"};
constexpr int kMostComparedDays = 1000;
constexpr std::string_view kNameTheZone = "pass --time-zone with a name such as Europe/Berlin";

int offset_at_noon(const TimeZone& zone, int day) {
  return zone.utc_offset_at(zone.instant_of((day + 0.5) * kSecondsInDay).first);
}

std::vector<int> daily_offsets(const TimeZone& zone, const ClockEvidence& evidence) {
  std::vector<int> offsets;
  const int last = std::min(evidence.last_day, evidence.first_day + kMostComparedDays);
  for (int day = evidence.first_day; day <= last; ++day)
    offsets.push_back(offset_at_noon(zone, day));
  return offsets;
}

std::vector<TimeZone> zones_that_fit(const std::vector<Moment>& moments) {
  std::map<double, int> offsets;  // by instant
  for (const Moment& moment : moments) {
    if (!moment.day) return {};
    const double local = *moment.day * kSecondsInDay + moment.seconds.value_or(0);
    if (offsets.emplace(local - *moment.utc_offset, *moment.utc_offset).first->second !=
        *moment.utc_offset)
      return {};
  }
  std::vector<std::string_view> names(kWellKnownZones.begin(), kWellKnownZones.end());
  for (const std::string_view name : display::time_zone_names()) names.push_back(name);
  std::vector<TimeZone> zones;
  for (const std::string_view name : names) {
    const std::optional<TimeZone> zone = TimeZone::named(name);
    const auto fits = [&](const auto& entry) {
      return zone->utc_offset_at(entry.first) == entry.second;
    };
    if (zone && std::ranges::all_of(offsets, fits)) zones.push_back(*zone);
  }
  return zones;
}

void warn_of_summer_time(const ClockEvidence& evidence, Notes& notes) {
  if (evidence.first_local_time.empty() || evidence.first_day >= evidence.last_day) return;
  for (const std::string_view name : kWellKnownZones) {
    const std::optional<TimeZone> zone = TimeZone::named(name);
    if (!zone) continue;
    const std::vector<int> offsets = daily_offsets(*zone, evidence);
    const auto change = std::ranges::adjacent_find(offsets, std::not_equal_to());
    if (change == offsets.end()) continue;
    if (!evidence.with_offsets.empty() && *change != *evidence.with_offsets[0].utc_offset) continue;
    notes.warn(evidence.first_local_time + ": on " +
               date_text(evidence.first_day + 1 + static_cast<int>(change - offsets.begin())) +
               " the clocks change in zones such as " + zone->name() +
               "; if yours do, pass --time-zone");
    return;
  }
}

}  // namespace

Clocks infer_clocks(const ClockEvidence& evidence, Notes& notes) {
  std::set<int> offsets;
  for (const Moment& moment : evidence.with_offsets) offsets.insert(*moment.utc_offset);
  if (offsets.size() < 2) warn_of_summer_time(evidence, notes);
  if (offsets.empty()) return {TimeZone(), false, false};

  const int first_offset = *evidence.with_offsets[0].utc_offset;
  const std::string& local = evidence.first_local_time;
  const bool may_be_summer_time =
      offsets.size() == 2 && *offsets.rbegin() - *offsets.begin() <= 3600;
  const std::vector<TimeZone> zones =
      may_be_summer_time ? zones_that_fit(evidence.with_offsets) : std::vector<TimeZone>{};
  if (!zones.empty()) {
    const std::vector<int> days = daily_offsets(zones[0], evidence);
    const auto agrees = [&](const TimeZone& zone) { return daily_offsets(zone, evidence) == days; };
    if (std::ranges::all_of(zones, agrees)) {
      notes.warn((local.empty() ? "the tables" : local) +
                 ": the offsets from UTC change as the clocks of " + zones[0].name() +
                 " do, so local times follow those; --time-zone names another zone");
      return {zones[0], true, true};
    }
    if (!local.empty()) {
      notes.error(
          local +
          ": this is a local time, and the clocks change on a day that the tables do not show; " +
          std::string(kNameTheZone));
    }
  } else if (!local.empty() && (offsets.size() > 1 || first_offset == 0)) {
    notes.warn(local + ": this time has no offset from UTC, and is read at " +
               (first_offset == 0 ? "UTC" : utc_offset_text(first_offset)) +
               ", like the first that has one; " + std::string(kNameTheZone));
  }
  return {TimeZone(first_offset), false, true};
}

}  // namespace hpso::cli
