#include "standard/dimacs.h"

#include <vector>

#include "standard/conventions.h"
#include "standard/number_lines.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

constexpr int kDimacsHeader = 2;  // the number of customers, and the capacity

// Exactly as many as the first one calls for.
std::vector<double> dimacs_numbers(const Source& source) {
  const std::string text = unify_line_ends(source.bytes);
  const std::vector<TextLine> lines = content_lines(text);
  if (lines.empty()) throw BadInput(source.name + ": the file is empty");
  std::vector<double> numbers = numbers_in(lines[0], source.name);
  if (numbers.size() != kDimacsHeader || !is_whole(numbers[0], 0, 1e8)) {
    throw BadInput(at_line(source.name, lines[0].number) +
                   "a DIMACS split-delivery file starts with the number of customers and the "
                   "capacity, not with " +
                   quote(lines[0].text) +
                   "; nor is this a DIMACS inventory file or one of Cordeau's");
  }
  const auto customers = static_cast<std::size_t>(numbers[0]);
  const std::size_t first_point = kDimacsHeader + customers;
  const std::size_t total = first_point + 2 * (customers + 1);
  const std::string needs = "the first line calls for " + counted(customers, "demand") + " and " +
                            counted(customers + 1, "pair") + " of coordinates";
  for (std::size_t i = 1; i < lines.size(); ++i) {
    const std::vector<double> more = numbers_in(lines[i], source.name);
    const std::size_t end = numbers.size() + more.size();
    // A line that straddles the two parts, or half a pair, would shift all that follows.
    const bool in_step =
        end <= first_point || (numbers.size() >= first_point && more.size() % 2 == 0);
    if (end > total || !in_step) {
      throw BadInput(at_line(source.name, lines[i].number) + "this line does not fit: " + needs);
    }
    numbers.insert(numbers.end(), more.begin(), more.end());
  }
  if (numbers.size() < total) {
    throw BadInput(at_line(source.name, lines.back().number) + "the file ends too early: " + needs);
  }
  return numbers;
}

}  // namespace

v1::Instance read_dimacs_split(const Source& text) {
  const std::vector<double> numbers = dimacs_numbers(text);
  const int customers = static_cast<int>(numbers[0]);
  v1::Instance instance = plane_instance(v1::Network::ROUNDING_NEAREST);
  instance.add_depots()->set_id(node_id(0));
  for (int node = 0; node <= customers; ++node) {
    const int point = kDimacsHeader + customers + 2 * node;
    add_point(node_id(node), numbers[point], numbers[point + 1], instance);
    if (node > 0) add_customer(node_id(node), numbers[kDimacsHeader + node - 1], instance);
  }
  v1::VehicleType& vehicle = *instance.add_vehicle_types();
  vehicle.set_id("V");
  vehicle.add_compartments()->set_capacity(numbers[1]);
  // The challenge lets a route pass through a customer, which rounding can make the shorter way.
  instance.mutable_networks(0)->set_shortest_paths(true);
  return instance;
}

}  // namespace hpso::cli
