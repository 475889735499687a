#include "wire/fields.h"

#include <cmath>

#include "model/text.h"

namespace hpso::wire {

double read_number(double value, const Range& range, const Path& path, Findings& findings) {
  if (range.contains(value)) return value + 0.0;  // turns -0 into 0
  const std::string is = "is " + number_text(value);
  const std::string advice = range.advice.empty() ? "" : "; " + std::string(range.advice);
  if (!std::isfinite(value)) {
    const bool means_no_limit = value == kInfinity && range.most == kBoundRange.most;
    findings.error(Diagnostic::CODE_NOT_FINITE, path,
                   is + ", but must be a finite number" + (means_no_limit ? advice : ""));
  } else if (range.natural) {
    findings.error(Diagnostic::CODE_OUT_OF_RANGE, path,
                   is + ", but must be from " + number_text(range.least) + " to " +
                       number_text(range.most) + advice);
  } else if (value > range.most || range.least < 0) {
    findings.error(Diagnostic::CODE_LIMIT_EXCEEDED, path,
                   is + ", past the limit of " + number_text(range.most) + advice);
  } else {
    const std::string least = value > 0 ? "at least " + number_text(range.least) : "above 0";
    findings.error(
        Diagnostic::CODE_OUT_OF_RANGE, path,
        is + (range.least == 0 ? ", but must not be negative" : ", but must be " + least));
  }
  return std::max(range.least, 0.0);
}

int read_count(int value, int most, const Path& path, Findings& findings) {
  return static_cast<int>(read_number(value, {0, static_cast<double>(most)}, path, findings));
}

void limit_id_size(const std::string& id, const Path& path, Findings& findings) {
  if (id.size() <= limits::kIdBytes) return;
  findings.error(Diagnostic::CODE_LIMIT_EXCEEDED, path,
                 "has " + std::to_string(id.size()) + " bytes; the limit is " +
                     std::to_string(limits::kIdBytes));
}

void IdIndex::declare(const std::string& id, std::string_view list, int index, bool may_be_empty,
                      Findings& findings) {
  const Path thing(list, index);
  const Path path = thing.field("id");
  if (id.empty() && !may_be_empty) {
    findings.error(Diagnostic::CODE_MISSING_VALUE, path,
                   "every " + std::string(kind_) + " needs an id");
    return;
  }
  limit_id_size(id, path, findings);
  const auto [entry, is_new] = indices_.emplace(id, index);
  if (is_new) return;
  findings.error(Diagnostic::CODE_DUPLICATE_ID, path,
                 in_quotes(id) + " is already the id of " + Path(list, entry->second).text());
}

int IdIndex::find(std::string_view id) const {
  const auto entry = indices_.find(id);
  return entry == indices_.end() ? kNone : entry->second;
}

int IdIndex::resolve(std::string_view id, const Path& path, Findings& findings) const {
  const int index = find(id);
  if (index != kNone) return index;
  if (id.empty()) {
    findings.error(Diagnostic::CODE_MISSING_VALUE, path, "must name a " + std::string(kind_));
  } else {
    findings.error(Diagnostic::CODE_UNKNOWN_ID, path,
                   "no " + std::string(kind_) + " has the id " + in_quotes(id));
  }
  return kNone;
}

}  // namespace hpso::wire
