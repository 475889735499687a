#include "import/summary.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "import/audit.h"
#include "import/promises.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

std::string amount_text(double value, const std::string& unit, int digits = 4) {
  const int whole_digits =
      std::abs(value) < 1 ? 0 : static_cast<int>(std::min(std::log10(std::abs(value)), 14.0)) + 1;
  return rounded_text(value, std::max(digits, whole_digits)) +
         (unit.empty() ? "" : " " + printable(unit));
}

std::string from_to(const std::string& least, const std::string& most) {
  return least == most ? least : least + " to " + most;
}

class ValueRange {
 public:
  void add(double value) {
    if (std::isfinite(value))
      bounds_ = {std::min(value, empty_ ? value : bounds_[0]),
                 std::max(value, empty_ ? value : bounds_[1])};
    empty_ = empty_ && !std::isfinite(value);
  }
  [[nodiscard]] bool empty() const { return empty_; }
  [[nodiscard]] double least() const { return bounds_[0]; }
  [[nodiscard]] double most() const { return bounds_[1]; }
  [[nodiscard]] std::string text(const std::string& unit) const {
    return from_to(amount_text(least(), ""), amount_text(most(), "")) +
           (unit.empty() ? "" : " " + printable(unit));
  }

 private:
  bool empty_ = true;
  std::array<double, 2> bounds_{};
};

class SummaryWriter {
 public:
  explicit SummaryWriter(const InstanceDraft& draft)
      : draft_(draft), instance_(draft.result.instance) {}

  std::string write(const TableSet& tables) {
    add_products();
    add_depots();
    add_limited_sites();
    add_vehicles();
    add_times();
    add_traffic_and_promises();
    add_ranges();
    for (const TableName& name : kTableNames) {
      if (const Table* table = tables.find(name.kind)) add_table(*table);
    }
    return text_;
  }

 private:
  void line(const std::string& text) { text_ += "  " + text + "\n"; }

  [[nodiscard]] std::string unit_of(Measure measure) const {
    return draft_.units.name(
        measure == Measure::kWeight && !draft_.weighs_by_density ? Measure::kQuantity : measure);
  }

  // The parts that a value does not name are the instance's.
  [[nodiscard]] std::string unit_of(Dimension dimension, const Unit& written = {}) const {
    Unit unit = written;
    if (unit.top.empty()) unit.top = unit_of(dimension.top);
    if (unit.per.empty()) unit.per = unit_of(dimension.per);
    if (unit.and_per.empty()) unit.and_per = unit_of(dimension.and_per);
    return unit_text(unit);
  }

  void add_products() {
    struct Total {
      double ordered = 0, capacity = 0, level = 0;
      std::size_t tanks = 0;
    };
    std::map<std::string, Total> totals;
    for (const v1::Customer& customer : instance_.customers()) {
      for (const v1::Demand& demand : customer.demands()) {
        Total& total = totals[demand.product()];
        total.ordered += demand.quantity();
        total.tanks += demand.has_tank() ? 1 : 0;
        total.capacity += demand.tank().capacity();
        total.level += demand.tank().level();
      }
    }
    const std::string unit = unit_of(Measure::kQuantity);
    for (const v1::Product& product : instance_.products()) {
      const Total& total = totals[product.id()];
      std::vector<std::string> parts;
      if (total.ordered > 0 || total.tanks == 0)
        parts.push_back(amount_text(total.ordered, unit, 7) + " ordered");
      if (total.tanks > 0) {
        parts.push_back(amount_text(total.level, "", 7) + " of " +
                        amount_text(total.capacity, unit, 7) + " in " +
                        counted(total.tanks, "tank"));
      }
      line("product " + printable(product.id()) + ": " + join(parts, ", "));
    }
  }

  void add_depots() {
    const std::string unit = unit_of(Measure::kQuantity);
    const double day = draft_.units.factor(Measure::kTime, "d").value_or(1);
    for (const v1::Depot& depot : instance_.depots()) {
      line("depot " + printable(depot.id()));
      for (const v1::Stock& stock : depot.stock()) {
        if (stock.production().empty()) continue;
        ValueRange rates;
        for (const v1::Usage& period : stock.production()) rates.add(period.rate() * day);
        line("  makes " + rates.text(unit + "/d") + " of " + printable(stock.product()) +
             ", and has " + amount_text(stock.quantity(), unit, 7) +
             (stock.has_capacity() ? " of " + amount_text(stock.capacity(), unit, 7) : ""));
      }
    }
  }

  [[nodiscard]] std::string span_text(const v1::TimeWindow& window) const {
    return "from " + draft_.calendar.text(window.start()) +
           (window.has_end() ? " to " + draft_.calendar.text(window.end()) : "");
  }

  void add_limited_sites() {
    for (const v1::Location& site : instance_.locations()) {
      std::vector<std::string> parts;
      if (site.has_berths()) parts.push_back(counted(site.berths(), "berth"));
      if (!site.bookings().empty()) parts.push_back(counted(site.bookings_size(), "booking"));
      if (!site.departure_windows().empty()) {
        parts.push_back(counted(site.departure_windows_size(), "departure window") +
                        ", the first " + span_text(site.departure_windows(0)));
      }
      if (!parts.empty()) line("site " + printable(site.id()) + ": " + join(parts, ", "));
    }
  }

  void add_traffic_and_promises() {
    ValueRange factors;
    const v1::TravelPeriod* first = nullptr;
    for (const v1::Network& network : instance_.networks()) {
      for (const v1::TravelPeriod& period : network.periods()) {
        if (period.has_factor()) factors.add(period.factor());
        if (first == nullptr) first = &period;
      }
    }
    if (first != nullptr) {
      line("traffic: travel takes " + factors.text("") + " times as long, first from " +
           draft_.calendar.text(first->start()));
    }
    if (instance_.has_baseline()) line(promises_text(instance_));
  }

  void add_vehicles() {
    for (const v1::VehicleType& type : instance_.vehicle_types()) {
      std::vector<std::string> sizes;
      for (const v1::Compartment& compartment : type.compartments())
        sizes.push_back(amount_text(compartment.capacity(), unit_of(Measure::kQuantity), 7));
      std::string text = counted(type.has_count() ? type.count() : 1, "vehicle") + " " +
                         printable(type.id()) + ": " + join(sizes, " + ");
      if (type.has_shift()) text += ", " + span_text(type.shift());
      if (!type.vehicle_names().empty())
        text += ", called " +
                printable(join({type.vehicle_names().begin(), type.vehicle_names().end()}, "; "));
      for (const v1::Overtime& overtime : type.overtime()) {
        text += overtime.has_time() ? ", overtime from " + draft_.calendar.text(overtime.time())
                                    : ", overtime after " +
                                          amount_text(overtime.duration(), unit_of(Measure::kTime));
      }
      if (!type.break_rules().empty())
        text += ", " + counted(type.break_rules_size(), "break rule");
      if (type.under_way()) text += ", under way";
      if (!type.locked_trips().empty())
        text += ", " + counted(type.locked_trips_size(), "locked trip");
      line(text);
    }
  }

  void add_times() {
    const Calendar& calendar = draft_.calendar;
    if (calendar.first_day()) {
      const std::string zone = calendar.time_zone();
      line("time 0: " + calendar.time_zero() + (zone.empty() ? "" : ", " + zone));
    }
    if (instance_.has_horizon()) line("horizon: " + calendar.text(instance_.horizon()));
    ValueRange opens, closes, lengths;
    for (const v1::Customer& customer : instance_.customers()) {
      for (const v1::TimeWindow& window : customer.time_windows()) {
        opens.add(window.start());
        if (!window.has_end()) continue;
        closes.add(window.end());
        lengths.add(window.end() - window.start());
      }
    }
    if (opens.empty()) return;
    const auto times = [&](const ValueRange& range) {
      return from_to(calendar.text(range.least()), calendar.text(range.most()));
    };
    line("windows: open " + times(opens) +
         (closes.empty()
              ? ""
              : ", close " + times(closes) + ", last " + lengths.text(unit_of(Measure::kTime))));
  }

  void add_range(const std::string& name, const ValueRange& range, Dimension dimension) {
    if (!range.empty() && range.most() > 0) line(name + ": " + range.text(unit_of(dimension)));
  }

  void add_ranges() {
    using enum Measure;
    ValueRange service, rates, densities, speeds, fixed, by_distance, by_time, by_trip, by_visit,
        distances, durations;
    for (const v1::Customer& customer : instance_.customers()) {
      service.add(customer.service_time());
      by_visit.add(customer.visit_cost());
      if (customer.has_discharge_rate()) rates.add(customer.discharge_rate());
    }
    for (const v1::Product& product : instance_.products()) {
      if (draft_.weighs_by_density) densities.add(product.has_density() ? product.density() : 1);
    }
    for (const v1::VehicleType& type : instance_.vehicle_types()) {
      if (type.has_speed()) speeds.add(type.speed());
      fixed.add(type.fixed_cost());
      by_distance.add(type.has_cost_per_distance() ? type.cost_per_distance() : 1);
      by_time.add(type.cost_per_time());
      by_trip.add(type.cost_per_trip());
    }
    for (const v1::Network& network : instance_.networks()) {
      const int size = instance_.locations_size();
      for (int i = 0; i < network.distances_size(); ++i) {
        if (i / size != i % size) distances.add(network.distances(i));
      }
      for (int i = 0; i < network.durations_size(); ++i) {
        if (i / size != i % size) durations.add(network.durations(i));
      }
    }
    add_range("service times", service, {kTime});
    add_range("discharge rates", rates, {kQuantity, kTime});
    add_range("densities", densities, {kWeight, kQuantity});
    add_range("distances", distances, {kDistance});
    add_range("travel times", durations, {kTime});
    add_range(durations.empty() ? "speeds" : "speeds, which the travel times replace", speeds,
              {kDistance, kTime});
    add_range("fixed costs", fixed, {kMoney});
    add_range("costs per distance", by_distance, {kMoney, kDistance});
    add_range("costs per time", by_time, {kMoney, kTime});
    add_range("costs per trip", by_trip, {kMoney});
    add_range("costs per visit", by_visit, {kMoney});
  }

  [[nodiscard]] std::string column_text(const Table& table, std::size_t index) const {
    const Column& column = table.columns()[index];
    if (column.field == Field::kUnknown || column.field == Field::kIgnored) return "not used";
    std::string text = column.field == Field::kProductQuantity
                           ? "quantity of " + printable(column.name)
                           : field_name(column.field, table.kind(), column.number);
    const ColumnRecord& record = table.record(index);
    if (!record.readings.empty()) {
      const auto [least, most] = std::ranges::minmax_element(
          record.readings, {}, [](const auto& entry) { return entry.second.value; });
      const std::string unit = unit_of(column.dimension, most->second.unit);
      const std::string least_unit = unit_of(column.dimension, least->second.unit);
      const std::string top = amount_text(most->second.written, unit, 6);
      text += ": " +
              (least->second.value == most->second.value
                   ? top
                   : amount_text(least->second.written, least_unit == unit ? "" : least_unit, 6) +
                         " to " + top);
    } else if (!column.unit.empty()) {
      text += " in " + printable(unit_text(column.unit));
    }
    const std::string blank = meaning_of_blank(column.field, table.kind());
    if (!record.blanks.empty() && !blank.empty())
      text += "; " + counted(record.blanks.size(), "blank") + ": " + blank;
    return text;
  }

  void add_table(const Table& table) {
    const std::string kind = table_name(table.kind());
    text_ += kind + (table.name().ends_with(kind + ".csv") ? "" : " from " + table.name()) + ": " +
             counted(table.rows().size(), "row") + "\n";
    for (const GridRow& title : table.titles())
      line("title " + quote(title.cells[first_filled(title)]));
    std::vector<std::pair<std::string, std::string>> lines;
    std::vector<std::size_t> labels;
    const bool square = table.find(Field::kSiteLabel) && (table.kind() & kLinkTables) != 0;
    for (std::size_t i = 0; i < table.columns().size(); ++i) {
      const Column& column = table.columns()[i];
      const auto is_filled = [&](const Row& row) { return bool{row.at(i)}; };
      if (column.field == Field::kSiteLabel) labels.push_back(i);
      if (column.field == Field::kSiteLabel ||
          (column.header.empty() && std::ranges::none_of(table.rows(), is_filled)))
        continue;
      lines.emplace_back(
          column_letters(i) + " " + quote(column.header),
          square && column.field == Field::kId ? "from site" : column_text(table, i));
    }
    if (!labels.empty()) {
      const Column& first = table.columns()[labels[0]];
      const std::string unit = unit_of(first.dimension, first.unit);
      lines.emplace_back(from_to(column_letters(labels[0]), column_letters(labels.back())),
                         std::string(table.kind() == kDurationsTable ? "duration" : "distance") +
                             " to " + counted(labels.size(), "site") +
                             (unit.empty() ? "" : " in " + printable(unit)));
    }
    std::size_t width = 0;
    for (const auto& [header, meaning] : lines) width = std::max(width, display_width(header));
    for (const auto& [header, meaning] : lines)
      line(header + std::string(width + 2 - display_width(header), ' ') + meaning);
  }

  const InstanceDraft& draft_;
  const v1::Instance& instance_;
  std::string text_;
};

}  // namespace

std::string summarise_import(const TableSet& tables, const InstanceDraft& draft) {
  return SummaryWriter(draft).write(tables);
}

}  // namespace hpso::cli
