#include "control/team.h"

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <exception>
#include <mutex>
#include <new>
#include <thread>
#include <utility>
#include <vector>

#include "control/thread_state.h"

#ifdef __linux__
#include <sched.h>
#endif

namespace hpso {

int usable_processors() {
#ifdef __linux__
  // A container or `taskset` may allow fewer than the machine has.
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
#endif
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

struct Team::Shared {
  std::mutex mutex;
  std::condition_variable round_started;
  std::condition_variable round_ended;
  const std::function<void(int)>* work = nullptr;
  std::int64_t round = 0;
  int busy = 0;
  bool disbanded = false;
  std::exception_ptr failure;
  std::vector<std::thread> threads;

  // Here and not in ~Team, so that it also runs when the constructor cannot start every thread.
  ~Shared() {
    {
      const std::lock_guard lock(mutex);
      disbanded = true;
    }
    round_started.notify_all();
    for (std::thread& thread : threads) thread.join();
  }

  void do_share(int member) {
    std::exception_ptr thrown;
    try {
      (*work)(member);
    } catch (...) {
      thrown = std::current_exception();
    }
    const std::lock_guard lock(mutex);
    if (!failure) failure = std::move(thrown);
    thrown = nullptr;  // released under the lock, like the one that is thrown again
    if (--busy == 0) round_ended.notify_one();
  }

  void serve(int member) {
    for (std::int64_t done = 0;; ++done) {
      {
        std::unique_lock lock(mutex);
        round_started.wait(lock, [&] { return disbanded || round > done; });
        if (disbanded) return;
      }
      do_share(member);
    }
  }
};

Team::Team(int size) : shared_(std::make_unique<Shared>()) {
  for (int member = 1; member < size; ++member) {
    shared_->threads.emplace_back(&Shared::serve, shared_.get(), member);
  }
  std::atomic<bool> prepared = true;
  run([&](int /*member*/) {
    if (!prepare_thread()) prepared = false;
  });
  if (!prepared) throw std::bad_alloc();
}

Team::~Team() = default;

int Team::size() const { return static_cast<int>(shared_->threads.size()) + 1; }

void Team::run(const std::function<void(int)>& work) {
  Shared& shared = *shared_;
  {
    const std::lock_guard lock(shared.mutex);
    shared.work = &work;
    shared.busy = size();
    ++shared.round;
  }
  shared.round_started.notify_all();
  shared.do_share(0);
  std::unique_lock lock(shared.mutex);
  shared.round_ended.wait(lock, [&] { return shared.busy == 0; });
  if (shared.failure) std::rethrow_exception(std::exchange(shared.failure, nullptr));
}

}  // namespace hpso
