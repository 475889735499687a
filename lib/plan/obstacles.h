#pragma once

#include <optional>
#include <string>

#include "model/problem.h"
#include "plan/plan.h"
#include "plan/shortcuts.h"

namespace hpso {

struct Reason {
  ShortfallCode code = ShortfallCode::kUnspecified;
  bool proven = false;
  std::string text;
};

// Finds what keeps an order from being delivered in full even if it had the fleet to itself.
class Obstacles {
 public:
  explicit Obstacles(const Problem& problem) : problem_(problem), shortcuts_(problem) {}

  // The reason is not proven if it holds for direct legs but a way through other stops might do.
  std::optional<Reason> find(const Order& order);

 private:
  const Problem& problem_;
  Shortcuts shortcuts_;
  // Keeps a huge fleet from holding up the plan. Once these are tried, nothing more is found.
  int voyages_left_ = 1'000'000;
};

}  // namespace hpso
