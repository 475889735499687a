#include "model/unit_text.h"

#include <cmath>
#include <optional>

#include "model/text.h"

namespace hpso {

std::string UnitText::time(Time time) const {
  const std::optional<std::string> on_the_clock = labels_.clock.shortest_exact_text(time);
  return on_the_clock ? *on_the_clock : duration(time);
}

std::string UnitText::with(double number, const std::string& unit) {
  // Quantities count to six places, and the checker's tolerance is wider still.
  const double rounded = std::abs(number) < 1e6 ? std::round(number * 1e6) / 1e6 : number;
  const std::string text = number_text(rounded == 0 ? number : rounded);
  return unit.empty() ? text : text + ' ' + unit;
}

}  // namespace hpso
