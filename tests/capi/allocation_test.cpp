// Fails each allocation of a call in turn. The call must say so or succeed, and never crash.
#include <atomic>
#include <new>

extern "C" {
#include "harness.h"
}

namespace {

constexpr long kNever = -1;
std::atomic<long> allocations_left = kNever;
std::atomic<bool> stay_exhausted = false;
std::atomic<bool> has_failed = false;

bool next_allocation_fails() {
  if (has_failed && stay_exhausted) return true;
  if (allocations_left < 0 || allocations_left-- != 0) return false;
  has_failed = true;
  return true;
}

// Steps grow with the count, so that a long call takes some hundreds of runs.
template <class Call>
void survives_every_failure(bool lasting, const Call& call) {
  for (long successes = 0;; successes += 1 + successes / 100) {
    stay_exhausted = lasting;
    allocations_left = successes;
    const Reply reply = call();
    allocations_left = kNever;
    const bool failed = has_failed.exchange(false);
    if (reply.status == HPSO_OK) {
      hpso_buffer_free(reply.buffer);
    } else if (lasting) {
      REQUIRE(failed && reply.status == HPSO_OUT_OF_RESOURCES && reply.buffer == nullptr);
    } else {
      REQUIRE(failed && is_failure(reply, HPSO_OUT_OF_RESOURCES, CODE_OUT_OF_RESOURCES, ""));
    }
    if (failed) continue;
    REQUIRE(successes > 0);
    return;
  }
}

}  // namespace

void* operator new(std::size_t size, const std::nothrow_t& /*unused*/) noexcept {
  return next_allocation_fails() ? nullptr : malloc(size == 0 ? 1 : size);
}

void* operator new(std::size_t size) {
  void* memory = operator new(size, std::nothrow);
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}

[[gnu::noinline]] void operator delete(void* memory) noexcept { free(memory); }
void operator delete(void* memory, std::size_t /*size*/) noexcept { operator delete(memory); }

int main() {
  const Message instance = cement_instance();
  const Message first = make_options(ALGORITHM_AUTO, 10, 1);
  const Reply plan = solve(&instance, &first, nullptr, nullptr, nullptr);
  const Reply text = convert(HPSO_TO_JSON, "Solution", plan.message);
  for (const bool lasting : {false, true}) {
    for (const Message& options :
         {first, make_options(ALGORITHM_AUTO, 10, 2), make_options(ALGORITHM_HPSO, 1, 2)}) {
      survives_every_failure(lasting,
                             [&] { return solve(&instance, &options, nullptr, nullptr, nullptr); });
    }
    const View problem = view_of(&instance);
    survives_every_failure(lasting, [&] { return check(problem, plan.message); });
    survives_every_failure(lasting, [&] { return evaluate(problem, plan.message); });
    survives_every_failure(lasting, [&] { return suggest(problem, plan.message, "C2"); });
    survives_every_failure(lasting,
                           [&] { return export_plan(problem, plan.message, FORMAT_HTML); });
    survives_every_failure(lasting,
                           [&] { return convert(HPSO_TO_JSON, "Solution", plan.message); });
    survives_every_failure(lasting,
                           [&] { return convert(HPSO_FROM_JSON, "Solution", text.message); });
  }
  hpso_buffer_free(text.buffer);
  hpso_buffer_free(plan.buffer);
  allocations_left = 0;
  REQUIRE(hpso_cancellation_create() == nullptr);
}
