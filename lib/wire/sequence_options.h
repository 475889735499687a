// The settings and the summary of the paper's algorithms.
#pragma once

#include "model/problem.h"
#include "sequence/sequence.h"
#include "wire/findings.h"
#include "wire/messages.h"

namespace hpso::wire {

// `options` names one of the paper's algorithms, and `path` is that of its SequenceOptions.
// `problem` is null if the instance was refused; then only what needs no instance is judged.
[[nodiscard]] sequence::Settings read_sequence_settings(const v1::SolveOptions& options,
                                                        const Problem* problem, const Path& path,
                                                        Findings& findings);

void write_sequence_summary(const sequence::Summary& summary, const Problem& problem,
                            v1::SequenceSummary& message);

}  // namespace hpso::wire
