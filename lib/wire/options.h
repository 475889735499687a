#pragma once

#include "model/problem.h"
#include "solve/solve.h"
#include "wire/findings.h"
#include "wire/messages.h"

namespace hpso::wire {

// What the paths of a solve's options start with.
inline constexpr std::string_view kOptionsRoot = "options";

// `problem` is null if the instance was refused; then only what needs no instance is judged.
[[nodiscard]] Request read_options(const v1::SolveOptions& options, const Problem* problem,
                                   Findings& findings);

void write_progress(const Progress& progress, v1::Progress& message);

// All but the library's version and the duration, which the end of the call knows.
void write_summary(const Request& request, const Outcome& outcome, const Control& control,
                   v1::SearchSummary& summary);

}  // namespace hpso::wire
