#include "wire/sequence_options.h"

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <vector>

#include "model/text.h"
#include "sequence/decoder.h"
#include "wire/fields.h"

namespace hpso::wire {
namespace {

using sequence::Method;

constexpr int kMostSequences = 1'000;
// A swarm takes 28 bytes for each customer of each particle.
constexpr std::int64_t kMostStoredCustomers = 10'000'000;

// Reads the settings that belong to a group of methods, and refuses them for any other.
class SettingGroup {
 public:
  SettingGroup(Method chosen, std::initializer_list<Method> users, std::string_view user_names,
               const Path& path, Findings& findings)
      : in_use_(std::find(users.begin(), users.end(), chosen) != users.end()),
        user_names_(user_names),
        path_(path),
        findings_(findings) {}

  // True if the field is given and the method uses it.
  bool takes(std::string_view field, bool given) {
    if (given && !in_use_) {
      findings_.error(Diagnostic::CODE_UNSUPPORTED, path_.field(field),
                      "is a setting of " + std::string(user_names_) + " only");
    }
    return given && in_use_;
  }

  template <class Number, class Setting>
  void read(std::string_view field, bool given, Number value, double least, double most,
            Setting& setting) {
    if (!takes(field, given)) return;
    setting = static_cast<Number>(
        read_number(value, {least, most, {}, true}, path_.field(field), findings_));
  }

 private:
  bool in_use_;
  std::string_view user_names_;
  const Path& path_;
  Findings& findings_;
};

void read_swarm_settings(const v1::SequenceOptions& given, const Path& path, Findings& findings,
                         sequence::Settings& settings) {
  SettingGroup swarm(settings.method, {Method::kHpso, Method::kNehPso, Method::kPso},
                     "hpso, neh-pso and pso", path, findings);
  swarm.read("particles", given.has_particles(), given.particles(), 1, kMostSequences,
             settings.particles);
  swarm.read("inertia", given.has_inertia(), given.inertia(), 0, 2, settings.inertia);
  swarm.read("cognitive_weight", given.has_cognitive_weight(), given.cognitive_weight(), 0, 10,
             settings.cognitive_weight);
  swarm.read("social_weight", given.has_social_weight(), given.social_weight(), 0, 10,
             settings.social_weight);
  swarm.read("velocity_limit", given.has_velocity_limit(), given.velocity_limit(), 0, 100,
             settings.velocity_limit);

  SettingGroup quantum(settings.method, {Method::kHpso, Method::kNehPso}, "hpso and neh-pso", path,
                       findings);
  quantum.read("stall_iterations", given.has_stall_iterations(), given.stall_iterations(), 1,
               kUnlimitedCount, settings.stall_iterations);

  SettingGroup branching(settings.method, {Method::kHpso, Method::kNehPso, Method::kModifiedNeh},
                         "hpso, neh-pso and m-neh", path, findings);
  branching.read("max_branches", given.has_max_branches(), given.max_branches(), 1, kMostSequences,
                 settings.max_branches);
}

void read_rival_settings(const v1::SequenceOptions& given, const Path& path, Findings& findings,
                         sequence::Settings& settings) {
  SettingGroup tabu(settings.method, {Method::kTabu}, "tabu", path, findings);
  tabu.read("tabu_tenure", given.has_tabu_tenure(), given.tabu_tenure(), 0, 1'000,
            settings.tabu_tenure);
  tabu.read("tabu_candidates", given.has_tabu_candidates(), given.tabu_candidates(), 1, 100'000,
            settings.tabu_candidates);

  SettingGroup genetic(settings.method, {Method::kGenetic}, "genetic", path, findings);
  genetic.read("population", given.has_population(), given.population(), 2, kMostSequences,
               settings.population);
  genetic.read("crossover_rate", given.has_crossover_rate(), given.crossover_rate(), 0, 1,
               settings.crossover_rate);
  genetic.read("mutation_rate", given.has_mutation_rate(), given.mutation_rate(), 0, 1,
               settings.mutation_rate);
}

// Customers without demand may be listed, and are passed over.
sequence::Sequence read_given_sequence(const v1::SequenceOptions& given, const Problem& problem,
                                       const Path& path, Findings& findings) {
  const IdIndex ids = IdIndex::of(problem.customers, "customer");
  std::vector<bool> listed(problem.customers.size());
  sequence::Sequence customers;
  for (int entry = 0; entry < given.customers_size() && !findings.full(); ++entry) {
    const Path at = path.field("customers", entry);
    const int customer = ids.resolve(given.customers(entry), at, findings);
    if (customer == kNone) continue;
    if (listed[customer]) {
      findings.error(Diagnostic::CODE_DUPLICATE_ID, at,
                     in_quotes(given.customers(entry)) + " is already in the sequence");
    }
    listed[customer] = true;
    customers.push_back(customer);
  }

  std::vector<int> absent;
  for (const Order& order : problem.orders) {
    if (!listed[order.customer]) absent.push_back(order.customer);
    listed[order.customer] = true;
  }
  if (!absent.empty()) {
    const std::string more = " and " + std::to_string(absent.size() - 1) + " more";
    findings.error(Diagnostic::CODE_MISSING_VALUE, path.field("customers"),
                   "must list every customer with demand, but lacks " +
                       in_quotes(problem.customers[absent.front()].id) +
                       (absent.size() > 1 ? more : ""));
  }
  return customers;
}

void limit_sequence_sizes(const sequence::Settings& settings, const Problem& problem,
                          const Path& path, Findings& findings) {
  const auto limit_stored = [&](std::string_view field, int sequences) {
    if (sequences * std::ssize(problem.customers) <= kMostStoredCustomers) return;
    findings.error(Diagnostic::CODE_LIMIT_EXCEEDED, path.field(field),
                   "times the " + std::to_string(problem.customers.size()) +
                       " customers is past the limit of " + std::to_string(kMostStoredCustomers));
  };
  limit_stored("particles", settings.particles);
  limit_stored("population", settings.population);

  if (settings.strategy != sequence::Strategy::kS1 || problem.orders.empty()) return;
  if (sequence::can_use_s1(problem)) return;
  findings.error(Diagnostic::CODE_LIMIT_EXCEEDED, path.field("strategy"),
                 "S1 may load only the first compartment, which would take more than " +
                     std::to_string(limits::kImpliedTrips) + " trips; list a larger one first");
}

}  // namespace

sequence::Settings read_sequence_settings(const v1::SolveOptions& options, const Problem* problem,
                                          const Path& path, Findings& findings) {
  const v1::SequenceOptions& given = options.sequence();
  sequence::Settings settings;
  settings.method = static_cast<Method>(options.algorithm());
  settings.strategy = static_cast<sequence::Strategy>(given.strategy());
  read_swarm_settings(given, path, findings, settings);
  read_rival_settings(given, path, findings, settings);
  SettingGroup(settings.method, {Method::kDecode}, "decode", path, findings)
      .takes("customers", !given.customers().empty());
  if (problem == nullptr) return settings;

  if (settings.method == Method::kDecode) {
    settings.customers = read_given_sequence(given, *problem, path, findings);
  }
  limit_sequence_sizes(settings, *problem, path, findings);
  return settings;
}

void write_sequence_summary(const sequence::Summary& summary, const Problem& problem,
                            v1::SequenceSummary& message) {
  message.set_strategy(static_cast<v1::LoadingStrategy>(summary.strategy));
  for (const int customer : summary.customers) {
    message.add_customers(problem.customers[customer].id);
  }
  for (const sequence::Summary::Stage& stage : summary.stages) {
    v1::SequenceSummary::Stage& written = *message.add_stages();
    written.set_name(stage.name);
    written.set_cost(stage.cost);
  }
}

}  // namespace hpso::wire
