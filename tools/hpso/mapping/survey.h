// A file or sheet while its meaning is being guessed.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "mapping/candidates.h"
#include "mapping/profile.h"
#include "tables/table.h"

namespace hpso::cli {

struct Survey {
  const Candidate* candidate = nullptr;
  std::optional<TableKind> kind = {};
  Sheet sheet = {};
  std::unique_ptr<Notes> notes = {};  // that nobody reads
  std::unique_ptr<Table> table = {};  // null if it cannot be read as one
  std::string failure = {};           // why not
  // For each column. A guess is empty if the header is known, or if there is none to make.
  std::vector<ColumnProfile> profiles = {};
  std::vector<std::string> guesses = {};

  // Reads the sheet as a table of its kind, or as any table.
  void read(const TableStyle& style);

  // The first column that has values, no meaning yet, and a profile that `fits`.
  template <class Predicate>
  [[nodiscard]] std::optional<std::size_t> find_free(const Predicate& fits) const {
    for (std::size_t i = 0; i < profiles.size(); ++i) {
      if (is_free(i) && fits(profiles[i])) return i;
    }
    return std::nullopt;
  }
  [[nodiscard]] bool is_free(std::size_t column) const;
  [[nodiscard]] bool is_square() const;
  // Unless another column has this meaning already. Returns whether it did.
  bool guess(std::optional<std::size_t> column, const std::string& meaning);
};

// The columns of two tables that share the most values, those of `keys` being unique.
struct KeyMatch {
  std::size_t key = 0, reference = 0, shared = 0;
};
KeyMatch match_keys(const Survey& keys, const Survey& references);

// Null if there is none that can be read.
Survey* find_survey(std::vector<Survey>& surveys, TableKind kind);

// By their names in other languages, and then by what they hold.
void guess_tables(std::vector<Survey>& surveys, const TableStyle& style);
// Likewise, once the tables are known.
void guess_columns(std::vector<Survey>& surveys);

}  // namespace hpso::cli
