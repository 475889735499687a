#include "display/time_zone.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <utility>

#include "display/dates.h"
#include "display/scanner.h"
#include "display/zone_files.h"
#include "display/zone_rules.h"

namespace hpso::display {
namespace {

std::string_view without_outer_spaces(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
  return text.substr(0, text.find_last_not_of(" \t\r\n") + 1);
}

// The same for "America/New_York" and " america/new york".
std::string zone_key(std::string_view name) {
  std::string key(without_outer_spaces(name));
  for (char& c : key) c = c == ' ' ? '_' : in_lower_case(c);
  return key;
}

std::optional<ZoneRules> rules_of_the_system([[maybe_unused]] const std::string& name) {
#ifdef _WIN32
  return std::nullopt;
#else
  std::string bytes(1 << 14, '\0');  // the largest zone has a quarter of this
  std::FILE* file = std::fopen(("/usr/share/zoneinfo/" + name).c_str(), "rbe");
  if (file == nullptr) return std::nullopt;
  const std::size_t size = std::fread(bytes.data(), 1, bytes.size(), file);
  std::fclose(file);
  return ZoneRules::read_file({bytes.data(), size});
#endif
}

// The letters that are left of the longer text without the start and the end that both share.
std::size_t differing_letters(std::string_view a, std::string_view b) {
  while (!a.empty() && !b.empty() && a.front() == b.front()) {
    a.remove_prefix(1);
    b.remove_prefix(1);
  }
  while (!a.empty() && !b.empty() && a.back() == b.back()) {
    a.remove_suffix(1);
    b.remove_suffix(1);
  }
  return std::max(a.size(), b.size());
}

}  // namespace

TimeZone::TimeZone(int utc_offset)
    : name_(utc_offset == 0 ? "UTC" : utc_offset_text(utc_offset)), fixed_offset_(utc_offset) {}

std::optional<TimeZone> TimeZone::named(std::string_view name) {
  if (const auto offset = read_utc_offset(without_outer_spaces(name))) return TimeZone(*offset);
  const std::string key = zone_key(name);
  if (key.empty()) return std::nullopt;
  // Only names of the database become a path.
  const std::vector<std::string_view> names = time_zone_names();
  const auto found = std::ranges::find_if(names, [&](std::string_view each) {
    return each.size() == key.size() && Scanner{each}.accept(key);
  });
  if (found == names.end()) return std::nullopt;
  TimeZone zone;
  zone.name_ = *found;
  // The system's files come first, because its updates keep them current.
  std::optional<ZoneRules> rules = rules_of_the_system(zone.name_);
  if (!rules) rules = ZoneRules::read_block(embedded_zone(found - names.begin()));
  if (!rules) return std::nullopt;
  zone.rules_ = std::make_shared<const ZoneRules>(*std::move(rules));
  return zone;
}

int TimeZone::utc_offset_at(double instant) const {
  if (!rules_) return fixed_offset_;
  // Times of any size have an answer: beyond some 10,000 years, that of the limit.
  constexpr double kLimit = 3e11;
  return rules_->offset_at(
      static_cast<std::int64_t>(std::fmin(std::fmax(std::floor(instant), -kLimit), kLimit)));
}

// No zone has changed its clocks twice in two days.
LocalTimeLookup TimeZone::instant_of(double local_time) const {
  const double by_old_offset = local_time - utc_offset_at(local_time - kSecondsInDay);
  const double by_new_offset = local_time - utc_offset_at(local_time + kSecondsInDay);
  const auto shows_it = [&](double instant) {
    return std::abs(this->local_time(instant) - local_time) < 0.5;
  };
  const bool old_fits = by_old_offset == by_new_offset || shows_it(by_old_offset);
  const bool new_fits = by_old_offset != by_new_offset && shows_it(by_new_offset);
  if (old_fits && new_fits) return {LocalTimeLookup::kRepeated, by_old_offset, by_new_offset};
  if (old_fits || new_fits) {
    const double instant = old_fits ? by_old_offset : by_new_offset;
    return {LocalTimeLookup::kUnique, instant, instant};
  }
  const double change = change_between(by_new_offset, by_old_offset);
  return {LocalTimeLookup::kSkipped, change, change};
}

double TimeZone::change_between(double before, double after) const {
  const int old_offset = utc_offset_at(before);
  before = std::floor(before);
  after = std::floor(after);
  while (after - before > 1) {
    const double middle = std::floor((before + after) / 2);
    (utc_offset_at(middle) == old_offset ? before : after) = middle;
  }
  return after;
}

std::vector<std::string_view> time_zone_names() {
  std::vector<std::string_view> names;
  for (std::string_view rest = embedded_zone_names(); !rest.empty();) {
    names.push_back(rest.substr(0, rest.find(' ')));
    rest.remove_prefix(names.back().size() + 1);
  }
  return names;
}

std::string time_zone_fault(std::string_view name) {
  const std::vector<std::string_view> names = time_zone_names();
  if (names.empty()) return "cannot be used, since libhpso was built without time zones";
  const std::string key = zone_key(name);
  std::string_view meant;
  std::size_t least = key.size() / 4 + 1;
  for (const std::string_view each : names) {
    const std::string other = zone_key(each);
    const std::size_t difference = other.ends_with("/" + key) ? 0 : differing_letters(key, other);
    if (difference > 0 && difference >= least) continue;
    least = difference;
    meant = each;
  }
  return meant.empty() ? "is not a time zone; write a name such as Europe/Berlin or Asia/Jakarta"
                       : "is not a time zone; did you mean \"" + std::string(meant) + "\"?";
}

}  // namespace hpso::display
