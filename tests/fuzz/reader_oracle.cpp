#include "fuzz/reader_oracle.h"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <string>
#include <variant>

#include "formats/document.h"
#include "import/import.h"

namespace hpso::fuzz {
namespace {

// NaNs differ in their bits, but not as text.
std::string canonical(const cli::Message& message) {
  return cli::write_message(message, cli::Format::kText);
}

template <class Kind>
Kind read_back(const Kind& message, cli::Format format) {
  cli::Notes notes;
  const cli::Source source{"copy." + cli::format_name(format), cli::write_message(message, format)};
  if constexpr (std::is_same_v<Kind, v1::Instance>) {
    return cli::read_instance(source, {}, notes);
  } else {
    return cli::read_plan(source, {}, notes);
  }
}

template <class Kind>
void require_round_trip(const Kind& message) {
  constexpr std::size_t kLargest = 20'000;  // more would only slow the fuzzer down
  if (message.ByteSizeLong() == 0 || message.ByteSizeLong() > kLargest) return;
  const std::string expected = canonical(message);
  for (const auto format : {cli::Format::kJson, cli::Format::kBinary, cli::Format::kText}) {
    if (canonical(read_back(message, format)) == expected) continue;
    std::fprintf(stderr, "changed by %s:\n%s", cli::format_name(format).c_str(), expected.c_str());
    std::abort();
  }
}

template <class Read>
void try_reader(const Read& read) {
  cli::Document document;
  try {
    cli::Notes notes;
    document = read(notes);
  } catch (const cli::BadInput&) {
    return;
  }
  std::visit([](const auto& message) { require_round_trip(message); }, document);
}

}  // namespace

void try_document(const char* name, const std::uint8_t* data, std::size_t size) {
  try_reader([&](cli::Notes& notes) {
    return cli::read_document({name, std::string(data, data + size)}, {}, notes);
  });
}

void try_tables(const std::uint8_t* data, std::size_t size) {
  std::map<cli::TableKind, cli::Sheet> sources;
  const std::uint8_t* const end = data + size;
  for (const auto kind : {cli::kOrdersTable, cli::kFleetTable, cli::kSitesTable,
                          cli::kDistancesTable, cli::kProductsTable, cli::kDurationsTable}) {
    const std::uint8_t* const feed = std::find(data, end, '\f');
    if (feed != data || sources.size() < 2) sources[kind] = {{"table", std::string(data, feed)}};
    data = feed == end ? end : feed + 1;
  }
  cli::ImportOptions options;
  if (size % 2 == 0)
    options.style = {"windows-1251", cli::DecimalMark::kComma, cli::DateOrder::kMonthFirst, {}};
  if (size % 3 == 0) options.time_unit = "min";
  if (size % 5 == 0) options.time_zero = "2026-03-01T06:00-03:00";
  options.shortest_paths = size % 7 == 0;
  try_reader(
      [&](cli::Notes& notes) { return cli::import_tables({sources}, options, notes).instance; });
}

}  // namespace hpso::fuzz
