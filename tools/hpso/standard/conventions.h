// What the readers of the field's standard files share.
#pragma once

#include <optional>
#include <string>

#include "hpso/v1/instance.pb.h"
#include "text/notes.h"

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

// Says how distances are rounded, unless the user chose that. It is for files whose published
// results differ on it, so that a cost cannot be compared without knowing.
void warn_of_assumed_rounding(const std::string& where, const v1::Network& network,
                              const Conventions& conventions, Notes& notes);

// Both count from 0, as published solutions do with nodes: "0" and "P1".
std::string node_id(int index);
std::string product_id(int index);

// An instance with one product and one network of straight lines.
v1::Instance plane_instance(v1::Network::Rounding rounding, int decimals = 0);
void add_point(const std::string& id, double x, double y, v1::Instance& instance);
// A customer at the location of the same id, with a demand for the first product.
v1::Customer& add_customer(const std::string& id, double quantity, v1::Instance& instance);
v1::TimeWindow window_of(double start, double end);

void warn_of_idle_customers(const std::string& where, const v1::Instance& instance, Notes& notes);

}  // namespace hpso::cli
