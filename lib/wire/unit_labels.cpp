// The units and the clock in which messages are written.
#include <optional>
#include <utility>

#include "display/clock.h"
#include "model/text.h"
#include "wire/instance_reader.h"

namespace hpso::wire {
namespace {

// A long label would swamp every message that has a figure.
std::string short_label(const std::string& label) { return label.size() <= 32 ? label : ""; }

}  // namespace

void read_unit_labels(InstanceReader& reader) {
  const v1::Units& given = reader.instance.units();
  UnitLabels& labels = reader.problem.labels;
  labels.quantity = short_label(given.quantity());
  labels.distance = short_label(given.distance());
  labels.time = short_label(given.time());
  labels.currency = short_label(given.currency());
  labels.weight = short_label(given.weight());

  const auto warn = [&](std::string_view field, std::string message) {
    reader.findings.warn(Diagnostic::CODE_UNREADABLE_TIME_ZERO, Path("units").field(field),
                         std::move(message));
  };
  const auto zero = display::WrittenTimeZero::read(given.time_zero());
  const auto zone = display::TimeZone::named(given.time_zone());
  labels.clock =
      display::Clock(given.time(), zero ? display::TimeZero(*zero, zone) : display::TimeZero());
  if (!zero && !given.time_zero().empty()) {
    warn(
        "time_zero",
        in_quotes(given.time_zero()) +
            R"( is not a date and time such as "2026-03-13T06:00+01:00", so times are shown without it)");
  } else if (zero && labels.clock.seconds_per_unit() == 0) {
    warn("time_zero",
         R"(needs a units.time of "s", "min", "h" or "d", so times are shown as plain numbers)");
  }
  if (!zone && given.time_zone().find_first_not_of(' ') != std::string::npos) {
    warn("time_zone",
         in_quotes(given.time_zone()) + " " + display::time_zone_fault(given.time_zone()));
  }
}

}  // namespace hpso::wire
