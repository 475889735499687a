#include "search/insert/candidate_trips.h"

#include <algorithm>

#include "search/tuning.h"

namespace hpso::search {
namespace {

std::size_t neighbours_to_ask(const RulesInUse& has) {
  if (has.windows && !has.tanks) return tuning::kNeighboursWithWindows;
  return has.tanks || has.splits ? tuning::kNeighboursWithSplits : tuning::kNeighbours;
}

}  // namespace

CandidateTrips::CandidateTrips(const WorkingSolution& plan)
    : plan_(plan), width_(neighbours_to_ask(plan.data().has)) {}

void CandidateTrips::gather(int customer, Quantity least_room, bool takes_all) {
  constexpr std::size_t kMostRecent = 24;
  const std::span<const Quantity> rooms = plan_.rooms();
  count_ = 0;
  if (rooms.empty()) return;
  if (seen_in_.size() <= rooms.size()) {
    seen_in_.resize(2 * rooms.size());
    trips_.resize(2 * rooms.size());
  }
  const std::uint64_t round = ++round_;
  std::uint64_t* const seen_in = seen_in_.data();
  int* const trips = trips_.data();
  std::size_t count = 0;
  // Without a branch: which trips qualify is close to random.
  const auto see = [&](int trip) {
    trips[count] = trip;
    count += static_cast<std::size_t>(rooms[trip] >= least_room) &
             static_cast<std::size_t>(seen_in[trip] != round);
    seen_in[trip] = round;
  };

  const SearchData& data = plan_.data();
  const std::span<const int> changed = plan_.changed_trips();
  const std::span<const int> neighbours = data.neighbours.of(customer);
  // A customer without a trip stands in for one that is listed anyway.
  const int stand_in = changed.empty() ? 0 : changed.back();
  for (const int other : neighbours.first(std::min(width_, neighbours.size()))) {
    if (data.has.tanks) {
      std::ranges::for_each(plan_.demands().trips_of(other), see);
      continue;
    }
    const auto [first, last] = plan_.demands().some_trips_of(other);
    see(first == kNone ? stand_in : first);
    if (data.has.splits) see(last == kNone ? stand_in : last);
  }
  for (const int trip : changed.last(std::min(kMostRecent, changed.size()))) see(trip);
  if (takes_all) {
    for (int trip = 0; trip < std::ssize(rooms); ++trip) see(trip);
  }
  count_ = count;
}

}  // namespace hpso::search
