#pragma once

#include "wire/calls.h"

namespace hpso::wire {

// `options` is an ExportOptions. An accepted reply's message is the file itself, in UTF-8. A plan
// that breaks rules is accepted and marked so; one that names what the instance lacks is not.
[[nodiscard]] Reply export_call(Bytes instance, Bytes plan, Bytes options);

}  // namespace hpso::wire
