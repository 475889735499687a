#pragma once

#include <functional>

#include "search/working/working_solution.h"

namespace hpso::search {

// Gives routes and trips back to the vehicles that serve their customers in `given`, wherever that
// costs nothing. A search exchanges them freely among equal vehicles. The plan stays feasible, and
// is committed. It asks `must_stop` before each try.
void restore_trips(WorkingSolution& plan, const Solution& given,
                   const std::function<bool()>& must_stop);

}  // namespace hpso::search
