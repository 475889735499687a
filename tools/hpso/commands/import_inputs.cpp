#include "commands/import_inputs.h"

#include <algorithm>
#include <filesystem>
#include <memory>

#include "commands/files.h"
#include "system/path.h"
#include "text/strings.h"
#include "workbook/workbook.h"

namespace hpso::cli {
namespace {

class ImportFileFinder {
 public:
  explicit ImportFileFinder(Notes& notes) : notes_(notes) {}

  ImportFiles find(const ImportPaths& given) {
    for (const std::string& path : given.matrices) add_matrix(path);
    std::error_code error;
    const bool is_folder = std::filesystem::is_directory(as_path(given.input), error);
    if (!given.input.empty() && !is_folder) add_input_workbook(given.input);
    for (const auto& [table, path] : given.tables) add_flagged(table, path);
    if (is_folder) add_folder(given.input);
    return std::move(files_);
  }

 private:
  using Naming = Candidate::Naming;
  using Path = std::filesystem::path;

  void add_matrix(const std::string& path) {
    Source source = read_file(path);
    files_.paths[source.name] = path;
    files_.matrix_paths.push_back(path);
    if (const std::optional<Source>& earlier = files_.road_matrix) {
      source = {earlier->name + " and " + source.name,
                decode_text(*earlier, "", notes_) + "\n" + decode_text(source, "", notes_)};
    }
    files_.road_matrix = std::move(source);
  }

  void add(Candidate candidate, const std::string& path) {
    files_.paths[candidate.place] = path;
    files_.candidates.push_back(std::move(candidate));
  }

  static Candidate sheet_of(const std::shared_ptr<Workbook>& book, const Workbook::Tab& tab,
                            const std::string& prefix, Naming naming) {
    return {prefix + tab.name, tab.name, book->place_of(tab),
            tab.is_hidden ? Naming::kNever : naming, [book, tab] { return book->read(tab); }};
  }

  void add_input_workbook(const std::string& path) {
    const std::string way_out = "; single tables follow --orders, --sites and --fleet";
    std::error_code error;
    if (path != kStandardStream && !std::filesystem::exists(as_path(path), error)) {
      throw BadInput("there is no folder or workbook " + printable(path) + way_out);
    }
    Source source = read_file(path);
    if (!looks_like_workbook(source.bytes))
      throw BadInput(source.name + ": this is neither a folder nor an .xlsx workbook" + way_out);
    const auto book = std::make_shared<Workbook>(std::move(source));
    for (const Workbook::Tab& tab : book->tabs())
      add(sheet_of(book, tab, "", Naming::kSheet), path);
  }

  void add_flagged(TableKind table, const std::string& given) {
    std::error_code error;
    const bool exists = given == kStandardStream || std::filesystem::exists(as_path(given), error);
    for (Candidate& sheet : files_.candidates) {
      if (exists || sheet.table || fold(sheet.label) != fold(given)) continue;
      sheet.table = table;
      return;
    }
    const SheetPath named(given);
    const std::string& path = named.file;
    const std::string& wanted = named.sheet;
    const auto sheet = std::make_shared<Sheet>(sheet_in(read_file(path), wanted, table));
    const std::string label =
        as_path(path).filename().string() + (wanted.empty() ? "" : "#" + wanted);
    add({label, as_path(path).stem().string(), sheet->source.name, Naming::kNever,
         [sheet] { return *sheet; }, table},
        path);
    // The same sheet of the input workbook is not unused.
    for (Candidate& other : files_.candidates)
      other.is_left_out |= !other.table && other.place == sheet->source.name;
  }

  void add_folder(const std::string& folder) {
    std::error_code error;
    std::vector<Path> files;
    for (const auto& entry : std::filesystem::directory_iterator(as_path(folder), error))
      files.push_back(entry.path());
    if (error)
      throw BadInput("cannot read the folder " + printable(folder) + ": " + error.message());
    std::ranges::sort(files);
    const std::map<std::string, std::string> flagged = files_.paths;
    for (const Path& file : files) {
      const auto is_this = [&](const auto& entry) {
        return std::filesystem::equivalent(as_path(entry.second), file, error);
      };
      // Spreadsheet programs keep a "~$" file beside each open workbook.
      const std::string name = file.filename().string();
      if (!name.starts_with('.') && !name.starts_with("~$") &&
          std::ranges::none_of(flagged, is_this))
        add_folder_file(file);
    }
  }

  void add_folder_file(const Path& file) {
    const std::string path = file.string();
    const std::string extension = fold(file.extension().string());
    const std::string stem = file.stem().string();
    const bool has_a_tables_name =
        std::ranges::find(kTableNames, fold(stem), &TableName::name) != kTableNames.end();
    if (extension == ".csv" || extension == ".tsv" || (extension == ".txt" && has_a_tables_name)) {
      add({file.filename().string(), stem, input_name(path), Naming::kFile,
           [path] { return Sheet{read_file(path)}; }},
          path);
    } else if (extension == ".json" && is_one_of(fold(stem), "matrix osrm valhalla") &&
               !files_.road_matrix) {
      add_matrix(path);
    } else if (extension == ".xlsx" || extension == ".xlsm") {
      add_folder_workbook(file, has_a_tables_name);
    }
  }

  // Tables are often saved beside the workbook that they came from, so its sheets must be named.
  void add_folder_workbook(const Path& file, bool has_a_tables_name) {
    const std::string path = file.string();
    const std::string name = file.filename().string();
    if (has_a_tables_name) {
      const TableKind table =
          std::ranges::find(kTableNames, fold(file.stem().string()), &TableName::name)->kind;
      add({name, file.stem().string(), input_name(path), Naming::kBackup,
           [path, table] { return sheet_in(read_file(path), "", table); }},
          path);
      return;
    }
    try {
      const auto book = std::make_shared<Workbook>(read_file(path));
      for (const Workbook::Tab& tab : book->tabs()) {
        Candidate sheet = sheet_of(book, tab, name + "#", Naming::kNever);
        if (book->tabs().size() == 1) {
          sheet.label = name;
          sheet.title = file.stem().string();
        }
        add(std::move(sheet), path);
      }
    } catch (const BadInput& error) {
      notes_.warn(error.what());
    }
  }

  Notes& notes_;
  ImportFiles files_;
};

}  // namespace

Sheet sheet_in(Source source, const std::string& wanted, TableKind table) {
  if (!looks_like_workbook(source.bytes)) return {std::move(source)};
  const std::string place = table == kStopsTable ? source.name : "--" + table_name(table);
  Workbook book(std::move(source));
  std::vector<std::string> names;
  std::vector<Sheet> filled;
  for (const Workbook::Tab& tab : book.tabs()) {
    if (fold(tab.name) == (wanted.empty() ? table_name(table) : fold(wanted)))
      return book.read(tab);
    names.push_back(tab.name);
  }
  for (const Workbook::Tab& tab : book.tabs()) {
    if (!wanted.empty() || tab.is_hidden || filled.size() > 1) continue;
    if (Sheet sheet = book.read(tab); !sheet.grid->rows.empty()) filled.push_back(std::move(sheet));
  }
  if (filled.size() == 1) return std::move(filled[0]);
  throw BadInput(
      place + ": name one of the workbook's sheets after a \"#\": " + printable(join(names, ", ")));
}

ImportFiles find_import_files(const ImportPaths& given, Notes& notes) {
  return ImportFileFinder(notes).find(given);
}

}  // namespace hpso::cli
