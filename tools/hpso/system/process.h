// The program's arguments, terminal and interrupts, as the operating system has them.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace hpso::cli {

// Makes std::cout and std::cerr take UTF-8, and returns the arguments after the program's name, in
// UTF-8 too. Call it first.
std::vector<std::string> start_process(int argc, char** argv);

// Nothing unless standard error is a terminal; 0 if that does not tell its width.
std::optional<std::size_t> terminal_columns();

// Calls `handler` on Ctrl-C and on a request to end, perhaps as a signal handler or on another
// thread. If it returns false, the program ends as it would have without one.
void on_interrupt(bool (*handler)());

}  // namespace hpso::cli
