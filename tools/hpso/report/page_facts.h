#pragma once

#include <string>

#include "hpso/v1/instance.pb.h"
#include "hpso/v1/solution.pb.h"

namespace hpso::output {

// What the page needs beyond the messages, as the JSON of `Facts` in page/data.d.ts. Throws
// std::invalid_argument if the plan names something that the instance lacks.
std::string page_facts_json(const v1::Instance& instance, const v1::Solution& plan);

}  // namespace hpso::output
