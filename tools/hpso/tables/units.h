// The units in headers and cells, and the conversion to one unit for each measure.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "text/notes.h"

namespace hpso::cli {

enum class Measure { kNone, kQuantity, kWeight, kDistance, kTime, kMoney };
inline constexpr std::size_t kMeasures = 6;

// What a column measures, such as distance per time.
struct Dimension {
  Measure top = Measure::kNone;
  Measure per = Measure::kNone;
};

// As written; either part may be empty.
struct Unit {
  std::string top;
  std::string per;

  [[nodiscard]] bool empty() const { return top.empty() && per.empty(); }
};

// "t", "EUR/km", "per hour", "knots"
Unit read_unit(std::string_view text);

bool is_known_unit(std::string_view name, Measure measure);
// Whether the unit is not empty, and each part that it has is known and suits the dimension.
bool suits(const Unit& unit, Dimension dimension);

// The instance's unit for each measure: the one that a flag chose, or else the first one met. Time
// is in hours unless a flag says otherwise.
class UnitBook {
 public:
  void choose(Measure measure, const std::string& name);

  // A value in `name` is `from / to` times as much in the instance's unit; two numbers keep the
  // arithmetic exact. Empty if the two units cannot be converted.
  struct Ratio {
    double from = 1;
    double to = 1;
  };
  std::optional<Ratio> ratio(Measure measure, const std::string& name);

  [[nodiscard]] bool chosen(Measure measure) const { return entry(measure).chosen; }
  // Empty if no table or flag has named one.
  [[nodiscard]] const std::string& name(Measure measure) const { return entry(measure).name; }

  // The place of the first value that came without a unit; empty until there is one.
  std::string& first_bare_value(Measure measure);
  // Such a value is ambiguous if other values of its measure point to different units.
  void refuse_ambiguous_bare_values(Notes& notes) const;

 private:
  struct Entry {
    std::string name;
    bool chosen = false;
    bool several = false;
    std::string first_bare_value;
  };

  [[nodiscard]] const Entry& entry(Measure measure) const {
    return entries_[static_cast<std::size_t>(measure)];
  }

  std::array<Entry, kMeasures> entries_;
};

}  // namespace hpso::cli
