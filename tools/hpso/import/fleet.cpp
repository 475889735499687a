#include "import/fleet.h"

#include <algorithm>

#include "import/compartments.h"
#include "import/shifts.h"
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

class FleetReader {
 public:
  FleetReader(Table& table, InstanceDraft& draft)
      : table_(table),
        draft_(draft),
        usual_speed_(speed_in_flag(draft.options.speed, draft.units)),
        duties_(draft.vehicles.size()) {}

  void read() {
    if (table_.rows().empty())
      throw BadInput(table_.name() + ": there is no vehicle below the header");
    for (const Row& row : table_.rows()) {
      const Cell id = row.required(Field::kId);
      if (!id) continue;
      if (Duty* duty = duty_of(row, id)) read_compartments(row, duty->type, draft_);
    }
    draft_.notes.throw_errors();
    for (std::vector<Duty>& duties : duties_) {
      for (Duty& duty : duties) read_whether_under_way(duty);
      add_vehicle_types(duties, draft_);
    }
  }

 private:
  // A further row of a vehicle has another of its compartments, or another of its shifts.
  Duty* duty_of(const Row& row, const Cell& id) {
    const int vehicle = *draft_.vehicles.find(id.text());
    std::vector<Duty>& duties = duties_[vehicle];
    const bool has_shift = std::ranges::any_of(table_.columns(), [&](const Column& column) {
      return describes_the_shift(column.field) && row.cell(column.field);
    });
    const Windows shifts =
        has_shift || duties.empty() ? draft_.calendar.windows(row) : duties.back().shifts;
    const auto same = std::ranges::find(duties, shifts, &Duty::shifts);
    if (same == duties.end()) {
      Duty& duty = duties.emplace_back(Duty{row, shifts, {}});
      duty.type.set_id(draft_.vehicles[vehicle]);
      read_route_rules(row, duty.type);
      read_limits_and_costs(row, duty.type);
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

  std::string use_site(const Cell& cell, std::string_view id, bool Site::*role) {
    if (id.empty() || is_dash(id)) return "";
    Site& site = draft_.site(id, cell.where());
    site.*role = true;
    return site.location.id();
  }

  void read_route_rules(const Row& row, v1::VehicleType& type) {
    const auto site_in = [&](Field field, bool Site::*role) {
      return use_site(row.cell(field), row.cell(field).text(), role);
    };
    type.set_depot(site_in(Field::kDepot, &Site::is_depot));
    type.set_start_location(site_in(Field::kStartSite, &Site::ends_a_route));
    type.set_end_location(site_in(Field::kEndSite, &Site::ends_a_route));
    const Cell depots = row.cell(Field::kLoadDepots);
    for (const std::string_view id : draft_.site_names.items_of(depots)) {
      type.add_load_depots(use_site(depots, id, &Site::is_depot));
    }
    type.set_open_end(read_flag(row.cell(Field::kOpenEnd)).value_or(false));
    type.set_unmetered(read_flag(row.cell(Field::kUnmetered)).value_or(false));
  }

  void read_limits_and_costs(const Row& row, v1::VehicleType& type) {
    const auto number = [&](Field field) { return read_number(row.cell(field), draft_.units); };
    if (const auto count = read_count(row.cell(Field::kCount))) type.set_count(*count);
    if (const auto most = read_count(row.cell(Field::kMaxTrips))) type.set_max_trips(*most);
    if (const auto most = number(Field::kPayload)) type.set_max_payload(*most);
    if (const auto most = number(Field::kMaxDuration)) type.set_max_duration(*most);
    if (const auto most = number(Field::kMaxDistance)) type.set_max_distance(*most);
    const Cell own_speed = row.cell(Field::kSpeed);
    if (const auto speed = own_speed || !usual_speed_ ? number(Field::kSpeed) : usual_speed_)
      type.set_speed(*speed);
    // Its default is not 0, so a dash does not stand for it.
    if (is_dash(row.cell(Field::kDistanceCost).peek()))
      row.cell(Field::kDistanceCost).record_blank();
    if (const auto cost = number(Field::kDistanceCost)) type.set_cost_per_distance(*cost);
    type.set_fixed_cost(number(Field::kFixedCost).value_or(0));
    type.set_cost_per_time(number(Field::kTimeCost).value_or(0));
    type.set_cost_per_trip(number(Field::kTripCost).value_or(0));
  }

  Table& table_;
  InstanceDraft& draft_;
  std::optional<double> usual_speed_;
  std::vector<std::vector<Duty>> duties_;  // by vehicle
};

}  // namespace

void read_fleet(Table& table, InstanceDraft& draft) { FleetReader(table, draft).read(); }

}  // namespace hpso::cli
