#pragma once

#include <functional>

#include "model/network.h"

namespace hpso {

// Replaces each link by the shortest way through other locations. A way takes the sum of its
// links' durations, and the direct link wins a tie. Returns false if `should_stop` ended the work,
// which leaves the network unfit for use. A network of up to 250 locations is always completed.
bool apply_shortest_paths(Network& network, const std::function<bool()>& should_stop);

}  // namespace hpso
