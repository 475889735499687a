#include "fuzz/reader_oracle.h"

#include <cstdio>
#include <cstdlib>
#include <string>
#include <variant>

#include "formats/document.h"

namespace hpso::fuzz {
namespace {

// NaNs differ in their bits, but not as text.
std::string canonical(const cli::Message& message) {
  return cli::write_message(message, cli::Format::kText);
}

template <class Kind>
Kind read_back(const Kind& message, cli::Format format) {
  cli::Notes notes;
  const cli::Source source{"copy." + cli::format_name(format), cli::write_message(message, format)};
  if constexpr (std::is_same_v<Kind, v1::Instance>) {
    return cli::read_instance(source, {}, notes);
  } else {
    return cli::read_plan(source, {}, notes);
  }
}

template <class Kind>
void require_round_trip(const Kind& message) {
  constexpr std::size_t kLargest = 20'000;  // more would only slow the fuzzer down
  if (message.ByteSizeLong() == 0 || message.ByteSizeLong() > kLargest) return;
  const std::string expected = canonical(message);
  for (const auto format : {cli::Format::kJson, cli::Format::kBinary, cli::Format::kText}) {
    if (canonical(read_back(message, format)) == expected) continue;
    std::fprintf(stderr, "changed by %s:\n%s", cli::format_name(format).c_str(), expected.c_str());
    std::abort();
  }
}

template <class Read>
void try_reader(const Read& read) {
  cli::Document document;
  try {
    cli::Notes notes;
    document = read(notes);
  } catch (const cli::BadInput&) {
    return;
  }
  std::visit([](const auto& message) { require_round_trip(message); }, document);
}

}  // namespace

void try_document(const char* name, const std::uint8_t* data, std::size_t size) {
  try_reader([&](cli::Notes& notes) {
    return cli::read_document({name, std::string(data, data + size)}, {}, notes);
  });
}

void try_instance_reader(const std::function<v1::Instance(cli::Notes&)>& read) { try_reader(read); }

}  // namespace hpso::fuzz
