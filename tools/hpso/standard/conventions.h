// What the readers of the field's standard files share.
#pragma once

#include <optional>
#include <string>

#include "hpso/v1/instance.pb.h"

namespace hpso::cli {

// Rules that these files leave to custom. Unset: the custom of the file's kind.
struct Conventions {
  std::optional<v1::Network::Rounding> rounding;
  std::optional<int> decimals;
  std::optional<bool> split_deliveries;

  [[nodiscard]] bool any() const { return rounding || decimals || split_deliveries; }
};

// `instance` has one network.
void override_conventions(const Conventions& conventions, v1::Instance& instance);

// Both count from 0, as published solutions do with nodes: "0" and "P1".
std::string node_id(int index);
std::string product_id(int index);

}  // namespace hpso::cli
