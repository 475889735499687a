// Anneals an instance once, and prints each move's tries, successes and share of the time.
#include <charconv>
#include <chrono>
#include <cstdint>
#include <cstring>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <iterator>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "plan/locks.h"
#include "search/anneal/annealer.h"
#include "search/solution/translate.h"
#include "wire/convert.h"
#include "wire/instance.h"

namespace hpso::search {
namespace {

struct Tally {
  std::int64_t tries = 0;
  std::int64_t changes = 0;  // kept steps that changed the cost
  std::int64_t gains = 0;
  double seconds = 0;
};

using Tallies = std::map<std::string_view, Tally>;

wire::Bytes bytes_of(const std::string& text) {
  return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

std::optional<wire::ReadInstance> read_json(const char* path) {
  std::ifstream file(path, std::ios::binary);
  const std::string text(std::istreambuf_iterator<char>(file), {});
  std::string warnings;
  const wire::Reply converted = wire::from_json_call("Instance", bytes_of(text), warnings);
  wire::Findings findings;
  if (!file || !converted.accepted) return std::nullopt;
  return wire::read_instance(bytes_of(converted.message), findings);
}

Tallies anneal(const SearchData& data, const Itinerary& start, int steps) {
  Annealer annealer(data, Random(1));
  annealer.start(to_solution(data, start));
  const CoolingSchedule schedule = CoolingSchedule::suiting(annealer.plan());
  const auto value = [&] { return Score{0, annealer.plan().penalty()} += annealer.plan().score(); };
  Tallies tallies;
  for (int step = 1; step <= steps; ++step) {
    annealer.set_conditions(schedule.at(static_cast<double>(step) / steps));
    const Score before = value();
    const auto began = std::chrono::steady_clock::now();
    const bool is_kept = annealer.step();
    Tally& tally = tallies[annealer.last_move().name];
    tally.seconds +=
        std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
    ++tally.tries;
    if (!is_kept) continue;
    const Score rounding{0, 1e-9 * data.dear_trip_cost};
    const bool gains = (value() += rounding) < before;
    tally.gains += gains ? 1 : 0;
    tally.changes += gains || (Score(before) += rounding) < value() ? 1 : 0;
  }
  return tallies;
}

void print(const Tallies& tallies) {
  double seconds = 0;
  for (const auto& [name, tally] : tallies) seconds += tally.seconds;
  std::cout << "Move                Tries  Changes    Gains   Time %  Gains a second\n"
            << std::fixed << std::setprecision(1);
  for (const auto& [name, tally] : tallies) {
    std::cout << std::left << std::setw(16) << name << std::right << std::setw(9) << tally.tries
              << std::setw(9) << tally.changes << std::setw(9) << tally.gains << std::setw(9)
              << 100 * tally.seconds / seconds << std::setw(16)
              << static_cast<double>(tally.gains) / tally.seconds << '\n';
  }
}

}  // namespace
}  // namespace hpso::search

int main(int count, char** arguments) {
  using namespace hpso;
  std::optional<wire::ReadInstance> read =
      count == 3 ? search::read_json(arguments[1]) : std::nullopt;
  int steps = 0;
  if (read) std::from_chars(arguments[2], arguments[2] + std::strlen(arguments[2]), steps);
  if (steps <= 0) {
    std::cerr
        << "usage: move_shares INSTANCE.json STEPS\nThe instance must pass `hpso validate`.\n";
    return 2;
  }
  wire::close_networks(*read);
  const Itinerary start = locked_routes(read->problem).itinerary;
  const Control control;
  const search::SearchData data(read->problem, start, control);
  if (data.active.empty() || data.fleet.empty()) {
    std::cerr << "The instance leaves nothing to search.\n";
    return 1;
  }
  search::print(search::anneal(data, start, steps));
}
