// The library's calls, from bytes to bytes. They throw only for want of memory or threads, or on a
// fault of the library's own.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>

namespace hpso::wire {

using Bytes = std::span<const std::uint8_t>;

struct Reply {
  bool accepted = false;
  std::string message;  // Diagnostics if the input was not accepted
};

// Is given a serialized Progress, and returns false to cancel.
using ProgressListener = std::function<bool(const std::string&)>;

[[nodiscard]] const char* version();

[[nodiscard]] Reply solve_call(Bytes instance, Bytes options, const std::atomic<bool>* cancelled,
                               const ProgressListener& listener);
[[nodiscard]] Reply validate_call(Bytes instance);
[[nodiscard]] Reply check_call(Bytes instance, Bytes plan);
[[nodiscard]] Reply advance_call(Bytes instance, Bytes plan, double time);
[[nodiscard]] Reply evaluate_call(Bytes instance, Bytes sketch);
[[nodiscard]] Reply suggest_call(Bytes instance, Bytes plan, Bytes query);

// The values are those of the schema's Diagnostic.Code.
enum class Failure { kInvalidArgument = 20, kOutOfResources = 21, kInternal = 22 };

// Serialized Diagnostics with one error. `cause` is cut where it stops being UTF-8.
[[nodiscard]] std::string failure_message(Failure failure, std::string_view path,
                                          std::string_view cause);

}  // namespace hpso::wire
