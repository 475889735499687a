#pragma once

#include <vector>

#include "control/random.h"
#include "search/insert/insertion_generator.h"
#include "search/insert/overloader.h"
#include "search/insert/split_selector.h"

namespace hpso::search {

// Delivers what one customer is missing, as cheaply as the plan now allows.
class Inserter {
 public:
  enum class Orders { kRequired, kPriced, kAll };

  // What going without would cost.
  struct Stakes {
    Cost ceiling = kInfinity;  // on the plan's cost plus this customer's debt
    Cost penalty = 0;          // per Quantity that must be delivered
    double eagerness = 1;      // inflates prices: customers may be worth a trip only together
  };

  Inserter(WorkingSolution& plan, LoadEvaluator& loader, Random& random);

  // Draws the habits for one step, or drops them.
  void vary();
  void be_plain();

  // Makes up to a dozen drops. Returns whether calling it again could deliver more.
  bool serve(int customer, Orders orders, const Stakes& stakes);
  // Delivers a random part of one order. Greed would deliver it in as few drops as it can; a part
  // brought first leaves room for others, evens out working times, or makes a stop that leads on.
  void serve_token(int customer, const Stakes& stakes);
  // On a vehicle drawn at random. One rarely pays for its first customer, so greed never adds it.
  void serve_by_new_vehicle(int customer);

 private:
  bool write_request(int customer, Orders orders);
  Cost write_worth(const Stakes& stakes, bool pressed);
  std::span<const Insertion> choose_offers(const Stakes& stakes, bool thorough);
  bool accept_all(std::span<const Insertion> offers);
  bool accept(const Insertion& offer);
  bool deliver(const Insertion& offer);
  bool accept_new_vehicle();

  WorkingSolution& plan_;
  const SearchData& setting_;
  LoadEvaluator& loader_;
  Random& random_;
  InsertionOptions habits_;
  InsertionEvaluator placer_;
  Shifter shifter_;
  InsertionGenerator market_;
  SplitSelector cover_;
  Overloader overloader_;
  bool is_thorough_ = false;

  Request request_;
  std::vector<Quantity> wanted_;  // these three have one entry per order of the customer
  std::vector<Quantity> taken_;
  std::vector<Cost> worth_;
};

}  // namespace hpso::search
