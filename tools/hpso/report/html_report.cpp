#include "report/html_report.h"

#include <google/protobuf/util/json_util.h>

#include <array>
#include <charconv>
#include <cmath>
#include <stdexcept>

#include "export/catalog.h"
#include "export/format.h"
#include "report/layout.h"
#include "report/page.h"

namespace hpso::output {
namespace {

std::string message_json(const google::protobuf::Message& message) {
  google::protobuf::util::JsonPrintOptions options;
  options.always_print_primitive_fields = true;
  std::string json;
  const auto status = google::protobuf::util::MessageToJsonString(message, &json, options);
  if (!status.ok()) throw std::invalid_argument("cannot write the report: " + status.ToString());
  return json;
}

std::string number_json(double value) {
  std::array<char, 32> buffer{};
  const double finite = std::isfinite(value) ? value : 0;
  return {buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), finite).ptr};
}

template <class Items, class Write>
std::string array_json(const Items& items, Write write) {
  std::string json = "[";
  for (const auto& item : items) {
    if (json.size() > 1) json += ',';
    json += write(item);
  }
  return json += ']';
}

// The matrices would be most of the file, and the page has no use for them.
v1::Instance without_matrices(v1::Instance instance) {
  for (v1::Network& network : *instance.mutable_networks()) {
    network.clear_distances();
    if (!network.durations().empty()) network.mutable_durations()->Truncate(1);
  }
  return instance;
}

std::string layout_json(const Layout& layout) {
  static constexpr std::array kSources = {"points", "latLng", "distances"};
  const std::string spots = array_json(layout.spots, [](Layout::Spot spot) {
    return array_json(std::array{spot.x, spot.y}, number_json);
  });
  return R"({"source":")" + std::string(kSources.at(static_cast<std::size_t>(layout.source))) +
         R"(","spots":)" + spots + "}";
}

std::string clock_json(const Clock& clock) {
  const auto zero = clock.wall_zero();
  return R"({"secondsPerUnit":)" + number_json(clock.seconds_per_unit()) + R"(,"wallZero":)" +
         (zero ? number_json(*zero) : "null") + R"(,"utcOffset":")" + clock.utc_offset() + "\"}";
}

std::string paths_json(const Catalog& catalog, const v1::Solution& plan) {
  std::vector<std::vector<int>> paths;
  for (const v1::Route& route : plan.routes()) {
    for (int trip = 0; trip < route.trips_size(); ++trip) {
      paths.push_back(catalog.path(route, trip));
    }
  }
  return array_json(paths, [](const auto& path) { return array_json(path, number_json); });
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
  const Catalog catalog(instance);
  catalog.require_names(plan);
  std::string data = R"({"instance":)" + message_json(without_matrices(instance));
  data += R"(,"plan":)" + message_json(plan);
  data += R"(,"violations":)" + array_json(check.violations(), message_json);
  data += R"(,"paths":)" + paths_json(catalog, plan);
  data += R"(,"layout":)" + layout_json(lay_out(instance));
  data += R"(,"clock":)" + clock_json(Clock(instance.units())) + "}";

  constexpr std::string_view kMark = "@DATA@";
  std::string page(page_template());
  return page.replace(page.find(kMark), kMark.size(), safe_in_script(data));
}

}  // namespace hpso::output
