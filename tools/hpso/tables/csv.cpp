#include "tables/csv.h"

#include <csv.h>

#include <algorithm>
#include <memory>
#include <new>
#include <utility>

#include "text/notes.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

struct CsvResult {
  std::vector<CsvRow> rows;
  CsvRow open{1, {}};  // after a failure, the row that has it
  bool failed = false;
  bool out_of_memory = false;
};

// No exception may pass through libcsv.
template <class Step>
void csv_step(void* state, const Step& step) noexcept {
  auto& result = *static_cast<CsvResult*>(state);
  try {
    step(result);
  } catch (const std::bad_alloc&) {
    result.out_of_memory = true;
  }
}

void on_cell(void* bytes, std::size_t size, void* state) {
  csv_step(state, [&](CsvResult& result) {
    std::string_view cell = size == 0 ? "" : trim({static_cast<const char*>(bytes), size});
    // ="007" is how exports keep a spreadsheet from dropping the zeros.
    if (cell.size() >= 3 && cell.starts_with("=\"") && cell.ends_with('"')) {
      cell = trim(cell.substr(2, cell.size() - 3));
    }
    result.open.cells.emplace_back(cell);
  });
}

void on_row(int /*terminator*/, void* state) {
  csv_step(state, [](CsvResult& result) {
    CsvRow row = std::exchange(result.open, {result.open.number + 1, {}});
    if (filled_cells(row) > 0) result.rows.push_back(std::move(row));
  });
}

CsvResult parse_csv(std::string_view text, char delimiter, bool strict, std::size_t enough_rows) {
  constexpr std::size_t kChunk = 4096;
  csv_parser parser{};
  csv_init(&parser, CSV_REPALL_NL | (strict ? CSV_STRICT | CSV_STRICT_FINI : 0));
  const std::unique_ptr<csv_parser, decltype(&csv_free)> owner(&parser, &csv_free);
  csv_set_delim(&parser, static_cast<unsigned char>(delimiter));
  csv_set_blk_size(&parser, 1 << 16);
  CsvResult result;
  while (!text.empty() && !result.failed && result.rows.size() < enough_rows) {
    const std::size_t size = std::min(kChunk, text.size());
    result.failed = csv_parse(&parser, text.data(), size, on_cell, on_row, &result) < size;
    text.remove_prefix(size);
  }
  if (!result.failed) result.failed = csv_fini(&parser, on_cell, on_row, &result) != 0;
  if (result.out_of_memory || csv_error(&parser) == CSV_ENOMEM) throw std::bad_alloc();
  return result;
}

}  // namespace

std::vector<CsvRow> read_csv(std::string_view text, char delimiter, const std::string& file) {
  CsvResult strict = parse_csv(text, delimiter, true, text.size());
  if (!strict.failed) return std::move(strict.rows);
  // A typed 5" hose does no harm. A quote that opens a cell and never closes it does.
  CsvResult lenient = parse_csv(text, delimiter, false, text.size());
  for (const CsvRow& row : lenient.rows) {
    if (row.number < strict.open.number) continue;
    for (const std::string& cell : row.cells) {
      const bool swallows = cell.find('\n') != std::string::npos ||
                            (cell.find(delimiter) != std::string::npos &&
                             (cell.find('"') != std::string::npos || &row == &lenient.rows.back()));
      if (!swallows) continue;
      throw BadInput(file + ", row " + std::to_string(strict.open.number) +
                     ": a quote (\") is not closed; inside a quoted cell it must be doubled");
    }
  }
  return std::move(lenient.rows);
}

std::vector<CsvRow> sample_csv(std::string_view text, char delimiter, std::size_t rows) {
  std::vector<CsvRow> sample = parse_csv(text, delimiter, false, rows + 1).rows;
  sample.resize(std::min(sample.size(), rows));
  return sample;
}

std::size_t first_filled(const CsvRow& row) {
  const auto filled = [](const std::string& cell) { return !cell.empty(); };
  return std::find_if(row.cells.begin(), row.cells.end(), filled) - row.cells.begin();
}

const std::string& cell_at(const CsvRow& row, std::size_t index) {
  static const std::string none;
  return index < row.cells.size() ? row.cells[index] : none;
}

std::size_t filled_cells(const CsvRow& row) {
  return row.cells.size() - std::count(row.cells.begin(), row.cells.end(), "");
}

}  // namespace hpso::cli
