#pragma once

#include "control/thread_pool.h"

namespace hpso {

using Team = ThreadPool;

}  // namespace hpso
