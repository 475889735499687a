// The rules that name vehicles: promises, and the vehicles that a customer allows.
#include <algorithm>
#include <map>
#include <set>

#include "model/names.h"
#include "model/text.h"
#include "wire/instance_reader.h"

namespace hpso::wire {
namespace {

constexpr Range kPromiseWeightRange{0, limits::kRatio, "raise the baseline's prices instead"};

class NameReader {
 public:
  explicit NameReader(InstanceReader& reader)
      : reader_(reader), problem_(reader.problem), directory_(problem_.vehicle_types) {
    for (const v1::VehicleType& type : reader.instance.vehicle_types()) {
      listed_.insert(type.vehicle_names().begin(), type.vehicle_names().end());
    }
  }

  void run() {
    for (int index = 0; index < reader_.instance.customers_size(); ++index) read_allowed(index);
    read_baseline(reader_.instance.baseline(), Path("baseline"));
    for (VehicleType& type : problem_.vehicle_types) std::ranges::sort(type.named_vehicles);
  }

 private:
  int index_of(const std::string& name) {
    const auto [entry, is_new] = indices_.try_emplace(name, problem_.vehicle_names.size());
    if (!is_new) return entry->second;
    problem_.vehicle_names.push_back(name);
    for (const Vehicle& vehicle : directory_.find(name)) {
      problem_.vehicle_types[vehicle.type].named_vehicles.emplace_back(vehicle.number,
                                                                       entry->second);
    }
    return entry->second;
  }

  // A vehicle that a lower count has taken out of service may still be named.
  void require_known(const std::string& name, const Path& path) {
    if (!name.empty() && (listed_.contains(name) || !directory_.find(name).empty())) return;
    std::string message = "no vehicle has the name " + in_quotes(name);
    if (const int index = directory_.type_suggested_by(name); index != kNone) {
      const VehicleType& type = problem_.vehicle_types[index];
      if (type.count == 0) return;
      message += "; the first of type " + in_quotes(type.id) + " is " + in_quotes(type.name_of(0));
      if (name != type.id) {
        reader_.warn_of_no_effect(path, message);
        return;
      }
      message += ", and types belong in allowed_vehicle_types";
    }
    reader_.findings.error(Diagnostic::CODE_UNKNOWN_ID, path, std::move(message));
  }

  void read_allowed(int customer) {
    const auto& names = reader_.instance.customers(customer).allowed_vehicles();
    const Path path("customers", customer);
    std::set<int> allowed;
    for (int index = 0; index < names.size(); ++index) {
      require_known(names[index], path.field("allowed_vehicles", index));
      allowed.insert(index_of(names[index]));
    }
    problem_.customers[customer].vehicles.only.assign(allowed.begin(), allowed.end());
  }

  void read_baseline(const v1::Baseline& given, const Path& path) {
    Baseline& baseline = problem_.baseline;
    baseline.vehicle_change_cost =
        reader_.number(given.vehicle_change_cost(), kCostRange, path.field("vehicle_change_cost"));
    baseline.time_change_cost =
        reader_.number(given.time_change_cost(), kCostRange, path.field("time_change_cost"));
    baseline.time_tolerance =
        reader_.number(given.time_tolerance(), kMeasureRange, path.field("time_tolerance"));
    if (!reader_.keeps_list_limit(given.promises_size(), limits::kPromises,
                                  path.field("promises"))) {
      return;
    }
    for (int index = 0; index < given.promises_size(); ++index) {
      read_promise(given.promises(index), path.field("promises", index));
    }
    std::ranges::stable_sort(baseline.promises, {}, &Promise::customer);
  }

  void read_promise(const v1::Promise& given, const Path& path) {
    Promise promise{reader_.customers.find(given.customer())};
    if (given.customer().empty()) {
      reader_.customers.resolve({}, path.field("customer"), reader_.findings);
    }
    if (given.has_time()) {
      promise.time = reader_.number(given.time(), kMeasureRange, path.field("time"));
    }
    if (given.has_weight()) {
      promise.weight = reader_.number(given.weight(), kPromiseWeightRange, path.field("weight"));
    }
    if (promise.customer == kNone) return;
    const Customer& customer = problem_.customers[promise.customer];
    if (customer.first_order == customer.end_order) return;
    if (!given.vehicle().empty()) promise.vehicle = index_of(given.vehicle());
    problem_.baseline.promises.push_back(promise);
  }

  InstanceReader& reader_;
  Problem& problem_;
  VehicleDirectory directory_;
  std::set<std::string_view> listed_;  // in any type's `vehicle_names`
  std::map<std::string_view, int> indices_;
};

}  // namespace

void read_named_vehicles(InstanceReader& reader) { NameReader(reader).run(); }

}  // namespace hpso::wire
