#include "model/shortest_paths.h"

#include <algorithm>
#include <vector>

namespace hpso {
namespace {

constexpr int kAlwaysCompleted = 250;
// So many rows stay in the cache while every other row passes by.
constexpr int kPanelRows = 16;

// One step of Floyd and Warshall: the ways from `from` may now lead through `via`.
void relax_row(Network& network, int from, int via) {
  const Distance first_leg = network.distances[network.cell(from, via)];
  if (from == via || first_leg == kInfinity) return;
  const int size = network.size;
  Distance* best = &network.distances[network.cell(from, 0)];
  const Distance* onward = &network.distances[network.cell(via, 0)];
  if (network.durations.empty()) {
    for (int to = 0; to < size; ++to) best[to] = std::min(best[to], first_leg + onward[to]);
    return;
  }
  // A detour that only looks shorter by a rounding error must not change the duration.
  constexpr double kClearlyShorter = 1 - 1e-12;
  Time* duration = &network.durations[network.cell(from, 0)];
  const Time* onward_duration = &network.durations[network.cell(via, 0)];
  for (int to = 0; to < size; ++to) {
    if (first_leg + onward[to] >= best[to] * kClearlyShorter) continue;
    best[to] = first_leg + onward[to];
    duration[to] = duration[via] + onward_duration[to];
  }
}

}  // namespace

bool apply_shortest_paths(Network& network, const std::function<bool()>& should_stop) {
  const int size = network.size;
  const auto stopped = [&] { return size > kAlwaysCompleted && should_stop(); };
  if (network.distances.empty()) {
    if (network.rounding_scale == 0) return true;  // no detour beats a straight line
    for (int from = 0; from < size; ++from) {
      if (stopped()) return false;
      network.tabulate_row(from);
    }
  }
  for (int first = 0; first < size; first += kPanelRows) {
    const int end = std::min(size, first + kPanelRows);
    for (int via = first; via < end; ++via) {
      for (int from = first; from < end; ++from) relax_row(network, from, via);
    }
    for (int from = 0; from < size; ++from) {
      if (from % kPanelRows == 0 && stopped()) return false;
      if (from >= first && from < end) continue;
      for (int via = first; via < end; ++via) relax_row(network, from, via);
    }
  }
  return true;
}

}  // namespace hpso
