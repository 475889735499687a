#include "sequence/swarm.h"

#include <algorithm>

#include "sequence/neh.h"

namespace hpso::sequence {

Swarm::Swarm(Evaluator& evaluator, const Settings& settings, const Sequence& customers,
             std::span<const Priced> seeds, Random& random)
    : evaluator_(evaluator), settings_(settings), customers_(customers) {
  for (int index = 0; index < settings.particles; ++index) particles_.emplace_back(random.fork());
  const auto source = [&](int index, Sequence&) -> const Sequence& {
    launch(particles_[index], index < std::ssize(seeds) ? &seeds[index].sequence : nullptr);
    return particles_[index].sequence;
  };
  take_costs(evaluator_.price(settings.particles, static_cast<int>(customers.size()), source));
}

bool Swarm::fly() {
  const auto source = [this](int index, Sequence&) -> const Sequence& {
    move(particles_[index]);
    return particles_[index].sequence;
  };
  const int length = static_cast<int>(customers_.size());
  return take_costs(evaluator_.price(settings_.particles, length, source));
}

void Swarm::leap() {
  // A swarm that has stalled holds the same sequence many times over.
  std::vector<Sequence> orders;
  for (const Particle& particle : particles_) orders.push_back(particle.sequence);
  std::sort(orders.begin(), orders.end());
  orders.erase(std::unique(orders.begin(), orders.end()), orders.end());

  const std::vector<Priced> rebuilt = neh(evaluator_, orders);
  if (rebuilt.empty()) return;
  for (Particle& particle : particles_) {
    const auto order = std::lower_bound(orders.begin(), orders.end(), particle.sequence);
    const Priced& landing = rebuilt[order - orders.begin()];
    if (!cheaper(landing.cost, particle.cost)) continue;
    place(particle, landing.sequence);
    take_cost(particle, landing.cost);
  }
}

void Swarm::launch(Particle& particle, const Sequence* seed) const {
  const int key_count = *std::max_element(customers_.begin(), customers_.end()) + 1;
  particle.position.resize(key_count);
  particle.velocity.resize(key_count);
  for (double& velocity : particle.velocity) velocity = 2 * particle.random.uniform() - 1;
  if (seed != nullptr) {
    place(particle, *seed);
    return;
  }
  for (double& key : particle.position) key = 2 * particle.random.uniform() - 1;
  particle.sequence = customers_;
  sort_by_keys(particle);
}

void Swarm::move(Particle& particle) const {
  const double limit = settings_.velocity_limit;
  for (const int customer : customers_) {
    double& key = particle.position[customer];
    double& velocity = particle.velocity[customer];
    const double own_pull = particle.random.uniform() * (particle.best_position[customer] - key);
    const double swarm_pull = particle.random.uniform() * (best_position_[customer] - key);
    velocity = std::clamp(settings_.inertia * velocity + settings_.cognitive_weight * own_pull +
                              settings_.social_weight * swarm_pull,
                          -limit, limit);
    key += velocity;
  }
  sort_by_keys(particle);
}

// Spreads the keys evenly from -1 to 1, as in the paper's Table 5.
void Swarm::place(Particle& particle, const Sequence& sequence) {
  const double step = 2 / std::max(1.0, static_cast<double>(sequence.size()) - 1);
  for (int position = 0; position < std::ssize(sequence); ++position) {
    particle.position[sequence[position]] = position * step - 1;
  }
  particle.sequence = sequence;
}

void Swarm::sort_by_keys(Particle& particle) {
  const Keys& keys = particle.position;
  std::sort(particle.sequence.begin(), particle.sequence.end(),
            [&](int a, int b) { return keys[a] != keys[b] ? keys[a] < keys[b] : a < b; });
}

bool Swarm::take_costs(std::span<const Cost> costs) {
  bool improved = false;
  for (std::size_t index = 0; index < costs.size(); ++index) {
    improved |= take_cost(particles_[index], costs[index]);
  }
  return improved;
}

bool Swarm::take_cost(Particle& particle, Cost cost) {
  particle.cost = cost;
  if (!cheaper(cost, particle.best_cost)) return false;
  particle.best_cost = cost;
  particle.best_position = particle.position;
  if (!cheaper(cost, best_cost_)) return false;
  best_cost_ = cost;
  best_position_ = particle.position;
  evaluator_.incumbent().offer(particle.sequence, cost);
  return true;
}

}  // namespace hpso::sequence
