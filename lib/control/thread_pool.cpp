#include "control/thread_pool.h"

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

namespace hpso {

struct ThreadPool::Shared {
  std::mutex mutex;
  std::condition_variable round_started;
  std::condition_variable round_ended;
  const std::function<void(int)>* work = nullptr;
  std::int64_t round = 0;
  int busy = 0;
  bool closed = false;
  std::exception_ptr failure;
  std::vector<std::thread> threads;

  // Here and not in ~ThreadPool, so that it also runs when the constructor cannot start every
  // thread.
  ~Shared() {
    {
      const std::lock_guard lock(mutex);
      closed = true;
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
        round_started.wait(lock, [&] { return closed || round > done; });
        if (closed) return;
      }
      do_share(member);
    }
  }
};

ThreadPool::ThreadPool(int size) : shared_(std::make_unique<Shared>()) {
  for (int member = 1; member < size; ++member) {
    shared_->threads.emplace_back(&Shared::serve, shared_.get(), member);
  }
  std::atomic<bool> prepared = true;
  run([&](int /*member*/) {
    if (!prepare_thread()) prepared = false;
  });
  if (!prepared) throw std::bad_alloc();
}

ThreadPool::~ThreadPool() = default;

int ThreadPool::size() const { return static_cast<int>(shared_->threads.size()) + 1; }

void ThreadPool::run(const std::function<void(int)>& work) {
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
