#include "commands/interrupt.h"

#include <atomic>
#include <chrono>
#include <cstdint>
#include <new>

#include "system/process.h"

namespace hpso::cli {
namespace {

std::atomic<hpso_cancellation*> interrupted_solve{nullptr};
std::atomic<std::int64_t> first_interrupt_ms{-1};

// Tools such as timeout(1) send one request twice in quick succession.
bool cancel_unless_repeated() {
  const auto now = std::chrono::steady_clock::now().time_since_epoch();
  const std::int64_t now_ms = std::chrono::duration_cast<std::chrono::milliseconds>(now).count();
  hpso_cancel(interrupted_solve);
  std::int64_t first = -1;
  return first_interrupt_ms.compare_exchange_strong(first, now_ms) || now_ms - first < 1000;
}

}  // namespace

const hpso_cancellation* cancel_on_interrupt() {
  interrupted_solve = hpso_cancellation_create();
  if (interrupted_solve == nullptr) throw std::bad_alloc();
  on_interrupt(cancel_unless_repeated);
  return interrupted_solve;
}

}  // namespace hpso::cli
