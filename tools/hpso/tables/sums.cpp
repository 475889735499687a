#include "tables/sums.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <optional>

#include "text/strings.h"

namespace hpso::cli {
namespace {

constexpr std::string_view kTotalWords =
    "total totals sum subtotal grandtotal summe gesamt gesamtsumme zwischensumme ergebnis "
    "gesamtergebnis insgesamt somme totaux suma totale somma totaal subtotaal soma jumlah razem "
    "celkem spolu összesen toplam yhteensä summa totalt ialt итого всего сумма разом σύνολο "
    "المجموع tổng รวม कुल 합계 소계 合計 小計 総計 合计 小计 总计 汇总";

// A cell's value under each decimal mark; 0 if it is no number.
using Values = std::array<double, 2>;

std::optional<Values> values_of(const Cell& cell) {
  const WrittenNumber number = cell.number();
  if (!number.valid() || !(number.unit.empty() || is_unit_of_any_measure(number.unit)))
    return std::nullopt;
  return Values{number.with_point.value_or(number.with_comma.value_or(0)),
                number.with_comma.value_or(number.with_point.value_or(0))};
}

// The cells are shown rounded.
bool agree(double sum, double stated) { return std::abs(sum - stated) <= 1e-3 * std::abs(stated); }

class SumRowFinder {
 public:
  SumRowFinder(Table& table, std::size_t label,
               const std::function<Acquaintance(const Row&)>& acquaintance)
      : table_(table),
        rows_(table.rows()),
        label_(label),
        acquaintance_(acquaintance),
        is_sum_(rows_.size()) {
    for (std::size_t i = 0; i < table.columns().size(); ++i) {
      const Field field = table.columns()[i].field;
      const bool text =
          names_a_thing(field) || field == Field::kReference || field == Field::kAddress;
      if (i != label && !text && !is_coordinate(field) && !holds_moments(field))
        amounts_.push_back(i);
    }
    running_.emplace_back(amounts_.size());
  }

  std::vector<bool> find() {
    find_products_that_are_sums();
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      is_sum_[i] = is_sum_[i] || sums_rows_above(i) || is_stale_total(i);
      if (is_sum_[i]) {
        group_starts_.push_back(kept_.size());
      } else {
        keep(i);
      }
    }
    find_sum_on_top();
    return is_sum_;
  }

 private:
  enum class Sign { kNone, kWeak, kStrong };

  void keep(std::size_t row) {
    if (kept_.empty() ||
        fold(rows_[kept_.back()].at(label_).peek()) != fold(rows_[row].at(label_).peek()))
      run_start_ = kept_.size();
    kept_.push_back(row);
    std::vector<Values> totals = running_.back();
    for (std::size_t k = 0; k < amounts_.size(); ++k) {
      const Values values = values_of(rows_[row].at(amounts_[k])).value_or(Values{});
      totals[k] = {totals[k][0] + values[0], totals[k][1] + values[1]};
    }
    running_.push_back(std::move(totals));
  }

  // Of the row's numbers, how many there are, and how many are the sums of the kept rows from
  // `first` on.
  [[nodiscard]] std::pair<int, int> compare(std::size_t row, std::size_t first) const {
    int numbers = 0;
    int sums = 0;
    for (std::size_t k = 0; k < amounts_.size(); ++k) {
      const Values stated = values_of(rows_[row].at(amounts_[k])).value_or(Values{});
      if (stated[0] == 0) continue;
      const auto fits = [&](int mark) {
        return agree(running_.back()[k][mark] - running_[first][k][mark], stated[mark]);
      };
      ++numbers;
      sums += fits(0) || fits(1) ? 1 : 0;
    }
    return {numbers, sums};
  }

  [[nodiscard]] bool is_worded(const Row& row) const {
    const bool known = acquaintance_(row) == Acquaintance::kKnown;
    for (std::size_t i = 0; i < table_.columns().size(); ++i) {
      // A customer may be called Total, and a remark may speak of one.
      const Field field = table_.columns()[i].field;
      const bool may_tell = !known || (i != label_ && field == Field::kProduct);
      if (may_tell && row.at(i) && !is_digit(row.at(i).peek().back()) &&
          says_total(row.at(i).peek()))
        return true;
    }
    return false;
  }

  [[nodiscard]] bool lacks_key(const Row& row, const Row& model) const {
    return !row.at(label_) || (model.cell(Field::kProduct) && !row.cell(Field::kProduct));
  }

  [[nodiscard]] bool has_fewer_cells(const Row& row, const Row& model) const {
    for (std::size_t i = 0; i < table_.columns().size(); ++i) {
      if (model.at(i) && !row.at(i)) return true;
    }
    return false;
  }

  // Apart from its arithmetic. `model` is a row that it would add up.
  [[nodiscard]] Sign sign_of(std::size_t index, const Row& model) const {
    const Row& row = rows_[index];
    if (is_worded(row)) return Sign::kStrong;
    const std::string label = fold(row.at(label_).peek());
    const std::string model_label = fold(model.at(label_).peek());
    const Acquaintance acquaintance = acquaintance_(row);
    const bool stranger = acquaintance == Acquaintance::kUnknown;
    // "Leeds Ergebnis" below the rows of Leeds
    if (stranger && label != model_label &&
        (label.starts_with(model_label + " ") || label.ends_with(" " + model_label)))
      return Sign::kStrong;
    if (lacks_key(row, model))
      return group_starts_.size() > 1 && (label.empty() || label == model_label) ? Sign::kStrong
                                                                                 : Sign::kWeak;
    // A misspelt customer is unknown too, but sums go on to the end of the table.
    if (stranger && acquaintance_(rows_.back()) == Acquaintance::kUnknown) return Sign::kWeak;
    const bool at_edge = index == 0 || index + 1 == rows_.size();
    return acquaintance == Acquaintance::kCannotTell && at_edge && has_fewer_cells(row, model)
               ? Sign::kWeak
               : Sign::kNone;
  }

  [[nodiscard]] bool adds_up(std::size_t row, std::size_t first, Sign sign) const {
    const auto [numbers, sums] = compare(row, first);
    if (sign == Sign::kStrong) return sums > 0;
    return kept_.size() - first >= 2 && sums > 0 && sums == numbers;
  }

  bool sums_rows_above(std::size_t row) {
    constexpr std::size_t kMostGroups = 100;
    if (kept_.empty()) return false;
    const Sign sign = sign_of(row, rows_[kept_.back()]);
    if (sign == Sign::kNone) {
      const bool last =
          row + 1 == rows_.size() && acquaintance_(rows_[row]) == Acquaintance::kCannotTell;
      if (last && adds_up(row, 0, sign) && (kept_.size() > 2 || compare(row, 0).second > 1)) {
        table_.notes().warn(rows_[row].where() +
                            ": this row is the sum of those above it, but is read like them; "
                            "delete it if it is a total");
      }
      return false;
    }
    const auto recent = group_starts_.end() -
                        static_cast<std::ptrdiff_t>(std::min(group_starts_.size(), kMostGroups));
    return adds_up(row, 0, sign) || adds_up(row, run_start_, sign) ||
           std::any_of(recent, group_starts_.end(),
                       [&](std::size_t first) { return adds_up(row, first, sign); });
  }

  // A bare word for a sum that names no site is one, even if rows were changed or lost since.
  bool is_stale_total(std::size_t index) {
    const Row& row = rows_[index];
    if (kept_.empty() || acquaintance_(row) != Acquaintance::kUnknown ||
        !is_one_of(name_key(row.at(label_).peek()), kTotalWords))
      return false;
    if (compare(index, 0).first > 0)
      table_.notes().warn(
          row.where() + ": the rows above do not add up to this total; check that none is missing");
    return true;
  }

  void find_sum_on_top() {
    if (kept_.size() < 3 || kept_[0] != 0) return;
    const Sign sign = acquaintance_(rows_[0]) == Acquaintance::kUnknown
                          ? Sign::kWeak
                          : sign_of(0, rows_[kept_[1]]);
    is_sum_[0] = sign != Sign::kNone && adds_up(0, 1, sign);
  }

  // A customer's rows may each end in one whose product is a word for their sum.
  void find_products_that_are_sums() {
    const auto product = table_.find(Field::kProduct);
    const auto quantity = table_.find(Field::kQuantity);
    if (!product || !quantity) return;
    struct Tally {
      std::vector<std::size_t> rows;
      bool all_sums = true;
      int sums_of_several = 0;
    };
    std::map<std::string, Tally> tallies;
    Values sum{};
    std::size_t addends = 0;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      if (i > 0 && rows_[i].at(label_).peek() != rows_[i - 1].at(label_).peek()) {
        sum = {};
        addends = 0;
      }
      const Values values = values_of(rows_[i].at(*quantity)).value_or(Values{});
      Tally& tally = tallies[fold(rows_[i].at(*product).peek())];
      tally.rows.push_back(i);
      tally.all_sums =
          tally.all_sums && addends > 0 && (agree(sum[0], values[0]) || agree(sum[1], values[1]));
      tally.sums_of_several += addends > 1 ? 1 : 0;
      sum = {sum[0] + values[0], sum[1] + values[1]};
      ++addends;
    }
    for (const auto& [name, tally] : tallies) {
      if (!tally.all_sums || tally.sums_of_several < 2) continue;
      for (const std::size_t row : tally.rows) is_sum_[row] = true;
    }
  }

  Table& table_;
  const std::vector<Row>& rows_;
  std::size_t label_;
  const std::function<Acquaintance(const Row&)>& acquaintance_;
  std::vector<std::size_t> amounts_;  // the columns that could be added up
  std::vector<bool> is_sum_;
  std::vector<std::size_t> kept_;
  std::vector<std::vector<Values>> running_;  // the totals of the first so many kept rows
  // Indices into kept_: after each sum, and where the rows with the latest label begin.
  std::vector<std::size_t> group_starts_ = {0};
  std::size_t run_start_ = 0;
};

struct ColumnSum {
  Values stated, sum;
  int addends;  // that are not 0
};

// A total may be in m3 beside litres.
ColumnSum add_across(const Row& row, std::size_t total, const std::vector<std::size_t>& addends) {
  const Unit& unit = row.at(total).column().unit;
  ColumnSum result{values_of(row.at(total)).value_or(Values{}), {}, 0};
  for (const std::size_t column : addends) {
    const Values values = values_of(row.at(column)).value_or(Values{});
    const Unit& own = row.at(column).column().unit;
    const double factor =
        own.top_scale / unit.top_scale *
        (own.top == unit.top ? 1 : unit_factor(own.top, unit.top, Measure::kQuantity).value_or(1));
    result.sum = {result.sum[0] + factor * values[0], result.sum[1] + factor * values[1]};
    result.addends += values[0] != 0 ? 1 : 0;
  }
  return result;
}

bool is_sum_of(const Table& table, std::size_t total, const std::vector<std::size_t>& addends) {
  std::array<bool, 2> holds = {true, true};
  bool any = false;
  for (const Row& row : table.rows()) {
    const auto [stated, sum, count] = add_across(row, total, addends);
    holds = {holds[0] && agree(sum[0], stated[0]), holds[1] && agree(sum[1], stated[1])};
    if (!holds[0] && !holds[1]) return false;
    any = any || stated[0] != 0;
  }
  return any;
}

}  // namespace

bool says_total(std::string_view text) {
  return is_one_of(name_key(text), kTotalWords) ||
         std::ranges::any_of(header_words(text),
                             [](const std::string& word) { return is_one_of(word, kTotalWords); });
}

void drop_sum_rows(Table& table, std::size_t label,
                   const std::function<Acquaintance(const Row&)>& acquaintance) {
  // Running totals of a large square of distances would take as much memory as the table.
  constexpr std::size_t kMostCells = 5'000'000;
  if (table.rows().size() * table.columns().size() > kMostCells) return;
  const std::vector<bool> sums = SumRowFinder(table, label, acquaintance).find();
  for (std::size_t i = 0; i < sums.size(); ++i) {
    if (sums[i])
      table.notes().warn(table.rows()[i].where() + ": this row is a sum, and is not used");
  }
  table.drop_rows(sums);
}

const Row* exception_to_sum(const Table& table, const std::vector<std::size_t>& columns,
                            std::size_t index) {
  std::vector<std::size_t> others = columns;
  others.erase(others.begin() + static_cast<std::ptrdiff_t>(index));
  const Row* first_miss = nullptr;
  std::size_t telling_hits = 0, misses = 0;
  for (const Row& row : table.rows()) {
    const auto [stated, sum, count] = add_across(row, columns[index], others);
    if (agree(sum[0], stated[0]) || agree(sum[1], stated[1])) {
      telling_hits += count > 1 ? 1 : 0;
    } else if (misses++ == 0) {
      first_miss = &row;
    }
  }
  return telling_hits >= 2 * misses ? first_miss : nullptr;
}

std::vector<std::size_t> addends_of(const Table& table, const std::vector<std::size_t>& columns,
                                    std::size_t index) {
  constexpr std::ptrdiff_t kMostNeighbours = 20;
  const auto total = columns.begin() + static_cast<std::ptrdiff_t>(index);
  std::vector<std::size_t> others(columns.begin(), total);
  others.insert(others.end(), total + 1, columns.end());
  if (!others.empty() && is_sum_of(table, *total, others)) return others;
  for (std::ptrdiff_t count = 2; count <= kMostNeighbours; ++count) {
    if (count <= total - columns.begin() && is_sum_of(table, *total, {total - count, total}))
      return {total - count, total};
    if (count < columns.end() - total && is_sum_of(table, *total, {total + 1, total + 1 + count}))
      return {total + 1, total + 1 + count};
  }
  return {};
}

}  // namespace hpso::cli
