#pragma once

#include <optional>

#include "import/draft.h"
#include "import/links.h"
#include "import/table_set.h"
#include "routing/road_matrix.h"

namespace hpso::cli {

// Where distances and durations may come from, other than coordinates. The tables come first.
struct NetworkSources {
  std::optional<Links> distances, durations;
  std::optional<RoadMatrix> roads;

  [[nodiscard]] bool has_distances() const {
    return distances || (roads && !roads->metres.empty());
  }
  [[nodiscard]] bool has_durations() const {
    return durations || (roads && !roads->seconds.empty());
  }
};

// Adds the sites that the distances name.
NetworkSources read_link_tables(const TableSet& tables, InstanceDraft& draft);
// After the tables, which choose the units.
void read_road_answers(const ImportInput& input, NetworkSources& sources, InstanceDraft& draft);

// Adds one if there is none.
v1::Network& first_network(v1::Instance& instance);

// Adds the sites that the plan needs as locations, and the network between them.
void add_network(const NetworkSources& sources, InstanceDraft& draft);

}  // namespace hpso::cli
