// A zip archive in memory.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include "text/encoding.h"

namespace hpso::cli {

class Archive {
 public:
  // Throws BadInput. `most_bytes` limits all that is ever unpacked from it.
  Archive(Source source, std::size_t most_bytes);
  Archive(const Archive&) = delete;
  Archive& operator=(const Archive&) = delete;

  [[nodiscard]] const std::string& name() const { return source_.name; }
  // Paths are compared in any letter case, as a workbook's are.
  [[nodiscard]] bool has(std::string_view path) const;
  // Hands over the file's content piece by piece. Throws BadInput.
  void unpack(std::string_view path, const std::function<void(std::string_view)>& take);

 private:
  struct Cursor {
    std::string_view bytes;
    std::size_t at = 0;
  };
  using Handle = std::unique_ptr<void, int (*)(void*)>;

  Handle open();
  [[noreturn]] void fail(const std::string& cause) const;

  Source source_;
  std::size_t most_bytes_;
  std::size_t unpacked_ = 0;
  Cursor cursor_;
  Handle handle_;
  // By folded path: the offset in the archive's directory, and the index.
  std::map<std::string, std::pair<std::uint64_t, std::uint64_t>> entries_;
};

}  // namespace hpso::cli
