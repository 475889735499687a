#include "standard/conventions.h"

#include "text/notes.h"

namespace hpso::cli {

void override_conventions(const Conventions& conventions, v1::Instance& instance) {
  v1::Network& network = *instance.mutable_networks(0);
  if ((conventions.rounding || conventions.decimals) && !network.distances().empty()) {
    throw BadInput(
        "--rounding and --decimals are for straight lines; this file's distances are fixed");
  }
  if (conventions.rounding) {
    network.set_rounding(*conventions.rounding);
    network.clear_decimals();
  }
  if (conventions.decimals) {
    if (network.rounding() == v1::Network::ROUNDING_UNSPECIFIED) {
      throw BadInput("--decimals needs --rounding nearest or --rounding down");
    }
    network.set_decimals(*conventions.decimals);
  }
  if (!conventions.split_deliveries) return;
  for (v1::Customer& customer : *instance.mutable_customers()) {
    *conventions.split_deliveries ? customer.clear_max_visits() : customer.set_max_visits(1);
  }
}

std::string node_id(int index) { return std::to_string(index); }

std::string product_id(int index) { return "P" + std::to_string(index + 1); }

}  // namespace hpso::cli
