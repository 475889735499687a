#include "standard/solomon.h"

#include <algorithm>
#include <vector>

#include "standard/number_lines.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

bool is_solomon_table_heading(std::string_view line) {
  // With these signs it is a line of a table or of a message.
  if (line.find_first_of(",;:{") != std::string_view::npos) return false;
  const std::string key = name_key(line.substr(0, 200));
  return key.find("xcoord", key.find("cust")) != std::string::npos;
}

// Copies differ in where they put the two numbers among the words VEHICLE, NUMBER and CAPACITY.
void add_solomon_fleet(const std::vector<TextLine>& heading, const std::string& file,
                       v1::Instance& instance) {
  std::vector<double> numbers;
  for (const TextLine& line : heading) {
    const std::string text = with_plain_spaces(line.text);
    for (const std::string_view word : split(text, " \t")) {
      const std::string key = fold(word);
      if (key == "vehicle" || key == "number" || key == "capacity" || key == "customer") continue;
      const std::vector<double> more = numbers_in({line.number, word}, file);
      numbers.insert(numbers.end(), more.begin(), more.end());
    }
  }
  if (numbers.size() != 2 || !is_whole(numbers[0], 1, 1e6)) {
    throw BadInput(file + ": expected the NUMBER and the CAPACITY of the vehicles after the name");
  }
  v1::VehicleType& type = *instance.add_vehicle_types();
  type.set_id("V");
  type.set_count(static_cast<int>(numbers[0]));
  type.add_compartments()->set_capacity(numbers[1]);
  type.set_max_trips(1);
}

void add_solomon_node(const std::string& id, const std::vector<double>& row,
                      v1::Instance& instance) {
  add_point(id, row[1], row[2], instance);
  const v1::TimeWindow window = window_of(row[4], row[5]);
  if (instance.depots().empty()) {
    v1::Depot& depot = *instance.add_depots();
    depot.set_id(id);
    depot.set_service_time(row[6]);
    *depot.add_time_windows() = window;
    *instance.mutable_vehicle_types(0)->mutable_shift() = window;
    return;
  }
  v1::Customer& customer = add_customer(id, row[3], instance);
  customer.set_service_time(row[6]);
  customer.set_max_visits(1);
  *customer.add_time_windows() = window;
}

}  // namespace

bool looks_like_solomon(std::string_view text) {
  return std::ranges::any_of(split(text.substr(0, 4096), "\r\n"), is_solomon_table_heading);
}

v1::Instance read_solomon(const Source& text, const Conventions& conventions, Notes& notes) {
  const std::string content = unify_line_ends(text.bytes);
  const std::vector<TextLine> lines = content_lines(content);
  const auto heading = std::ranges::find_if(lines, is_solomon_table_heading, &TextLine::text);
  if (heading == lines.end() || heading == lines.begin() || heading + 1 == lines.end()) {
    throw BadInput(text.name + ": a Solomon file has a name, the vehicles, and then a table " +
                   "under the heading \"CUST NO. XCOORD. ...\"");
  }
  v1::Instance instance = plane_instance(v1::Network::ROUNDING_DOWN, 1);
  instance.set_name(std::string(lines[0].text));
  add_solomon_fleet({lines.begin() + 1, heading}, text.name, instance);
  double depot_number = 0;  // some copies count from 1
  for (auto line = heading + 1; line != lines.end(); ++line) {
    const std::vector<double> row = exact_numbers_in(
        *line, text.name, 7, "number, x, y, demand, ready time, due date and service time");
    const int node = instance.locations_size();
    if (node == 0 && row[0] == 1) depot_number = 1;
    require_node_number(*line, text.name, row[0], depot_number + node);
    if (node == 0 && row[3] != 0) {
      throw BadInput(at_line(text.name, line->number) + "the depot comes first, and has no demand");
    }
    add_solomon_node(node_id(node), row, instance);
  }
  warn_of_idle_customers(text.name + ": ", instance, notes);
  warn_of_assumed_rounding(text.name + ": ", instance.networks(0), conventions, notes);
  return instance;
}

}  // namespace hpso::cli
