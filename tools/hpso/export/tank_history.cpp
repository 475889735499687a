#include "export/tank_history.h"

#include <algorithm>
#include <limits>
#include <map>
#include <string_view>
#include <utility>

namespace hpso::output {
namespace {

// Draws a tank down through time, and notes each corner of its curve.
class TankFollower {
 public:
  explicit TankFollower(TankHistory& history)
      : history_(history), tank_(history.demand->tank()), level_(tank_.level()) {
    history_.lowest = {0, level_};
    note_level();
  }

  void follow(double horizon) && {
    for (TankHistory::Drop& drop : history_.drops) {
      use_until(std::min(drop.stop->service_start(), horizon));
      level_ += drop.quantity;
      drop.level_after = level_;
      note_level();
    }
    use_until(horizon);
    history_.final_level = level_;
    history_.refill_cost = (tank_.capacity() - level_) * tank_.refill_cost();
    const double reserve = history_.lowest.level - tank_.safety_stock() - history_.lost_usage;
    constexpr double kForever = std::numeric_limits<double>::infinity();
    history_.reserve_time =
        wanted_ > 0 ? reserve * horizon / wanted_ : (reserve < 0 ? -kForever : kForever);
  }

 private:
  void use_until(double end) {
    while (now_ < end) {
      for (; next_ < tank_.usage_size() && tank_.usage(next_).start() <= now_; ++next_) {
        rate_ = tank_.usage(next_).rate();
      }
      use_steadily_until(next_ < tank_.usage_size() ? std::min(end, tank_.usage(next_).start())
                                                    : end);
    }
  }

  void use_steadily_until(double end) {
    const double wanted = rate_ * (end - now_);
    const double used = std::clamp(level_, 0.0, wanted);
    const double span = used < wanted ? used / rate_ : end - now_;
    wanted_ += wanted;
    history_.lost_usage += wanted - used;
    history_.holding_cost += span * (level_ - used / 2) * tank_.holding_cost();
    level_ -= used;
    if (used < wanted) {
      now_ += span;
      note_level();
    }
    now_ = end;
    note_level();
  }

  void note_level() {
    constexpr double kNoise = 1e-7;
    history_.levels.push_back({now_, level_});
    if (level_ < history_.lowest.level - kNoise) history_.lowest = {now_, level_};
  }

  TankHistory& history_;
  const v1::Tank& tank_;
  double level_;
  double now_ = 0;
  double rate_ = 0;
  int next_ = 0;  // in the tank's usage
  double wanted_ = 0;
};

}  // namespace

std::vector<TankHistory> tank_histories(const v1::Instance& instance, const v1::Solution& plan) {
  std::vector<TankHistory> tanks;
  std::map<std::pair<std::string_view, std::string_view>, std::size_t> index;
  for (const v1::Customer& customer : instance.customers()) {
    for (const v1::Demand& demand : customer.demands()) {
      if (!demand.has_tank()) continue;
      index[{customer.id(), demand.product()}] = tanks.size();
      tanks.push_back({&customer, &demand, {}, {}});
    }
  }
  for (const v1::Route& route : plan.routes()) {
    for (const v1::Trip& trip : route.trips()) {
      for (const v1::Stop& stop : trip.stops()) {
        for (const v1::Load& delivery : stop.deliveries()) {
          const auto found = index.find({stop.customer(), delivery.product()});
          if (found == index.end()) continue;
          std::vector<TankHistory::Drop>& drops = tanks[found->second].drops;
          if (drops.empty() || drops.back().stop != &stop) drops.push_back({&stop, 0});
          drops.back().quantity += delivery.quantity();
        }
      }
    }
  }
  for (TankHistory& tank : tanks) {
    std::ranges::stable_sort(tank.drops, {},
                             [](const auto& drop) { return drop.stop->service_start(); });
    TankFollower(tank).follow(instance.horizon());
  }
  std::ranges::stable_sort(tanks, {}, &TankHistory::reserve_time);
  return tanks;
}

}  // namespace hpso::output
