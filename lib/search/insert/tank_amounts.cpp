#include "search/insert/tank_amounts.h"

#include <algorithm>

namespace hpso::search {
namespace {

// The next Quantity that one of the first `count` deliveries can bring most cheaply.
struct Raise {
  TankDelivery* delivery = nullptr;
  Quantity amount = 0;  // at that cost
  Cost cost = kInfinity;
};

Raise cheapest_raise(std::span<TankDelivery> deliveries, std::size_t count) {
  Quantity total = 0;
  for (const TankDelivery& delivery : deliveries) total += delivery.amount;
  Raise best;
  Quantity room = kUnlimitedQuantity;
  for (std::size_t index = deliveries.size(); index-- > 0;) {
    TankDelivery& delivery = deliveries[index];
    room = std::min(room, delivery.most_total - total);
    total -= delivery.amount;
    const bool overloads = delivery.amount >= delivery.free;
    const Quantity amount =
        std::min(room, (overloads ? delivery.most : delivery.free) - delivery.amount);
    const Cost cost = delivery.unit_cost + (overloads ? delivery.overload_cost : 0);
    if (index < count && amount > 0 && cost < best.cost) best = {&delivery, amount, cost};
  }
  return best;
}

// The bounds are on nested sums, so the cheapest raise at each turn gives the optimum.
bool raise_greedily(std::span<TankDelivery> deliveries) {
  Quantity least = 0;
  for (TankDelivery& delivery : deliveries) {
    least += delivery.amount = delivery.least;
    if (least > delivery.most_total) return false;
  }
  Quantity total = 0;
  for (std::size_t index = 0; index < deliveries.size(); ++index) {
    for (total += deliveries[index].amount; total < deliveries[index].least_total;) {
      const Raise raise = cheapest_raise(deliveries, index + 1);
      if (raise.delivery == nullptr) return false;
      const Quantity amount = std::min(raise.amount, deliveries[index].least_total - total);
      raise.delivery->amount += amount;
      total += amount;
    }
  }
  for (Raise raise; (raise = cheapest_raise(deliveries, deliveries.size())).cost < 0;) {
    raise.delivery->amount += raise.amount;
  }
  return true;
}

}  // namespace

bool choose_amounts(const TankCurves& curves, Time horizon, std::span<TankDelivery> deliveries) {
  if (deliveries.empty() || curves.need_at(deliveries.front().time) > 1) return false;
  for (const bool rounds : {true, false}) {
    for (std::size_t index = 0; index < deliveries.size(); ++index) {
      TankDelivery& delivery = deliveries[index];
      const Quantity need = std::max<Quantity>(
          0, curves.need_at(index + 1 < deliveries.size() ? deliveries[index + 1].time : horizon));
      const Quantity room = curves.room_at(delivery.time);
      delivery.least_total = rounds ? curves.rounded_up(need) : need;
      delivery.most_total = rounds ? curves.rounded_down(room) : room;
    }
    if (raise_greedily(deliveries)) return true;
  }
  return false;
}

}  // namespace hpso::search
