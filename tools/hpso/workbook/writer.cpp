#include "workbook/writer.h"

#include <minizip/zip.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string_view>

#include "tables/grid.h"
#include "text/moments.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

using Parts = std::vector<std::pair<std::string, std::string>>;  // paths and contents

constexpr std::string_view kSchemas = "http://schemas.openxmlformats.org/";

// A cell's style is its kind, and the headers' is the one after those.
constexpr int kHeaderStyle = WrittenCell::kDuration + 1;
constexpr std::string_view kStyles =
    R"(<numFmts count="2"><numFmt numFmtId="164" formatCode="yyyy\-mm\-dd\ hh:mm"/>)"
    R"(<numFmt numFmtId="165" formatCode="[h]:mm"/></numFmts>)"
    R"(<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>)"
    R"(<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>)"
    R"(<fills count="2"><fill><patternFill patternType="none"/></fill>)"
    R"(<fill><patternFill patternType="gray125"/></fill></fills>)"
    R"(<borders count="1"><border/></borders>)"
    R"(<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>)";

std::string root(std::string_view name, std::string_view schema, const std::string& content) {
  const std::string space(kSchemas);
  return R"(<?xml version="1.0" encoding="UTF-8" standalone="yes"?>)" +
         ("\n<" + std::string(name)) + " xmlns=\"" + space + std::string(schema) + "\"" +
         (name == "workbook" ? " xmlns:r=\"" + space + "officeDocument/2006/relationships\"" : "") +
         ">" + content + "</" + std::string(name) + ">";
}

std::string main_root(std::string_view name, const std::string& content) {
  return root(name, "spreadsheetml/2006/main", content);
}

// XML has no control characters, so a workbook spells them "_x0001_", and "_x" itself likewise.
std::string escaped(std::string_view text) {
  constexpr std::string_view kHex = "0123456789ABCDEF";
  std::string xml;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const auto c = static_cast<unsigned char>(text[at]);
    if ((c < ' ' && c != '\n' && c != '\t') || text.substr(at).starts_with("_x")) {
      xml += std::string("_x00") + kHex[c / 16] + kHex[c % 16] + '_';
    } else if (c == '&' || c == '<' || c == '>' || c == '"') {
      xml += "&#" + std::to_string(c) + ';';
    } else {
      xml += text[at];
    }
  }
  return replace_all(replace_all(xml, "\xEF\xBF\xBE", "_xFFFE_"), "\xEF\xBF\xBF", "_xFFFF_");
}

// Style 0 is what a cell without one gets, so it must be the general one.
int style_of(int kind) {
  return kind == WrittenCell::kText ? 1 : kind == WrittenCell::kNumber ? 0 : kind;
}

std::string styles_xml() {
  std::string styles;
  for (const int format : {0, 49, 4, 164, 165, 49}) {
    const bool is_header = std::ranges::count(styles, '<') == kHeaderStyle;
    styles += "<xf numFmtId=\"" + std::to_string(format) + "\" fontId=\"" +
              (is_header ? "1" : "0") +
              R"(" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>)";
  }
  return main_root("styleSheet",
                   std::string(kStyles) + "<cellXfs count=\"6\">" + styles + "</cellXfs>");
}

std::string cell_xml(const WrittenCell& cell, std::size_t column, std::size_t row, int style) {
  constexpr double kSerialOf1970 = 25569;
  const std::string start =
      "<c r=\"" + column_letters(column) + std::to_string(row) + "\" s=\"" + std::to_string(style);
  if (cell.kind == WrittenCell::kText) {
    return cell.text.empty() ? ""
                             : start + R"(" t="inlineStr"><is><t xml:space="preserve">)" +
                                   escaped(cell.text) + "</t></is></c>";
  }
  if (!std::isfinite(cell.number)) return "";
  const double value = cell.kind == WrittenCell::kMoment
                           ? kSerialOf1970 + cell.number / kSecondsInDay
                       : cell.kind == WrittenCell::kDuration ? cell.number / kSecondsInDay
                                                             : cell.number;
  return start + "\"><v>" + number_text(value) + "</v></c>";
}

// A number that does not fit its column is shown as "###".
std::size_t width_of(const WrittenCell& cell) {
  constexpr std::size_t kWidestText = 60;
  if (cell.kind == WrittenCell::kText) return std::min(display_width(cell.text), kWidestText);
  if (cell.kind == WrittenCell::kMoment) return 16;
  const std::size_t digits = number_text(std::round(cell.number)).size();
  return digits + digits / 3 + 3;
}

std::string sheet_xml(const WrittenSheet& sheet) {
  constexpr std::size_t kMostRows = 1 << 20;
  if (sheet.rows.size() >= kMostRows)
    throw std::runtime_error("the sheet " + quote(sheet.name) +
                             " has too many rows for a workbook; write CSV");
  std::vector<std::size_t> widths;
  std::string rows = "<row r=\"1\">";
  for (const std::string& header : sheet.headers) {
    rows += cell_xml(WrittenCell::of(header), widths.size(), 1, kHeaderStyle);
    widths.push_back(display_width(header));
  }
  for (std::size_t r = 0; r < sheet.rows.size(); ++r) {
    rows += "</row><row r=\"" + std::to_string(r + 2) + "\">";
    for (std::size_t i = 0; i < sheet.rows[r].size(); ++i) {
      const WrittenCell& cell = sheet.rows[r][i];
      rows += cell_xml(cell, i, r + 2, style_of(cell.kind));
      widths.at(i) = std::max(widths.at(i), width_of(cell));
    }
  }
  std::string columns;
  for (std::size_t i = 0; i < widths.size(); ++i) {
    const std::string place = std::to_string(i + 1);
    // So that an id such as 007 stays text when it is typed into a new row.
    const bool is_text =
        !sheet.rows.empty() && i < sheet.rows[0].size() && !sheet.rows[0][i].text.empty();
    columns += "<col min=\"" + place + "\" max=\"" + place + "\" width=\"" +
               std::to_string(widths[i] + 2) + (is_text ? "\" style=\"1" : "") +
               R"(" customWidth="1"/>)";
  }
  return main_root("worksheet",
                   R"(<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" )"
                   R"(activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><cols>)" +
                       columns + "</cols><sheetData>" + rows + "</row></sheetData>");
}

std::string relationship_xml(const std::string& id, const std::string& type,
                             const std::string& target) {
  return "<Relationship Id=\"" + id + "\" Type=\"" + std::string(kSchemas) +
         "officeDocument/2006/relationships/" + type + "\" Target=\"" + target + "\"/>";
}

std::string content_type_xml(const std::string& part, const std::string& type) {
  return "<Override PartName=\"/" + part +
         "\" ContentType=\"application/vnd.openxmlformats-officedocument.spreadsheetml." + type +
         "+xml\"/>";
}

// MiniZip goes back to fill in the sizes, so it needs more than a stream.
struct MemoryFile {
  std::string bytes;
  std::size_t at = 0;

  zlib_filefunc64_def functions() {
    zlib_filefunc64_def memory{};
    memory.opaque = this;
    memory.zopen64_file = [](voidpf file, const void* /*name*/, int /*mode*/) { return file; };
    memory.zwrite_file = [](voidpf /*opaque*/, voidpf stream, const void* data, uLong size) {
      MemoryFile& file = *static_cast<MemoryFile*>(stream);
      file.bytes.replace(file.at, size, static_cast<const char*>(data), size);
      file.at += size;
      return size;
    };
    memory.ztell64_file = [](voidpf /*opaque*/, voidpf stream) -> ZPOS64_T {
      return static_cast<MemoryFile*>(stream)->at;
    };
    memory.zseek64_file = [](voidpf /*opaque*/, voidpf stream, ZPOS64_T offset,
                             int origin) -> long {
      MemoryFile& file = *static_cast<MemoryFile*>(stream);
      if (origin != ZLIB_FILEFUNC_SEEK_SET || offset > file.bytes.size()) return -1;
      file.at = offset;
      return 0;
    };
    memory.zclose_file = [](voidpf /*opaque*/, voidpf /*stream*/) { return 0; };
    memory.zerror_file = memory.zclose_file;
    return memory;
  }
};

std::string zipped(const Parts& parts) {
  constexpr std::size_t kLargestPart = 2'000'000'000;
  MemoryFile file;
  zlib_filefunc64_def functions = file.functions();
  zipFile archive = zipOpen2_64("", APPEND_STATUS_CREATE, nullptr, &functions);
  zip_fileinfo info{};
  info.tmz_date.tm_year = 1980;
  info.tmz_date.tm_mday = 1;
  const bool is_written = std::ranges::all_of(parts, [&](const auto& part) {
    return part.second.size() <= kLargestPart &&
           zipOpenNewFileInZip(archive, part.first.c_str(), &info, nullptr, 0, nullptr, 0, nullptr,
                               Z_DEFLATED, Z_DEFAULT_COMPRESSION) == ZIP_OK &&
           zipWriteInFileInZip(archive, part.second.data(),
                               static_cast<unsigned>(part.second.size())) == ZIP_OK &&
           zipCloseFileInZip(archive) == ZIP_OK;
  });
  if (zipClose(archive, nullptr) != ZIP_OK || !is_written)
    throw std::runtime_error("cannot pack the workbook");
  return std::move(file.bytes);
}

}  // namespace

std::string write_workbook(const std::vector<WrittenSheet>& sheets) {
  std::string types =
      R"(<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>)"
      R"(<Default Extension="xml" ContentType="application/xml"/>)" +
      content_type_xml("xl/workbook.xml", "sheet.main") +
      content_type_xml("xl/styles.xml", "styles");
  std::string relationships = relationship_xml("rId0", "styles", "styles.xml");
  std::string tabs;
  Parts parts;
  for (const WrittenSheet& sheet : sheets) {
    const std::string number = std::to_string(parts.size() + 1);
    const std::string path = "worksheets/sheet" + number + ".xml";
    parts.emplace_back("xl/" + path, sheet_xml(sheet));
    types += content_type_xml("xl/" + path, "worksheet");
    relationships += relationship_xml("rId" + number, "worksheet", path);
    tabs += "<sheet name=\"" + escaped(sheet.name) + "\" sheetId=\"" + number + "\" r:id=\"rId" +
            number + "\"/>";
  }
  const auto list_of = [](const std::string& items) {
    return root("Relationships", "package/2006/relationships", items);
  };
  parts.insert(
      parts.begin(),
      {{"[Content_Types].xml", root("Types", "package/2006/content-types", types)},
       {"_rels/.rels", list_of(relationship_xml("rId1", "officeDocument", "xl/workbook.xml"))},
       {"xl/workbook.xml", main_root("workbook", "<bookViews><workbookView/></bookViews><sheets>" +
                                                     tabs + "</sheets>")},
       {"xl/_rels/workbook.xml.rels", list_of(relationships)},
       {"xl/styles.xml", styles_xml()}});
  return zipped(parts);
}

}  // namespace hpso::cli
