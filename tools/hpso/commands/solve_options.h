// SolveOptions as the command line spells them.
#pragma once

#include <string>
#include <vector>

#include "hpso/v1/options.pb.h"

namespace hpso::cli {

// "m-neh", "3-opt"
std::string algorithm_name(v1::Algorithm algorithm);
std::vector<std::string> algorithm_names();
// "S1"; "best" if unspecified.
std::string strategy_name(v1::LoadingStrategy strategy);

// One value for one field, such as {"--seed", "seed", "7"} or {"--option", "sequence.inertia",
// "1"}.
struct Setting {
  std::string flag;  // for messages
  std::string path;
  std::string value;  // of a list: items between commas
};

// Throws BadInput.
void apply_setting(const Setting& setting, v1::SolveOptions& options);

}  // namespace hpso::cli
