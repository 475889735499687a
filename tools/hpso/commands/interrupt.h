#pragma once

#include "hpso.h"

namespace hpso::cli {

// From this call on, Ctrl-C and SIGTERM cancel the returned handle instead of ending the program.
// The same signal a second or more later does end it. The handle lives as long as the program.
const hpso_cancellation* cancel_on_interrupt();

}  // namespace hpso::cli
