#include "system/process.h"

#include <atomic>
#include <iostream>
#include <new>
#include <sstream>

#include "system/windows/win32.h"
// It needs windows.h first.
#include <shellapi.h>

namespace hpso::cli {
namespace {

// The C runtime would read UTF-8 in the console's code page.
class StandardStreamBuffer : public std::stringbuf {
 public:
  explicit StandardStreamBuffer(DWORD stream) : stream_(stream) {}

 protected:
  int sync() override {
    const bool written = write_to_handle(GetStdHandle(stream_), view());
    str("");
    return written ? 0 : -1;
  }

 private:
  DWORD stream_;
};

std::atomic<bool (*)()> interrupt_handler{nullptr};

BOOL WINAPI on_console_event(DWORD event) {
  const bool interrupts = event == CTRL_C_EVENT || event == CTRL_BREAK_EVENT;
  return interrupts && interrupt_handler.load()() ? TRUE : FALSE;
}

}  // namespace

std::vector<std::string> start_process(int /*argc*/, char** /*argv*/) {
  // Never freed: the streams are flushed after static objects are destroyed.
  std::cout.rdbuf(new StandardStreamBuffer(STD_OUTPUT_HANDLE));
  std::cerr.rdbuf(new StandardStreamBuffer(STD_ERROR_HANDLE));
  std::cout << std::unitbuf;

  // argv has lost every character that the system's code page lacks.
  int count = 0;
  wchar_t** wide = CommandLineToArgvW(GetCommandLineW(), &count);
  if (wide == nullptr) throw std::bad_alloc();
  std::vector<std::string> arguments;
  for (int index = 1; index < count; ++index) arguments.push_back(from_wide(wide[index]));
  LocalFree(wide);
  return arguments;
}

std::optional<std::size_t> terminal_columns() {
  CONSOLE_SCREEN_BUFFER_INFO screen{};
  if (GetConsoleScreenBufferInfo(GetStdHandle(STD_ERROR_HANDLE), &screen) == 0) return std::nullopt;
  return screen.dwSize.X;
}

void on_interrupt(bool (*handler)()) {
  interrupt_handler = handler;
  SetConsoleCtrlHandler(on_console_event, TRUE);
}

}  // namespace hpso::cli
