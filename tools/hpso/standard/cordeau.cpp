#include "standard/cordeau.h"

#include <cmath>
#include <set>
#include <vector>

#include "standard/conventions.h"
#include "standard/number_lines.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

// The file's type is one of these, plus kWithWindows.
enum CordeauKind { kPlain, kPeriodic, kMultiDepot, kSiteDependent, kWithWindows };

// A fleet is the vehicles of one depot, or those of one type.
class CordeauReader {
 public:
  explicit CordeauReader(const Source& source)
      : file_(source.name), text_(unify_line_ends(source.bytes)), lines_(content_lines(text_)) {}

  v1::Instance read() && {
    read_first_line();
    const int depots = kind_ == kMultiDepot ? fleets_ : 1;
    const std::size_t needed = 1 + fleets_ + customers_ + depots;
    if (lines_.size() != needed) {
      fail(lines_[0], "this calls for " + counted(needed, "line") + ", but the file has " +
                          std::to_string(lines_.size()));
    }
    for (int fleet = 0; fleet < fleets_; ++fleet) read_fleet(lines_[1 + fleet]);
    // Several depots follow the customers; a single one is node 0.
    const int first = kind_ == kMultiDepot ? 1 : 0;
    for (int node = first; node < first + customers_ + depots; ++node) {
      read_node(lines_[1 + fleets_ + node - first], node);
    }
    for (int fleet = 0; fleet < fleets_; ++fleet) {
      const v1::Depot& home = instance_.depots(kind_ == kMultiDepot ? fleet : 0);
      v1::VehicleType& type = *instance_.mutable_vehicle_types(fleet);
      type.set_depot(home.id());
      if (has_windows_) *type.mutable_shift() = home.time_windows(0);
    }
    return std::move(instance_);
  }

 private:
  void read_first_line() {
    if (lines_.empty()) throw BadInput(file_ + ": the file is empty");
    const std::vector<double> numbers =
        exact_numbers_in(lines_[0], file_, 4, "type, vehicles, customers, and depots or types");
    if (!is_whole(numbers[0], 0, 7) || !is_whole(numbers[1], 1, 1e6) ||
        !is_whole(numbers[2], 0, 1e8) || !is_whole(numbers[3], 1, 1e6)) {
      fail(lines_[0], "Cordeau's files start with a type from 0 to 7 and three counts");
    }
    kind_ = static_cast<int>(numbers[0]) % kWithWindows;
    has_windows_ = static_cast<int>(numbers[0]) >= kWithWindows;
    vehicles_ = static_cast<int>(numbers[1]);
    customers_ = static_cast<int>(numbers[2]);
    fleets_ = static_cast<int>(numbers[3]);
    if (kind_ == kPeriodic) {
      fail(lines_[0], "this is one of Cordeau's periodic files (type " + number_text(numbers[0]) +
                          "); hpso cannot honour their combinations of visiting days");
    }
  }

  void read_fleet(const TextLine& line) {
    const std::vector<double> numbers =
        exact_numbers_in(line, file_, 2, "longest duration and capacity");
    v1::VehicleType& type = *instance_.add_vehicle_types();
    type.set_id(fleets_ == 1 ? "V" : "V" + std::to_string(instance_.vehicle_types_size()));
    type.set_count(vehicles_);
    type.set_max_trips(1);
    if (numbers[0] != 0) type.set_max_duration(numbers[0]);
    type.add_compartments()->set_capacity(numbers[1]);
  }

  void read_node(const TextLine& line, int node) {
    constexpr std::size_t kFixed = 7;
    const std::vector<double> row = numbers_in(line, file_);
    const std::size_t beside_codes = kFixed + (has_windows_ ? 2 : 0);
    if (row.size() < beside_codes || row[6] != static_cast<double>(row.size() - beside_codes)) {
      fail(line, std::string("expected a node's number, x, y, service time, demand, frequency, ") +
                     "and number of combinations, then that many" +
                     (has_windows_ ? ", then its window" : ""));
    }
    require_node_number(line, file_, row[0], node);
    add_point(node_id(node), row[1], row[2], instance_);
    const auto fill = [&](auto& site) {
      site.set_service_time(row[3]);
      if (has_windows_) *site.add_time_windows() = window_of(row[row.size() - 2], row.back());
    };
    if (node == 0 || node > customers_) {
      if (row[4] != 0) fail(line, "this is a depot, which has no demand");
      v1::Depot& depot = *instance_.add_depots();
      depot.set_id(node_id(node));
      fill(depot);
      return;
    }
    if (row[5] > 1) fail(line, "hpso cannot honour a frequency above 1");
    v1::Customer& customer = add_customer(node_id(node), row[4], instance_);
    customer.set_max_visits(1);
    fill(customer);
    restrict_fleets(line, {row.begin() + kFixed, row.end() - (has_windows_ ? 2 : 0)}, customer);
  }

  // A combination has a bit for each fleet, the first fleet's being the highest.
  void restrict_fleets(const TextLine& line, const std::vector<double>& codes,
                       v1::Customer& customer) const {
    std::set<int> allowed;
    for (const double code : codes) {
      int bits = 0;
      if (std::frexp(code, &bits) != 0.5 || bits < 1 || bits > fleets_) {
        fail(line, "combination " + number_text(code) + " does not name one of the " +
                       counted(fleets_, kind_ == kMultiDepot ? "depot" : "vehicle type"));
      }
      allowed.insert(fleets_ - bits);
    }
    if (std::ssize(allowed) == fleets_) return;
    for (const int fleet : allowed) {
      customer.add_allowed_vehicle_types(instance_.vehicle_types(fleet).id());
    }
  }

  [[noreturn]] void fail(const TextLine& line, const std::string& cause) const {
    throw BadInput(at_line(file_, line.number) + cause);
  }

  std::string file_;
  std::string text_;
  std::vector<TextLine> lines_;
  int kind_ = kPlain;
  bool has_windows_ = false;
  int vehicles_ = 0;  // in each fleet
  int customers_ = 0;
  int fleets_ = 0;
  v1::Instance instance_ = plane_instance(v1::Network::ROUNDING_UNSPECIFIED);
};

}  // namespace

bool looks_like_cordeau(std::string_view text) {
  return opening_word_counts(text, 2) == std::vector<std::size_t>{4, 2};
}

v1::Instance read_cordeau(const Source& text, Notes& notes) {
  v1::Instance instance = CordeauReader(text).read();
  warn_of_idle_customers(text.name + ": ", instance, notes);
  return instance;
}

}  // namespace hpso::cli
