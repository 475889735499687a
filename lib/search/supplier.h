#pragma once

#include <vector>

#include "control/random.h"
#include "search/cover.h"
#include "search/market.h"
#include "search/overloader.h"

namespace hpso::search {

// Delivers what one customer is missing, as cheaply as the plan now allows.
class Supplier {
 public:
  enum class Orders { kRequired, kPriced, kAll };

  // What going without would cost.
  struct Stakes {
    Cost ceiling = kInfinity;  // on the plan's cost plus this customer's debt
    Cost penalty = 0;          // per Quantity that must be delivered
    double eagerness = 1;      // inflates prices: customers may be worth a trip only together
  };

  Supplier(Workplan& plan, Loader& loader, Random& random);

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
  std::span<const Offer> choose_offers(const Stakes& stakes, bool thorough);
  bool accept_all(std::span<const Offer> offers);
  bool accept(const Offer& offer);
  bool deliver(const Offer& offer);
  bool accept_new_vehicle();

  Workplan& plan_;
  const Setting& setting_;
  Loader& loader_;
  Random& random_;
  Habits habits_;
  Placer placer_;
  Shifter shifter_;
  Market market_;
  Cover cover_;
  Overloader overloader_;
  bool is_thorough_ = false;

  Request request_;
  std::vector<Quantity> wanted_;  // these three have one entry per order of the customer
  std::vector<Quantity> taken_;
  std::vector<Cost> worth_;
};

}  // namespace hpso::search
