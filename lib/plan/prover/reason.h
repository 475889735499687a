#pragma once

#include <string>

#include "plan/plan.h"
#include "plan/sentence.h"

namespace hpso {

// Why a demand is short.
struct Reason {
  ShortfallCode code = ShortfallCode::kUnspecified;
  bool proven = false;
  std::string text;
};

template <class... Parts>
Reason proven(ShortfallCode code, const Parts&... parts) {
  return {code, true, sentence(parts...)};
}

template <class... Parts>
Reason likely(ShortfallCode code, const Parts&... parts) {
  return {code, false, sentence(parts...)};
}

}  // namespace hpso
