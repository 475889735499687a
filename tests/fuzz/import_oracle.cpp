#include "fuzz/import_oracle.h"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <vector>

#include "fuzz/reader_oracle.h"
#include "import/import.h"
#include "mapping/proposal.h"
#include "roll/roll.h"
#include "sketch/sketch.h"
#include "workbook/workbook.h"

namespace hpso::fuzz {
namespace {

// Exactly `count`; those that the input lacks are empty.
std::vector<std::string> files_in(const std::string& input, std::size_t count) {
  std::vector<std::string> files(count);
  for (std::size_t i = 0, at = 0; i < count && at < input.size(); ++i) {
    const std::size_t end = std::min(input.find('\f', at), input.size());
    files[i] = input.substr(at, end - at);
    at = end + 1;
  }
  return files;
}

cli::ImportInput three_sites() {
  return {{{cli::kOrdersTable, {{"orders", "customer,oil\nA,5\nB,7\n"}}},
           {cli::kFleetTable, {{"fleet", "vehicle,capacity,speed\nV,9,50\n"}}},
           {cli::kSitesTable,
            {{"sites", "site,lat,lon\nDepot,51.68,7.81\nA,51.96,7.62\nB,51.51,7.46\n"}}}}};
}

cli::ImportInput tables_in(const std::string& input) {
  constexpr std::array kTables = {
      cli::kOrdersTable,   cli::kFleetTable,     cli::kSitesTable,  cli::kDistancesTable,
      cli::kProductsTable, cli::kDurationsTable, cli::kTanksTable,  cli::kChangeoversTable,
      cli::kLockedTable,   cli::kPromisesTable,  cli::kTrafficTable};
  const std::vector<std::string> files = files_in(input, kTables.size());
  cli::ImportInput tables;
  for (std::size_t i = 0; i < files.size(); ++i) {
    if (!files[i].empty()) tables.tables[kTables[i]] = {{"table", files[i]}};
  }
  return tables;
}

// A vehicle is on its way with cargo, and two equal ones wait.
v1::Instance day_under_way() {
  cli::ImportInput tables = three_sites();
  tables.tables[cli::kTanksTable] = {
      {"tanks", "site,product,capacity,level,daily usage\nB,gas,9,5,1\n"}};
  tables.tables[cli::kFleetTable] = {
      {"fleet",
       "vehicle,count,compartments,speed,last product,on board\nV,1,9+9,50,oil,5;0\nW,2,9,50,,\n"}};
  cli::ImportOptions options;
  options.time_zero = "2026-03-02";
  options.horizon = "3d";
  cli::Notes notes;
  return cli::import_tables(tables, options, notes).instance;
}

void require_readable(const std::string& proposal) {
  try {
    cli::Notes notes;
    cli::options_of(cli::read_mapping({"the proposal", proposal}, "", notes));
  } catch (const cli::BadInput& error) {
    std::fprintf(stderr, "%s\n%s", error.what(), proposal.c_str());
    std::abort();
  }
}

std::string little_endian(std::uint64_t value, int bytes) {
  std::string text;
  for (int i = 0; i < bytes; ++i) text += static_cast<char>(value >> (8 * i));
  return text;
}

// Without compression.
std::string zipped(const std::vector<cli::Source>& files) {
  std::string archive, directory;
  for (const auto& [name, bytes] : files) {
    const auto checksum = crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
    const std::string size = little_endian(bytes.size(), 4);
    std::string header(10, '\0');
    header.append(little_endian(checksum, 4)).append(size).append(size);
    header.append(little_endian(name.size(), 4));
    directory.append("PK\1\2").append(2, '\0').append(header).append(10, '\0');
    directory.append(little_endian(archive.size(), 4)).append(name);
    archive.append("PK\3\4").append(header).append(name).append(bytes);
  }
  const std::string count = little_endian(files.size(), 2);
  return archive + directory + "PK\5\6" + little_endian(0, 4) + count + count +
         little_endian(directory.size(), 4) + little_endian(archive.size(), 6);
}

std::string workbook_of(const std::vector<std::string>& parts) {
  return zipped({{"xl/sheet.xml", parts[0]},
                 {"xl/texts.xml", parts[1]},
                 {"xl/styles.xml", parts[2]},
                 {"xl/book.xml", parts[3]},
                 {"xl/_rels/book.xml.rels", parts[4]},
                 {"_rels/.rels", R"(<Relationship Type="officeDocument" Target="xl/book.xml"/>)"}});
}

}  // namespace

void try_tables(const std::string& input) {
  const cli::ImportInput tables = tables_in(input);
  const std::size_t size = input.size();
  cli::ImportOptions options;
  if (size % 2 == 0)
    options.style = {"windows-1251", cli::DecimalMark::kComma, cli::DateOrder::kMonthFirst, {}};
  if (size % 3 == 0) options.time_unit = "min";
  if (size % 4 == 1) options.time_zone = "Europe/Berlin";
  if (size % 5 == 0) options.time_zero = "2026-03-01T06:00-03:00";
  options.shortest_paths = size % 7 == 0;
  if (tables.tables.contains(cli::kTanksTable)) options.horizon = "40d";
  try_instance_reader(
      [&](cli::Notes& notes) { return cli::import_tables(tables, options, notes).instance; });
}

void try_plan_tables(const std::string& input) {
  static const v1::Instance instance = day_under_way();
  const std::size_t end = std::min(input.find('\f'), input.size());
  try_instance_reader([&](cli::Notes& notes) {
    const auto read_time = [](const std::string& text, double from, double /*to*/) {
      return from + static_cast<double>(text.size());
    };
    const cli::TableSketch table({{"stops", input.substr(0, end)}}, instance, {}, read_time, notes);
    const v1::Solution sketch =
        table.with_times_that_hold([](const v1::Solution& it) { return it; });
    if (!sketch.routes().empty() && table.row_of("routes[0]", sketch).empty()) std::abort();
    return instance;
  });
  try_instance_reader([&](cli::Notes& notes) {
    v1::Remainder remainder;
    *remainder.mutable_instance() = instance;
    remainder.mutable_plan()->add_routes()->set_vehicle_type("W");
    const cli::ImportInput tables = tables_in(input.substr(std::min(end + 1, input.size())));
    return cli::roll({instance, remainder.plan()}, remainder, 30, tables, {}, notes)
        .imported.instance;
  });
}

void try_mapping(const std::string& input) {
  const std::vector<std::string> files = files_in(input, 7);
  std::vector<cli::Candidate> candidates;
  for (std::size_t i = 1; i < files.size() && !files[i].empty(); ++i) {
    const std::string name(1, static_cast<char>('a' + i - 1));
    candidates.push_back(
        {name, name, name, cli::Candidate::Naming::kFile, [name, &text = files[i]] {
           return cli::Sheet{{name, text}};
         }});
  }
  try_instance_reader([&](cli::Notes& notes) {
    const cli::Mapping mapping = cli::read_mapping({"mapping", files[0]}, "", notes);
    cli::assign_tables(candidates, mapping, notes);
    const cli::Proposal proposal = cli::propose_mapping(candidates, mapping);
    require_readable(proposal.text);
    try {
      return cli::import_tables(cli::load_tables(candidates, {}), cli::options_of(mapping), notes)
          .instance;
    } catch (const cli::MissingParts& missing) {
      throw cli::BadInput(cli::explain_missing_parts(missing, proposal, mapping, {}, notes));
    }
  });
}

void try_workbook(const std::string& input) {
  constexpr std::size_t kMostBytes = 1 << 20;  // more would only slow the fuzzer down
  try_instance_reader([&](cli::Notes& notes) {
    cli::Workbook book(
        {"book", cli::looks_like_workbook(input) ? input : workbook_of(files_in(input, 5))},
        kMostBytes);
    cli::ImportInput tables = three_sites();
    for (const cli::Workbook::Tab& tab : book.tabs())
      tables.tables[cli::kOrdersTable] = book.read(tab);
    return cli::import_tables(tables, {}, notes).instance;
  });
}

void try_road_matrix(const std::string& input) {
  cli::ImportInput tables = three_sites();
  tables.road_matrix = {"answer", input};
  try_instance_reader(
      [&](cli::Notes& notes) { return cli::import_tables(tables, {}, notes).instance; });
}

}  // namespace hpso::fuzz
