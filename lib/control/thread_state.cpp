#include "control/thread_state.h"

#include <cstdlib>
#include <exception>

namespace hpso {

bool prepare_thread() noexcept {
  // Even the nothrow `new` throws inside, hence malloc.
  constexpr std::size_t kRoom = 16384;
  void* volatile room = std::malloc(kRoom);
  if (room == nullptr) return false;
  std::free(room);
  [[maybe_unused]] const volatile int touched = std::uncaught_exceptions();
  return true;
}

}  // namespace hpso
