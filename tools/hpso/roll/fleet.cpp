// A row of today's fleet restates a vehicle, or one of its shifts. The plan knows better where the
// vehicle is and what it has used up, unless the row says from when it is free.
#include "import/fleet.h"

#include <algorithm>

#include "import/compartments.h"
#include "import/vehicle_index.h"
#include "roll/update.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

using VehicleTypes = google::protobuf::RepeatedPtrField<v1::VehicleType>;

bool belongs_to(const v1::VehicleType& type, const std::string& vehicle) {
  const std::string id = fold(type.id());
  return id == fold(vehicle) || fold(fleet_id(type.id())) == fold(vehicle) ||
         id.starts_with(fold(vehicle) + "#");
}

// Advancing shrinks a shift that is over to its end.
bool works_in(const v1::VehicleType& type, const Span& span) {
  const Span shift = span_of(type.shift());
  return shift.end > span.start && (shift.start < span.end || shift.end <= span.end);
}

std::vector<int> types_of(const VehicleTypes& types, const std::string& vehicle, const Span& span) {
  std::vector<int> found;
  for (int i = 0; i < types.size(); ++i) {
    if (belongs_to(types[i], vehicle) && works_in(types[i], span)) found.push_back(i);
  }
  return found;
}

bool is_laden(const v1::VehicleType& type) {
  return std::ranges::any_of(type.compartments(),
                             [](const v1::Compartment& part) { return part.on_board() > 0; });
}

class FleetUpdate {
 public:
  explicit FleetUpdate(const Update& update)
      : update_(update), draft_(update.draft), types_(*update.instance.mutable_vehicle_types()) {}

  void apply(const std::vector<Duty>& duties) {
    bool is_known = false, is_ahead = false;
    for (const Shift& shift : shifts_in_order(duties, draft_.notes)) {
      const Span span = shift.span.value_or(Span{});
      if (span.end <= update_.now) continue;
      is_ahead = true;
      const Row& row = shift.duty->row;
      // Free from Thursday: so not in the shifts before it either.
      const bool is_one_shift = gives_end_of_shift(row) || row.cell(Field::kDate);
      const std::vector<int> types =
          find_types(shift.duty->type.id(), is_one_shift ? span : Span{update_.now});
      const bool is_new = types.empty() && !shift.duty->type.compartments().empty();
      if (is_new) add_shift(shift);
      if (!types.empty()) restate_count(shift, types);
      for (const int index : types) restate(shift, index);
      if (!types.empty() && !is_known) delay(row, types);
      is_known = is_known || is_new || !types.empty();
    }
    if (is_known || !is_ahead) return;
    const std::string& id = duties[0].type.id();
    const bool has_other_shifts = !types_of(types_, id, {}).empty();
    duties[0]
        .row.cell(Field::kId)
        .error((has_other_shifts ? quote(id) + " has no shift then"
                                 : VehicleIndex(update_.instance).not_found(id)) +
               "; the row of a new vehicle or shift needs its compartments");
  }

 private:
  std::vector<int> find_types(const std::string& vehicle, const Span& span) {
    std::vector<int> types = types_of(types_, vehicle, span);
    if (!types.empty()) return types;
    for (const VehicleRef named : VehicleIndex(update_.instance).find(vehicle)) {
      if (works_in(types_[named.type], span))
        types.push_back(count_of(types_[named.type]) > 1 ? split_off(named) : named.type);
    }
    return types;
  }

  [[nodiscard]] std::string free_id(std::string id) const {
    while (std::ranges::find(types_, id, &v1::VehicleType::id) != types_.end()) id += '+';
    return id;
  }

  // Lets the sites' rules for one type hold for another.
  void copy_site_rules(const std::string& from, const std::string& to) const {
    const auto copy_limits = [&](auto& site) {
      for (int i = 0, given = site.load_limits_size(); i < given; ++i) {
        if (site.load_limits(i).vehicle_type() != from) continue;
        (*site.add_load_limits() = site.load_limits(i)).set_vehicle_type(to);
      }
    };
    for (v1::Depot& depot : *update_.instance.mutable_depots()) copy_limits(depot);
    for (v1::Customer& customer : *update_.instance.mutable_customers()) {
      copy_limits(customer);
      if (std::ranges::count(customer.allowed_vehicle_types(), from) > 0)
        customer.add_allowed_vehicle_types(to);
    }
  }

  // Gives one of several equal vehicles a type of its own.
  int split_off(VehicleRef vehicle) {
    v1::VehicleType& shared = types_[vehicle.type];
    v1::VehicleType own = shared;
    own.set_id(free_id(shared.id() + "#" + std::to_string(vehicle.number + 1)));
    own.clear_count();
    own.clear_vehicle_names();
    std::vector<std::string> others;
    for (int number = 0; number < count_of(shared); ++number) {
      const std::string name = name_of_vehicle(shared, number);
      number == vehicle.number ? own.add_vehicle_names(name) : others.push_back(name);
    }
    shared.mutable_vehicle_names()->Assign(others.begin(), others.end());
    shared.set_count(shared.vehicle_names_size());
    for (v1::Route& route : *update_.start.mutable_routes()) {
      if (route.vehicle_type() != shared.id() || route.vehicle() < vehicle.number) continue;
      if (route.vehicle() == vehicle.number) route.set_vehicle_type(own.id());
      route.set_vehicle(route.vehicle() == vehicle.number ? 0 : route.vehicle() - 1);
    }
    copy_site_rules(shared.id(), own.id());
    *types_.Add() = own;
    return types_.size() - 1;
  }

  void add_shift(const Shift& shift) {
    const std::string& vehicle = shift.duty->type.id();
    const std::vector<int> earlier = types_of(types_, vehicle, {});
    v1::VehicleType type = type_of_shift(shift, draft_);
    if (shift.span && (!earlier.empty() || shift.duty->shifts.size() > 1)) {
      const std::string day = shift_labels({shift}, draft_.calendar)[0];
      const bool is_taken = !types_of(types_, vehicle + " " + day, {}).empty();
      type.set_id(vehicle + " " + (is_taken ? draft_.calendar.text(shift.span->start) : day));
    }
    type.set_id(free_id(type.id()));
    type.mutable_shift()->set_start(std::max(type.shift().start(), update_.now));
    if (read_flag(shift.duty->row.cell(Field::kOutOfService)).value_or(false))
      take_out_of_service(type);
    if (!earlier.empty()) {
      type.set_network(types_[earlier.back()].network());
      copy_site_rules(types_[earlier.back()].id(), type.id());
    }
    update_.tell("new: " + counted(count_of(type), "vehicle") + " " + printable(type.id()));
    draft_.note_row("vehicle_types", types_.size(), shift.duty->row.where());
    *types_.Add() = type;
  }

  void stop(v1::VehicleType& type, const std::string& why) const {
    if (count_of(type) > 0) {
      update_.tell(printable(count_of(type) == 1 ? name_of_vehicle(type, 0) : type.id()) + " " +
                   why + (is_laden(type) ? ", and its cargo leaves the plan" : ""));
    }
    take_out_of_service(type);
  }

  // Advancing splits types and uses up vehicles, so the row is compared with yesterday's count.
  void restate_count(const Shift& shift, const std::vector<int>& types) {
    const Row& row = shift.duty->row;
    const v1::VehicleType& listed = shift.duty->type;
    const std::optional<bool> is_out = read_flag(row.cell(Field::kOutOfService));
    if (is_out == true || (listed.has_count() && listed.count() == 0)) {
      for (const int index : types) stop(types_[index], "is out of service");
      return;
    }
    if (!listed.has_count() && !is_out) return;
    const VehicleTypes& old = update_.yesterday.instance.vehicle_types();
    const std::string group = types_[types[0]].id().substr(0, types_[types[0]].id().rfind('#'));
    const bool is_one = !belongs_to(types_[types[0]], listed.id());
    std::int64_t before = is_one ? count_of(types_[types[0]]) : 0;
    for (const int index :
         is_one ? std::vector<int>{} : types_of(old, group, shift.span.value_or(Span{})))
      before += count_of(old[index]);
    std::int64_t more =
        (listed.has_count() ? listed.count() : std::max<std::int64_t>(before, 1)) - before;
    if (more == 0) return;
    update_.tell(printable(listed.id()) + ": " + counted(before + more, "vehicle") +
                 " instead of " + std::to_string(before));
    for (const int index : types) {
      if (more <= 0 || count_of(types_[index]) > 0) continue;
      types_[index].set_count(1);
      --more;
    }
    v1::VehicleType& shared = types_[types[0]];
    if (more != 0 && (is_one || shared.under_way() || count_of(shared) + more < 0)) {
      draft_.notes.error(row.where() +
                         ": this count would change vehicles that are out; give one that comes or "
                         "goes a row of its own");
    } else if (more != 0) {
      shared.set_count(static_cast<int>(count_of(shared) + more));
    }
  }

  void restate_compartments(const Duty& duty, v1::VehicleType& type) const {
    const auto& listed = duty.type.compartments();
    if (listed.empty()) return;
    if (listed.size() != type.compartments_size()) {
      if (is_laden(type))
        draft_.notes.error(duty.row.where() + ": " + quote(duty.type.id()) + " has cargo in " +
                           counted(type.compartments_size(), "compartment"));
      type.clear_compartments();
    }
    for (int i = 0; i < listed.size(); ++i) {
      v1::Compartment& own =
          i < type.compartments_size() ? *type.mutable_compartments(i) : *type.add_compartments();
      own.set_capacity(listed[i].capacity());
      if (!listed[i].allowed_products().empty())
        *own.mutable_allowed_products() = listed[i].allowed_products();
      if (listed[i].min_load() > 0) own.set_min_load(listed[i].min_load());
    }
  }

  // The type with the row's place and cargo.
  [[nodiscard]] v1::VehicleType as_placed(const Duty& duty, v1::VehicleType type) const {
    const Row& row = duty.row;
    if (!duty.type.start_location().empty()) type.set_start_location(duty.type.start_location());
    if (has_row_per_compartment(row.table()) && !duty.type.compartments().empty()) {
      if (row.table().find(Field::kOnBoard))
        *type.mutable_compartments() = duty.type.compartments();
    } else {
      update_compartment_states(row, type, draft_);
    }
    type.set_under_way(
        read_flag(row.cell(Field::kUnderWay)).value_or(type.under_way() || is_laden(type)));
    return type;
  }

  // A place without a time may well be left over from the day on which the tables were made.
  void question_place(const Duty& duty, const v1::VehicleType& type) const {
    const std::string home =
        type.depot().empty() ? location_of(update_.instance.depots(0)) : type.depot();
    const std::string& place = duty.type.start_location();
    const v1::VehicleType placed = as_placed(duty, type);
    const auto cargo = &v1::Compartment::on_board;
    const bool other_cargo =
        is_laden(placed) &&
        !std::ranges::equal(placed.compartments(), type.compartments(), {}, cargo, cargo);
    if (!other_cargo && (place.empty() || place == home || place == type.start_location())) return;
    draft_.notes.warn(duty.row.where() + ": " + quote(duty.type.id()) +
                      " is where the plan has it, with that cargo; to change those, say from when "
                      "it is free, under \"available from\"");
  }

  void restate(const Shift& shift, int index) {
    v1::VehicleType& type = types_[index];
    const v1::VehicleType old = type;
    const Row& row = shift.duty->row;
    const Span span = shift.span.value_or(Span{});
    const bool gives_start = row.cell(Field::kStart) || row.cell(Field::kWindow);
    const bool starts_later = gives_start && span.start >= update_.now;
    const bool gives_end = gives_end_of_shift(row);
    const bool has_begun =
        old.under_way() || (!old.start_location().empty() && !(starts_later && gives_end));
    draft_.note_row("vehicle_types", index, row.where());
    read_vehicle_terms(row, type, draft_);
    type.set_start_location(old.start_location());
    restate_compartments(*shift.duty, type);
    if (has_begun) {
      if (old.has_max_trips()) type.set_max_trips(old.max_trips());
      if (old.has_max_duration()) type.set_max_duration(old.max_duration());
      if (old.has_max_distance()) type.set_max_distance(old.max_distance());
      type.set_fixed_cost(old.fixed_cost());
    } else {
      const v1::VehicleType listed = type_of_shift(shift, draft_);
      if (!listed.break_rules().empty()) *type.mutable_break_rules() = listed.break_rules();
      if (!listed.overtime().empty()) *type.mutable_overtime() = listed.overtime();
    }
    // One that is back has had its shift cut to the end of its working day.
    const bool is_cut = has_begun && !old.under_way() && old.has_max_duration();
    if (gives_end && span.end < Span().end && !(is_cut && span.end > old.shift().end()))
      type.mutable_shift()->set_end(span.end);

    const bool is_placed = starts_later && shift.is_first && count_of(type) > 0;
    const bool is_moved = is_placed && !shift.duty->type.start_location().empty();
    if (is_placed) type = as_placed(*shift.duty, type);
    if (!starts_later && shift.is_first && count_of(type) > 0) question_place(*shift.duty, type);
    const bool may_be_sooner = is_moved || (!has_begun && gives_end);
    const double start = std::max(
        {gives_start ? span.start : 0, update_.now, may_be_sooner ? 0 : old.shift().start()});
    start_at(start, old, type);
  }

  void start_at(double start, const v1::VehicleType& old, v1::VehicleType& type) const {
    if (start > span_of(type.shift()).end && !type.under_way()) {
      type.mutable_shift()->set_start(type.shift().end());
      return stop(type, "misses its shift");
    }
    type.mutable_shift()->set_start(start);
    if (start > span_of(type.shift()).end) type.mutable_shift()->set_end(start);
    const bool is_moved = type.start_location() != old.start_location();
    if (count_of(type) == 0 || (start == old.shift().start() && !is_moved)) return;
    update_.tell(
        printable(count_of(type) == 1 ? name_of_vehicle(type, 0) : type.id()) + " is free" +
        (type.start_location().empty() ? "" : " at " + printable(type.start_location())) +
        " from " + draft_.calendar.text(start) + ", where the plan has " +
        (is_moved && !old.start_location().empty() ? printable(old.start_location()) + " and "
                                                   : "") +
        draft_.calendar.text(old.shift().start()));
  }

  // In the vehicle's next shift: against the plan if that has it leave within a day, or else from
  // now.
  void delay(const Row& row, const std::vector<int>& types) {
    const double late = read_number(row.cell(Field::kDelay), draft_.units).value_or(0);
    const double soon = update_.now + draft_.units.factor(Measure::kTime, "d").value_or(Span().end);
    double first_end = Span().end;
    for (const int index : types) {
      if (count_of(types_[index]) > 0)
        first_end = std::min(first_end, span_of(types_[index].shift()).end);
    }
    for (const int index : types) {
      v1::VehicleType& type = types_[index];
      if (late == 0 || count_of(type) == 0 || type.shift().start() > first_end) continue;
      double start = type.shift().start();
      for (const v1::Route& route : update_.start.routes()) {
        if (route.vehicle_type() == type.id() && count_of(type) == 1 && route.start_time() < soon)
          start = std::max(start, route.start_time());
      }
      start_at(start + late, v1::VehicleType(type), type);
    }
  }

  const Update& update_;
  InstanceDraft& draft_;
  VehicleTypes& types_;
};

}  // namespace

void update_fleet(Table* table, const Update& update) {
  InstanceDraft& draft = update.draft;
  if (table != nullptr) {
    for (const std::vector<Duty>& duties : read_duties(*table, draft))
      FleetUpdate(update).apply(duties);
  }
  const VehicleTypes& types = update.instance.vehicle_types();
  auto& routes = *update.start.mutable_routes();
  routes.erase(std::remove_if(routes.begin(), routes.end(),
                              [&](const v1::Route& route) {
                                return route.vehicle() >=
                                       count_of(*std::ranges::find(types, route.vehicle_type(),
                                                                   &v1::VehicleType::id));
                              }),
               routes.end());
  for (const v1::VehicleType& type : types) draft.vehicles.add(type.id());
  draft.types_of_vehicle.resize(draft.vehicles.size());
  for (int i = 0; i < types.size(); ++i) {
    const std::string& id = types[i].id();
    const std::string name = count_of(types[i]) > 1 ? id : name_of_vehicle(types[i], 0);
    for (const std::string& vehicle : {id, fleet_id(id), id.substr(0, id.rfind('#')), name}) {
      if (const auto known = draft.vehicles.find(vehicle))
        draft.types_of_vehicle[*known].push_back(i);
    }
  }
}

}  // namespace hpso::cli
