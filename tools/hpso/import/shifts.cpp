#include "import/shifts.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include "import/vehicle_index.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

// Well above the library's limits, which then have the last word.
constexpr int kMostVehicleTypes = 20'000;
constexpr std::size_t kMostBytesOfOneVehicle = 1 << 20;

void add_break_rules(const Row& row, int number, const Shift& shift, v1::VehicleType& type,
                     InstanceDraft& draft) {
  const auto cell = [&](Field field) { return row.cell(field, number); };
  const auto is_given = [&](Field field) { return cell(field) && !is_dash(cell(field).text()); };
  const bool is_due =
      is_given(Field::kBreakWindow) || is_given(Field::kMaxDriving) || is_given(Field::kMaxWork);
  const bool has_length = is_given(Field::kBreak);
  if (has_length && !is_due) {
    cell(Field::kBreak)
        .warn(
            "this break is not used, since no \"break window\", \"max driving\" or \"max work\" "
            "says when it is due");
  }
  for (const Field field : {Field::kBreakWindow, Field::kMaxDriving, Field::kMaxWork}) {
    if (!has_length && is_given(field))
      cell(field).warn("this is not used, since no \"break\" says how long the break is");
  }
  const double duration =
      has_length && is_due ? read_number(cell(Field::kBreak), draft.units).value_or(0) : 0;
  if (duration == 0) return;
  const auto add_rule = [&]() -> v1::BreakRule& {
    v1::BreakRule& rule = *type.add_break_rules();
    rule.set_duration(duration);
    return rule;
  };
  const Span whole = shift.span.value_or(Span{});
  const Windows windows = draft.calendar.windows_in(row, cell(Field::kBreakWindow));
  for (const Span& window : windows) {
    if (window.end < whole.start || window.start > whole.end) continue;
    v1::BreakRule& rule = add_rule();
    *rule.mutable_window() = window_message(window);
    if (const auto least = read_number(cell(Field::kIfLongerThan), draft.units))
      rule.set_if_longer_than(*least);
  }
  if (!windows.empty() && !common_times(windows, shift.duty->shifts)) {
    cell(Field::kBreakWindow).warn("this window is outside the shift, and is not used");
  }
  // A rule without a figure of its own takes the first rule's. Driving is work too.
  const auto done = [&](std::initializer_list<Field> fields, double most) -> double {
    for (const Field field : shift.is_first ? fields : std::initializer_list<Field>{}) {
      for (const int source : {number, 0, 1}) {
        const auto value = read_number(row.cell(field, source), draft.units);
        if (value)
          return source == number && field == *fields.begin() ? *value : std::min(*value, most);
      }
    }
    return 0;
  };
  if (const auto most = read_number(cell(Field::kMaxDriving), draft.units)) {
    v1::BreakRule& rule = add_rule();
    rule.set_max_driving(*most);
    rule.set_used(done({Field::kDrivingDone}, *most));
  }
  if (const auto most = read_number(cell(Field::kMaxWork), draft.units)) {
    v1::BreakRule& rule = add_rule();
    rule.set_max_work(*most);
    rule.set_used(done({Field::kWorkDone, Field::kDrivingDone}, *most));
  }
}

void add_overtime(const Row& row, int number, const Shift& shift, v1::VehicleType& type,
                  InstanceDraft& draft) {
  const Cell after = row.cell(Field::kOvertimeAfter, number);
  const Cell price = row.cell(Field::kOvertimeCost, number);
  if (after.peek().find(':') != std::string::npos && after.column().unit.empty()) {
    after.error(quote(after.text()) +
                " may be a length or a clock time; write a length as in \"8 h\", or head a clock "
                "time \"overtime from\"");
    return;
  }
  const Cell from = row.cell(Field::kOvertimeFrom, number);
  const auto duration = read_number(after, draft.units);
  const auto time =
      draft.calendar.next_time(from, shift.span.value_or(Span{draft.calendar.now()}).start);
  const auto cost = read_number(price, draft.units);
  if (duration && time) {
    from.error(
        "overtime begins after a length or at a clock time; number the columns of a second rule");
  } else if ((duration || time) && !cost) {
    (duration ? after : from).warn("this is not used, since no \"overtime cost\" gives its price");
  } else if (duration || time) {
    v1::Overtime& overtime = *type.add_overtime();
    overtime.set_cost(*cost);
    duration ? overtime.set_duration(*duration) : overtime.set_time(*time);
  } else if (cost) {
    price.warn(
        "this is not used, since no \"overtime after\" or \"overtime from\" says when it is due");
  }
}

// Where the last shift left it is not known, so a later one starts clean and at home.
void leave_out_present_state(v1::VehicleType& type) {
  if (type.under_way()) type.clear_start_location();
  type.clear_under_way();
  for (v1::Compartment& compartment : *type.mutable_compartments()) {
    compartment.clear_last_product();
    compartment.clear_on_board();
  }
}

void expand_load_limits(google::protobuf::RepeatedPtrField<v1::LoadLimit>& limits,
                        const InstanceDraft& draft) {
  google::protobuf::RepeatedPtrField<v1::LoadLimit> expanded;
  std::set<std::pair<int, double>> seen;
  for (const v1::LoadLimit& limit : limits) {
    const auto vehicle = draft.vehicles.find(limit.vehicle_type());
    if (!vehicle) *expanded.Add() = limit;
    for (const int type : vehicle ? draft.types_of_vehicle[*vehicle] : std::vector<int>{}) {
      if (!seen.emplace(type, limit.max_weight()).second) continue;
      (*expanded.Add() = limit).set_vehicle_type(draft.result.instance.vehicle_types(type).id());
    }
  }
  limits.Swap(&expanded);
}

// A vehicle must be of an allowed type and have an allowed name, so a list that has any name holds
// nothing but names.
void name_allowed_vehicles(v1::Customer& customer, const std::set<int>& types,
                           const VehicleIndex& index, const InstanceDraft& draft) {
  constexpr int kMostNames = 10'000;
  Names names;
  for (const std::string& given : customer.allowed_vehicles()) {
    const std::vector<VehicleRef> found = index.find(given);
    for (const VehicleRef vehicle : found) names.add(index.name(vehicle));
    if (found.empty()) draft.allowed_names.at(given).error(index.not_found(given));
  }
  for (const int type : types) {
    const int count = std::min(count_of(draft.result.instance.vehicle_types(type)), kMostNames);
    for (int number = 0; number < count; ++number) names.add(index.name({type, number}));
  }
  customer.mutable_allowed_vehicles()->Assign(names.ids().begin(), names.ids().end());
}

}  // namespace

std::vector<Shift> shifts_in_order(const std::vector<Duty>& duties, Notes& notes) {
  std::vector<Shift> shifts;
  for (const Duty& duty : duties) {
    if (duty.shifts.empty()) shifts.push_back({&duty, std::nullopt, true});
    for (const Span& span : duty.shifts)
      shifts.push_back({&duty, span, &span == duty.shifts.data()});
  }
  std::ranges::stable_sort(shifts, {},
                           [](const Shift& shift) { return shift.span.value_or(Span{}).start; });
  for (std::size_t i = 1; i < shifts.size(); ++i) {
    if (shifts[i].span.value_or(Span{}).start >= shifts[i - 1].span.value_or(Span{}).end) continue;
    notes.error(shifts[i].duty->row.where() + ": " + quote(shifts[i].duty->type.id()) +
                " cannot work this shift and the one in " + shifts[i - 1].duty->row.where() +
                ", since they overlap; give two vehicles two names");
  }
  notes.throw_errors();
  return shifts;
}

std::vector<std::string> shift_labels(const std::vector<Shift>& shifts, const Calendar& calendar) {
  std::vector<std::string> days;
  std::map<std::string, int> uses;
  for (const Shift& shift : shifts) {
    const double day = std::floor(calendar.local_time(shift.span->start) / kSecondsInDay + 1e-9);
    const std::string start = calendar.text(shift.span->start);
    days.push_back(calendar.first_day() ? start.substr(0, start.find(' '))
                                        : "day " + rounded_text(day + 1));
    ++uses[days.back()];
  }
  for (std::size_t i = 0; i < shifts.size(); ++i) {
    if (uses[days[i]] > 1 || !calendar.in_use()) days[i] = calendar.text(shifts[i].span->start);
  }
  return days;
}

v1::VehicleType type_of_shift(const Shift& shift, InstanceDraft& draft) {
  using enum Field;
  const Row& row = shift.duty->row;
  v1::VehicleType type = shift.duty->type;
  if (shift.span) *type.mutable_shift() = window_message(*shift.span);
  if (!shift.is_first) leave_out_present_state(type);
  for (const int number : row.table().numbers_of({kBreak, kBreakWindow, kMaxDriving, kMaxWork}))
    add_break_rules(row, number, shift, type, draft);
  for (const int number : row.table().numbers_of({kOvertimeAfter, kOvertimeFrom, kOvertimeCost}))
    add_overtime(row, number, shift, type, draft);
  return type;
}

void add_vehicle_types(const std::vector<Duty>& duties, InstanceDraft& draft) {
  v1::Instance& instance = draft.result.instance;
  const std::vector<Shift> shifts = shifts_in_order(duties, draft.notes);
  const Duty& first = *shifts[0].duty;
  if (std::cmp_greater(instance.vehicle_types_size() + shifts.size(), kMostVehicleTypes) ||
      shifts.size() * first.type.ByteSizeLong() > kMostBytesOfOneVehicle) {
    throw BadInput(first.row.where() +
                   ": the fleet has too many shifts; check the dates, or pass --days");
  }
  const std::vector<std::string> labels =
      shifts.size() > 1 ? shift_labels(shifts, draft.calendar) : std::vector<std::string>{};
  std::vector<int>& types = draft.types_of_vehicle.emplace_back();
  for (const Shift& shift : shifts) {
    draft.note_row("vehicle_types", instance.vehicle_types_size(), shift.duty->row.where());
    v1::VehicleType& type = *instance.add_vehicle_types() = type_of_shift(shift, draft);
    if (!labels.empty()) type.set_id(type.id() + " " + labels[types.size()]);
    types.push_back(instance.vehicle_types_size() - 1);
  }
  const bool ends_elsewhere =
      first.type.open_end() ||
      (!first.type.under_way() && first.type.start_location() != first.type.end_location());
  if (first.shifts.size() > 1 && ends_elsewhere) {
    draft.notes.warn(
        first.row.where() + ": " + quote(first.type.id()) +
        " does not end where it starts, and the way between two of its shifts is not planned");
  }
}

void name_types_for_vehicles(InstanceDraft& draft) {
  v1::Instance& instance = draft.result.instance;
  for (v1::Depot& depot : *instance.mutable_depots())
    expand_load_limits(*depot.mutable_load_limits(), draft);
  const VehicleIndex index(instance);
  for (v1::Customer& customer : *instance.mutable_customers()) {
    expand_load_limits(*customer.mutable_load_limits(), draft);
    std::set<int> types;
    for (const std::string& vehicle : customer.allowed_vehicle_types()) {
      const std::vector<int>& own = draft.types_of_vehicle[*draft.vehicles.find(vehicle)];
      types.insert(own.begin(), own.end());
    }
    if (!types.empty()) customer.clear_allowed_vehicle_types();
    const auto is_from_tables = [&](const std::string& name) {
      return draft.allowed_names.contains(name);
    };
    if (!customer.allowed_vehicles().empty() &&
        std::ranges::all_of(customer.allowed_vehicles(), is_from_tables)) {
      name_allowed_vehicles(customer, std::exchange(types, {}), index, draft);
    }
    for (const int type : types)
      customer.add_allowed_vehicle_types(instance.vehicle_types(type).id());
  }
}

}  // namespace hpso::cli
