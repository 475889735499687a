#include "commands/interrupt.h"

#include <atomic>
#include <csignal>
#include <cstdint>
#include <ctime>
#include <new>

namespace hpso::cli {
namespace {

std::atomic<hpso_cancellation*> interrupted_solve{nullptr};
std::atomic<std::int64_t> first_interrupt_ms{-1};

// Tools such as timeout(1) send one request twice in quick succession.
void on_interrupt(int signal) {
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC, &now);
  const std::int64_t now_ms = std::int64_t{now.tv_sec} * 1000 + now.tv_nsec / 1'000'000;
  std::int64_t first = -1;
  if (!first_interrupt_ms.compare_exchange_strong(first, now_ms) && now_ms - first >= 1000) {
    std::signal(signal, SIG_DFL);
    std::raise(signal);
  }
  hpso_cancel(interrupted_solve);
}

}  // namespace

const hpso_cancellation* cancel_on_interrupt() {
  interrupted_solve = hpso_cancellation_create();
  if (interrupted_solve == nullptr) throw std::bad_alloc();
  struct sigaction action {};
  action.sa_handler = on_interrupt;
  action.sa_flags = SA_RESTART;
  sigemptyset(&action.sa_mask);
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  return interrupted_solve;
}

}  // namespace hpso::cli
