#include "report/html_report.h"

#include <google/protobuf/util/json_util.h>

#include <stdexcept>

#include "report/page.h"
#include "report/page_facts.h"

namespace hpso::output {
namespace {

std::string message_json(const google::protobuf::Message& message) {
  google::protobuf::util::JsonPrintOptions options;
#if GOOGLE_PROTOBUF_VERSION >= 5026000
  options.always_print_fields_with_no_presence = true;
#else
  options.always_print_primitive_fields = true;
#endif
  std::string json;
  const auto status = google::protobuf::util::MessageToJsonString(message, &json, options);
  if (!status.ok()) throw std::invalid_argument("cannot write the report: " + status.ToString());
  return json;
}

std::string violations_json(const v1::CheckReport& check) {
  std::string list = "[";
  for (const v1::Diagnostic& violation : check.violations()) {
    if (list.size() > 1) list += ',';
    list += message_json(violation);
  }
  return list += ']';
}

// The matrices would be most of the file, and the page has no use for them.
v1::Instance without_matrices(v1::Instance instance) {
  for (v1::Network& network : *instance.mutable_networks()) {
    network.clear_distances();
    network.clear_durations();
  }
  return instance;
}

// Only "<" can end a script element or open a comment in it.
std::string safe_in_script(const std::string& json) {
  std::string safe;
  for (const char c : json) {
    if (c == '<') {
      safe += "\\u003c";
    } else {
      safe += c;
    }
  }
  return safe;
}

}  // namespace

// page/data.d.ts describes what the page receives.
std::string html_report(const v1::Instance& instance, const v1::Solution& plan,
                        const v1::CheckReport& check) {
  std::string data = R"({"facts":)" + page_facts_json(instance, plan);
  data += R"(,"instance":)" + message_json(without_matrices(instance));
  data += R"(,"plan":)" + message_json(plan);
  data += R"(,"violations":)" + violations_json(check) + "}";

  constexpr std::string_view kMark = "@DATA@";
  std::string page(page_template());
  return page.replace(page.find(kMark), kMark.size(), safe_in_script(data));
}

}  // namespace hpso::output
