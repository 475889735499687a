#include "control/control.h"

#include <cstddef>
#include <utility>

namespace hpso {
namespace {

constexpr double kSecondsBetweenNotices = 0.1;
constexpr std::size_t kLongestHistory = 100;

// Drops the inner entry whose neighbours are closest on a logarithmic clock, since a search
// improves most at its start.
void thin(std::vector<Progress>& history) {
  constexpr double kInstant = 1e-3;
  const auto span = [&](std::size_t entry) {
    return (history[entry + 1].seconds + kInstant) / (history[entry - 1].seconds + kInstant);
  };
  std::size_t densest = 1;
  double least_span = kInfinity;
  for (std::size_t entry = 1; entry + 1 < history.size(); ++entry) {
    if (span(entry) >= least_span) continue;
    least_span = span(entry);
    densest = entry;
  }
  history.erase(history.begin() + static_cast<std::ptrdiff_t>(densest));
}

}  // namespace

Control::Control(const std::atomic<bool>* cancelled, Listener listener)
    : start_(std::chrono::steady_clock::now()),
      cancelled_by_handle_(cancelled),
      listener_(std::move(listener)) {}

void Control::set_time_limit(double seconds, bool chosen_by_user) {
  time_limit_ = seconds;
  has_user_time_limit_ = chosen_by_user;
}

double Control::elapsed() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

bool Control::cancelled() const {
  return cancelled_by_listener_.load(std::memory_order_relaxed) ||
         (cancelled_by_handle_ != nullptr && cancelled_by_handle_->load(std::memory_order_relaxed));
}

void Control::report(Score best, std::int64_t iterations) {
  latest_.seconds = elapsed();
  latest_.iterations = iterations;
  if (history_.empty() || best < latest_.best) record(best);
  if (latest_.seconds >= next_notice_) notify();
}

void Control::conclude(Score result) {
  // An algorithm's own sums may differ from the finished plan's in their last digits.
  while (!history_.empty() && history_.back().best < result) history_.pop_back();
  latest_.seconds = elapsed();
  record(result);
  notify();
}

void Control::record(Score best) {
  latest_.best = best;
  history_.push_back(latest_);
  if (history_.size() > kLongestHistory) thin(history_);
}

void Control::notify() {
  if (listener_ && !listener_(latest_)) cancelled_by_listener_ = true;
  // Counted from its return, so that a slow listener leaves the search some time.
  next_notice_ = elapsed() + kSecondsBetweenNotices;
}

}  // namespace hpso
