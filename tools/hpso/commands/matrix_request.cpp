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
  bool hazmat = false;
  std::optional<int> most_locations, most_pairs;
};

// Some of the instance's locations, by their indices.
struct Block {
  int first, count;

  bool operator==(const Block&) const = default;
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

std::vector<std::string> points_of(const v1::Instance& instance, Block block, Router router) {
  std::vector<std::string> points;
  for (int i = block.first; i < block.first + block.count; ++i) {
    const std::string north = degrees_text(instance.locations(i).lat_lng().latitude());
    const std::string east = degrees_text(instance.locations(i).lat_lng().longitude());
    points.push_back(router == Router::kOsrm ? east + "," + north
                                             : "{\"lat\":" + north + ",\"lon\":" + east + "}");
  }
  return points;
}

std::string index_list(int first, int count) {
  std::vector<std::string> indices(count);
  for (int i = 0; i < count; ++i) indices[i] = std::to_string(first + i);
  return join(indices, ";");
}

std::string osrm_url(const v1::Instance& instance, Block from, Block to,
                     const MatrixRequest& request) {
  std::string server = request.server.empty() ? "http://localhost:5000" : request.server;
  while (server.ends_with('/')) server.pop_back();
  const std::string start = server + "/table/v1/" +
                            (request.profile.empty() ? "driving" : request.profile) + "/" +
                            join(points_of(instance, from, Router::kOsrm), ";");
  const std::string query = "?annotations=distance,duration";
  // OSRM wants two points at least.
  if (from == to && from.count > 1) return start + query;
  return start + ";" + join(points_of(instance, to, Router::kOsrm), ";") + query +
         "&sources=" + index_list(0, from.count) +
         "&destinations=" + index_list(from.count, to.count);
}

// In OSRM's format, the answer tells how far each point was moved onto a road.
std::string valhalla_body(const v1::Instance& instance, Block from, Block to,
                          const MatrixRequest& request) {
  const std::string costing = request.profile.empty() ? "truck" : request.profile;
  return "{\"sources\":[" + join(points_of(instance, from, Router::kValhalla), ",") +
         "],\"targets\":[" + join(points_of(instance, to, Router::kValhalla), ",") +
         R"(],"costing":")" + costing + "\"," +
         (request.hazmat ? R"("costing_options":{"truck":{"hazmat":true}},)" : "") +
         R"("units":"kilometers","format":"osrm"})";
}

// Of about equal size. A request is from one of them to one of them.
std::vector<Block> blocks_of(int locations, const MatrixRequest& request) {
  int most = locations;
  if (request.most_pairs) most = std::min(most, static_cast<int>(std::sqrt(*request.most_pairs)));
  // Only OSRM lets a point be both a source and a target.
  const bool is_whole = most == locations && request.router == Router::kOsrm;
  if (request.most_locations && (is_whole ? most : 2 * most) > *request.most_locations)
    most = *request.most_locations / 2;
  const int count = (locations + most - 1) / most;
  std::vector<Block> blocks;
  for (int first = 0; first < locations; first += blocks.back().count)
    blocks.push_back({first, (locations - first) / (count - static_cast<int>(blocks.size()))});
  return blocks;
}

void require_flags_suit_router(const MatrixRequest& request) {
  const bool osrm = request.router == Router::kOsrm;
  if (!osrm && !request.server.empty()) {
    throw BadInput(
        "--server is for OSRM; Valhalla's request is a body to post to /sources_to_targets");
  }
  if (request.hazmat && (osrm || (!request.profile.empty() && request.profile != "truck")))
    throw BadInput("--hazmat is for Valhalla's truck; OSRM's rules are those of its prepared map");
}

ExitStatus run_matrix_request(const MatrixRequest& request) {
  require_flags_suit_router(request);
  const v1::Instance instance = load_instance(request.common);
  require_degrees(instance, input_name(request.common.input));
  const bool osrm = request.router == Router::kOsrm;
  const std::vector<Block> blocks = blocks_of(instance.locations_size(), request);
  std::string lines;
  for (const Block from : blocks) {
    for (const Block to : blocks)
      lines += (osrm ? osrm_url : valhalla_body)(instance, from, to, request) + "\n";
  }
  print(lines);
  if (!request.most_locations && !request.most_pairs && blocks[0].count > (osrm ? 100 : 50)) {
    tell("warning", "a stock server refuses " + counted(blocks[0].count, "location") +
                        " at once; split the request with " +
                        (osrm ? "--max-locations 100" : "--max-pairs 2500"));
  }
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
  const auto add_limit = [&flags](const std::string& name, const std::string& help, int least,
                                  std::optional<int>& target) {
    flags.add_value(name, "N", help, [name, least, &target](const std::string& text) {
      target = whole_number(name, text);
      if (*target < least) throw BadInput(name + ": a request needs " + std::to_string(least));
    });
  };
  add_limit("--max-locations", "Split into requests of so many points; a stock OSRM takes 100", 2,
            request.most_locations);
  add_limit("--max-pairs", "Or of so many sources times targets; a stock Valhalla takes 2500", 1,
            request.most_pairs);
  flags.add_switch("--hazmat", "Valhalla's truck carries hazardous goods", request.hazmat);
  flags.add_value("--profile", "NAME",
                  "Valhalla's costing, by default truck; for OSRM only a word in the URL",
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
  return make_command("matrix-request", "Print the requests for road distances to OSRM or Valhalla",
                      add_matrix_request_flags, run_matrix_request);
}

}  // namespace hpso::cli
