#include "import/compartments.h"

#include <algorithm>
#include <cmath>

#include "text/strings.h"

namespace hpso::cli {
namespace {

// Well above the library's limit, which then has the last word.
constexpr double kMostListedCompartments = 1000;

// "100,100,100" and "4000,3500" are numbers too, but hardly meant so.
bool may_be_several(std::string_view text) {
  const auto parts = split(text, " ,");
  return parts.size() > 1 &&
         std::all_of(parts.begin(), parts.end(),
                     [](std::string_view part) {
                       return all_digits(part) && part.size() >= 3 && part[0] != '0';
                     }) &&
         read_written_number(text).valid();
}

// "4000 + 3500", "4000|3500", "4000, 3500", "3 x 5000"
std::vector<double> read_capacities(const Cell& cell, UnitBook& units) {
  std::string text = replace_all(replace_all(cell.text(), "×", "x"), ", ", "|");
  text = replace_all(replace_all(text, "E+", "E"), "e+", "e");
  std::vector<std::string_view> pieces = split(text, "+|;/\n");
  if (pieces.size() == 1 && may_be_several(pieces[0])) {
    cell.error(quote(text) +
               " is ambiguous: put + between compartments, and no separator into a number");
    return {};
  }
  if (pieces.size() == 1 && !cell.number(pieces[0]).valid()) pieces = split(text, " ,");
  std::vector<double> capacities;
  for (const std::string_view piece : pieces) {
    const auto factors = split(piece, "xX*");
    const bool repeated = factors.size() == 2 && all_digits(factors[0]);
    const double count = repeated ? to_number(factors[0]).value_or(0) : 1;
    if (count < 1 || count + static_cast<double>(capacities.size()) > kMostListedCompartments) {
      cell.error(quote(piece) +
                 " is no possible number of compartments; the count comes first, as in 3 x 5000");
      return {};
    }
    if (count > 20 && to_number(factors[1]).value_or(count) < count &&
        to_number(factors[1]) <= 12) {
      cell.warn(quote(piece) + " is read as " + number_text(count) +
                " compartments; the count comes first, as in 3 x 5000");
    }
    const double capacity = read_number(cell, repeated ? factors[1] : piece, units).value_or(0);
    if (capacity > 0)
      capacities.insert(capacities.end(), static_cast<std::size_t>(count), capacity);
  }
  return capacities;
}

class CompartmentReader {
 public:
  CompartmentReader(const Table& table, InstanceDraft& draft)
      : table_(table), draft_(draft), row_per_compartment_(has_row_per_compartment(table)) {}

  void add_compartments(const Row& row, v1::VehicleType& type) {
    const int before = type.compartments_size();
    const std::size_t errors = draft_.notes.errors().size();
    const Cell total = row.cell(Field::kCapacity);
    Cell list = row.cell(Field::kCompartments);
    if (!list && !row_per_compartment_) list = row.cell(Field::kCompartment);
    add_numbered_compartments(row, type);
    if (type.compartments_size() == before) {
      for (const double capacity : read_capacities(list ? list : total, draft_.units)) {
        const Cell own = row.cell(Field::kProducts, type.compartments_size() + 1);
        add_compartment(capacity, own ? own : row.cell(Field::kProducts), type);
      }
      if (list && total) require_total(total, type);
    } else if (total) {
      require_total(total, type);
    }
    if (row_per_compartment_ && type.compartments_size() == before + 1) {
      type.mutable_compartments(before)->set_name(row.cell(Field::kCompartment).text());
    }
    if (!row_per_compartment_) apply_compartment_count(row, type);
    read_states(row, before, type);
    if (type.compartments().empty() && draft_.notes.errors().size() == errors &&
        !draft_.is_update) {
      draft_.notes.error(row.where() + ": " + quote(type.id()) + " has no compartment");
    }
  }

  void update_states(const Row& row, v1::VehicleType& type) { read_states(row, 0, type); }

 private:
  void add_compartment(double capacity, const Cell& products, v1::VehicleType& type) {
    v1::Compartment& compartment = *type.add_compartments();
    compartment.set_capacity(capacity);
    for (const std::string_view id : draft_.products.items_of(products)) {
      if (!draft_.products.find(id) && (products.word() == "all" || products.word() == "any"))
        return;
      const auto product = draft_.carried_product(id, products);
      if (product) compartment.add_allowed_products(draft_.products[*product]);
    }
  }

  void add_numbered_compartments(const Row& row, v1::VehicleType& type) {
    for (const int number : table_.numbers_of({Field::kCompartment, Field::kCapacity})) {
      if (number == 0) continue;
      const Cell cell = row.cell(
          table_.find(Field::kCapacity, number) ? Field::kCapacity : Field::kCompartment, number);
      const double capacity = read_number(cell, draft_.units).value_or(0);
      if (capacity == 0) continue;
      const Cell own = row.cell(Field::kProducts, number);
      add_compartment(capacity, own ? own : row.cell(Field::kProducts), type);
      numbers_.push_back(number);
      // Plans show a compartment's place in the list, which an empty column would shift.
      if (number != type.compartments_size())
        type.mutable_compartments()->rbegin()->set_name(std::to_string(number));
    }
  }

  // "3 compartments, capacity 9000" may mean each or all, unless the header says which.
  void apply_compartment_count(const Row& row, v1::VehicleType& type) {
    const Cell cell = row.cell(Field::kCompartmentCount);
    const int count = read_count(cell).value_or(type.compartments_size());
    if (count == type.compartments_size() || type.compartments().empty()) return;
    const Cell size = row.cell(Field::kCapacity);
    const std::string header = size ? size.column().alias : "";
    const bool each = header.find("compartment") != std::string::npos ||
                      header.starts_with("tank") || header.starts_with("hold");
    if (!each || type.compartments_size() > 1 || count < 1 || count > kMostListedCompartments) {
      cell.error(
          "the row gives the size of " + counted(type.compartments_size(), "compartment") +
          "; list them all, as in \"3 x 5000\", or head equal ones \"compartment capacity\"");
      return;
    }
    while (type.compartments_size() < count) *type.add_compartments() = type.compartments(0);
  }

  void require_total(const Cell& total, const v1::VehicleType& type) {
    double sum = 0;
    for (const v1::Compartment& compartment : type.compartments()) sum += compartment.capacity();
    const double stated = read_number(total, draft_.units).value_or(sum);
    if (std::abs(stated - sum) <= 1e-9 * sum) return;
    total.error("the compartments add up to " + number_text(sum) +
                ", not to this; give their sizes, as "
                "in \"3 x 5000\" or \"4000 + 3500\", and a lower limit on the whole load as \"max "
                "payload\"");
  }

  struct Entry {
    Cell cell;
    std::string_view text;
  };

  // For each of the row's compartments: from its own column, or from a list with an item for each,
  // or one value for all.
  std::vector<Entry> entries(const Row& row, Field field) {
    const Cell common = row.cell(field);
    std::vector<std::string_view> items = split(common.text(), "+|;/\n");
    if (field == Field::kLastProduct &&
        (items.size() == 1 || draft_.products.find(common.text()))) {
      items = draft_.products.items_of(common);
    }
    const bool one_for_all = items.size() == 1 && (field != Field::kOnBoard || is_dash(items[0]) ||
                                                   items[0] == "0" || fold(items[0]) == "full");
    if (!items.empty() && !one_for_all && items.size() != numbers_.size()) {
      common.error("this has " + counted(items.size(), "value") + " for " +
                   counted(numbers_.size(), "compartment") +
                   "; give one for each, between semicolons, and \"-\" for none");
      items.clear();
    }
    std::vector<Entry> found;
    for (std::size_t i = 0; i < numbers_.size(); ++i) {
      const Cell own = row.cell(field, numbers_[i]);
      found.push_back(own ? Entry{own, own.text()}
                          : Entry{common, items.empty() ? "" : items[one_for_all ? 0 : i]});
    }
    return found;
  }

  // The least load of the compartments from `first` on, and what they hold or held.
  void read_states(const Row& row, int first, v1::VehicleType& type) {
    for (int i = first + static_cast<int>(numbers_.size()); i < type.compartments_size(); ++i)
      numbers_.push_back(i + 1);
    if (numbers_.empty()) return;
    const std::vector<Entry> least = entries(row, Field::kMinLoad);
    const std::vector<Entry> last = entries(row, Field::kLastProduct);
    const std::vector<Entry> on_board = entries(row, Field::kOnBoard);
    for (std::size_t i = 0; i < numbers_.size(); ++i) {
      v1::Compartment& compartment = *type.mutable_compartments(first + static_cast<int>(i));
      const auto amount = [&](const Entry& entry, NumberContext context) {
        context.whole = compartment.capacity();
        const double value = read_number(entry.cell, entry.text, draft_.units, context).value_or(0);
        if (value > compartment.capacity()) {
          entry.cell.error(quote(entry.text) + " is more than compartment " +
                           std::to_string(numbers_[i]) + " holds");
        }
        return value;
      };
      if (!least[i].text.empty()) compartment.set_min_load(amount(least[i], {}));
      if (const std::string_view name = last[i].text; !name.empty()) {
        const bool clean = is_dash(name) || (!draft_.products.find(name) &&
                                             is_one_of(fold(name), "clean none empty"));
        const auto product = clean ? std::nullopt : draft_.carried_product(name, last[i].cell);
        if (!clean && !product) continue;
        compartment.set_last_product(product ? draft_.products[*product] : "");
      }
      const auto product = draft_.products.find(compartment.last_product());
      if (on_board[i].text.empty()) continue;
      compartment.set_on_board(
          amount(on_board[i], product ? draft_.context_of(*product) : NumberContext{}));
      if (!product && compartment.on_board() > 0)
        on_board[i].cell.error("a column \"last product\" must say what this cargo is");
    }
  }

  const Table& table_;
  InstanceDraft& draft_;
  bool row_per_compartment_;
  std::vector<int> numbers_;  // that the headers give the row's compartments
};

}  // namespace

void classify_compartment_columns(Table& table) {
  std::vector<Column>& columns = table.columns();
  const auto holds_sizes = [](const Column& column) {
    return column.field == Field::kCompartments || column.field == Field::kCompartment ||
           column.field == Field::kCapacity;
  };
  if (std::count_if(columns.begin(), columns.end(), holds_sizes) < 2 ||
      table.find(Field::kCompartmentCount))
    return;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const auto counts = [&](const Row& row) {
      return !row.at(i) || (all_digits(row.at(i).peek()) && row.at(i).peek().size() <= 2);
    };
    if (columns[i].alias != "compartments" || !columns[i].unit.empty() ||
        !std::all_of(table.rows().begin(), table.rows().end(), counts))
      continue;
    columns[i].field = Field::kCompartmentCount;
    columns[i].dimension = {};
    return;
  }
}

bool has_row_per_compartment(const Table& table) {
  return table.find(Field::kCompartment) && table.find(Field::kCapacity);
}

bool describes_a_compartment(Field field) {
  return field == Field::kCompartment || field == Field::kCapacity || field == Field::kProducts ||
         field == Field::kMinLoad || field == Field::kLastProduct || field == Field::kOnBoard;
}

void read_compartments(const Row& row, v1::VehicleType& type, InstanceDraft& draft) {
  CompartmentReader(row.table(), draft).add_compartments(row, type);
}

void update_compartment_states(const Row& row, v1::VehicleType& type, InstanceDraft& draft) {
  CompartmentReader(row.table(), draft).update_states(row, type);
}

}  // namespace hpso::cli
