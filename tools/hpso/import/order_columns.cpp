#include "import/order_columns.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "tables/sums.h"
#include "tables/vocabulary.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

// The paper's Table 9 has the distances beside the orders: a column for each row's site.
void find_distance_columns(Table& table) {
  Names sites;
  for (const Row& row : table.rows()) {
    if (customer_cell(row)) sites.add(customer_cell(row).peek());
  }
  std::map<int, std::size_t> column_of_site;
  for (std::size_t i = 0; i < table.columns().size(); ++i) {
    const auto site = sites.find(table.columns()[i].name);
    if (site && table.columns()[i].field != customer_field(table)) column_of_site[*site] = i;
  }
  if (sites.size() < 2 || std::cmp_less(column_of_site.size(), sites.size())) return;
  for (const Row& row : table.rows()) {
    const auto site = sites.find(customer_cell(row).peek());
    if (site &&
        read_written_number(row.at(column_of_site[*site]).peek()).with_point.value_or(0) != 0)
      return;
  }
  for (const auto& [site, i] : column_of_site) {
    table.columns()[i].field = Field::kSiteLabel;
    table.columns()[i].dimension = {Measure::kDistance};
  }
}

bool has_quantities(const Table& table, std::size_t column) {
  return std::any_of(table.rows().begin(), table.rows().end(), [&](const Row& row) {
    const WrittenNumber number = row.at(column).number();
    return number.valid() && !looks_like_code(row.at(column).peek()) &&
           (number.unit.empty() || is_known_unit(number.unit, Measure::kQuantity));
  });
}

double largest_in(const Table& table, std::size_t column) {
  double largest = 0;
  for (const Row& row : table.rows()) {
    const WrittenNumber number = row.at(column).number();
    largest = std::max({largest, number.with_point.value_or(0), number.with_comma.value_or(0)});
  }
  return largest;
}

// What postcodes, phone numbers and running numbers have, and quantities seldom do.
struct CodeSigns {
  bool same_length = true;  // of four digits or more, in every row
  bool leading_zero = false;
  bool counts_up = true;
  std::size_t digits = 0;
  std::size_t values = 0, tens = 0, hundreds = 0;  // how many there are, and how many are round

  [[nodiscard]] bool is_round() const { return 2 * hundreds > values; }
};

CodeSigns code_signs(const Table& table, std::size_t column) {
  CodeSigns signs;
  std::optional<double> last;
  for (const Row& row : table.rows()) {
    const std::string& text = row.at(column).peek();
    const bool is_depot_row = !row.at(column) && &row == &table.rows().front();
    if (is_depot_row) continue;
    if (signs.values++ == 0) signs.digits = text.size();
    signs.same_length = signs.same_length && all_digits(text) && text.size() == signs.digits;
    signs.leading_zero =
        signs.leading_zero || (all_digits(text) && text.size() > 2 && text[0] == '0');
    signs.counts_up =
        signs.counts_up && all_digits(text) && (!last || to_number(text) == *last + 1);
    const bool none = text.size() < 2;
    signs.tens += none || text.ends_with('0') ? 1 : 0;
    signs.hundreds += none || text.ends_with("00") ? 1 : 0;
    last = to_number(text);
  }
  signs.same_length = signs.same_length && signs.digits >= 4 && signs.values > 1;
  signs.counts_up = signs.counts_up && signs.values > 3;
  return signs;
}

class ProductColumnFinder {
 public:
  ProductColumnFinder(Table& table, const Names& listed) : table_(table), listed_(listed) {}

  // False if it finds none, or if the table has a row per order after all.
  bool find() {
    collect();
    drop_sums();
    if (products_.empty() || is_row_per_order()) return false;
    Names seen;
    for (const std::size_t i : products_) {
      if (guessed_.contains(i)) question(i);
    }
    if (!unconfirmed_.empty()) {
      table_.notes().warn(
          table_.name() + ": these columns are read as products: " + join(unconfirmed_, ", ") +
          "; confirm each with a unit in its header, or pass --column \"HEADER=ignore\"");
    }
    for (const std::size_t i : products_) {
      Column& column = table_.columns()[i];
      make_product_column(column);
      if (seen.find(column.name))
        throw BadInput(table_.where_header(i) + ": this product has two columns");
      seen.add(column.name);
    }
    return true;
  }

 private:
  [[nodiscard]] const Column& column_at(std::size_t index) const { return table_.columns()[index]; }

  [[nodiscard]] Column as_product(std::size_t index) const {
    Column product = column_at(index);
    make_product_column(product);
    return product;
  }

  [[nodiscard]] std::string flag_for(std::size_t index, const std::string& meaning) const {
    return "--column " + quote(column_at(index).header + "=" + meaning);
  }

  void collect() {
    for (std::size_t i = 0; i < table_.columns().size(); ++i) {
      const Column& column = column_at(i);
      if (column.field == customer_field(table_)) continue;
      const bool listed =
          listed_.find(as_product(i).name) && !column.mapped && column.field != Field::kSiteLabel;
      if (column.field == Field::kProductQuantity || listed) {
        products_.push_back(i);
      } else if (listed_.size() == 0 && column.field == Field::kUnknown &&
                 !is_bookkeeping(column) && has_quantities(table_, i) &&
                 !has_other_meaning(column)) {
        products_.push_back(i);
        guessed_.insert(i);
      }
    }
  }

  static bool has_other_meaning(const Column& column) {
    const std::string meaning = translate_header(column, kOrdersTable);
    return !meaning.empty() && meaning != "quantity";
  }

  // A grand total may add up subtotals or their parts, so the search repeats.
  void drop_sums() {
    constexpr std::size_t kMostColumns = 200;
    for (bool again = products_.size() <= kMostColumns; again;) {
      again = false;
      for (std::size_t k = products_.size(); k-- > 0;) {
        if (!guessed_.contains(products_[k]) || !is_sum(k)) continue;
        table_.columns()[products_[k]].field = Field::kIgnored;
        products_.erase(products_.begin() + static_cast<std::ptrdiff_t>(k));
        again = true;
      }
    }
  }

  bool is_sum(std::size_t index) {
    const std::size_t column = products_[index];
    std::vector<std::size_t> addends = addends_of(table_, products_, index);
    std::erase_if(addends, [&](std::size_t other) { return largest_in(table_, other) == 0; });
    if (addends.empty()) return is_stale_sum(index);
    std::vector<std::string> letters;
    letters.reserve(addends.size());
    for (const std::size_t other : addends) letters.push_back(column_letters(other));
    const std::string place = table_.where_header(column) + ": this column ";
    const std::string sum = place + "is the sum of " + join(letters, " + ");
    const std::string as_product =
        "if it is a product, pass " + flag_for(column, "product quantity");
    const auto rows =
        std::ranges::count_if(table_.rows(), [&](const Row& row) { return bool{row.at(column)}; });
    if (says_total(column_at(column).name) || (addends.size() > 1 && rows > 1)) {
      table_.notes().warn(sum + ", and is not used; " + as_product);
      return true;
    }
    guessed_.erase(column);  // asked once is enough
    if (addends.size() > 1) {
      table_.notes().error(sum + "; if it is a total, pass " + flag_for(column, "ignore") + "; " +
                           as_product);
    } else if (addends[0] < column) {
      table_.notes().warn(place + "repeats column " + letters[0] +
                          ", and is read as a product too; if it is a total, pass " +
                          flag_for(column, "ignore"));
    }
    return false;
  }

  // A column whose header or most of whose rows say that it is a sum.
  bool is_stale_sum(std::size_t index) {
    const std::size_t column = products_[index];
    const std::string place = table_.where_header(column) + ": ";
    const std::string as_product =
        "if it is a product, pass " + flag_for(column, "product quantity");
    if (says_total(column_at(column).name)) {
      table_.notes().warn(
          place + "this column is not used, though the others do not add up to it; " + as_product);
      return true;
    }
    const Row* row = exception_to_sum(table_, products_, index);
    if (row == nullptr) return false;
    row->at(column).error(
        "this column is the sum of the others in most rows, but not here; if it is a total, pass " +
        flag_for(column, "ignore") + "; " + as_product);
    guessed_.erase(column);
    return false;
  }

  // Whether the words in a column tell one customer's rows apart, and recur for other customers.
  [[nodiscard]] bool varies_as_products_do(std::size_t column) const {
    std::map<std::string, std::set<std::string>> words_of, customers_of;
    for (const Row& row : table_.rows()) {
      const std::string customer = fold(row.cell(customer_field(table_)).peek());
      words_of[customer].insert(fold(row.at(column).peek()));
      customers_of[fold(row.at(column).peek())].insert(customer);
    }
    const auto several = [](const auto& entry) { return entry.second.size() > 1; };
    return std::ranges::any_of(words_of, several) && std::ranges::any_of(customers_of, several);
  }

  // Under headers in another language, "product" and "quantity" look like a remark and a product.
  bool is_row_per_order() {
    if (guessed_.size() < products_.size()) return false;
    for (std::size_t i = 0; i < table_.columns().size(); ++i) {
      if (column_at(i).field != Field::kUnknown || guessed_.contains(i)) continue;
      const std::string meaning = translate_header(column_at(i), kOrdersTable);
      if (meaning == "product") return true;
      const auto has_word = [&](const Row& row) {
        return row.at(i) && !is_digit(row.at(i).peek()[0]);
      };
      if (!meaning.empty() || !std::ranges::all_of(table_.rows(), has_word)) continue;
      if (products_.size() > 1) continue;
      if (varies_as_products_do(i)) return true;
      table_.notes().warn(table_.where_header(products_[0]) +
                          ": read as the only product; if column " + column_letters(i) +
                          " names the products, pass " + flag_for(i, "product") + " and " +
                          flag_for(products_[0], "quantity"));
    }
    return false;
  }

  // A column of numbers that only its position makes a product.
  void question(std::size_t index) {
    const Column product = as_product(index);
    const std::string place = table_.where_header(index) + ": ";
    const std::string hint =
        product.name.size() > 7 ? suggestion(product.name, column_names(kOrdersTable)) : "";
    if (!hint.empty()) table_.notes().warn(place + "read as a product" + hint);
    if (!product.unit.empty()) return;

    bool others_have_units = false, others_are_round = true;
    double largest_other = 0;
    for (const std::size_t other : products_) {
      if (other == index || products_.size() > 200) continue;
      others_have_units = others_have_units || !as_product(other).unit.empty();
      others_are_round = others_are_round && code_signs(table_, other).is_round();
      largest_other = std::max(largest_other, largest_in(table_, other));
    }
    const CodeSigns signs = code_signs(table_, index);
    const bool alone = products_.size() == 1;
    const double size = largest_other > 0 ? largest_in(table_, index) / largest_other : 1;
    const bool stands_out = others_have_units || size > 20;
    const bool like_codes = signs.same_length && !signs.is_round() && !alone;
    const bool like_postcodes = like_codes && signs.digits >= 5 && (others_are_round || size > 3) &&
                                (2 * signs.tens <= signs.values || size > 3);
    const std::string way_out =
        "pass " + flag_for(index, "ignore") + ", or " + flag_for(index, "product quantity");
    if (signs.leading_zero || (!alone && signs.counts_up) || like_postcodes ||
        (like_codes && stands_out)) {
      table_.notes().error(place + "these look like codes or running numbers, not quantities; " +
                           way_out);
    } else if (stands_out || (like_codes && others_are_round)) {
      table_.notes().warn(place + "read as a product, though it is unlike the others; " + way_out);
    } else {
      unconfirmed_.push_back(column_letters(index) + " (" + quote(column_at(index).header) + ")");
    }
  }

  Table& table_;
  const Names& listed_;
  std::vector<std::size_t> products_;
  std::set<std::size_t> guessed_;
  std::vector<std::string> unconfirmed_;  // guesses that nothing speaks for or against
};

}  // namespace

Field customer_field(const Table& table) {
  if (table.find(Field::kId)) return Field::kId;
  if (table.find(Field::kSite)) return Field::kSite;
  return table.find(Field::kTown) ? Field::kTown : Field::kId;
}

Cell customer_cell(const Row& row) { return row.cell(customer_field(row.table())); }

std::vector<Field> classify_order_columns(Table& table, const Names& listed) {
  find_distance_columns(table);
  if (table.find(Field::kProduct)) return {Field::kQuantity};
  if (table.find(Field::kQuantity))
    return listed.size() > 1 ? std::vector{Field::kProduct} : std::vector<Field>{};
  if (ProductColumnFinder(table, listed).find()) return {};
  return listed.size() == 1 ? std::vector{Field::kQuantity}
                            : std::vector{Field::kProduct, Field::kQuantity};
}

}  // namespace hpso::cli
