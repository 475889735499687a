#pragma once

#include <optional>

#include "import/draft.h"
#include "import/links.h"

namespace hpso::cli {

// Adds the sites that the plan needs as locations, and the network between them. The last step.
void add_network(const std::optional<Links>& distances, const std::optional<Links>& durations,
                 InstanceDraft& draft);

}  // namespace hpso::cli
