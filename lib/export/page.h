#pragma once

#include <string_view>

namespace hpso::output {

// page/page.html with its styles and scripts inside. "@DATA@" marks the place for the plan.
std::string_view page_template();

}  // namespace hpso::output
