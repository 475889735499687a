#pragma once

namespace hpso {

// Makes it safe for this thread to run out of memory, or returns false if it already has.
//
// Where the C++ runtime is loaded at run time, as under Java and .NET, a thread's exception state
// is allocated at its first throw, and glibc ends the process if that fails. That first throw
// must not be std::bad_alloc.
[[nodiscard]] bool prepare_thread() noexcept;

}  // namespace hpso
