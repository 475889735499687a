#include "workbook/workbook.h"

#include <map>
#include <utility>

#include "text/notes.h"
#include "text/strings.h"
#include "workbook/xml.h"

namespace hpso::cli {
namespace {

constexpr std::string_view kZipMark = "PK\x03\x04";
constexpr std::string_view kCompoundFileMark = "\xD0\xCF\x11\xE0";

struct Relationship {
  std::string type;  // the last word of its address
  std::string part;
};

// By their ids. `part` is empty for those of the whole package.
std::map<std::string, Relationship> read_relationships(Archive& archive, const std::string& part) {
  const std::string folder = part.substr(0, part.rfind('/') + 1);
  const std::string list = folder + "_rels/" + part.substr(folder.size()) + ".rels";
  std::map<std::string, Relationship> relationships;
  if (!archive.has(list)) return relationships;
  read_xml(archive, list, {[&](const XmlElement& element) {
             if (!element.is("Relationship") || element.attribute("TargetMode") == "External")
               return;
             const std::string_view type = element.attribute("Type");
             const std::string target(element.attribute("Target"));
             const std::string path = target.starts_with('/') ? target : folder + target;
             std::vector<std::string> steps;
             for (const std::string_view step : split(path, "/\\")) {
               if (step == ".." && !steps.empty()) steps.pop_back();
               if (step != ".." && step != ".") steps.emplace_back(step);
             }
             relationships[std::string(element.attribute("Id"))] = {
                 std::string(type.substr(type.rfind('/') + 1)), join(steps, "/")};
           }});
  return relationships;
}

std::string part_of_type(const std::map<std::string, Relationship>& relationships,
                         std::string_view type) {
  for (const auto& [id, relationship] : relationships) {
    if (relationship.type == type) return relationship.part;
  }
  return "";
}

Source require_zip(Source source) {
  if (source.bytes.starts_with(kCompoundFileMark)) {
    throw BadInput(source.name +
                   ": this is an old .xls workbook, or one with a password; save it as .xlsx, "
                   "without a password");
  }
  if (!source.bytes.starts_with(kZipMark))
    throw BadInput(source.name + ": this is not an .xlsx workbook");
  return source;
}

}  // namespace

bool looks_like_workbook(std::string_view bytes) {
  return bytes.starts_with(kZipMark) || bytes.starts_with(kCompoundFileMark);
}

Workbook::Workbook(Source source, std::size_t most_bytes)
    : archive_(require_zip(std::move(source)), most_bytes), most_bytes_(most_bytes) {
  const std::string main_part = part_of_type(read_relationships(archive_, ""), "officeDocument");
  const std::string other_kind =
      archive_.name() + ": this is not an .xlsx workbook; save it as one, or each sheet as CSV";
  if (!fold(main_part).ends_with(".xml")) throw BadInput(other_kind);
  const auto relationships = read_relationships(archive_, main_part);
  strings_part_ = part_of_type(relationships, "sharedStrings");
  styles_part_ = part_of_type(relationships, "styles");
  read_xml(archive_, main_part, {[&](const XmlElement& element) {
             if (element.is("workbookPr", "workbook"))
               shared_.from_1904 = element.is_true("date1904");
             if (element.is("calcPr"))
               shared_.needs_calculation = element.is_true("fullCalcOnLoad");
             if (!element.is("sheet", "sheets")) return;
             const auto found = relationships.find(std::string(element.attribute("id")));
             if (found == relationships.end() || found->second.type != "worksheet")
               return;  // a chart
             const std::string_view state = element.attribute("state");
             tabs_.push_back({plain_cell_text(element.attribute("name")), found->second.part,
                              !state.empty() && state != "visible"});
           }});
  if (tabs_.empty()) throw BadInput(other_kind);
}

std::string Workbook::place_of(const Tab& tab) const {
  return archive_.name() + ", sheet " + quote(tab.name);
}

Sheet Workbook::read(const Tab& tab) {
  if (!strings_part_.empty()) read_strings();
  if (!styles_part_.empty()) read_styles();
  const std::string name = place_of(tab);
  return {{name, ""}, read_sheet(archive_, tab.part, shared_, name, most_bytes_)};
}

void Workbook::read_strings() {
  std::vector<std::string> strings;
  std::string open;
  read_xml(archive_, strings_part_,
           {{}, [&](const XmlElement& element, const std::string& text) {
              if (is_shown_text(element)) open += text;
              if (element.is("si")) strings.push_back(plain_cell_text(std::exchange(open, "")));
              if (strings.size() * sizeof(std::string) > most_bytes_)
                throw BadInput(archive_.name() + ": it has too many texts");
            }});
  shared_.strings = std::move(strings);
  strings_part_.clear();
}

void Workbook::read_styles() {
  constexpr std::size_t kMostStyles = 100'000;  // spreadsheet programs stop at 65,490
  std::map<std::size_t, NumberFormat> by_id;
  std::vector<NumberFormat> formats;
  read_xml(archive_, styles_part_, {[&](const XmlElement& element) {
             const std::size_t id = read_index(element.attribute("numFmtId")).value_or(0);
             if (element.is("numFmt", "numFmts"))
               by_id[id] = read_number_format(element.attribute("formatCode").substr(0, 255));
             if (element.is("xf", "cellXfs"))
               formats.push_back(by_id.contains(id) ? by_id[id] : built_in_number_format(id));
             if (formats.size() + by_id.size() > kMostStyles)
               throw BadInput(archive_.name() + ": it has too many styles");
           }});
  shared_.formats = std::move(formats);
  styles_part_.clear();
}

}  // namespace hpso::cli
