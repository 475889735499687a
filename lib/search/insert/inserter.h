#pragma once

#include <span>
#include <vector>

#include "search/insert/split_selector.h"

namespace hpso::search {

// The one way by which goods enter a plan. It gathers insertions, chooses drops, and makes them.
class Inserter {
 public:
  // Which of a customer's missing goods a turn is about.
  enum class Orders { kRequired, kPriced, kAll };

  // What a step can afford.
  struct CostBounds {
    Cost ceiling = kInfinity;  // on the penalised rise, with all that is still missing for free
    Cost penalty = 0;          // per Quantity of required goods that stays behind
    double eagerness = 1;      // multiplies prices, so that near orders can pay for a trip together
  };

  Inserter(WorkingSolution& plan, Random& random);

  void set_options(const InsertionOptions& options);
  [[nodiscard]] InsertionOptions& options() { return options_; }
  [[nodiscard]] InsertionEvaluator& evaluator() { return evaluator_; }
  [[nodiscard]] InsertionGenerator& generator() { return generator_; }

  // Brings what it can of a customer's missing orders. Returns whether another turn may bring more.
  bool serve(int customer, Orders orders, const CostBounds& bounds);
  // Brings a random share of one order, which later turns would never choose.
  void serve_random_part(int customer, const CostBounds& bounds);
  // Opens the preferred vehicle type, or a random one, whatever it costs.
  void serve_by_new_vehicle(int customer);
  // Places one stop at tanks. Returns false if none adds less than `bound` to its least holding
  // cost.
  bool place_visit(int customer, const Quantity* amounts, TimeWindow window, Cost bound);

 private:
  [[nodiscard]] Quantity required_of(int customer, int order) const;
  Quantity loadable_amount(int product, Quantity least, Quantity most);
  bool write_request(int customer, Orders orders);
  Cost write_worth(const CostBounds& bounds, bool is_pressed);
  std::span<const SplitSelector::Drop> choose_drops(const CostBounds& bounds, int most_drops);
  bool find_and_make_drops(const CostBounds& bounds, int most_drops);
  bool make_spaced_drop(const CostBounds& bounds);
  void list_visit_times();
  bool make_drops(std::span<const SplitSelector::Drop> drops);
  bool renew(Insertion& insertion, const Goods& goods);
  void make_drop(const Insertion& insertion, const Goods& goods);
  Cost true_price(const Insertion& insertion, const Goods& goods);

  WorkingSolution& plan_;
  const SearchData& data_;
  Random& random_;
  InsertionOptions options_;
  InsertionEvaluator evaluator_;
  InsertionGenerator generator_;
  SplitSelector selector_;

  InsertionRequest request_;
  Quantity required_ = 0;  // of the request
  Quantity delivered_ = 0;
  std::vector<Quantity> wanted_;
  std::vector<Cost> worth_;

  struct TimedVisit {
    Time time;
    int trip;
    int position;
  };
  std::vector<TimedVisit> visits_;
  std::vector<Time> times_;
  std::vector<TimeWindow> periods_;
};

}  // namespace hpso::search
