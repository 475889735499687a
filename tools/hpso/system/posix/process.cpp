#include "system/process.h"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <csignal>

namespace hpso::cli {
namespace {

std::atomic<bool (*)()> interrupt_handler{nullptr};

void on_signal(int signal) {
  if (interrupt_handler.load()()) return;
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

}  // namespace

std::vector<std::string> start_process(int argc, char** argv) {
  return {argv + std::min(argc, 1), argv + argc};
}

std::optional<std::size_t> terminal_columns() {
  if (isatty(STDERR_FILENO) == 0) return std::nullopt;
  winsize window{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 ? window.ws_col : 0;
}

void on_interrupt(bool (*handler)()) {
  interrupt_handler = handler;
  struct sigaction action {};
  action.sa_handler = on_signal;
  action.sa_flags = SA_RESTART;
  sigemptyset(&action.sa_mask);
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
}

}  // namespace hpso::cli
