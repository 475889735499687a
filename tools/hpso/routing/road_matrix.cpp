#include "routing/road_matrix.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <nlohmann/json.hpp>
#include <sstream>
#include <tuple>

#include "text/strings.h"

namespace hpso::cli {
namespace {

using Json = nlohmann::json;

// Null if there is no such member.
const Json& member(const Json& object, const char* name) {
  static const Json none;
  return object.is_object() && object.contains(name) ? object[name] : none;
}

std::string text_of(const Json& value) { return value.is_string() ? value.get<std::string>() : ""; }

std::optional<Waypoint> read_waypoint(const Json& point) {
  const Json& pair = member(point, "location");  // OSRM's has the longitude first
  const bool osrm = pair.is_array() && pair.size() == 2;
  const Json& latitude = osrm ? pair[1] : member(point, "lat");
  const Json& longitude = osrm ? pair[0] : member(point, "lon");
  if (!latitude.is_number() || !longitude.is_number()) return std::nullopt;
  Waypoint waypoint{latitude.get<double>(), longitude.get<double>(), std::nullopt};
  if (std::abs(waypoint.latitude) > 90 || std::abs(waypoint.longitude) > 180) return std::nullopt;
  if (member(point, "distance").is_number())
    waypoint.metres_moved = point["distance"].get<double>();
  return waypoint;
}

std::vector<Waypoint> read_waypoints(const Json& list, std::size_t count) {
  // Older versions of Valhalla wrap the list in another.
  const Json& points = list.is_array() && list.size() == 1 && list[0].is_array() ? list[0] : list;
  if (!points.is_array() || points.size() != count) return {};
  std::vector<Waypoint> waypoints;
  for (const Json& point : points) {
    const auto waypoint = read_waypoint(point);
    if (!waypoint) return {};
    waypoints.push_back(*waypoint);
  }
  return waypoints;
}

class AnswerReader {
 public:
  AnswerReader(const std::string& file, Notes& notes) : notes_(notes) { matrix_.file = file; }

  RoadMatrix read(const Json& answer) {
    refuse_failure(answer);
    const Json& valhalla = member(answer, "sources_to_targets");
    if (valhalla.is_null()) {
      read_tables(answer, "", 1);
    } else if (valhalla.is_object()) {
      read_tables(valhalla, "sources_to_targets.", metres_per_unit(answer));
    } else {
      read_pairs(valhalla, metres_per_unit(answer));
    }
    if (matrix_.metres.empty() && matrix_.seconds.empty()) {
      fail(
          "this is not an answer of OSRM or Valhalla: it has no \"durations\", \"distances\" or "
          "\"sources_to_targets\"");
    }
    matrix_.source_points = read_waypoints(member(answer, "sources"), matrix_.sources);
    matrix_.target_points = read_waypoints(
        member(answer, answer.contains("targets") ? "targets" : "destinations"), matrix_.targets);
    if (const Json& cells = member(answer, "fallback_speed_cells"); !cells.empty()) {
      notes_.warn(matrix_.file + ": the server found no route for " +
                  counted(cells.size(), "pair") +
                  ", and has estimated straight lines; ask without fallback_speed to keep vehicles "
                  "off them");
    }
    return std::move(matrix_);
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw BadInput(matrix_.file + ": " + cause);
  }

  void refuse_failure(const Json& answer) const {
    const std::string code = text_of(member(answer, "code"));
    const std::string error = text_of(member(answer, "error"));
    if (!error.empty()) fail("the server answered with an error: " + printable(error));
    if (code.empty() || fold(code) == "ok") return;
    fail("the server answered with an error: " +
         printable(code + " " + text_of(member(answer, "message"))));
  }

  [[nodiscard]] double metres_per_unit(const Json& answer) const {
    const std::string unit = fold(text_of(member(answer, "units")));
    if (unit == "miles" || unit == "mi") return 1609.344;
    if (unit.empty() || unit == "kilometers" || unit == "km") return 1000;
    fail("units: " + quote(unit) + " is neither kilometers nor miles");
  }

  // Null is a pair without a route. OSRM's rounding may leave a short way just below zero.
  template <class Path>
  [[nodiscard]] double amount(const Json& value, double scale, const Path& path) const {
    if (value.is_null()) return std::numeric_limits<double>::infinity();
    if (!value.is_number()) fail(path() + ": expected a number, or null");
    const double scaled = value.get<double>() * scale;
    return scaled > -1 ? std::max(0.0, scaled) : scaled;
  }

  void require_shape(const Json& rows, const std::string& path) {
    if (!rows.is_array() || rows.empty() || !rows[0].is_array() || rows[0].empty())
      fail(path + ": expected a list of rows");
    if (matrix_.sources == 0) {
      matrix_.sources = rows.size();
      matrix_.targets = rows[0].size();
    }
    if (rows.size() != matrix_.sources)
      fail(path + ": expected " + counted(matrix_.sources, "row"));
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (rows[i].is_array() && rows[i].size() == matrix_.targets) continue;
      fail(path + "[" + std::to_string(i) + "]: expected a row of " +
           counted(matrix_.targets, "value"));
    }
  }

  static std::string cell_path(const std::string& path, std::size_t row, std::size_t column) {
    return path + "[" + std::to_string(row) + "][" + std::to_string(column) + "]";
  }

  std::vector<double> read_table(const Json& rows, const std::string& path, double scale) {
    std::vector<double> values;
    if (rows.is_null()) return values;
    require_shape(rows, path);
    for (std::size_t i = 0; i < matrix_.sources; ++i) {
      for (std::size_t j = 0; j < matrix_.targets; ++j)
        values.push_back(amount(rows[i][j], scale, [&] { return cell_path(path, i, j); }));
    }
    return values;
  }

  void read_tables(const Json& holder, const std::string& prefix, double metres) {
    matrix_.metres = read_table(member(holder, "distances"), prefix + "distances", metres);
    matrix_.seconds = read_table(member(holder, "durations"), prefix + "durations", 1);
  }

  // Valhalla's verbose form has an object for each pair.
  void read_pairs(const Json& rows, double metres) {
    const std::string path = "sources_to_targets";
    require_shape(rows, path);
    for (std::size_t i = 0; i < matrix_.sources; ++i) {
      for (std::size_t j = 0; j < matrix_.targets; ++j) {
        const Json& pair = rows[i][j];
        const auto where = [&] { return cell_path(path, i, j); };
        if (!pair.is_object() || !pair.contains("distance") || !pair.contains("time"))
          fail(where() + ": expected \"distance\" and \"time\"");
        const auto is_at = [&](const char* name, std::size_t index) {
          return !pair.contains(name) || pair[name] == index;
        };
        if (!is_at("from_index", i) || !is_at("to_index", j))
          fail(where() + ": from_index and to_index are not in the order of the rows");
        matrix_.metres.push_back(amount(pair["distance"], metres, where));
        matrix_.seconds.push_back(amount(pair["time"], 1, where));
      }
    }
  }

  Notes& notes_;
  RoadMatrix matrix_;
};

// The points of several answers, each once. A server moves one point the same way each time.
class PointList {
 public:
  std::vector<std::size_t> add(const std::vector<Waypoint>& more) {
    std::vector<std::size_t> places;
    for (const Waypoint& point : more) {
      const auto [entry, is_new] = places_.emplace(
          std::tuple(point.latitude, point.longitude, point.metres_moved), points.size());
      if (is_new) points.push_back(point);
      places.push_back(entry->second);
    }
    return places;
  }

  std::vector<Waypoint> points;

 private:
  std::map<std::tuple<double, double, std::optional<double>>, std::size_t> places_;
};

RoadMatrix put_together(const std::vector<RoadMatrix>& parts, const std::string& file) {
  constexpr std::size_t kMostPoints = 15'000;  // a larger matrix fits no protobuf message
  PointList sources, targets;
  for (const RoadMatrix& part : parts) {
    if (part.source_points.empty() || part.target_points.empty()) {
      throw BadInput(part.file +
                     ": without its points, it cannot be put together with the others; send the "
                     "requests of `hpso matrix-request` as they are");
    }
    sources.add(part.source_points);
    targets.add(part.target_points);
  }
  RoadMatrix whole{file, sources.points.size(), targets.points.size(), {},
                   {},   sources.points,        targets.points};
  if (std::max(whole.sources, whole.targets) > kMostPoints)
    throw BadInput(file + ": a matrix can link " + counted(kMostPoints, "point") + " at most");
  for (const RoadMatrix& part : parts) {
    const std::vector<std::size_t> rows = sources.add(part.source_points);
    const std::vector<std::size_t> columns = targets.add(part.target_points);
    for (const auto table : {&RoadMatrix::metres, &RoadMatrix::seconds}) {
      const std::vector<double>& values = part.*table;
      if (!values.empty()) (whole.*table).resize(whole.sources * whole.targets, std::nan(""));
      for (std::size_t i = 0; i < values.size(); ++i)
        (whole.*table)[rows[i / part.targets] * whole.targets + columns[i % part.targets]] =
            values[i];
    }
  }
  return whole;
}

// Hands over each JSON value of the text, or each item of a list.
template <class Take>
void for_each_answer(const std::string& text, const std::string& file, const Take& take) {
  std::istringstream stream(text);
  do {
    const auto start = static_cast<std::size_t>(stream.tellg());
    Json value;
    try {
      stream >> value;
    } catch (const Json::parse_error& error) {
      throw BadInput(at_line(file, line_of(text, std::min(start + error.byte, text.size()))) +
                     "this is not JSON, or not all of it; save the server's answer as it comes");
    } catch (const Json::out_of_range&) {
      throw BadInput(file + ": a number is too large");
    }
    if (!value.is_array() || value.empty()) {
      take(value);
      continue;
    }
    for (const Json& item : value) take(item);
  } while (!(stream >> std::ws).eof());
}

}  // namespace

bool looks_like_json(std::string_view bytes) {
  using std::string_view_literals::operator""sv;
  const std::size_t first = bytes.find_first_not_of(" \t\r\n\0\xEF\xBB\xBF\xFF\xFE"sv);
  return first != std::string_view::npos && bytes[first] == '{';
}

RoadMatrix read_road_matrix(const Source& source, Notes& notes) {
  std::vector<RoadMatrix> parts;
  for_each_answer(decode_text(source, "", notes), source.name, [&](const Json& answer) {
    const std::string name =
        source.name + (parts.empty() ? "" : ", answer " + std::to_string(parts.size() + 1));
    parts.push_back(AnswerReader(name, notes).read(answer));
  });
  return parts.size() == 1 ? std::move(parts[0]) : put_together(parts, source.name);
}

}  // namespace hpso::cli
