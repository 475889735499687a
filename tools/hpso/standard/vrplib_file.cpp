#include "standard/vrplib_file.h"

#include <algorithm>

#include "text/notes.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

constexpr std::string_view kVrplibKeys =
    "NAME COMMENT BEST_KNOWN TYPE DIMENSION VEHICLES CAPACITY DISTANCE SERVICE_TIME RELEASE_TIME "
    "SCALE "
    "EDGE_WEIGHT_TYPE EDGE_WEIGHT_FORMAT NODE_COORD_TYPE DISPLAY_DATA_TYPE VEHICLES_MAX_DISTANCE "
    "VEHICLES_MAX_DURATION VEHICLES_MAX_RELOADS VEHICLES_FIXED_COST VEHICLES_UNIT_DISTANCE_COST "
    "NODE_COORD_SECTION DISPLAY_DATA_SECTION EDGE_WEIGHT_SECTION DEPOT_SECTION DEMAND_SECTION "
    "LINEHAUL_SECTION BACKHAUL_SECTION SERVICE_TIME_SECTION TIME_WINDOW_SECTION "
    "RELEASE_TIME_SECTION PRIZE_SECTION CAPACITY_SECTION VEHICLES_DEPOT_SECTION "
    "VEHICLES_RELOAD_DEPOT_SECTION VEHICLES_ALLOWED_CLIENTS_SECTION VEHICLES_FIXED_COST_SECTION "
    "VEHICLES_UNIT_DISTANCE_COST_SECTION VEHICLES_MAX_DISTANCE_SECTION "
    "VEHICLES_MAX_DURATION_SECTION VEHICLES_MAX_RELOADS_SECTION";

// A keyword of a few bytes is repeated for each node or vehicle, so their number is bounded.
constexpr int kMostNodesOrVehicles = 200'000;
constexpr std::size_t kMostKeywordNumbers = 64;

std::string capitals(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = is_letter(c) ? static_cast<char>(c & ~0x20) : c;
  return result;
}

}  // namespace

VrplibFile::VrplibFile(const Source& text) : name_(text.name) {
  const std::string content = unify_line_ends(text.bytes);
  Entry* section = nullptr;
  bool ended = false;
  for (const TextLine& line : content_lines(content)) {
    if (ended) throw BadInput(at_line(name_, line.number) + "there is more after EOF");
    if (section != nullptr && !is_letter(line.text[0])) {
      section->rows.push_back({line.number, numbers_in(line, name_)});
      continue;
    }
    const std::size_t key_end = std::min(line.text.find_first_of(": \t"), line.text.size());
    const std::string key = capitals(trim(line.text.substr(0, key_end)));
    ended = key == "EOF";
    if (ended) continue;
    std::string_view value = trim(line.text.substr(key_end));
    if (value.starts_with(':')) value = trim(value.substr(1));
    Entry& entry = add_entry(key, line);
    section = key.ends_with("_SECTION") ? &entry : nullptr;
    if (section == nullptr) {
      entry.text += value;
    } else if (!value.empty()) {
      entry.rows.push_back({line.number, numbers_in({line.number, value}, name_)});
    }
  }
  make_a_node_of_depot_coordinates();
}

// Older files of Golden and of Li list only the customers as nodes, and give the depot's
// coordinates in DEPOT_SECTION. Their DIMENSION may count the depot or not.
void VrplibFile::make_a_node_of_depot_coordinates() {
  const std::size_t listed = row_count("NODE_COORD_SECTION");
  std::vector<double> point = numbers("DEPOT_SECTION");
  if (point.size() == 3 && point.back() == -1) point.pop_back();
  if (listed == 0 || point.size() != 2 || !has("DIMENSION")) return;
  const Row depot = entries_.at("DEPOT_SECTION").rows.at(0);
  if (depot.numbers.size() < 2) return;
  const auto dimension = static_cast<std::size_t>(*count("DIMENSION"));
  const auto is_node = [&](double number) {
    return is_whole(number, 1, static_cast<double>(listed));
  };
  const bool names_nodes = is_node(point[0]) && (is_node(point[1]) || point[1] == -1);
  // Where all nodes are listed, only a first node with a demand shows that the depot is not.
  const bool depot_is_missing = dimension == listed + 1 || [&] {
    if (dimension != listed || names_nodes || !has("DEMAND_SECTION")) return false;
    const std::vector<double> first = rows("DEMAND", static_cast<int>(listed), kAnyWidth)[0];
    return !first.empty() && first[0] != 0;
  }();
  if (!depot_is_missing) return;

  for (const char* key : {"NODE_COORD_SECTION", "DEMAND_SECTION", "SERVICE_TIME_SECTION"}) {
    if (row_count(key) == 0) continue;
    std::vector<Row>& section = entries_.at(key).rows;
    const bool from_one = std::ranges::any_of(
        section, [](const Row& row) { return !row.numbers.empty() && row.numbers[0] == 1; });
    for (Row& row : section) {
      if (from_one && !row.numbers.empty()) ++row.numbers[0];
    }
    // The depot has no demand and no service time.
    Row added{depot.line, std::vector<double>(std::max<std::size_t>(section[0].numbers.size(), 1))};
    added.numbers[0] = 1;
    section.push_back(added);
  }
  entries_.at("NODE_COORD_SECTION").rows.back().numbers = {1, point[0], point[1]};
  entries_.at("DEPOT_SECTION").rows = {{depot.line, {1}}};
  entries_.at("DIMENSION").text = std::to_string(listed + 1);
}

VrplibFile::Entry& VrplibFile::add_entry(const std::string& key, const TextLine& line) {
  const std::vector<std::string_view> known = split(kVrplibKeys, " ");
  const std::string place = at_line(name_, line.number);
  if (std::find(known.begin(), known.end(), key) == known.end()) {
    if (!is_letter(line.text[0])) throw BadInput(place + quote(line.text) + " is in no section");
    throw BadInput(place + quote(key) + " is not a VRPLIB rule that hpso can honour" +
                   suggestion(key, {known.begin(), known.end()}));
  }
  if (has(key) && key != "COMMENT") throw BadInput(place + key + " is given twice");
  Entry& entry = entries_[key];
  entry.line = line.number;
  return entry;
}

std::string VrplibFile::text(const std::string& key) const {
  return has(key) ? entries_.at(key).text : "";
}

std::string VrplibFile::word(const std::string& key) const {
  const std::string value = text(key);
  const std::size_t remark = value.ends_with(')') ? value.find('(') : std::string::npos;
  return capitals(trim(std::string_view(value).substr(0, remark)));
}

bool VrplibFile::is_one_tour() const {
  const std::string type = word("TYPE");
  return type == "TSP" || type == "ATSP" || type == "TSPTW";
}

std::vector<double> VrplibFile::numbers(const std::string& key) const {
  if (!has(key)) return {};
  const Entry& entry = entries_.at(key);
  std::vector<double> all = numbers_in({entry.line, entry.text}, name_);
  for (const Row& row : entry.rows) all.insert(all.end(), row.numbers.begin(), row.numbers.end());
  return all;
}

std::optional<int> VrplibFile::count(const std::string& key) const {
  if (!has(key)) return std::nullopt;
  const std::vector<double> values = numbers(key);
  if (values.size() != 1 || !is_whole(values[0], 1, kMostNodesOrVehicles)) {
    fail(key, "expected a whole number from 1 to " + std::to_string(kMostNodesOrVehicles));
  }
  return static_cast<int>(values[0]);
}

std::size_t VrplibFile::row_count(const std::string& key) const {
  return has(key) ? entries_.at(key).rows.size() : 0;
}

VrplibFile::Rows VrplibFile::rows(const std::string& key, int size, std::size_t width) const {
  const std::string section = key + "_SECTION";
  if (has(key) && has(section)) fail(key, "give either this or " + section);
  if (has(section)) return section_rows(section, size, width);
  if (!has(key)) return {};
  const std::vector<double> values = numbers(key);
  const bool fits = width == kAnyWidth ? !values.empty() && values.size() <= kMostKeywordNumbers
                                       : values.size() == width;
  if (!fits) fail(key, "expected " + counted(std::max<std::size_t>(width, 1), "number"));
  Rows repeated(size, values);
  return repeated;
}

VrplibFile::Rows VrplibFile::section_rows(const std::string& section, int size,
                                          std::size_t width) const {
  const std::vector<Row>& given = entries_.at(section).rows;
  if (given.size() != static_cast<std::size_t>(size)) {
    fail(section,
         "has " + counted(given.size(), "row") + ", where " + std::to_string(size) + " are needed");
  }
  Rows result(size);
  std::vector<bool> seen(size);
  for (const Row& row : given) {
    const std::string place = at_line(name_, row.line) + section + ": ";
    if (row.numbers.empty() || !is_whole(row.numbers[0], 1, size)) {
      throw BadInput(place + "a row starts with its number, from 1 to " + std::to_string(size));
    }
    const auto index = static_cast<std::size_t>(row.numbers[0]) - 1;
    if (seen[index]) throw BadInput(place + number_text(row.numbers[0]) + " is given twice");
    if (width != kAnyWidth && row.numbers.size() != width + 1) {
      throw BadInput(place + "expected " + counted(width, "value") + " after the row's number");
    }
    seen[index] = true;
    result[index].assign(row.numbers.begin() + 1, row.numbers.end());
  }
  return result;
}

std::string VrplibFile::where(const std::string& key) const {
  const std::string found = has(key) || !has(key + "_SECTION") ? key : key + "_SECTION";
  return (has(found) ? at_line(name_, entries_.at(found).line) : name_ + ": ") + found + ": ";
}

void VrplibFile::fail(const std::string& key, const std::string& cause) const {
  throw BadInput(where(key) + cause);
}

}  // namespace hpso::cli
