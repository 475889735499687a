#include "mapping/proposal.h"

#include <algorithm>
#include <set>
#include <utility>

#include "import/calendar.h"
#include "import/order_columns.h"
#include "import/sites.h"
#include "import/table_set.h"
#include "mapping/survey.h"
#include "routing/road_matrix.h"
#include "tables/vocabulary.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

constexpr std::string_view kIntroduction =
    "# A mapping for hpso import --mapping. Check each guess. Replace \"?\" with a meaning, or "
    "with\n"
    "# ignore. Lines that start with \"#\" are not read; those of columns show what is known by "
    "name.\n"
    "# In the name of a file or sheet, * stands for any text.\n";

std::vector<Survey> survey_all(const std::vector<Candidate>& candidates, const TableStyle& style) {
  std::vector<Survey> surveys;
  for (const Candidate& candidate : candidates) {
    Survey& survey = surveys.emplace_back(Survey{&candidate, candidate.table});
    if (!candidate.table && candidate.is_left_out) continue;
    try {
      survey.sheet = candidate.load();
      if (!looks_like_json(survey.sheet.source.bytes)) survey.read(style);
    } catch (const BadInput& error) {
      survey.failure = error.what();
    }
  }
  return surveys;
}

class ProposalWriter {
 public:
  ProposalWriter(std::vector<Survey>& surveys, const Mapping& given)
      : surveys_(surveys), given_(given) {}

  std::string write() {
    text_ = kIntroduction;
    find_idle_sites();
    guess_words();
    add_settings();
    for (const Survey& survey : surveys_) add_table(survey);
    if (!words_.empty()) text_ += "\n[words]\n";
    for (const auto& [word, meaning] : words_) add_line(mapping_text(word) + " = " + meaning, "");
    return text_;
  }

 private:
  void add_line(const std::string& entry, const std::string& comment) {
    constexpr std::size_t kCommentColumn = 48;
    const std::size_t gap = kCommentColumn - std::min(display_width(entry), kCommentColumn - 2);
    text_ += entry + (comment.empty() ? "" : std::string(gap, ' ') + "# " + comment) + "\n";
  }

  template <class Visit>
  void for_each_used_column(const Visit& visit) const {
    for (const Survey& survey : surveys_) {
      for (std::size_t i = 0; survey.kind && i < survey.profiles.size(); ++i) {
        const Field field = survey.table->columns()[i].field;
        if (field != Field::kIgnored &&
            (field != Field::kUnknown || (*survey.kind & kLinkTables) != 0))
          visit(survey, i, field);
      }
    }
  }

  void find_idle_sites() {
    std::set<std::string> served;
    for_each_used_column([&](const Survey& survey, std::size_t column, Field field) {
      const std::set<std::string>& values = survey.profiles[column].values;
      if ((*survey.kind & kDemandTables) != 0 && names_a_thing(field))
        served.insert(values.begin(), values.end());
    });
    const Survey* sites = find_survey(surveys_, kSitesTable);
    for (const Row& row : sites != nullptr ? sites->table->rows() : std::vector<Row>{}) {
      if (row.cell(Field::kId) && !served.contains(fold(row.cell(Field::kId).peek())))
        idle_sites_.push_back(row);
    }
  }

  void guess_words() {
    constexpr std::size_t kMostWords = 20;
    words_ = given_.words;
    for_each_used_column([&](const Survey& survey, std::size_t column, Field field) {
      const std::set<std::string>& values = survey.profiles[column].values;
      if (values.size() > kMostWords) return;
      for (const std::string& word : values) {
        if (holds_yes_or_no(field) && !yes_or_no(word)) words_.emplace(word, kNoGuess);
        if (field != Field::kKind || !site_kind(word).empty()) continue;
        // No depot has orders.
        const auto has_word = [&](const Row& row) {
          return fold(row.cell(Field::kKind).peek()) == word;
        };
        const bool all_idle = std::ranges::count_if(survey.table->rows(), has_word) ==
                              std::ranges::count_if(idle_sites_, has_word);
        const std::string known = translate_site_kind(word);
        words_.emplace(word, !known.empty() ? known : all_idle ? "depot" : "customer");
      }
    });
  }

  // `is_guess` is false for a line that only shows what could be set.
  void add_setting(const std::string& name, const std::string& value, bool is_guess,
                   const std::string& comment) {
    const auto is_it = [&](const SettingValue& setting) {
      return name_key(setting.name) == name_key(name);
    };
    if (std::ranges::none_of(given_.settings, is_it))
      add_line((is_guess ? "" : "# ") + name + " = " + mapping_text(value), comment);
  }

  void add_ambiguities() {
    std::set<DecimalMark> marks;
    std::set<DateOrder> orders;
    bool needs_mark = false, needs_order = false, semicolons = false;
    for_each_used_column([&](const Survey& survey, std::size_t column, Field field) {
      const ColumnProfile& profile = survey.profiles[column];
      const bool semicolon = survey.table->delimiter() == ';';
      semicolons = semicolons || semicolon;
      orders.insert(profile.date_orders.begin(), profile.date_orders.end());
      needs_order = needs_order || profile.needs_date_order;
      if (holds_moments(field) || names_a_thing(field)) return;
      needs_mark = needs_mark || (profile.needs_mark && !is_coordinate(field));
      for (const DecimalMark mark : profile.marks) {
        if (!(is_coordinate(field) && semicolon && mark == DecimalMark::kPoint)) marks.insert(mark);
      }
    });
    const bool comma = marks.size() == 1 ? marks.contains(DecimalMark::kComma) : semicolons;
    add_setting("decimal-mark", comma ? "comma" : "point", needs_mark || marks.size() == 1,
                comma ? "1.500 is fifteen hundred; or point" : "1.500 is one and a half; or comma");
    const bool month_first = orders.size() == 1 && orders.contains(DateOrder::kMonthFirst);
    if (needs_order || !orders.empty()) {
      add_setting(
          "date-order", month_first ? "mdy" : "dmy", true,
          month_first ? "03/04/2026 is in March; or dmy" : "03/04/2026 is in April; or mdy");
    }
  }

  void add_settings() {
    text_ += "\n[settings]\n";
    for (const SettingValue& setting : given_.settings)
      add_line(setting.name + " = " + mapping_text(setting.value), "");
    add_ambiguities();
    bool names_depot = false, has_dates = false, has_speed = false;
    for_each_used_column([&](const Survey& survey, std::size_t column, Field field) {
      names_depot = names_depot || field == Field::kKind || field == Field::kIsDepot ||
                    field == Field::kDepot;
      const ColumnProfile& profile = survey.profiles[column];
      has_dates = has_dates || (holds_moments(field) && (profile.content == ColumnProfile::kDates ||
                                                         profile.median > kSecondsInDay));
      has_speed = has_speed || field == Field::kSpeed || field == Field::kDuration ||
                  survey.kind == kDurationsTable;
    });
    const auto is_called_depot = [](const Row& row) {
      return fold(row.cell(Field::kId).peek()) == "depot";
    };
    if (!names_depot && !idle_sites_.empty() &&
        std::ranges::none_of(idle_sites_, is_called_depot)) {
      add_setting("depot", idle_sites_[0].cell(Field::kId).peek(), true,
                  idle_sites_.size() == 1 ? "the only site without orders"
                                          : "the first site without orders");
    }
    const Survey* tanks = find_survey(surveys_, kTanksTable);
    const Survey* orders = find_survey(surveys_, kOrdersTable);
    if (orders == nullptr) orders = tanks;
    const auto moment =
        orders != nullptr && !has_dates ? moment_in_title(*orders->table) : std::nullopt;
    if (moment)
      add_setting("time-zero", std::string(kDateInTitle), true,
                  "the date above the orders, now " + moment_text(*moment));
    if (tanks != nullptr) add_setting("horizon", "7d", true, "for how long the tanks must last");
    if (!has_speed) add_setting("speed", "50km/h", false, "windows need one");
    add_setting("time-zone", "Europe/Berlin", false, "where the clocks change in summer");
  }

  void add_table(const Survey& survey) {
    const Candidate& candidate = *survey.candidate;
    const std::string kind = survey.kind             ? table_name(*survey.kind)
                             : candidate.is_left_out ? "ignore"
                                                     : std::string(kNoGuess);
    std::string source = candidate.label;
    for (const MappedSource& mapped : given_.sources) {
      if (survey.kind && mapped.table == survey.kind) source = mapped.pattern;
    }
    if (kind == "ignore" && candidate.naming == Candidate::Naming::kFile && given_.sources.empty())
      return;
    text_ += "\n[" + kind + ": " + printable(source) + "]\n";
    if (!survey.table && !survey.failure.empty())
      text_ += "# " + std::string(split(survey.failure, "\n")[0]) + "\n";
    if (!survey.table || survey.is_square()) return;
    for (std::size_t i = 0; i < survey.profiles.size(); ++i) add_column(survey, i);
    if (survey.kind && survey.find_free([](const ColumnProfile&) { return true; }))
      add_meanings(*survey.kind);
  }

  // What the user may write in place of a "?".
  void add_meanings(TableKind table) {
    constexpr std::size_t kWidth = 98;
    std::string line = "# The meanings are ignore";
    for (const std::string& name : column_names(table)) {
      line += ",";
      if (line.size() + name.size() >= kWidth) text_ += std::exchange(line, "#") + "\n";
      line += " " + name;
    }
    text_ += line + ".\n";
  }

  void add_column(const Survey& survey, std::size_t index) {
    const std::vector<Column>& columns = survey.table->columns();
    const Column& column = columns[index];
    const ColumnProfile& profile = survey.profiles[index];
    if ((column.header.empty() && profile.content == ColumnProfile::kEmpty) ||
        column.field == Field::kSiteLabel)
      return;
    const auto has_this_name = [&](const Column& other) {
      return fold(other.header) == fold(column.header) || fold(other.name) == fold(column.header);
    };
    const bool by_letter =
        column.header.empty() || std::ranges::count_if(columns, has_this_name) > 1 ||
        printable(replace_all(column.header, "\n", " ")) != replace_all(column.header, "\n", " ");
    std::string meaning = survey.kind ? survey.guesses[index] : "";
    for (const ColumnChoice& choice : given_.columns) {
      if (meaning.empty() && survey.kind && column.mapped && (choice.tables & *survey.kind) != 0 &&
          is_about(choice, column, index))
        meaning = choice.meaning;
    }
    const bool is_known = meaning.empty() && survey.kind && column.field != Field::kUnknown;
    if (is_known) meaning = field_name(column.field, *survey.kind, column.number);
    std::vector<std::string> samples;
    samples.reserve(profile.samples.size());
    for (const std::string& sample : profile.samples) samples.push_back(quote(sample));
    add_line((is_known ? "# " : "") +
                 (by_letter ? "column " + column_letters(index) : mapping_text(column.header)) +
                 " = " + (meaning.empty() ? std::string(kNoGuess) : mapping_text(meaning)),
             join(samples, ", "));
  }

  std::vector<Survey>& surveys_;
  const Mapping& given_;
  std::vector<Row> idle_sites_;
  std::map<std::string, std::string> words_;
  std::string text_;
};

std::string with_guess(const MissingPart& part, const Proposal& proposal) {
  if (part.field != Field::kUnknown) {
    const auto column = proposal.columns.find({part.table, part.field});
    if (column != proposal.columns.end()) return part.message + "; it may be " + column->second;
    const auto products = proposal.columns.find({part.table, Field::kProductQuantity});
    const bool is_wide = products != proposal.columns.end() &&
                         (part.field == Field::kProduct || part.field == Field::kQuantity);
    return part.message +
           (is_wide ? "; or " + products->second + " and others may each be a product" : "");
  }
  const auto candidate =
      std::ranges::find(proposal.candidates, std::optional(part.table), &Candidate::table);
  return part.message +
         (candidate == proposal.candidates.end() ? "" : "; it may be " + candidate->place);
}

// What the tables that are only guessed would lack under their own headers.
std::vector<MissingPart> columns_missing_in(const Proposal& proposal, const Mapping& given,
                                            const std::optional<Source>& road_matrix,
                                            Notes& notes) {
  const ImportOptions options = options_of(given);
  try {
    const TableSet tables(load_tables(proposal.candidates, road_matrix), options, notes);
  } catch (const MissingParts& missing) {
    return missing.parts();
  }
  return {};
}

std::vector<std::string> errors_with_guesses(const Proposal& proposal,
                                             const std::optional<Source>& road_matrix) {
  Notes notes;
  try {
    import_tables(load_tables(proposal.candidates, road_matrix),
                  options_of(read_mapping({"the mapping", proposal.text}, "", notes)), notes);
  } catch (const MissingParts&) {
    return {};  // they are listed already
  } catch (const BadInput& error) {
    const std::vector<std::string_view> lines = split(error.what(), "\n");
    return {lines.begin(), lines.end()};
  }
  return {};
}

}  // namespace

Proposal propose_mapping(const std::vector<Candidate>& candidates, const Mapping& given) {
  const TableStyle style = options_of(given).style;
  std::vector<Survey> surveys = survey_all(candidates, style);
  guess_tables(surveys, style);
  guess_columns(surveys);
  Proposal proposal{ProposalWriter(surveys, given).write(), candidates, {}};
  for (std::size_t i = 0; i < surveys.size(); ++i) {
    const Survey& survey = surveys[i];
    proposal.candidates[i].table = survey.kind;
    if (!survey.table && !survey.failure.empty()) proposal.failures.push_back(survey.failure);
    for (std::size_t k = 0; survey.kind && k < survey.guesses.size(); ++k) {
      if (survey.guesses[k].empty()) continue;
      const Column& column = survey.table->columns()[k];
      const bool size = *survey.kind == kFleetTable &&
                        (column.field == Field::kCapacity || column.field == Field::kCompartment);
      proposal.columns.emplace(std::pair(*survey.kind, size ? Field::kCompartments : column.field),
                               "column " + column_letters(k) + " (" + quote(column.header) + ")");
    }
  }
  return proposal;
}

std::string explain_missing_parts(const MissingParts& missing, const Proposal& proposal,
                                  const Mapping& given, const std::optional<Source>& road_matrix,
                                  Notes& notes) {
  std::vector<std::string> lines;
  const auto add = [&](const std::string& line) {
    if (std::ranges::find(lines, line) == lines.end()) lines.push_back(line);
  };
  for (const std::string& failure : proposal.failures) add(failure);
  for (const MissingPart& part : missing.parts()) add(with_guess(part, proposal));
  try {
    for (const MissingPart& part : columns_missing_in(proposal, given, road_matrix, notes))
      add(with_guess(part, proposal));
  } catch (const BadInput& error) {
    add(error.what());
  }
  for (const std::string& line : errors_with_guesses(proposal, road_matrix))
    add("with these guesses, " + line);
  return join(lines, "\n");
}

}  // namespace hpso::cli
