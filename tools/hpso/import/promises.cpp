#include "import/promises.h"

#include <algorithm>

#include "import/vehicle_index.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

// A site's orders for different days are different customers, which the time tells apart.
std::optional<int> promised_customer(const Cell& cell, const Span& when,
                                     const CustomerBook& customers, const v1::Instance& instance) {
  if (!cell) return std::nullopt;
  std::vector<int> found = customers.find(cell.text());
  if (found.empty())
    return cell.error(quote(cell.text()) + " has no orders" +
                      suggestion(cell.text(), customers.ids()));
  const int first = found[0];
  std::erase_if(found, [&](int index) {
    return !common_times(windows_of(instance.customers(index).time_windows()), {when});
  });
  if (found.size() > 1) {
    cell.warn(quote(cell.text()) + " has several orders at that time, and this is read as the " +
              "first; the next is " + quote(instance.customers(found[1]).id()));
  }
  return found.empty() ? first : found[0];
}

std::string promised_vehicle(const Cell& cell, const Span& when, const VehicleIndex& index) {
  if (cell.text().empty() || is_dash(cell.text())) return "";
  const std::vector<VehicleRef> named = index.find(cell.text());
  Names names;
  for (const VehicleRef vehicle : index.at(named, when)) names.add(index.name(vehicle));
  if (names.size() == 1) return names[0];
  cell.error(named.empty() ? index.not_found(cell.text())
                           : quote(cell.text()) +
                                 " has several shifts; give a \"date\" or \"time\" within one");
  return "";
}

}  // namespace

void read_promises(Table& table, const CustomerBook& customers, InstanceDraft& draft) {
  v1::Instance& instance = draft.result.instance;
  Calendar& calendar = draft.calendar;
  const VehicleIndex vehicles(instance);
  for (const Row& row : table.rows()) {
    const Cell cell = row.cell(Field::kTime);
    const std::optional<double> time = calendar.time(row, cell);
    if (const auto moment = read_written_moment(cell.peek()).day_first; moment && !moment->seconds)
      cell.error(quote(cell.text()) + " has no clock time; head a day alone \"date\"");
    Span when = time ? Span{*time, *time} : Span{};
    if (const auto day = Calendar::read_day(row); day && !time)
      when = {calendar.midnight_before(*day), calendar.midnight_before(*day + 1)};
    v1::Promise promise;
    promise.set_vehicle(promised_vehicle(row.cell(Field::kId), when, vehicles));
    if (time) promise.set_time(*time);
    if (const auto weight = read_ratio(row.cell(Field::kPromiseWeight)))
      promise.set_weight(*weight);
    const auto customer =
        promised_customer(row.required(Field::kCustomer), when, customers, instance);
    if (!customer) continue;
    promise.set_customer(instance.customers(*customer).id());
    draft.note_row("baseline.promises", instance.baseline().promises_size(), row.where());
    *instance.mutable_baseline()->add_promises() = promise;
  }
}

void set_promise_prices(const ImportOptions& options, v1::Instance& instance) {
  if (options.vehicle_change_cost)
    instance.mutable_baseline()->set_vehicle_change_cost(*options.vehicle_change_cost);
  if (options.time_change_cost)
    instance.mutable_baseline()->set_time_change_cost(*options.time_change_cost);
  if (options.time_tolerance.empty()) return;
  instance.mutable_baseline()->set_time_tolerance(
      read_span("--time-tolerance", options.time_tolerance, instance.units()));
}

void warn_of_unpriced_promises(const v1::Instance& instance, Notes& notes) {
  const v1::Baseline& baseline = instance.baseline();
  if (baseline.promises().empty() ||
      baseline.vehicle_change_cost() + baseline.time_change_cost() > 0)
    return;
  notes.warn(
      "the promises may be broken for free; pass --vehicle-change-cost and --time-change-cost");
}

std::string promises_text(const v1::Instance& instance) {
  const v1::Baseline& baseline = instance.baseline();
  const auto amount = [](double value, const std::string& unit) {
    return rounded_text(value, 12) + (unit.empty() ? "" : " " + printable(unit));
  };
  const std::string& currency = instance.units().currency();
  return counted(baseline.promises_size(), "promise") + ": another vehicle costs " +
         amount(baseline.vehicle_change_cost(), currency) + ", and a move of over " +
         amount(baseline.time_tolerance(), instance.units().time()) + " costs " +
         amount(baseline.time_change_cost(), currency);
}

double read_span(const std::string& flag, const std::string& text, const v1::Units& units) {
  const std::optional<double> seconds = read_hours_and_minutes(text);
  const WrittenNumber number =
      seconds ? WrittenNumber{seconds, {}, "s"} : read_written_number(text);
  const auto factor =
      number.unit.empty() ? 1 : unit_factor(number.unit, units.time(), Measure::kTime);
  if (factor && number.with_point >= 0 && !number.ambiguous()) return *number.with_point * *factor;
  throw BadInput(flag + ": write " + quote(text) + " as " +
                 (is_known_unit(units.time(), Measure::kTime)
                      ? "15min or 2h"
                      : "a plain number, since the instance has no unit of time"));
}

}  // namespace hpso::cli
