#pragma once

#include <utility>
#include <vector>

#include "control/control.h"
#include "control/random.h"
#include "search/cover.h"
#include "search/market.h"

namespace hpso::search {

// Greedily delivers what the ledger's opened customers are missing.
class Recreate {
 public:
  Recreate(Workplan& plan, Loader& loader, Random& random, const Control& control);

  // Serves everyone that it can, the remotest first, unless told to stop.
  void construct();

  // Serves in a random one of several orders. Gives up, with false, once the plan's cost plus the
  // opened customers' debt must exceed `ceiling`. `penalty` prices what must be delivered.
  bool run(Cost ceiling, Cost penalty);

 private:
  enum class Ranking { kRandom, kLargest, kRemotest, kNearest, kTightest, kEarliest, kLatest };
  // Which orders a pass serves.
  enum class Pass { kRequired, kPriced, kBoth };

  void line_up(Ranking ranking);
  [[nodiscard]] double rank_of(int customer, Ranking ranking);
  bool serve_all();
  void serve(int customer, Pass pass);
  bool write_request(int customer, Pass pass);
  std::span<const Offer> choose_offers(bool thorough);
  bool accept(const Offer& offer);
  bool accept_all(std::span<const Offer> offers);
  void open_at_random(int customer);
  bool interrupted();

  Workplan& plan_;
  const Setting& setting_;
  Loader& loader_;
  Random& random_;
  const Control& control_;
  Placer placer_;
  Market market_;
  Cover cover_;

  Cost ceiling_ = kInfinity;  // less the debt of those already served
  Cost penalty_ = 0;
  double eagerness_ = 1;  // inflates prices: customers may be worth a trip only together
  bool serves_jointly_ = false;
  int deliveries_ = 0;
  bool interrupted_ = false;

  std::vector<std::pair<double, int>> queue_;
  Request request_;
  std::vector<Quantity> wanted_;
  std::vector<Quantity> taken_;
  std::vector<Cost> worth_;
};

}  // namespace hpso::search
