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
  Measure and_per = Measure::kNone;  // a holding cost is money per quantity and per time
};

// As written; any part may be empty.
struct Unit {
  std::string top = {};
  std::string per = {};
  std::string and_per = {};
  double top_scale = 1;   // 1000 for "1000 L"
  double per_scale = 1;   // 100 for "EUR/100 km"
  bool says_mil = false;  // which is a thousand, a million or a mile

  [[nodiscard]] bool has_top() const { return !top.empty() || top_scale != 1; }
  [[nodiscard]] bool has_per() const { return !per.empty() || per_scale != 1; }
  [[nodiscard]] bool empty() const { return !has_top() && !has_per() && and_per.empty(); }
  // With the parts that it lacks taken from `other`.
  [[nodiscard]] Unit completed_by(const Unit& other) const;
};

// "t", "EUR/km", "per hour", "knots", "EUR/100 km", "'000 L"
Unit read_unit(std::string_view text);
std::string unit_text(const Unit& unit);

// For a unit that `says_mil`.
inline constexpr std::string_view kMilIsAmbiguous =
    R"("mil" may mean a mile, a thousand or a million; write nmi, mi, 1000 or million)";

bool is_known_unit(std::string_view name, Measure measure);
bool is_unit_of_any_measure(std::string_view name);
bool is_mass_unit(std::string_view name);
bool is_volume_unit(std::string_view name);
// How many `to` are in one `from`; nothing if they cannot be converted.
std::optional<double> unit_factor(std::string_view from, std::string_view to, Measure measure);

// So much `mass` per `volume`, which are units.
struct Density {
  double value;
  std::string mass, volume;
};

// Whether the unit is not empty, and each part that it has is known and suits the dimension.
bool suits(const Unit& unit, Dimension dimension);

// The instance's unit for each measure: the one that a flag chose, or else the first one met. Time
// is in hours unless a flag says otherwise.
class UnitBook {
 public:
  void choose(Measure measure, const std::string& name);
  // That of an instance which exists already. Unlike a choice, it says nothing of bare values.
  void adopt(Measure measure, const std::string& name);

  // A value in `name` is `from / to` times as much in the instance's unit; two numbers keep the
  // arithmetic exact. Empty if the two units cannot be converted.
  struct Ratio {
    double from = 1;
    double to = 1;
  };
  std::optional<Ratio> ratio(Measure measure, const std::string& name);
  // Between a mass and a volume, one of which is the instance's unit of quantity.
  std::optional<Ratio> ratio_by_density(const std::string& name, const Density& density);
  // Like ratio(), for a value that no table holds, and that so casts no doubt on bare values.
  [[nodiscard]] std::optional<double> factor(Measure measure, std::string_view name) const {
    return unit_factor(name, entry(measure).name, measure);
  }

  [[nodiscard]] bool chosen(Measure measure) const { return entry(measure).chosen; }
  // Empty if no table or flag has named one.
  [[nodiscard]] const std::string& name(Measure measure) const { return entry(measure).name; }

  // For the first value that comes without a unit, and the first such that is a point in time.
  [[nodiscard]] bool has_bare_value(Measure measure, bool is_moment) const;
  void note_bare_value(Measure measure, const std::string& place, bool is_moment);
  // Such a value is ambiguous if other values of its measure point to different units.
  void refuse_ambiguous_bare_values(Notes& notes) const;

 private:
  struct Entry {
    std::string name;
    bool chosen = false;
    bool several = false;
    std::string first_bare_value;  // its place
    std::string first_bare_moment = {};
  };

  [[nodiscard]] const Entry& entry(Measure measure) const {
    return entries_[static_cast<std::size_t>(measure)];
  }

  std::array<Entry, kMeasures> entries_;
};

}  // namespace hpso::cli
