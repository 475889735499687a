#include "mapping/survey.h"

#include <algorithm>

#include "tables/vocabulary.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

// Of a wider table, such as a square of distances, the first columns tell enough.
constexpr std::size_t kMostProfiles = 200;

template <class Predicate>
std::ptrdiff_t count_columns(const Survey& survey, const Predicate& fits) {
  return std::ranges::count_if(survey.profiles, fits);
}

bool has_numbers(const Survey& survey) {
  return count_columns(survey, [](const ColumnProfile& column) {
           return column.content == ColumnProfile::kNumbers ||
                  column.content == ColumnProfile::kListsOfSizes;
         }) > 0;
}

bool has_signs_of_fleet(const Survey& survey) {
  return count_columns(survey, [](const ColumnProfile& column) {
           return column.content == ColumnProfile::kListsOfSizes ||
                  column.has_unit_of(Measure::kDistance, Measure::kTime) ||
                  column.has_unit_of(Measure::kMoney, Measure::kDistance);
         }) > 0;
}

bool has_densities(const Survey& survey) {
  return count_columns(survey, [](const ColumnProfile& column) {
           return column.has_unit_of(Measure::kWeight, Measure::kQuantity);
         }) > 0;
}

bool has_coordinates(const Survey& survey) {
  return count_columns(survey,
                       [](const ColumnProfile& column) {
                         return column.may_be_degrees && !is_unit_of_any_measure(column.unit.top);
                       }) >= 2 ||
         std::ranges::count(survey.profiles, ColumnProfile::kPairsOfDegrees,
                            &ColumnProfile::content) > 0 ||
         std::ranges::any_of(survey.table->columns(), is_coordinate, &Column::field);
}

class TableGuesser {
 public:
  TableGuesser(std::vector<Survey>& surveys, const TableStyle& style)
      : surveys_(surveys), style_(style) {}

  void run() {
    for (const TableName& name : kTableNames) {
      take(name.kind, [&](const Survey& survey) {
        return translate_table_name(survey.candidate->title) == name.kind;
      });
    }
    take(kDurationsTable, [](const Survey& survey) {
      return survey.is_square() && is_known_unit(survey.profiles[0].unit.top, Measure::kTime) &&
             survey.profiles[0].unit.top != "m";
    });
    take(kDistancesTable, [](const Survey& survey) { return survey.is_square(); });
    take(kFleetTable, has_signs_of_fleet);
    take(kProductsTable, has_densities);
    Survey* placed = take(kSitesTable, has_coordinates);
    guess_by_references();
    const bool needs_orders = !is_taken(kOrdersTable) && !is_taken(kTanksTable);
    if (needs_orders && placed != nullptr) assign(*placed, kOrdersTable);
    if (needs_orders) take(kOrdersTable, has_numbers);
    take(kFleetTable, has_numbers);
  }

 private:
  void guess_by_references() {
    const Survey* sites = find_survey(surveys_, kSitesTable);
    if (sites == nullptr) sites = find_survey(surveys_, kDistancesTable);
    const auto columns_of_sites = [&](const Survey& survey) {
      if (sites == nullptr || !has_numbers(survey) || match_keys(*sites, survey).shared == 0)
        return std::ptrdiff_t{0};
      const ColumnProfile& ids = sites->profiles[match_keys(*sites, survey).key];
      return count_columns(survey, [&](const ColumnProfile& column) {
        return 2 * column.shared_values(ids) > column.values.size();
      });
    };
    take(kDistancesTable, [&](const Survey& survey) {
      return columns_of_sites(survey) == 2 && survey.profiles.size() <= 4;
    });
    if (!is_taken(kTanksTable))
      take(kOrdersTable, [&](const Survey& survey) { return columns_of_sites(survey) > 0; });
    const Survey* orders = find_survey(surveys_, kOrdersTable);
    take(kProductsTable, [&](const Survey& survey) {
      if (orders == nullptr || survey.profiles.size() > 4) return false;
      const KeyMatch match = match_keys(survey, *orders);
      const ColumnProfile& products = orders->profiles[match.reference];
      return match.shared > 0 && products.content == ColumnProfile::kWords &&
             match.shared == products.values.size() && columns_of_sites(survey) == 0;
    });
  }

  [[nodiscard]] bool is_taken(TableKind kind) const {
    return std::ranges::any_of(surveys_, [&](const Survey& survey) { return survey.kind == kind; });
  }

  void assign(Survey& survey, TableKind kind) {
    survey.kind = kind;
    survey.read(style_);
  }

  template <class Predicate>
  Survey* take(TableKind kind, const Predicate& fits) {
    if (is_taken(kind)) return nullptr;
    for (Survey& survey : surveys_) {
      if (survey.kind || !survey.table || survey.table->rows().empty() || !fits(survey)) continue;
      assign(survey, kind);
      return &survey;
    }
    return nullptr;
  }

  std::vector<Survey>& surveys_;
  const TableStyle& style_;
};

}  // namespace

void Survey::read(const TableStyle& style) {
  table.reset();
  profiles.clear();
  notes = std::make_unique<Notes>();
  try {
    table = std::make_unique<Table>(sheet, kind.value_or(kOrdersTable), style, *notes);
  } catch (const BadInput& error) {
    failure = error.what();
  }
  for (std::size_t i = 0; table && i < std::min(table->columns().size(), kMostProfiles); ++i)
    profiles.push_back(profile_column(*table, i));
  guesses.assign(profiles.size(), "");
}

bool Survey::is_free(std::size_t column) const {
  return profiles[column].content != ColumnProfile::kEmpty &&
         table->columns()[column].field == Field::kUnknown;
}

bool Survey::is_square() const {
  const auto is_label = [&](const Column& column) {
    return profiles[0].values.contains(fold(column.header));
  };
  const auto labels = static_cast<std::size_t>(std::ranges::count_if(table->columns(), is_label));
  return labels > 1 && 2 * labels >= table->columns().size();
}

bool Survey::guess(std::optional<std::size_t> column, const std::string& meaning) {
  if (!column) return false;
  const Column meant = map_column(table->columns()[*column].header, meaning, *kind);
  if (meant.field == Field::kUnknown ||
      (!may_have_several_columns(meant.field) && table->find(meant.field, meant.number)))
    return false;
  table->columns()[*column] = meant;
  guesses[*column] = meaning;
  return true;
}

KeyMatch match_keys(const Survey& keys, const Survey& references) {
  KeyMatch best;
  for (std::size_t i = 0; i < keys.profiles.size(); ++i) {
    const ColumnProfile& key = keys.profiles[i];
    const bool is_id = key.content == ColumnProfile::kWords ||
                       (key.content == ColumnProfile::kNumbers && key.marks.empty() &&
                        !is_unit_of_any_measure(key.unit.top));
    for (std::size_t j = 0; key.is_unique && is_id && j < references.profiles.size(); ++j) {
      const std::size_t shared = references.profiles[j].shared_values(key);
      if (shared > best.shared && 3 * shared >= references.profiles[j].values.size())
        best = {i, j, shared};
    }
  }
  return best;
}

Survey* find_survey(std::vector<Survey>& surveys, TableKind kind) {
  const auto found = std::ranges::find_if(
      surveys, [&](const Survey& survey) { return survey.kind == kind && survey.table; });
  return found == surveys.end() ? nullptr : &*found;
}

void guess_tables(std::vector<Survey>& surveys, const TableStyle& style) {
  TableGuesser(surveys, style).run();
}

}  // namespace hpso::cli
