#include "control/processors.h"

#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <random>
#include <string>

namespace hpso {
namespace {

constexpr const char* kV2Mount =
    "22 1 8:1 / / rw - ext4 /dev/sda1 rw\n"
    "30 22 0:26 / /sys/fs/cgroup rw,nosuid shared:4 - cgroup2 cgroup2 rw,nsdelegate\n";

// A file system in a temporary folder.
class CpuQuota : public testing::Test {
 protected:
  void TearDown() override { std::filesystem::remove_all(root_); }

  void put(const std::string& path, const std::string& text) const {
    std::filesystem::create_directories(std::filesystem::path(root_ + path).parent_path());
    std::ofstream(root_ + path) << text;
  }

  void join(const std::string& mountinfo, const std::string& memberships) const {
    put("/proc/self/mountinfo", mountinfo);
    put("/proc/self/cgroup", memberships);
  }

  [[nodiscard]] std::optional<int> quota() const { return cpu_quota(root_); }

 private:
  std::string root_ = testing::TempDir() + "cgroups-" + std::to_string(std::random_device()());
};

TEST_F(CpuQuota, NoneWithoutControlGroups) { EXPECT_EQ(quota(), std::nullopt); }

TEST_F(CpuQuota, V2IsRoundedUp) {
  join(kV2Mount, "0::/\n");
  for (const auto& [text, processors] :
       {std::pair("1000 100000\n", 1), {"200000 100000\n", 2}, {"125000 50000\n", 3}}) {
    put("/sys/fs/cgroup/cpu.max", text);
    EXPECT_EQ(quota(), processors) << text;
  }
}

TEST_F(CpuQuota, NoneForNoLimitOrNonsense) {
  join(kV2Mount, "0::/\n");
  for (const char* text : {"max 100000\n", "", "5", "5 0\n", "-1 9\n", "99999999999999999999 1"}) {
    put("/sys/fs/cgroup/cpu.max", text);
    EXPECT_EQ(quota(), std::nullopt) << text;
  }
}

TEST_F(CpuQuota, TheTightestAncestorCounts) {
  join(kV2Mount, "0::/pods/one:a/app\n");
  put("/sys/fs/cgroup/pods/cpu.max", "800000 100000\n");
  put("/sys/fs/cgroup/pods/one:a/cpu.max", "300000 100000\n");
  put("/sys/fs/cgroup/pods/one:a/app/cpu.max", "max 100000\n");
  put("/sys/fs/cgroup/pods/two/cpu.max", "100000 100000\n");
  EXPECT_EQ(quota(), 3);
}

TEST_F(CpuQuota, V1InAContainerThatSeesOnlyItsOwnGroup) {
  join(
      "40 30 0:31 /docker/ab /sys/fs/cgroup/cpuset ro - cgroup cgroup rw,cpuset\n"
      "41 30 0:32 /docker/ab /sys/fs/cgroup/cpu,cpuacct ro master:9 - cgroup cgroup "
      "rw,cpu,cpuacct\n"
      "42 30 0:33 / /sys/fs/cgroup/unified rw - cgroup2 cgroup2 rw\n",
      "5:cpuset:/docker/ab/other\n4:cpu,cpuacct:/docker/ab/app\n0::/\n");
  const std::string top = "/sys/fs/cgroup/cpu,cpuacct";
  for (const char* group : {"", "/app", "/other"}) {
    put(top + group + "/cpu.cfs_period_us", "100000\n");
    put(top + group + "/cpu.cfs_quota_us", "-1\n");
  }
  put(top + "/other/cpu.cfs_quota_us", "100000\n");
  EXPECT_EQ(quota(), std::nullopt);
  put(top + "/cpu.cfs_quota_us", "400000\n");
  EXPECT_EQ(quota(), 4);
  put(top + "/app/cpu.cfs_quota_us", "150000\n");
  EXPECT_EQ(quota(), 2);
}

TEST_F(CpuQuota, AMountMayHaveSpacesAndAnotherGroupThanOurs) {
  join("30 22 0:26 /box /my\\040groups rw - cgroup2 none rw\n", "0::/boxes/app\n");
  put("/my groups/cpu.max", "500000 100000\n");
  put("/my groupses/app/cpu.max", "100000 100000\n");
  EXPECT_EQ(quota(), 5);
}

TEST(UsableProcessors, KeepToThisProcessQuota) {
  EXPECT_GE(usable_processors(), 1);
  EXPECT_LE(usable_processors(), cpu_quota("").value_or(usable_processors()));
}

}  // namespace
}  // namespace hpso
