#pragma once

#include <optional>
#include <string>

namespace hpso {

// How many threads of this process can run at once; at least 1. On Linux that counts the affinity
// mask and a container's CPU quota.
[[nodiscard]] int usable_processors();

// The tightest CPU quota of this process's control groups (v1 or v2) and their ancestors, in
// processors and rounded up. `root` goes before every path, such as /proc/self/cgroup.
[[nodiscard]] std::optional<int> cpu_quota(const std::string& root);

}  // namespace hpso
