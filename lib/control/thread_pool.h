#pragma once

#include <functional>
#include <memory>

namespace hpso {

// Threads that run rounds of work together. They end with the pool.
class ThreadPool {
 public:
  // Starts size - 1 threads, or throws std::system_error or std::bad_alloc with none left running.
  explicit ThreadPool(int size);
  ~ThreadPool();
  ThreadPool(const ThreadPool&) = delete;
  ThreadPool& operator=(const ThreadPool&) = delete;

  [[nodiscard]] int size() const;

  // Runs work(member) for every member at once and waits for all. Member 0 is the calling thread.
  // If any throws, the first exception is thrown again here.
  void run(const std::function<void(int)>& work);

 private:
  struct Shared;
  std::unique_ptr<Shared> shared_;
};

}  // namespace hpso
