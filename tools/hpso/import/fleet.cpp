#include "import/fleet.h"

#include <algorithm>
#include <array>
#include <utility>

#include "import/compartments.h"
#include "tables/ranges.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

bool describes_the_shift(Field field) {
  return field == Field::kDate || field == Field::kWindow || field == Field::kStart ||
         field == Field::kEnd;
}

std::optional<double> speed_in_flag(const std::string& text, UnitBook& units) {
  if (text.empty()) return std::nullopt;
  const WrittenNumber number = read_written_number(text);
  const Unit unit = read_unit(number.unit);
  if (number.with_point && !number.ambiguous() && !unit.top.empty() && !unit.per.empty() &&
      suits(unit, {Measure::kDistance, Measure::kTime})) {
    const auto top = units.ratio(Measure::kDistance, unit.top);
    const auto per = units.ratio(Measure::kTime, unit.per);
    if (top && per)
      return *number.with_point * (unit.top_scale * top->from * per->to) /
             (unit.per_scale * top->to * per->from);
  }
  throw BadInput("--speed: write " + quote(text) + " as 50km/h, 30mph or 12knots");
}

std::string use_site(const Cell& cell, std::string_view id, bool Site::*role,
                     InstanceDraft& draft) {
  if (id.empty() || is_dash(id)) return "";
  Site& site = draft.site(id, cell.where());
  site.*role = true;
  return site.location.id();
}

void read_route_rules(const Row& row, v1::VehicleType& type, InstanceDraft& draft) {
  const auto read_site = [&](Field field, bool Site::*role, std::string& id) {
    const Cell cell = row.cell(field);
    if (!cell.text().empty()) id = use_site(cell, cell.text(), role, draft);
  };
  read_site(Field::kDepot, &Site::is_depot, *type.mutable_depot());
  read_site(Field::kStartSite, &Site::ends_a_route, *type.mutable_start_location());
  read_site(Field::kEndSite, &Site::ends_a_route, *type.mutable_end_location());
  const Cell depots = row.cell(Field::kLoadDepots);
  if (depots) type.clear_load_depots();
  for (const std::string_view id : draft.site_names.items_of(depots))
    type.add_load_depots(use_site(depots, id, &Site::is_depot, draft));
  if (const auto open = read_flag(row.cell(Field::kOpenEnd))) type.set_open_end(*open);
  if (const auto whole = read_flag(row.cell(Field::kUnmetered))) type.set_unmetered(*whole);
}

class FleetReader {
 public:
  FleetReader(Table& table, InstanceDraft& draft)
      : table_(table),
        draft_(draft),
        usual_speed_(speed_in_flag(draft.options.speed, draft.units)),
        duties_(draft.vehicles.size()) {}

  std::vector<std::vector<Duty>> read() {
    for (const Row& row : table_.rows()) {
      const Cell id = row.required(Field::kId);
      if (!id) continue;
      if (Duty* duty = duty_of(row, id)) read_compartments(row, duty->type, draft_);
    }
    draft_.notes.throw_errors();
    for (std::vector<Duty>& duties : duties_) {
      for (Duty& duty : duties) read_whether_under_way(duty);
    }
    return std::move(duties_);
  }

 private:
  // In an update, a start alone says from when the vehicle is free, and does not recur.
  Windows shifts_of(const Row& row) {
    const Cell start = row.cell(Field::kStart);
    if (!draft_.is_update || !start || gives_end_of_shift(row) || row.cell(Field::kDate))
      return draft_.calendar.windows(row);
    const std::optional<double> time = draft_.calendar.time(row, start);
    return time ? Windows{{*time}} : Windows{};
  }

  // A further row of a vehicle has another of its compartments, or another of its shifts.
  Duty* duty_of(const Row& row, const Cell& id) {
    const int vehicle = *draft_.vehicles.find(id.text());
    std::vector<Duty>& duties = duties_[vehicle];
    const bool has_shift = std::ranges::any_of(table_.columns(), [&](const Column& column) {
      return describes_the_shift(column.field) && row.cell(column.field);
    });
    const Windows shifts = has_shift || duties.empty() ? shifts_of(row) : duties.back().shifts;
    const auto same = std::ranges::find(duties, shifts, &Duty::shifts);
    if (same == duties.end()) {
      Duty& duty = duties.emplace_back(Duty{row, shifts, {}});
      duty.type.set_id(draft_.vehicles[vehicle]);
      if (usual_speed_ && !row.cell(Field::kSpeed)) duty.type.set_speed(*usual_speed_);
      read_count_and_names(row, duty.type);
      read_vehicle_terms(row, duty.type, draft_);
      return &duty;
    }
    if (has_row_per_compartment(table_)) {
      require_same_vehicle(row, same->row);
      return &*same;
    }
    id.error(
        quote(id.text()) +
        " is listed twice; equal vehicles go into one row with a \"count\", another day needs "
        "its \"date\", and a row per compartment the columns \"compartment\" and \"capacity\"");
    return nullptr;
  }

  // A vehicle's further rows may repeat its values, or leave them out.
  void require_same_vehicle(const Row& row, const Row& first) {
    for (std::size_t i = 0; i < table_.columns().size(); ++i) {
      const Field field = table_.columns()[i].field;
      if (describes_a_compartment(field) || field == Field::kUnknown || field == Field::kIgnored ||
          !row.at(i))
        continue;
      if (fold(row.at(i).text()) == fold(first.at(i).peek())) continue;
      row.at(i).error("this differs from the vehicle's first row, " + first.where());
    }
  }

  static void read_whether_under_way(Duty& duty) {
    const bool laden = std::ranges::any_of(
        duty.type.compartments(),
        [](const v1::Compartment& compartment) { return compartment.on_board() > 0; });
    duty.type.set_under_way(read_flag(duty.row.cell(Field::kUnderWay)).value_or(laden));
  }

  void read_count_and_names(const Row& row, v1::VehicleType& type) {
    if (const auto count = read_count(row.cell(Field::kCount))) type.set_count(*count);
    const Cell cell = row.cell(Field::kVehicleNames);
    Names names;
    for (const std::string_view name : names.items_of(cell)) {
      if (names.find(name)) cell.error(quote(name) + " is listed twice");
      type.add_vehicle_names(names[names.add(name)]);
    }
    if (!type.has_count() && names.size() > 1) type.set_count(names.size());
    if (type.count() > 0 && names.size() > type.count())
      cell.warn("the count is " + std::to_string(type.count()) + ", so " +
                quote(names[type.count()]) + " is not used");
  }

  Table& table_;
  InstanceDraft& draft_;
  std::optional<double> usual_speed_;
  std::vector<std::vector<Duty>> duties_;  // by vehicle
};

}  // namespace

bool gives_end_of_shift(const Row& row) {
  const Cell start = row.cell(Field::kStart);
  const auto is_given = [](const Cell& cell) { return cell && !is_dash(cell.peek()); };
  return is_given(row.cell(Field::kWindow)) || is_given(row.cell(Field::kEnd)) ||
         (start && times_in(start.column(), start.peek()).size() > 1);
}

void read_vehicle_terms(const Row& row, v1::VehicleType& type, InstanceDraft& draft) {
  using Type = v1::VehicleType;
  using enum Field;
  constexpr auto kNumbers = std::to_array<std::pair<Field, void (Type::*)(double)>>({
      {kPayload, &Type::set_max_payload},
      {kMaxDuration, &Type::set_max_duration},
      {kMaxDistance, &Type::set_max_distance},
      {kSpeed, &Type::set_speed},
      {kEmptySpeed, &Type::set_empty_speed},
      {kDistanceCost, &Type::set_cost_per_distance},
      {kEmptyDistanceCost, &Type::set_empty_cost_per_distance},
      {kFixedCost, &Type::set_fixed_cost},
      {kTimeCost, &Type::set_cost_per_time},
      {kTripCost, &Type::set_cost_per_trip},
      {kReturnCost, &Type::set_return_cost},
  });
  read_route_rules(row, type, draft);
  if (const auto most = read_count(row.cell(kMaxTrips))) type.set_max_trips(*most);
  // Its default is not 0, so a dash does not stand for it.
  if (is_dash(row.cell(kDistanceCost).peek())) row.cell(kDistanceCost).record_blank();
  for (const auto& [field, set] : kNumbers) {
    if (field == kSpeed && type.has_speed() && !row.cell(field)) continue;
    if (const auto value = read_number(row.cell(field), draft.units)) (type.*set)(*value);
  }
}

void take_out_of_service(v1::VehicleType& type) {
  type.set_count(0);
  type.clear_under_way();
  type.clear_locked_trips();
  for (v1::Compartment& compartment : *type.mutable_compartments()) compartment.clear_on_board();
}

std::vector<std::vector<Duty>> read_duties(Table& table, InstanceDraft& draft) {
  return FleetReader(table, draft).read();
}

void read_fleet(Table& table, InstanceDraft& draft) {
  if (table.rows().empty()) throw BadInput(table.name() + ": there is no vehicle below the header");
  for (std::vector<Duty>& duties : read_duties(table, draft)) {
    for (Duty& duty : duties) {
      if (read_flag(duty.row.cell(Field::kOutOfService)).value_or(false))
        take_out_of_service(duty.type);
      const Cell delay = duty.row.cell(Field::kDelay);
      if (read_number(delay, draft.units).value_or(0) > 0)
        delay.warn("a delay is for `hpso roll`, and is not used; give the \"shift start\"");
    }
    add_vehicle_types(duties, draft);
  }
}

}  // namespace hpso::cli
