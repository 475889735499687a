#include "export/format.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>

namespace hpso::output {

std::string plain_number(double value, int decimals) {
  std::array<char, 400> buffer{};  // the largest double has 309 digits
  const auto written = std::to_chars(buffer.data(), buffer.data() + buffer.size(), value,
                                     std::chars_format::fixed, std::clamp(decimals, 0, 17));
  std::string text(buffer.data(), written.ptr);
  if (text.find('.') != std::string::npos) {
    text.erase(text.find_last_not_of('0') + 1);
    if (text.back() == '.') text.pop_back();
  }
  return text == "-0" ? "0" : text;
}

std::string labelled_number(double value, const std::string& unit, int decimals) {
  return plain_number(value, decimals) + (unit.empty() ? "" : " " + unit);
}

std::string vehicle_name(const v1::Route& route) {
  return route.vehicle_type() + " " + std::to_string(std::int64_t{route.vehicle()} + 1);
}

std::string compartment_name(const v1::VehicleType& type, int index) {
  const bool named =
      index >= 0 && index < type.compartments_size() && !type.compartments(index).name().empty();
  return named ? type.compartments(index).name() : std::to_string(std::int64_t{index} + 1);
}

std::string weight_unit(const v1::Instance& instance) {
  const bool weighed = std::ranges::any_of(
      instance.products(), [](const v1::Product& product) { return product.has_density(); });
  const v1::Units& units = instance.units();
  return weighed || !units.weight().empty() ? units.weight() : units.quantity();
}

}  // namespace hpso::output
