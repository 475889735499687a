// Reading single fields. After an error each function gives a harmless value, so that reading goes
// on and finds the other errors.
#pragma once

#include <string>
#include <string_view>
#include <unordered_map>

#include "model/limits.h"
#include "model/units.h"
#include "wire/findings.h"

namespace hpso::wire {

// Both ends are included. Passing `most` is a stated limit, unless the range is `natural`.
struct Range {
  double least = 0;
  double most = 0;
  std::string_view advice = {};
  bool natural = false;

  [[nodiscard]] bool contains(double value) const { return value >= least && value <= most; }
};

inline constexpr std::string_view kUseLargerUnit = "choose a larger unit";
inline constexpr Range kQuantityRange{0, limits::kQuantity, kUseLargerUnit};
inline constexpr Range kMeasureRange{0, limits::kMeasure, kUseLargerUnit};
inline constexpr Range kCostRange{0, limits::kCost, kUseLargerUnit};
inline constexpr Range kRatioRange{limits::kLeastRatio, limits::kRatio, "choose other units"};
// An upper bound is only compared, so any finite one is safe.
inline constexpr Range kBoundRange{0, std::numeric_limits<double>::max(),
                                   "leave it unset for no limit"};

double read_number(double value, const Range& range, const Path& path, Findings& findings);
int read_count(int value, int most, const Path& path, Findings& findings);
void limit_id_size(const std::string& id, const Path& path, Findings& findings);

// Finds things of one kind by id. It refers to the ids, which must outlive it.
class IdIndex {
 public:
  explicit IdIndex(std::string_view kind) : kind_(kind) {}

  // For ids that are known to be distinct.
  template <class Things>
  static IdIndex of(const Things& things, std::string_view kind) {
    IdIndex ids(kind);
    int index = 0;
    for (const auto& thing : things) ids.indices_.emplace(thing.id, index++);
    return ids;
  }

  // `list` names the instance's field. Reports an id that is taken, too long, or wrongly empty.
  void declare(const std::string& id, std::string_view list, int index, bool may_be_empty,
               Findings& findings);

  // kNone if there is none.
  [[nodiscard]] int find(std::string_view id) const;

  // The same, and an error if there is none.
  int resolve(std::string_view id, const Path& path, Findings& findings) const;

 private:
  std::string_view kind_;  // such as "vehicle type"
  std::unordered_map<std::string_view, int> indices_;
};

}  // namespace hpso::wire
