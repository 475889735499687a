#include "mapping/candidates.h"

#include <algorithm>
#include <array>
#include <utility>

#include "routing/road_matrix.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

constexpr auto kOtherSheetNames = std::to_array<std::pair<TableKind, std::string_view>>({
    {kOrdersTable, "order deliveries demand demands"},
    {kSitesTable, "site customers locations"},
    {kFleetTable, "vehicles trucks ships vessels"},
    {kProductsTable, "product"},
    {kDistancesTable, "distance distancematrix"},
    {kDurationsTable, "duration traveltimes"},
    {kLockedTable, "lockedtrips"},
    {kTrafficTable, "rushhour rushhours travelperiods"},
});

bool fits_pattern(const std::string& name, const std::string& pattern) {
  const std::size_t first_star = pattern.find('*');
  if (first_star == std::string::npos) return name == pattern;
  const std::string tail = pattern.substr(pattern.rfind('*') + 1);
  if (!name.starts_with(pattern.substr(0, first_star))) return false;
  std::size_t at = first_star;
  const std::string middle = pattern.substr(first_star, pattern.size() - tail.size() - first_star);
  for (const std::string_view piece : split(middle, "*")) {
    at = name.find(piece, at);
    if (at == std::string::npos) return false;
    at += piece.size();
  }
  return name.substr(at).ends_with(tail);
}

bool is_assigned(const std::vector<Candidate>& candidates, TableKind table) {
  return std::ranges::any_of(candidates,
                             [&](const Candidate& candidate) { return candidate.table == table; });
}

// False if none fits.
template <class Predicate>
bool assign(std::vector<Candidate>& candidates, TableKind table, const Predicate& fits) {
  if (is_assigned(candidates, table)) return true;
  Candidate* found = nullptr;
  for (Candidate& candidate : candidates) {
    if (candidate.table || candidate.is_left_out || !fits(candidate)) continue;
    if (found != nullptr) {
      throw BadInput("both " + found->place + " and " + candidate.place +
                     " could be the table; choose one with --" + table_name(table));
    }
    found = &candidate;
  }
  if (found != nullptr) found->table = table;
  return found != nullptr;
}

}  // namespace

void assign_tables(std::vector<Candidate>& candidates, const Mapping& mapping, Notes& notes) {
  using Naming = Candidate::Naming;
  const auto named_in = [](const MappedSource& source) {
    return [pattern = fold(source.pattern)](const Candidate& candidate) {
      return fits_pattern(fold(candidate.label), pattern) ||
             fits_pattern(fold(candidate.title), pattern);
    };
  };
  for (const MappedSource& source : mapping.sources) {
    if (source.table && !assign(candidates, *source.table, named_in(source))) {
      notes.warn(source.place + ": there is no file or sheet " + quote(source.pattern));
    }
  }
  for (const MappedSource& source : mapping.sources) {
    for (Candidate& candidate : candidates)
      candidate.is_left_out |= !source.table && named_in(source)(candidate);
  }
  for (const TableName& table : kTableNames) {
    const auto has_its_name = [&](const Candidate& candidate) {
      return fold(candidate.title) == table.name;
    };
    for (const Naming naming : {Naming::kFile, Naming::kSheet, Naming::kBackup}) {
      assign(candidates, table.kind, [&](const Candidate& candidate) {
        return candidate.naming == naming && has_its_name(candidate);
      });
    }
    // A flag has named another file in its place.
    for (Candidate& candidate : candidates)
      candidate.is_left_out |= candidate.naming == Naming::kFile && has_its_name(candidate);
  }
  for (const auto& other : kOtherSheetNames) {
    assign(candidates, other.first, [&](const Candidate& candidate) {
      return candidate.naming == Naming::kSheet &&
             is_one_of(name_key(candidate.title), other.second);
    });
  }
}

void warn_of_unused_candidates(const std::vector<Candidate>& candidates, Notes& notes) {
  std::vector<std::string> names;
  names.reserve(kTableNames.size());
  for (const TableName& table : kTableNames) names.emplace_back(table.name);
  for (const Candidate& candidate : candidates) {
    if (candidate.table || candidate.is_left_out) continue;
    const bool is_file = candidate.place.find(", sheet \"") == std::string::npos;
    const bool has_a_tables_name = std::ranges::find(names, fold(candidate.title)) != names.end();
    notes.warn(candidate.place + ": this " + (is_file ? "file" : "sheet") + " is not used; " +
               (has_a_tables_name ? "to use it, name it with --" + fold(candidate.title)
                                  : "its name is none of " + join(names, ", ")));
  }
}

ImportInput load_tables(const std::vector<Candidate>& candidates,
                        const std::optional<Source>& road_matrix) {
  ImportInput input{{}, road_matrix};
  for (const Candidate& candidate : candidates) {
    if (!candidate.table) continue;
    Sheet sheet = candidate.load();
    if ((*candidate.table & kLinkTables) == 0 || !looks_like_json(sheet.source.bytes)) {
      input.tables[*candidate.table] = std::move(sheet);
    } else if (!input.road_matrix || input.road_matrix->bytes == sheet.source.bytes) {
      input.road_matrix = std::move(sheet.source);
    } else {
      throw BadInput("both " + input.road_matrix->name + " and " + sheet.source.name +
                     " are answers of a routing server; one holds distances and durations alike");
    }
  }
  return input;
}

}  // namespace hpso::cli
