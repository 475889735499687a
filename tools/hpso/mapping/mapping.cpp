#include "mapping/mapping.h"

#include <algorithm>
#include <utility>

#include "import/settings.h"
#include "import/sites.h"
#include "tables/columns.h"
#include "tables/values.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

// Takes a text in quotes off the line's start. A quote within it is doubled.
std::optional<std::string> take_quoted(std::string_view& line) {
  std::string text;
  for (std::size_t at = 1; at < line.size(); ++at) {
    if (line[at] == '"' && line.substr(at + 1).starts_with('"')) {
      ++at;
    } else if (line[at] == '"') {
      line = trim(line.substr(at + 1));
      return text;
    }
    text += line[at];
  }
  return std::nullopt;
}

// A comment starts at a "#" with a space before it.
std::string_view without_comment(std::string_view text) {
  const std::size_t start = text.starts_with('#') ? 0 : std::min(text.find(" #"), text.find("\t#"));
  return trim(text.substr(0, start));
}

class MappingReader {
 public:
  MappingReader(const std::string& file, Notes& notes) : file_(file), notes_(notes) {}

  Mapping read(std::string_view text) {
    for (std::size_t at = 0, number = 1; at < text.size(); ++number) {
      const std::size_t end = std::min(text.find('\n', at), text.size());
      const std::string_view line = trim(text.substr(at, end - at));
      at = end + 1;
      place_ = file_ + ", line " + std::to_string(number);
      if (line.empty() || line.starts_with('#') || line.starts_with(';')) continue;
      line.starts_with('[') ? read_heading(line) : read_entry(line);
    }
    notes_.throw_errors();
    return std::move(mapping_);
  }

 private:
  enum class Section { kSettings, kWords, kTable, kSkipped };

  void fail(const std::string& cause) { notes_.error(place_ + ": " + cause); }

  void read_heading(std::string_view line) {
    section_ = Section::kSkipped;
    if (!line.ends_with(']') || line.find("] #") != std::string_view::npos)
      line = trim(line.substr(0, line.find('#', line.find(']'))));
    if (!line.ends_with(']')) return fail("a heading ends in \"]\", as in [orders: Aufträge.csv]");
    const std::string_view inside = line.substr(1, line.size() - 2);
    const std::size_t colon = std::min(inside.find(':'), inside.size());
    const std::string name = fold(inside.substr(0, colon));
    const std::string pattern(trim(inside.substr(std::min(colon + 1, inside.size()))));
    const auto* table = std::ranges::find(kTableNames, name, &TableName::name);
    if (table != kTableNames.end()) {
      if ((seen_tables_ & table->kind) != 0)
        return fail("the " + name + " table has a heading above too");
      seen_tables_ |= table->kind;
      section_ = Section::kTable;
      table_ = table->kind;
      if (!pattern.empty()) mapping_.sources.push_back({table_, pattern, place_});
    } else if (name == "settings" || name == "words") {
      section_ = name == "words" ? Section::kWords : Section::kSettings;
    } else if (name == "ignore") {
      mapping_.sources.push_back({std::nullopt, pattern, place_});
    } else if (name != kNoGuess) {
      std::vector<std::string> names = {"settings", "words", "ignore"};
      for (const TableName& each : kTableNames) names.emplace_back(each.name);
      fail(quote(name) + " is not one of " + join(names, ", "));
    }
  }

  void read_entry(std::string_view line) {
    if (section_ == Section::kSkipped) return;
    std::optional<std::string> key;
    if (line.starts_with('"')) {
      key = take_quoted(line);
    } else if (const std::size_t equals = line.find('='); equals != std::string_view::npos) {
      key = trim(line.substr(0, equals));
      line.remove_prefix(equals);
    }
    if (!key || key->empty() || !line.starts_with('=')) return fail("expected NAME = VALUE");
    line = trim(line.substr(1));
    const auto value = line.starts_with('"')
                           ? take_quoted(line)
                           : std::string(without_comment(std::exchange(line, "")));
    if (!value || !without_comment(line).empty())
      return fail("a quote (\") is not closed, or text follows it");
    if (value->empty() || *value == kNoGuess) return;
    if (section_ == Section::kSettings) add_setting(*key, *value);
    if (section_ == Section::kWords) add_word(*key, *value);
    if (section_ == Section::kTable) add_column(*key, *value);
  }

  void add_setting(const std::string& name, const std::string& value) {
    ImportOptions scratch;
    apply_import_setting(name, value, place_, scratch);
    for (const SettingValue& earlier : mapping_.settings) {
      if (name_key(earlier.name) == name_key(name) && !may_repeat_setting(name))
        fail(quote(name) + " is set in " + earlier.place + " too");
    }
    mapping_.settings.push_back({name, value, place_});
  }

  void add_word(const std::string& word, const std::string& value) {
    const std::string meaning = fold(value);
    if (site_kind(meaning).empty() && !yes_or_no(meaning) && meaning != "all" &&
        meaning != "on board") {
      return fail(quote(value) + " is not one of depot, customer, yes, no, all, on board");
    }
    mapping_.words[fold(word)] = meaning;
  }

  void add_column(const std::string& header, const std::string& meaning) {
    if (recognise_column(meaning, table_).field == Field::kUnknown) {
      const std::vector<std::string> names = column_names(table_);
      const std::string hint = suggestion(meaning, names);
      return fail(quote(meaning) + " is no column of the " + table_name(table_) + " table" +
                  (hint.empty() ? "; write ignore or one of " + join(names, ", ") : hint));
    }
    for (const ColumnChoice& earlier : mapping_.columns) {
      if (earlier.tables == table_ && fold(earlier.header) == fold(header)) {
        return fail(quote(header) + " is in " + earlier.place +
                    " too; name two such columns by letter, as in \"column C\"");
      }
    }
    mapping_.columns.push_back({header, meaning, table_, place_});
  }

  const std::string& file_;
  Notes& notes_;
  Mapping mapping_;
  std::string place_;
  Section section_ = Section::kSettings;
  TableKind table_ = kOrdersTable;
  unsigned seen_tables_ = 0;
};

}  // namespace

Mapping read_mapping(const Source& source, const std::string& code_page, Notes& notes) {
  return MappingReader(source.name, notes)
      .read(replace_all(unify_line_ends(decode_text(source, code_page, notes)), "\u00A0", " "));
}

void complete_mapping(Mapping& mapping, const Mapping& weaker) {
  const std::vector<SettingValue> stronger = mapping.settings;
  for (const SettingValue& setting : weaker.settings) {
    const auto is_same = [&](const SettingValue& other) {
      return name_key(other.name) == name_key(setting.name);
    };
    if (std::ranges::none_of(stronger, is_same)) mapping.settings.push_back(setting);
  }
  mapping.sources.insert(mapping.sources.end(), weaker.sources.begin(), weaker.sources.end());
  mapping.columns.insert(mapping.columns.end(), weaker.columns.begin(), weaker.columns.end());
  mapping.words.insert(weaker.words.begin(), weaker.words.end());
}

ImportOptions options_of(const Mapping& mapping) {
  ImportOptions options;
  for (const SettingValue& setting : mapping.settings)
    apply_import_setting(setting.name, setting.value, setting.place, options);
  options.style.columns = mapping.columns;
  options.style.words = mapping.words;
  return options;
}

std::string mapping_text(std::string_view text) {
  const std::string line = printable(replace_all(replace_all(text, "\n", " "), "\t", " "));
  const bool plain = line.find_first_of("=#\"") == std::string::npos && !line.starts_with('[') &&
                     !line.starts_with(';');
  return plain ? line : '"' + replace_all(line, "\"", "\"\"") + '"';
}

}  // namespace hpso::cli
