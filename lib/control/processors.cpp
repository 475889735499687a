#include "control/processors.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <limits>
#include <memory>
#include <string_view>
#include <thread>
#include <vector>

#ifdef __linux__
#include <sched.h>
#endif

namespace hpso {
namespace {

// Empty if the file cannot be read.
std::string read_system_file(const std::string& path) {
  // The "e" keeps the file from a process that another thread of the host starts meanwhile.
  const auto close = [](std::FILE* file) { std::fclose(file); };
  const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "re"));
  std::string text;
  std::array<char, 4096> chunk{};
  while (const std::size_t size =
             file ? std::fread(chunk.data(), 1, chunk.size(), file.get()) : 0) {
    text.append(chunk.data(), size);
  }
  return text;
}

// Takes all before the first separator off the front of `rest`, and the separator too.
std::string_view take_until(std::string_view& rest, char separator) {
  const std::string_view taken = rest.substr(0, rest.find(separator));
  rest.remove_prefix(std::min(taken.size() + 1, rest.size()));
  return taken;
}

// In a list such as "rw,cpu,cpuacct".
bool lists_cpu_controller(std::string_view list) {
  while (!list.empty()) {
    if (take_until(list, ',') == "cpu") return true;
  }
  return false;
}

// Takes a number, and gives 0 for anything else, such as "max".
std::int64_t take_number(std::string_view& rest) {
  const std::string_view word = take_until(rest, ' ');
  std::int64_t number = 0;
  std::from_chars(word.data(), word.data() + word.size(), number);
  return number;
}

// mountinfo writes a space as \040.
std::string unescape_path(std::string_view escaped) {
  std::string path(take_until(escaped, '\\'));
  while (!escaped.empty()) {
    const std::string_view part = take_until(escaped, '\\');
    const std::string_view digits = part.substr(0, 3);
    int byte = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), byte, 8);
    path += static_cast<char>(byte);
    path += part.substr(digits.size());
  }
  return path;
}

struct CgroupMount {
  bool is_v2 = false;
  std::string group;  // the one that the folder shows
  std::string folder;
};

std::vector<CgroupMount> cpu_mounts(std::string_view mountinfo) {
  std::vector<CgroupMount> mounts;
  while (!mountinfo.empty()) {
    std::string_view line = take_until(mountinfo, '\n');
    std::array<std::string_view, 5> first;  // two ids, the device, the root, the mount point
    for (std::string_view& word : first) word = take_until(line, ' ');
    while (!line.empty() && take_until(line, ' ') != "-") continue;
    const std::string_view type = take_until(line, ' ');
    take_until(line, ' ');
    if (type == "cgroup2" || (type == "cgroup" && lists_cpu_controller(line))) {
      mounts.push_back({type == "cgroup2", unescape_path(first[3]), unescape_path(first[4])});
    }
  }
  return mounts;
}

// The process's group as a path below the mount's folder. Empty if it is the mount's own group, or
// lies outside it.
std::string_view own_group(std::string_view memberships, const CgroupMount& mount) {
  const std::string_view top = mount.group == "/" ? std::string_view() : mount.group;
  while (!memberships.empty()) {
    std::string_view path = take_until(memberships, '\n');
    take_until(path, ':');
    const std::string_view controllers = take_until(path, ':');
    if (mount.is_v2 ? !controllers.empty() : !lists_cpu_controller(controllers)) continue;
    if (!path.starts_with(top)) break;
    path.remove_prefix(top.size());
    if (path.starts_with('/') && !path.starts_with("/..")) return path;
  }
  return {};
}

std::optional<int> quota_of_group(const std::string& folder, bool is_v2) {
  const std::string text = is_v2 ? read_system_file(folder + "/cpu.max")
                                 : read_system_file(folder + "/cpu.cfs_quota_us") + ' ' +
                                       read_system_file(folder + "/cpu.cfs_period_us");
  std::string_view rest = text;
  const std::int64_t quota = take_number(rest);
  const std::int64_t period = take_number(rest);
  if (quota <= 0 || period <= 0) return std::nullopt;
  return static_cast<int>(
      std::min<std::int64_t>((quota - 1) / period + 1, std::numeric_limits<int>::max()));
}

}  // namespace

std::optional<int> cpu_quota(const std::string& root) {
  const std::string memberships = read_system_file(root + "/proc/self/cgroup");
  std::optional<int> tightest;
  for (const CgroupMount& mount : cpu_mounts(read_system_file(root + "/proc/self/mountinfo"))) {
    for (std::string_view group = own_group(memberships, mount);;
         group = group.substr(0, group.rfind('/'))) {
      const auto quota = quota_of_group(root + mount.folder + std::string(group), mount.is_v2);
      if (quota && (!tightest || *quota < *tightest)) tightest = quota;
      if (group.empty()) break;
    }
  }
  return tightest;
}

int usable_processors() {
  int processors = std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) processors = CPU_COUNT(&allowed);
  processors = std::min(processors, cpu_quota("").value_or(processors));
#endif
  return processors;
}

}  // namespace hpso
