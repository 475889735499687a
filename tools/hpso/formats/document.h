// Instances, plans and options, from and to any of their formats. Readers throw BadInput.
#pragma once

#include <optional>
#include <string>
#include <variant>

#include "formats/fields.h"
#include "formats/format.h"
#include "hpso/v1/instance.pb.h"
#include "hpso/v1/options.pb.h"
#include "hpso/v1/solution.pb.h"
#include "standard/conventions.h"
#include "text/encoding.h"
#include "text/notes.h"

namespace hpso::cli {

struct ReadOptions {
  std::optional<Format> format;  // unset: by the extension, or else by the content
  std::string code_page;
  Conventions conventions;
};

using Document = std::variant<v1::Instance, v1::Solution>;

v1::Instance read_instance(const Source& source, const ReadOptions& options, Notes& notes);
v1::Solution read_plan(const Source& source, const ReadOptions& options, Notes& notes);
// Whichever of the two it is.
Document read_document(const Source& source, const ReadOptions& options, Notes& notes);
v1::SolveOptions read_solve_options(const Source& source, Notes& notes);

// `format` is one of protobuf's three.
std::string write_message(const Message& message, Format format);

}  // namespace hpso::cli
