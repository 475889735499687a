#include "standard/vrplib.h"

#include <algorithm>
#include <numeric>
#include <set>

#include "standard/conventions.h"
#include "standard/vrplib_file.h"
#include "standard/vrplib_fleet.h"
#include "standard/vrplib_network.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

// A kind may imply a rule by its name alone, as OVRP does, so an unknown one is refused.
constexpr std::string_view kVrplibTypes =
    "CVRP VRP ACVRP DCVRP TSP ATSP TSPTW SDVRP MCVRP VRPTW CVRPTW HFVRP HVRP MDVRP MDVRPTW SDVRPTW "
    "MTVRP MTVRPTW MTVRPTWR PCVRP PCVRPTW CPTP OVRP VRPB";

double sum_of(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0);
}

bool any_nonzero(const std::vector<double>& values) {
  return std::any_of(values.begin(), values.end(), [](double value) { return value != 0; });
}

void require_known_rules(const VrplibFile& file, int nodes) {
  const VrplibFile::Rows backhauls = file.rows("BACKHAUL", nodes, VrplibFile::kAnyWidth);
  if (std::any_of(backhauls.begin(), backhauls.end(), any_nonzero)) {
    file.fail("BACKHAUL_SECTION", "hpso plans deliveries only, so it cannot honour pickups");
  }
  const auto types = split(kVrplibTypes, " ");
  const std::string type = file.word("TYPE");
  if (!type.empty() && std::find(types.begin(), types.end(), type) == types.end()) {
    file.fail("TYPE", "hpso does not know the rules of " + quote(type) +
                          "; remove this line if the file's sections state them all");
  }
}

std::vector<int> depot_nodes(const VrplibFile& file, int nodes) {
  if (!file.has("DEPOT_SECTION")) return {0};
  std::vector<double> numbers = file.numbers("DEPOT_SECTION");
  if (!numbers.empty() && numbers.back() == -1) numbers.pop_back();
  const bool valid = std::all_of(numbers.begin(), numbers.end(),
                                 [&](double number) { return is_whole(number, 1, nodes); });
  if (!valid || numbers.empty() ||
      std::set(numbers.begin(), numbers.end()).size() < numbers.size()) {
    file.fail("DEPOT_SECTION",
              "expected different node numbers from 1 to " + std::to_string(nodes));
  }
  std::vector<int> depots(numbers.size());
  std::transform(numbers.begin(), numbers.end(), depots.begin(),
                 [](double number) { return static_cast<int>(number) - 1; });
  return depots;
}

// The sections that have a row per node. Each is empty if the file lacks it.
class VrplibNodes {
 public:
  VrplibNodes(const VrplibFile& file, int nodes)
      : file_(file),
        demand_key_(file.has("LINEHAUL_SECTION") ? "LINEHAUL" : "DEMAND"),
        demands_(file.rows(demand_key_, nodes, VrplibFile::kAnyWidth)),
        windows_(file.rows("TIME_WINDOW", nodes, 2)),
        services_(file.rows("SERVICE_TIME", nodes, 1)),
        releases_(file.rows("RELEASE_TIME", nodes, 1)),
        prizes_(file.rows("PRIZE", nodes, 1)) {
    if (file.has("LINEHAUL_SECTION") && file.has("DEMAND_SECTION")) {
      file.fail("LINEHAUL_SECTION", "give either this or DEMAND_SECTION");
    }
    if (demands_.empty() && (file.has("CAPACITY") || file.has("CAPACITY_SECTION"))) {
      file.fail("DEMAND_SECTION", "is missing");
    }
    // A tour calls everywhere, also where a file pads its nodes with demands of 0.
    if (file.is_one_tour() && std::ranges::none_of(demands_, any_nonzero)) demands_.clear();
    for (std::size_t node = 0; node < demands_.size(); ++node) {
      if (!demands_[node].empty() && demands_[node].size() == demands_[0].size()) continue;
      file.fail(demand_key_, "node " + std::to_string(node + 1) + " has " +
                                 counted(demands_[node].size(), "value") +
                                 "; every node needs one for each product");
    }
  }

  [[nodiscard]] int products() const {
    return demands_.empty() ? 1 : static_cast<int>(demands_[0].size());
  }

  void fill(int node, v1::Depot& depot) const {
    depot.set_id(node_id(node));
    if (!demands_.empty() && any_nonzero(demands_[node])) {
      file_.fail(demand_key_, "depot " + std::to_string(node + 1) + " has a demand");
    }
    if (!windows_.empty()) *depot.add_time_windows() = window(node);
    // The keyword is for customers only.
    if (file_.has("SERVICE_TIME_SECTION")) depot.set_service_time(services_[node][0]);
  }

  void fill(int node, v1::Customer& customer) const {
    customer.set_id(node_id(node));
    if (file_.word("TYPE") != "SDVRP") customer.set_max_visits(1);
    if (!windows_.empty()) *customer.add_time_windows() = window(node);
    if (!services_.empty()) customer.set_service_time(services_[node][0]);
    if (!releases_.empty()) customer.set_release_time(releases_[node][0]);
    // A tour has no demands, and a plan calls only where it delivers.
    const std::vector<double> amounts = demands_.empty() ? std::vector{1.0} : demands_[node];
    for (int product = 0; product < products(); ++product) {
      if (amounts[product] == 0) continue;
      v1::Demand& demand = *customer.add_demands();
      demand.set_product(product_id(product));
      demand.set_quantity(amounts[product]);
    }
    if (prizes_.empty() || prizes_[node][0] == 0) return;
    if (customer.demands_size() != 1) {
      file_.fail("PRIZE", "a prize can be honoured only for a demand of one product, unlike node " +
                              std::to_string(node + 1) + "'s");
    }
    customer.mutable_demands(0)->set_unsplittable(true);
    customer.mutable_demands(0)->set_shortfall_cost(prizes_[node][0] / sum_of(amounts));
  }

 private:
  [[nodiscard]] v1::TimeWindow window(int node) const {
    return window_of(windows_[node][0], windows_[node][1]);
  }

  const VrplibFile& file_;
  std::string demand_key_;
  VrplibFile::Rows demands_, windows_, services_, releases_, prizes_;
};

}  // namespace

bool looks_like_vrplib(std::string_view text) {
  const auto lines = split(text.substr(0, 4096), "\r\n");
  return std::any_of(lines.begin(), lines.end(), [](std::string_view line) {
    const std::string start = fold(line.substr(0, 24));
    return start.starts_with("dimension") || start.starts_with("edge_weight_") ||
           start.starts_with("node_coord_");
  });
}

v1::Instance read_vrplib(const Source& text, const Conventions& conventions, Notes& notes) {
  const VrplibFile file(text);
  const std::optional<int> dimension = file.count("DIMENSION");
  if (!dimension) file.fail("DIMENSION", "is missing");
  const int nodes = *dimension;
  v1::Instance instance;
  instance.set_name(file.text("NAME"));
  require_known_rules(file, nodes);
  add_vrplib_network(file, nodes, instance, notes);

  const VrplibNodes data(file, nodes);
  for (int i = 0; i < data.products(); ++i) instance.add_products()->set_id(product_id(i));
  const std::vector<int> depots = depot_nodes(file, nodes);
  std::vector<bool> is_depot(nodes);
  for (const int node : depots) {
    is_depot[node] = true;
    data.fill(node, *instance.add_depots());
  }
  for (int node = 0; node < nodes; ++node) {
    if (!is_depot[node]) data.fill(node, *instance.add_customers());
  }
  warn_of_idle_customers(file.where("DEMAND"), instance, notes);
  add_vrplib_fleet(file, depots, instance, notes);
  if (file.word("EDGE_WEIGHT_TYPE") == "EUC_2D" && !file.has("SCALE")) {
    warn_of_assumed_rounding(file.where("EDGE_WEIGHT_TYPE"), instance.networks(0), conventions,
                             notes);
  }
  return instance;
}

}  // namespace hpso::cli
