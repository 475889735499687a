#include "wire/instance.h"

#include <algorithm>
#include <map>
#include <utility>

#include "model/shortest_paths.h"
#include "model/text.h"
#include "model/workload.h"
#include "wire/instance_reader.h"
#include "wire/warnings.h"

namespace hpso::wire {
namespace {

void sort_distinct(std::vector<int>& indices) {
  std::ranges::sort(indices);
  indices.erase(std::unique(indices.begin(), indices.end()), indices.end());
}

void declare_ids(InstanceReader& reader) {
  const auto declare = [&](IdIndex& ids, const auto& things, std::string_view list) {
    const bool may_be_empty = &ids == &reader.networks;
    for (int index = 0; index < things.size(); ++index) {
      ids.declare(things[index].id(), list, index, may_be_empty, reader.findings);
    }
  };
  const v1::Instance& instance = reader.instance;
  declare(reader.products, instance.products(), "products");
  declare(reader.locations, instance.locations(), "locations");
  declare(reader.networks, instance.networks(), "networks");
  declare(reader.depots, instance.depots(), "depots");
  declare(reader.customers, instance.customers(), "customers");
  declare(reader.vehicle_types, instance.vehicle_types(), "vehicle_types");
}

void read_products(InstanceReader& reader) {
  std::vector<Product>& products = reader.problem.products;
  products.resize(reader.instance.products_size());
  for (int index = 0; index < reader.instance.products_size(); ++index) {
    const v1::Product& given = reader.instance.products(index);
    const Path path("products", index);
    products[index].id = given.id();
    if (given.has_density()) {
      products[index].density = reader.number(given.density(), kRatioRange, path.field("density"));
    }
    for (int entry = 0; entry < given.incompatible_with_size(); ++entry) {
      const Path at = path.field("incompatible_with", entry);
      const int other =
          reader.products.resolve(given.incompatible_with(entry), at, reader.findings);
      if (other == index) {
        reader.findings.error(Diagnostic::CODE_CONFLICT, at,
                              in_quotes(given.id()) + " cannot be incompatible with itself");
      } else if (other != kNone) {
        products[index].incompatible.push_back(other);
        products[other].incompatible.push_back(index);
      }
    }
  }
  for (Product& product : products) sort_distinct(product.incompatible);
}

void read_changeovers(InstanceReader& reader) {
  std::map<std::pair<int, int>, std::pair<int, Changeover>> listed;  // with its index in the list
  for (int index = 0; index < reader.instance.changeovers_size(); ++index) {
    const v1::Changeover& given = reader.instance.changeovers(index);
    const Path path("changeovers", index);
    const Changeover read{
        reader.products.resolve(given.from_product(), path.field("from_product"), reader.findings),
        reader.products.resolve(given.to_product(), path.field("to_product"), reader.findings),
        reader.number(given.time(), kMeasureRange, path.field("time")),
        reader.number(given.cost(), kCostRange, path.field("cost")), given.forbidden()};
    if (read.from_product == kNone || read.to_product == kNone) continue;
    const auto [entry, is_new] =
        listed.try_emplace({read.from_product, read.to_product}, index, read);
    if (is_new) continue;
    reader.findings.error(Diagnostic::CODE_DUPLICATE_ID, path,
                          "the change from " + in_quotes(given.from_product()) + " to " +
                              in_quotes(given.to_product()) + " is already " +
                              Path("changeovers", entry->second.first).text());
  }
  for (const auto& [products, entry] : listed) {
    const Changeover& read = entry.second;
    if (read.forbidden || read.time > 0 || read.cost > 0)
      reader.problem.changeovers.push_back(read);
  }
}

void read_horizon(InstanceReader& reader) {
  const Path path("horizon");
  const bool has_tanks = std::ranges::any_of(reader.instance.customers(), [](const auto& customer) {
    return std::ranges::any_of(customer.demands(), &v1::Demand::has_tank);
  });
  if (reader.instance.has_horizon()) {
    reader.problem.horizon = reader.number(reader.instance.horizon(), kMeasureRange, path);
    const bool has_production =
        std::ranges::any_of(reader.instance.depots(), [](const auto& depot) {
          return std::ranges::any_of(depot.stock(), &v1::Stock::production_size);
        });
    if (!has_tanks && !has_production) {
      reader.warn_of_no_effect(
          path, "it is for tanks and production, and there are none; shifts bound the routes");
    }
  } else if (has_tanks) {
    reader.findings.error(Diagnostic::CODE_MISSING_VALUE, path,
                          "there are tanks, so it must say until when they have to last");
    reader.problem.horizon = 0;
  }
}

void require_means_of_delivery(InstanceReader& reader) {
  const bool has_orders = !reader.problem.orders.empty();
  const bool has_fleet = !reader.instance.vehicle_types().empty();
  if (reader.instance.depots().empty() && (has_orders || has_fleet)) {
    reader.findings.error(Diagnostic::CODE_MISSING_VALUE, Path("depots"),
                          "there must be a depot to load at");
  }
  if (has_orders && !has_fleet) {
    reader.findings.error(Diagnostic::CODE_MISSING_VALUE, Path("vehicle_types"),
                          "there must be a vehicle type to deliver with");
  }
}

void limit_trips(const Problem& problem, Findings& findings) {
  const double trips = implied_trips(problem);
  if (trips <= limits::kImpliedTrips) return;
  findings.error(Diagnostic::CODE_LIMIT_EXCEEDED, Path("customers"),
                 "the demands need about " + number_text(std::round(trips)) +
                     " full trips, past the limit of " + std::to_string(limits::kImpliedTrips) +
                     "; check that quantities and capacities share a unit, or set max_trips");
}

std::vector<int> open_networks(const InstanceReader& reader) {
  std::vector<int> networks;
  if (reader.instance.networks().empty()) return networks;
  for (const VehicleType& type : reader.problem.vehicle_types) networks.push_back(type.network);
  sort_distinct(networks);
  for (const int driven : std::vector(networks)) {
    for (const TravelPeriod& period : reader.problem.networks[driven].periods) {
      networks.push_back(period.network);
    }
  }
  sort_distinct(networks);
  std::erase_if(networks,
                [&](int network) { return !reader.instance.networks(network).shortest_paths(); });
  return networks;
}

}  // namespace

std::vector<int> InstanceReader::resolve_all(const Ids& ids, const IdIndex& index,
                                             const Path& owner, std::string_view field) {
  std::vector<int> indices;
  indices.reserve(ids.size());
  for (int entry = 0; entry < ids.size(); ++entry) {
    indices.push_back(index.resolve(ids[entry], owner.field(field, entry), findings));
  }
  sort_distinct(indices);
  return indices;
}

Quantity InstanceReader::quantity_up_to(double value, Quantity limit, std::string_view limit_name,
                                        const Path& path) {
  const Quantity read = quantity(value, path);
  if (read <= limit) return read;
  conflict(path, "is " + number_text(value) + ", more than the " + std::string(limit_name) +
                     " of " + number_text(to_units(limit)));
  return limit;
}

bool InstanceReader::keeps_list_limit(int size, int most, const Path& path) {
  if (size <= most) return true;
  findings.error(Diagnostic::CODE_LIMIT_EXCEEDED, path,
                 "has " + std::to_string(size) + " entries; the limit is " + std::to_string(most));
  return false;
}

std::optional<Time> InstanceReader::next_start(double value, Time& latest, const Path& entry) {
  const Time start = number(value, kMeasureRange, entry.field("start"));
  if (!kMeasureRange.contains(value)) return std::nullopt;
  if (start > latest) return latest = start;
  conflict(entry.field("start"), "is " + number_text(start) +
                                     ", but must be after the start before it, at " +
                                     number_text(latest));
  return std::nullopt;
}

TimeWindow InstanceReader::window(const v1::TimeWindow& given, const Path& path) {
  TimeWindow read{number(given.start(), kMeasureRange, path.field("start"))};
  if (!given.has_end()) return read;
  read.end = number(given.end(), kBoundRange, path.field("end"));
  if (kBoundRange.contains(given.end()) && read.end < read.start) {
    findings.error(
        Diagnostic::CODE_CONFLICT, path.field("end"),
        "is " + number_text(read.end) + ", before the start at " + number_text(read.start));
  }
  return read;
}

std::optional<ReadInstance> read_instance(Bytes bytes, Findings& findings) {
  const std::int64_t earlier_errors = findings.error_count();
  const auto failed = [&] { return findings.error_count() > earlier_errors; };
  auto instance = std::make_unique<v1::Instance>();
  if (!parse(bytes, Path(), *instance, findings)) return std::nullopt;

  InstanceReader reader{*instance, findings};
  read_unit_labels(reader);
  declare_ids(reader);
  read_products(reader);
  read_changeovers(reader);
  read_horizon(reader);
  read_networks(reader);
  read_location_rules(reader);
  read_depots(reader);
  read_customers(reader);
  read_fleet(reader);
  read_locked_trips(reader);
  read_named_vehicles(reader);
  read_silos(reader);
  reader.problem.makespan_cost =
      reader.number(instance->makespan_cost(), kCostRange, Path("makespan_cost"));
  require_means_of_delivery(reader);
  if (!failed()) limit_trips(reader.problem, findings);
  if (failed()) return std::nullopt;

  warn_of_likely_mistakes(*instance, reader.problem, findings);
  std::vector<int> open = open_networks(reader);
  return ReadInstance{std::move(reader.problem), std::move(open), std::move(instance)};
}

void close_networks(ReadInstance& read) {
  for (const int network : std::exchange(read.open_networks, {})) {
    apply_shortest_paths(read.problem.networks[network], [] { return false; });
  }
}

}  // namespace hpso::wire
