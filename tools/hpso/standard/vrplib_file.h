#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "standard/number_lines.h"
#include "text/encoding.h"

namespace hpso::cli {

// The keywords and sections of a VRPLIB file. Every method throws BadInput for a wrong value.
class VrplibFile {
 public:
  using Rows = std::vector<std::vector<double>>;
  static constexpr std::size_t kAnyWidth = 0;

  // Refuses every keyword and section that the reader would not use.
  explicit VrplibFile(const Source& text);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] bool has(const std::string& key) const { return entries_.contains(key); }
  // What follows a keyword; empty if it is missing.
  [[nodiscard]] std::string text(const std::string& key) const;
  // The same in capitals, and without a remark in brackets after it.
  [[nodiscard]] std::string word(const std::string& key) const;
  // All the numbers of a keyword or section.
  [[nodiscard]] std::vector<double> numbers(const std::string& key) const;
  [[nodiscard]] std::optional<int> count(const std::string& key) const;
  [[nodiscard]] std::size_t row_count(const std::string& key) const;

  // Whether TYPE names a travelling salesman problem.
  [[nodiscard]] bool is_one_tour() const;

  // A row for each of `size` nodes or vehicles, without its leading number: from KEY_SECTION, or
  // else the same for all from the keyword KEY. Empty if there is neither.
  [[nodiscard]] Rows rows(const std::string& key, int size, std::size_t width) const;

  // "file, line 7: KEY: "
  [[nodiscard]] std::string where(const std::string& key) const;
  [[noreturn]] void fail(const std::string& key, const std::string& cause) const;

 private:
  struct Row {
    std::size_t line;
    std::vector<double> numbers;
  };
  struct Entry {
    std::size_t line = 0;
    std::string text;
    std::vector<Row> rows;
  };

  Entry& add_entry(const std::string& key, const TextLine& line);
  void make_a_node_of_depot_coordinates();
  [[nodiscard]] Rows section_rows(const std::string& section, int size, std::size_t width) const;

  std::string name_;
  std::map<std::string, Entry> entries_;
};

}  // namespace hpso::cli
