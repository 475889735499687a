// Gives raw bytes to the C ABI in each of their roles: instance, plan, sketch, query and options.
#include <fstream>
#include <iterator>

#include "fuzz/oracle.h"

namespace hpso::fuzz {
namespace {

std::string stored(const std::string& name) {
  std::ifstream file(HPSO_SOURCE_DIR "/tests/compatibility/v1/" + name, std::ios::binary);
  if (!file) std::abort();
  return {std::istreambuf_iterator<char>(file), {}};
}

void solve_and_check(const std::string& instance, const std::string& options) {
  const auto reply = client::solve(instance, options);
  if (was_accepted(reply)) require_valid(instance, reply.result);
}

void try_every_role(const std::string& bytes) {
  static const std::string cement = stored("cement.instance.pb");
  static const std::string every_field = stored("every-field.instance.pb");
  // Appended, these override whatever the bytes say.
  v1::SolveOptions brief;
  brief.set_iteration_limit(3);
  brief.set_time_limit_seconds(0.2);
  brief.set_threads(1);

  if (was_accepted(client::validate(bytes))) solve_and_check(bytes, brief.SerializeAsString());
  if (was_accepted(client::check(every_field, bytes))) {
    v1::SolveOptions warm = brief;
    require(warm.mutable_initial_plan()->ParseFromString(bytes), "an accepted plan parses", warm);
    solve_and_check(every_field, warm.SerializeAsString());
    const auto rest = client::advance(every_field, bytes, static_cast<double>(bytes.size() % 16));
    if (was_accepted(rest) && client::check(every_field, bytes).result.valid())
      require_valid(rest.result.instance(), rest.result.plan());
  }
  if (was_accepted(client::evaluate(every_field, bytes))) {
    v1::Instance instance;
    require(instance.ParseFromString(every_field), "a stored instance parses", instance);
    v1::SuggestionQuery query;
    query.set_customer(instance.customers(0).id());
    was_accepted(client::suggest(every_field, bytes, query));
  }
  was_accepted(client::suggest(every_field, std::string(), bytes));
  solve_and_check(cement, bytes + brief.SerializeAsString());
}

}  // namespace
}  // namespace hpso::fuzz

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  hpso::fuzz::try_every_role({data, data + size});
  return 0;
}
