#pragma once

#include <functional>
#include <memory>

namespace hpso {

// How many threads of this process can run at once; at least 1.
[[nodiscard]] int usable_processors();

// Threads that run rounds of work together. They end with the team.
class Team {
 public:
  // Starts size - 1 threads, or throws std::system_error or std::bad_alloc with none left running.
  explicit Team(int size);
  ~Team();
  Team(const Team&) = delete;
  Team& operator=(const Team&) = delete;

  [[nodiscard]] int size() const;

  // Runs work(member) for every member at once and waits for all. Member 0 is the calling thread.
  // If any throws, the first exception is thrown again here.
  void run(const std::function<void(int)>& work);

 private:
  struct Shared;
  std::unique_ptr<Shared> shared_;
};

}  // namespace hpso
