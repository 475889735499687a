// `hpso matrix-request`: what to ask a routing server for the road distances of an instance.
#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "commands/commands.h"
#include "commands/common_flags.h"
#include "commands/console.h"
#include "commands/files.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

enum class Router { kOsrm, kValhalla };

struct MatrixRequest {
  Request common;
  Router router = Router::kOsrm;
  std::string server;
  std::string profile;
};

// Without an exponent, which OSRM does not read, and to a tenth of a metre.
std::string degrees_text(double degrees) {
  std::array<char, 32> buffer{};
  const auto end = std::to_chars(buffer.data(), buffer.data() + buffer.size(), degrees,
                                 std::chars_format::fixed, 6);
  std::string text(buffer.data(), end.ptr);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return text;
}

void require_degrees(const v1::Instance& instance, const std::string& file) {
  if (instance.locations().empty()) throw BadInput(file + ": there are no locations");
  for (const v1::Location& location : instance.locations()) {
    if (location.has_lat_lng() && std::abs(location.lat_lng().latitude()) <= 90 &&
        std::abs(location.lat_lng().longitude()) <= 180) {
      continue;
    }
    throw BadInput(file + ": the location " + quote(location.id()) +
                   " has no valid latitude and longitude, which a routing server needs");
  }
}

std::string osrm_url(const v1::Instance& instance, const MatrixRequest& request) {
  std::vector<std::string> points;
  for (const v1::Location& location : instance.locations()) {
    points.push_back(degrees_text(location.lat_lng().longitude()) + "," +
                     degrees_text(location.lat_lng().latitude()));
  }
  std::string server = request.server.empty() ? "http://localhost:5000" : request.server;
  while (server.ends_with('/')) server.pop_back();
  return server + "/table/v1/" + (request.profile.empty() ? "driving" : request.profile) + "/" +
         join(points, ";") + "?annotations=distance,duration\n";
}

std::string valhalla_body(const v1::Instance& instance, const MatrixRequest& request) {
  if (!request.server.empty()) {
    throw BadInput(
        "--server is for OSRM; Valhalla's request is a body to post to /sources_to_targets");
  }
  std::vector<std::string> points;
  for (const v1::Location& location : instance.locations()) {
    points.push_back("{\"lat\":" + degrees_text(location.lat_lng().latitude()) +
                     ",\"lon\":" + degrees_text(location.lat_lng().longitude()) + "}");
  }
  const std::string list = "[" + join(points, ",") + "]";
  return "{\"sources\":" + list + ",\"targets\":" + list + R"(,"costing":")" +
         (request.profile.empty() ? "truck" : request.profile) + R"(","units":"kilometers"})" +
         "\n";
}

ExitStatus run_matrix_request(const MatrixRequest& request) {
  const v1::Instance instance = load_instance(request.common);
  require_degrees(instance, input_name(request.common.input));
  print(request.router == Router::kOsrm ? osrm_url(instance, request)
                                        : valhalla_body(instance, request));
  return kDone;
}

void add_matrix_request_flags(Flags& flags, MatrixRequest& request) {
  add_instance(flags, request.common);
  flags
      .add_choice<Router>("--for", "The kind of server",
                          {{"osrm", Router::kOsrm}, {"valhalla", Router::kValhalla}},
                          request.router)
      .required = true;
  flags.add_text("--server", "URL", "Of OSRM; by default http://localhost:5000", request.server);
  flags.add_value("--profile", "NAME", "By default driving for OSRM, and truck for Valhalla",
                  [&request](const std::string& name) {
                    const auto plain = [](char c) {
                      return is_letter(c) || is_digit(c) || c == '_' || c == '-';
                    };
                    if (name.empty() || !std::ranges::all_of(name, plain)) {
                      throw BadInput("--profile: expected one word, found " + quote(name));
                    }
                    request.profile = name;
                  });
}

}  // namespace

Command matrix_request_command() {
  return make_command("matrix-request", "Print the request for road distances to OSRM or Valhalla",
                      add_matrix_request_flags, run_matrix_request);
}

}  // namespace hpso::cli
