// The saved answer of OSRM's table service, or of Valhalla's matrix service.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "text/encoding.h"
#include "text/notes.h"

namespace hpso::cli {

// Where the server put a location of the request on its roads.
struct Waypoint {
  double latitude, longitude;
  std::optional<double> metres_moved;  // from the requested point
};

struct RoadMatrix {
  std::string file;
  std::size_t sources = 0, targets = 0;
  // Row by row, from source to target; infinity where there is no route, and NaN where no answer
  // has the pair. One may be empty. A value under 0 is a fault of the server.
  std::vector<double> metres, seconds;
  // One for each source or target, or empty if the answer lacks any.
  std::vector<Waypoint> source_points, target_points;
};

// Whether the file starts as a JSON object does, in any Unicode form.
bool looks_like_json(std::string_view bytes);

// The file may hold the answers to several requests, one after the other or in a list. Throws
// BadInput.
RoadMatrix read_road_matrix(const Source& source, Notes& notes);

}  // namespace hpso::cli
