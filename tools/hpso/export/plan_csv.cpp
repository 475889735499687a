#include "export/plan_csv.h"

#include <algorithm>
#include <array>
#include <string_view>
#include <utility>

#include "export/catalog.h"
#include "export/format.h"

namespace hpso::output {
namespace {

// Spreadsheets skip blanks and quotes, and some take the full-width forms of the signs too.
bool starts_formula(std::string_view text) {
  static constexpr std::array<std::string_view, 8> kSigns = {
      "=", "+", "-", "@", "\xEF\xBC\x9D", "\xEF\xBC\x8B", "\xEF\xBC\x8D", "\xEF\xBC\xA0"};
  while (!text.empty() && (static_cast<unsigned char>(text[0]) <= ' ' || text[0] == '"')) {
    text.remove_prefix(1);
  }
  return std::ranges::any_of(kSigns, [text](auto sign) { return text.starts_with(sign); });
}

class CsvWriter {
 public:
  explicit CsvWriter(CsvStyle style) : separator_(style == CsvStyle::kCommas ? ',' : ';') {}

  // An apostrophe goes before whatever would start a formula: at the start of the cell, and
  // wherever a spreadsheet that assumes another separator would start one.
  void text(std::string_view value) {
    const std::string_view breaks = separator_ == ',' ? ";\t\r\n" : ",\t\r\n";
    std::string cell;
    for (std::size_t i = 0; i < value.size(); ++i) {
      const bool may_start_cell = i == 0 || breaks.find(value[i - 1]) != std::string_view::npos;
      if (may_start_cell && starts_formula(value.substr(i))) cell += '\'';
      if (value[i] == '"') cell += '"';
      cell += value[i];
    }
    const bool needs_quotes = cell.find_first_of("\",;\t\r\n") != std::string::npos ||
                              cell.starts_with(' ') || cell.ends_with(' ');
    table_ += needs_quotes ? '"' + cell + '"' : cell;
    table_ += separator_;
  }

  void number(double value) {
    std::string cell = plain_number(value);
    if (separator_ == ';') std::ranges::replace(cell, '.', ',');
    table_ += cell;
    table_ += separator_;
  }

  void time(const Clock& clock, double value) {
    if (const auto date = clock.date_time(value)) {
      text(*date);
    } else {
      number(value);
    }
  }

  void end_row() {
    table_.back() = '\r';
    table_ += '\n';
  }

  // Excel takes a file for UTF-8 only after a byte-order mark, which many scripts trip over.
  std::string finish() && {
    const bool ascii = std::ranges::all_of(table_, [](unsigned char c) { return c < 0x80; });
    return ascii ? std::move(table_) : "\xEF\xBB\xBF" + table_;
  }

 private:
  char separator_;
  std::string table_;
};

}  // namespace

std::string plan_csv(const v1::Instance& instance, const v1::Solution& plan, CsvStyle style) {
  const Catalog catalog(instance);
  catalog.require_names(plan);
  const Clock clock(instance.units());
  CsvWriter csv(style);
  for (const char* column :
       {"vehicle_type", "vehicle", "trip", "depot", "load_start", "stop", "customer", "location",
        "product", "quantity", "compartment", "arrival", "service_start", "departure"}) {
    csv.text(column);
  }
  csv.end_row();
  for (const v1::Route& route : plan.routes()) {
    const v1::VehicleType& type = catalog.vehicle_type(route.vehicle_type());
    for (int t = 0; t < route.trips_size(); ++t) {
      const v1::Trip& trip = route.trips(t);
      for (int s = 0; s < trip.stops_size(); ++s) {
        const v1::Stop& stop = trip.stops(s);
        const int location = catalog.location_of(catalog.customer(stop.customer()));
        for (const v1::Load& delivery : stop.deliveries()) {
          csv.text(route.vehicle_type());
          csv.number(route.vehicle() + 1.0);
          csv.number(t + 1);
          csv.text(trip.depot());
          csv.time(clock, trip.load_start());
          csv.number(s + 1);
          csv.text(stop.customer());
          csv.text(instance.locations(location).id());
          csv.text(delivery.product());
          csv.number(delivery.quantity());
          csv.text(compartment_name(type, delivery.compartment()));
          csv.time(clock, stop.arrival());
          csv.time(clock, stop.service_start());
          csv.time(clock, stop.departure());
          csv.end_row();
        }
      }
    }
  }
  return std::move(csv).finish();
}

}  // namespace hpso::output
