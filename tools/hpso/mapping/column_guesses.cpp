// Guesses what columns mean: from headers in other languages, from units, and from the values.
#include <algorithm>

#include "import/order_columns.h"
#include "import/table_set.h"
#include "mapping/survey.h"
#include "tables/vocabulary.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

using Profile = ColumnProfile;

auto holding(Profile::Content content) {
  return [content](const Profile& column) { return column.content == content; };
}

auto measured_in(Measure top, Measure per = Measure::kNone) {
  return [top, per](const Profile& column) {
    return column.content == Profile::kNumbers && column.has_unit_of(top, per);
  };
}

bool is_bare_number(const Profile& column) {
  return column.content == Profile::kNumbers && !is_unit_of_any_measure(column.unit.top) &&
         !column.unit.has_per();
}

// Values that another table shares outweigh a header such as "Name".
void guess_key(Survey& survey, std::size_t column, const std::string& meaning) {
  const Field field = recognise_column(meaning, *survey.kind).field;
  std::vector<Column>& columns = survey.table->columns();
  const auto is_chosen = [&](const Column& other) { return other.mapped && other.field == field; };
  if (names_a_thing(columns[column].field) && survey.table->find(columns[column].field) == column &&
      field != Field::kProduct &&
      std::ranges::count(columns, columns[column].field, &Column::field) == 1) {
    return;
  }
  if (columns[column].mapped || columns[column].field == field ||
      std::ranges::any_of(columns, is_chosen))
    return;
  columns[column] = map_column(columns[column].header, meaning, *survey.kind);
  survey.guesses[column] = meaning;
}

void guess_keys(std::vector<Survey>& surveys) {
  Survey* sites = find_survey(surveys, kSitesTable);
  Survey* products = find_survey(surveys, kProductsTable);
  Survey* distances = find_survey(surveys, kDistancesTable);
  for (const TableKind kind : {kOrdersTable, kTanksTable}) {
    Survey* demands = find_survey(surveys, kind);
    if (demands == nullptr) continue;
    if (Survey* places = sites != nullptr ? sites : distances) {
      const KeyMatch match = match_keys(*places, *demands);
      if (match.shared > 0) guess_key(*demands, match.reference, "customer");
      if (match.shared > 0 && places == sites) guess_key(*sites, match.key, "site");
    }
    const KeyMatch match = products != nullptr ? match_keys(*products, *demands) : KeyMatch{};
    if (match.shared == 0) continue;
    guess_key(*demands, match.reference, "product");
    guess_key(*products, match.key, "product");
  }
}

// What a header leaves open, and the values make likely.
std::string with_likely_unit(const std::string& meaning, const Survey& survey, std::size_t column) {
  const Profile& profile = survey.profiles[column];
  const Field field = recognise_column(meaning, *survey.kind).field;
  if (holds_moments(field) && profile.may_be_dotted_clock) return meaning + " (hh.mm)";
  if (profile.content != Profile::kNumbers || is_unit_of_any_measure(profile.unit.top) ||
      profile.unit.has_per())
    return meaning;
  if (field == Field::kServiceTime) return meaning + (profile.median >= 5 ? " (min)" : " (h)");
  if (field == Field::kDensity) return meaning + (profile.median < 50 ? " (kg/L)" : " (kg/m3)");
  return meaning == "usage" ? "daily usage" : meaning;
}

void guess_with_unit(Survey& survey, std::optional<std::size_t> column,
                     const std::string& meaning) {
  if (column) survey.guess(column, with_likely_unit(meaning, survey, *column));
}

void guess_by_headers(Survey& survey) {
  for (std::size_t i = 0; i < survey.profiles.size(); ++i) {
    Column& column = survey.table->columns()[i];
    const std::string meaning = survey.is_free(i) ? translate_header(column, *survey.kind) : "";
    if (meaning.empty()) continue;
    const bool is_key = recognise_column(meaning, *survey.kind).field == Field::kId;
    is_key ? guess_key(survey, i, meaning) : guess_with_unit(survey, i, meaning);
  }
}

// Of two columns of clock times, the earlier one opens.
void guess_times(Survey& survey, const std::string& span) {
  const auto is_clock = [](const Profile& column) {
    return column.content == Profile::kClockTimes ||
           (column.content == Profile::kNumbers && column.may_be_dotted_clock &&
            column.median >= 4);
  };
  guess_with_unit(survey, survey.find_free(holding(Profile::kTimeRanges)), span);
  survey.guess(survey.find_free(holding(Profile::kDates)), "date");
  if (*survey.kind != kFleetTable) {
    survey.guess(survey.find_free([](const Profile& column) {
      return column.content == Profile::kClockTimes && column.median > 0 && column.median <= 7200;
    }),
                 "service time");
  }
  const auto first = survey.find_free(is_clock);
  if (!first) return;
  const auto second = survey.find_free([&](const Profile& column) {
    return is_clock(column) && &column != &survey.profiles[*first];
  });
  const bool has_start = survey.table->find(Field::kStart).has_value();
  const bool has_end = survey.table->find(Field::kEnd).has_value();
  if (has_start || has_end)
    return guess_with_unit(survey, first, span + (has_start ? " end" : " start"));
  if (!second) return;
  // A night shift ends at an earlier hour than it starts.
  const bool swapped = *survey.kind != kFleetTable &&
                       survey.profiles[*second].median < survey.profiles[*first].median;
  guess_with_unit(survey, swapped ? second : first, span + " start");
  guess_with_unit(survey, swapped ? first : second, span + " end");
}

void guess_coordinates(Survey& survey) {
  survey.guess(survey.find_free(holding(Profile::kPairsOfDegrees)), "lat lon");
  if (survey.table->find(Field::kLatLon)) return;
  const auto is_degrees = [](const Profile& column) {
    return column.may_be_degrees && is_bare_number(column);
  };
  const auto first = survey.find_free(is_degrees);
  if (!first || survey.table->find(Field::kX)) return;
  const auto second = survey.find_free([&](const Profile& column) {
    return is_degrees(column) && &column != &survey.profiles[*first];
  });
  const bool has_latitude = survey.table->find(Field::kLatitude).has_value();
  if (has_latitude || survey.table->find(Field::kLongitude)) {
    survey.guess(first, has_latitude ? "longitude" : "latitude");
  } else if (second) {
    const bool swapped = survey.profiles[*first].largest > 90;
    survey.guess(swapped ? second : first, "latitude");
    survey.guess(swapped ? first : second, "longitude");
  }
}

void guess_id(Survey& survey, const std::string& meaning) {
  if (survey.table->find(*survey.kind == kSitesTable ? Field::kId : customer_field(*survey.table)))
    return;
  const auto may_be_id = [](const Profile& column) {
    return column.is_full &&
           (column.content == Profile::kWords || (is_bare_number(column) && column.marks.empty()));
  };
  survey.guess(survey.find_free(may_be_id), meaning);
}

void guess_place_columns(Survey& survey) {
  guess_times(survey, "window");
  guess_with_unit(survey, survey.find_free(measured_in(Measure::kTime)), "service time");
  if (*survey.kind != kTanksTable)
    survey.guess(survey.find_free(measured_in(Measure::kQuantity, Measure::kTime)),
                 "discharge rate");
}

void guess_remarks(Survey& survey) {
  survey.guess(survey.find_free([](const Profile& column) {
    return column.content == Profile::kWords && !column.is_full;
  }),
               "note");
}

void guess_site_columns(Survey& survey) {
  guess_id(survey, "site");
  guess_place_columns(survey);
  guess_coordinates(survey);
  survey.guess(survey.find_free([](const Profile& column) {
    return column.content == Profile::kWords && column.is_full && !column.is_unique &&
           column.values.size() == 2;
  }),
               "type");
  const auto is_name = [](const Profile& column) {
    return column.content == Profile::kWords && column.is_unique && !column.has_digits;
  };
  const auto ids = std::ranges::count(survey.table->columns(), Field::kId, &Column::field);
  if (ids < 2 && !survey.table->find(Field::kName))
    survey.guess(survey.find_free(is_name), "display name");
  guess_remarks(survey);
}

// Lets the reader of orders say which columns it would take for products, sums or codes.
void guess_product_columns(Survey& survey, const Names& listed) {
  const std::vector<Column> before = survey.table->columns();
  try {
    classify_order_columns(*survey.table, listed);
  } catch (const BadInput&) {
    return;  // the import itself says why
  }
  for (std::size_t i = 0; i < survey.profiles.size(); ++i) {
    const Field field = survey.table->columns()[i].field;
    if (field == before[i].field || field == Field::kSiteLabel) continue;
    const auto is_about_it = [&](const std::string& error) {
      return error.starts_with(survey.table->where_header(i));
    };
    const bool doubted = std::ranges::any_of(survey.notes->errors(), is_about_it);
    survey.guesses[i] =
        field == Field::kProductQuantity && !doubted ? "product quantity" : "ignore";
  }
}

void guess_order_columns(Survey& survey, const Survey* products, bool has_sites) {
  guess_id(survey, "customer");
  guess_place_columns(survey);
  if (!has_sites) guess_coordinates(survey);
  survey.guess(survey.find_free([](const Profile& column) {
    return column.content == Profile::kWords &&
           std::ranges::all_of(column.values, [](const std::string& value) {
             return is_known_unit(value, Measure::kQuantity);
           });
  }),
               "unit");
  const auto is_word = [](const Profile& column) {
    return column.content == Profile::kWords && column.is_full;
  };
  survey.guess(survey.find_free([&](const Profile& column) {
    return is_word(column) && column.is_unique && column.has_digits;
  }),
               "order number");
  std::size_t amounts = 0;
  for (std::size_t i = 0; i < survey.profiles.size(); ++i)
    amounts += survey.is_free(i) && measured_in(Measure::kQuantity)(survey.profiles[i]) ? 1 : 0;
  const auto last_number = [&] {
    std::optional<std::size_t> found;
    for (std::size_t i = 0; i < survey.profiles.size(); ++i) {
      if (survey.is_free(i) && is_bare_number(survey.profiles[i]) &&
          !is_bookkeeping(survey.table->columns()[i]))
        found = i;
    }
    return found;
  };
  const auto amount =
      amounts > 0 ? survey.find_free(measured_in(Measure::kQuantity)) : last_number();
  const bool several_numbers =
      amounts > 1 || (amounts == 0 && amount != survey.find_free(is_bare_number) &&
                      !survey.table->find(Field::kUnit));
  if (!several_numbers || survey.table->find(Field::kQuantity))
    survey.guess(survey.find_free(is_word), "product");
  if (survey.table->find(Field::kProduct)) survey.guess(amount, "quantity");
  guess_remarks(survey);
  guess_product_columns(survey, ids_in(products != nullptr ? products->table.get() : nullptr));
}

// The capacity is the largest of a tank's amounts, and the safety stock the least.
void guess_tank_columns(Survey& survey) {
  guess_id(survey, "customer");
  guess_place_columns(survey);
  survey.guess(survey.find_free(measured_in(Measure::kQuantity, Measure::kTime)), "usage");
  survey.guess(survey.find_free([](const Profile& column) {
    return column.content == Profile::kWords && column.is_full;
  }),
               "product");
  for (const char* meaning : {"capacity", "level", "safety stock"}) {
    std::optional<std::size_t> largest;
    for (std::size_t i = 0; i < survey.profiles.size(); ++i) {
      const Profile& column = survey.profiles[i];
      if (!survey.is_free(i) ||
          !(is_bare_number(column) || measured_in(Measure::kQuantity)(column)))
        continue;
      if (!largest || column.median > survey.profiles[*largest].median) largest = i;
    }
    survey.guess(largest, meaning);
  }
}

// "Cuve 1", "Cuve 2" and so on: numbers under headers that differ only in counting from 1.
void guess_numbered_compartments(Survey& survey) {
  std::map<std::string, std::vector<std::size_t>> series;
  for (std::size_t i = 0; i < survey.profiles.size(); ++i) {
    std::string key = name_key(survey.table->columns()[i].name);
    const std::size_t digit = key.find_first_of("0123456789");
    if (digit == std::string::npos || survey.table->columns()[i].field != Field::kUnknown ||
        (survey.is_free(i) && survey.profiles[i].content != Profile::kNumbers))
      continue;
    const std::string number =
        key.substr(digit, key.find_first_not_of("0123456789", digit) - digit);
    std::vector<std::size_t>& columns = series[key.erase(digit, number.size())];
    if (number == std::to_string(columns.size() + 1)) columns.push_back(i);
  }
  const auto longest =
      std::ranges::max_element(series, {}, [](const auto& entry) { return entry.second.size(); });
  if (longest == series.end() || longest->second.size() < 2) return;
  for (std::size_t k = 0; k < longest->second.size(); ++k)
    survey.guess(longest->second[k], "compartment " + std::to_string(k + 1));
}

void guess_fleet_columns(Survey& survey) {
  guess_id(survey, "vehicle");
  guess_times(survey, "shift");
  survey.guess(survey.find_free(holding(Profile::kListsOfSizes)), "compartments");
  survey.guess(survey.find_free(measured_in(Measure::kDistance, Measure::kTime)), "speed");
  survey.guess(survey.find_free(measured_in(Measure::kMoney, Measure::kDistance)),
               "cost per distance");
  survey.guess(survey.find_free(measured_in(Measure::kMoney, Measure::kTime)), "cost per time");
  survey.guess(survey.find_free(measured_in(Measure::kMoney)), "fixed cost");
  if (survey.table->numbers_of({Field::kCompartments, Field::kCompartment}).empty())
    guess_numbered_compartments(survey);
  if (survey.table->numbers_of({Field::kCompartments, Field::kCompartment, Field::kCapacity})
          .empty()) {
    const auto is_volume = [](const Profile& column) {
      return column.content == Profile::kNumbers && is_volume_unit(column.unit.top) &&
             !column.unit.has_per();
    };
    auto size = survey.find_free(is_volume);
    if (!size) size = survey.find_free(measured_in(Measure::kQuantity));
    if (!size)
      size = survey.find_free(
          [](const Profile& column) { return is_bare_number(column) && column.median > 9; });
    survey.guess(size, "capacity");
  }
  survey.guess(survey.find_free(measured_in(Measure::kWeight)), "max payload");
}

void guess_pair_columns(Survey& survey) {
  const auto is_id = [](const Profile& column) {
    return column.is_full && (column.content == Profile::kWords || is_bare_number(column));
  };
  if (!survey.table->find(Field::kFrom)) survey.guess(survey.find_free(is_id), "from");
  if (!survey.table->find(Field::kTo)) survey.guess(survey.find_free(is_id), "to");
  if (*survey.kind == kChangeoversTable) {
    survey.guess(survey.find_free(measured_in(Measure::kTime)), "time");
    survey.guess(survey.find_free(measured_in(Measure::kMoney)), "cost");
    return;
  }
  survey.guess(survey.find_free(measured_in(Measure::kDistance)), "distance");
  survey.guess(survey.find_free(measured_in(Measure::kTime)), "duration");
  survey.guess(survey.find_free(holding(Profile::kNumbers)),
               *survey.kind == kDistancesTable ? "distance" : "duration");
}

}  // namespace

void guess_columns(std::vector<Survey>& surveys) {
  guess_keys(surveys);
  // The products come first, since they tell which columns of the orders are theirs.
  for (const TableKind kind : {kProductsTable, kSitesTable, kOrdersTable, kTanksTable, kFleetTable,
                               kDistancesTable, kDurationsTable, kChangeoversTable, kLockedTable}) {
    Survey* survey = find_survey(surveys, kind);
    if (survey == nullptr || ((kind & kLinkTables) != 0 && survey->is_square())) continue;
    guess_by_headers(*survey);
    if (kind == kProductsTable) {
      guess_id(*survey, "product");
      guess_with_unit(*survey, survey->find_free(measured_in(Measure::kWeight, Measure::kQuantity)),
                      "density");
      guess_with_unit(*survey, survey->find_free([](const Profile& column) {
        return is_bare_number(column) && column.median > 0.3 && column.median < 2;
      }),
                      "density");
    }
    if (kind == kSitesTable) guess_site_columns(*survey);
    if (kind == kOrdersTable)
      guess_order_columns(*survey, find_survey(surveys, kProductsTable),
                          find_survey(surveys, kSitesTable) != nullptr);
    if (kind == kTanksTable) guess_tank_columns(*survey);
    if (kind == kFleetTable) guess_fleet_columns(*survey);
    if ((kind & (kLinkTables | kChangeoversTable)) != 0) guess_pair_columns(*survey);
    try {
      survey->table->choose_among_rivals();
    } catch (const BadInput&) {
      continue;  // the import itself says which
    }
  }
}

}  // namespace hpso::cli
