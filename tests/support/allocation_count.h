#pragma once

#include <cstdint>

namespace hpso::test {

// Calls of operator new on this thread, in a program that compiles allocation_count.cpp.
std::int64_t allocation_count();

}  // namespace hpso::test
