#include "text/time_zone.h"

#include <cctz/time_zone.h>
#include <cctz/zone_info_source.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <memory>
#include <vector>

#include "text/moments.h"
#include "text/strings.h"
#include "text/zone_files.h"

namespace hpso::cli {
namespace {

using ZoneSourcePointer = std::unique_ptr<cctz::ZoneInfoSource>;

class EmbeddedZone : public cctz::ZoneInfoSource {
 public:
  explicit EmbeddedZone(std::string_view bytes) : rest_(bytes) {}

  std::size_t Read(void* target, std::size_t size) override {
    const std::size_t copied = rest_.copy(static_cast<char*>(target), size);
    rest_.remove_prefix(copied);
    return copied;
  }

  int Skip(std::size_t size) override {
    if (size > rest_.size()) return -1;
    rest_.remove_prefix(size);
    return 0;
  }

 private:
  std::string_view rest_;
};

// The system's files come first, because its updates keep them current.
ZoneSourcePointer open_zone(const std::string& name,
                            const std::function<ZoneSourcePointer(const std::string&)>& system) {
  if (ZoneSourcePointer source = system(name)) return source;
  const std::span<const ZoneFile> files = zone_files();
  const auto file = std::ranges::find(files, name, &ZoneFile::name);
  return file == files.end() ? nullptr : std::make_unique<EmbeddedZone>(file->bytes);
}

// Times of any size have an answer: beyond some 30,000 years, that of the limit.
std::int64_t whole_seconds(double time) {
  constexpr double kLimit = 1e12;
  return std::isnan(time)
             ? 0
             : static_cast<std::int64_t>(std::clamp(std::floor(time), -kLimit, kLimit));
}

LocalTimeLookup look_up_local_time(const cctz::time_zone& zone, double local_time) {
  const std::int64_t whole = whole_seconds(local_time);
  const cctz::time_zone::civil_lookup found = zone.lookup(cctz::civil_second(1970) + whole);
  const auto seconds = [](auto point) {
    return static_cast<double>(point.time_since_epoch().count());
  };
  if (found.kind == cctz::time_zone::civil_lookup::SKIPPED) {
    return {LocalTimeLookup::kSkipped, seconds(found.trans), seconds(found.trans)};
  }
  const double fraction = local_time - static_cast<double>(whole);
  return {found.pre == found.post ? LocalTimeLookup::kUnique : LocalTimeLookup::kRepeated,
          seconds(found.pre) + fraction, seconds(found.post) + fraction};
}

}  // namespace

TimeZone::TimeZone(int utc_offset)
    : name_(utc_offset == 0 ? "UTC" : utc_offset_text(utc_offset)),
      offset_at_([utc_offset](double /*instant*/) { return utc_offset; }),
      look_up_([utc_offset](double local) {
        return LocalTimeLookup{LocalTimeLookup::kUnique, local - utc_offset, local - utc_offset};
      }) {}

std::optional<TimeZone> TimeZone::named(std::string_view name) {
  const std::string key = replace_all(fold(trim(name)), " ", "_");
  if (const auto offset = read_utc_offset(fold(trim(name)))) return TimeZone(*offset);
  // Only names of the database reach cctz, which would also open any path.
  const std::span<const ZoneFile> files = zone_files();
  const auto file = std::ranges::find_if(files, [&](const ZoneFile& each) {
    return each.name.size() == key.size() && fold(each.name) == key;
  });
  if (file == files.end()) return std::nullopt;
  cctz_extension::zone_info_source_factory = open_zone;
  cctz::time_zone rules;
  if (!cctz::load_time_zone(std::string(file->name), &rules)) return std::nullopt;
  TimeZone zone;
  zone.name_ = file->name;
  zone.offset_at_ = [rules](double instant) {
    return rules.lookup(cctz::time_point<cctz::seconds>(cctz::seconds(whole_seconds(instant))))
        .offset;
  };
  zone.look_up_ = [rules](double local) { return look_up_local_time(rules, local); };
  return zone;
}

std::string unknown_time_zone(std::string_view name) {
  const std::string city = "/" + replace_all(fold(trim(name)), " ", "_");
  std::vector<std::string> names;
  std::string hint;
  for (const ZoneFile& file : zone_files()) {
    names.emplace_back(file.name);
    if (fold(file.name).ends_with(city)) hint = "; did you mean " + quote(file.name) + "?";
  }
  if (hint.empty()) hint = suggestion(name, names);
  return quote(name) + " is not a time zone" +
         (hint.empty() ? "; write a name such as Europe/Berlin or Asia/Jakarta" : hint);
}

TimeZero read_time_zero(std::string_view time_zero, std::string_view time_zone) {
  TimeZero result;
  if (const auto zone = TimeZone::named(time_zone)) {
    result.zone = *zone;
    result.has_utc_offset = true;
  } else if (!trim(time_zone).empty()) {
    result.time_zone_warning = unknown_time_zone(time_zone);
  }
  if (trim(time_zero).empty()) return result;

  const WrittenMoment written = read_written_moment(trim(time_zero));
  const std::optional<Moment> moment = written.day_first ? written.day_first : written.month_first;
  if (!moment || !moment->day || written.ambiguous()) {
    result.time_zero_warning =
        quote(time_zero) +
        (written.ambiguous() ? " may have the day or the month first" : " is not a date") +
        ", so times are shown without dates; write it as 2026-03-02T06:00";
    return result;
  }
  const double local = *moment->day * kSecondsInDay + moment->seconds.value_or(0);
  if (!moment->utc_offset) {
    result.instant = result.zone.instant_of(local).first;
    return result;
  }
  result.instant = local - *moment->utc_offset;
  if (!result.has_utc_offset) result.zone = TimeZone(*moment->utc_offset);
  result.has_utc_offset = true;
  return result;
}

}  // namespace hpso::cli
