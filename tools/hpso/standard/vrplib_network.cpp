#include "standard/vrplib_network.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "standard/conventions.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

using NodePosition = std::vector<double>;
using Metric = double (*)(const NodePosition&, const NodePosition&);

// The metrics below become a matrix, which at this size takes 200 MB.
constexpr int kMostMatrixNodes = 5'000;

// TSPLIB's GEO: degrees and minutes written as DDD.MM, with its own values for pi and the radius.
double tsplib_geographic(const NodePosition& a, const NodePosition& b) {
  const auto radians = [](double value) {
    const double degrees = std::trunc(value);
    return 3.141592 * (degrees + (value - degrees) * 5 / 3) / 180;
  };
  const double across = std::cos(radians(a[1]) - radians(b[1]));
  const double cosine = ((1 + across) * std::cos(radians(a[0]) - radians(b[0])) -
                         (1 - across) * std::cos(radians(a[0]) + radians(b[0]))) /
                        2;
  return std::floor(6378.388 * std::acos(std::clamp(cosine, -1.0, 1.0)) + 1);
}

double squared_distance(const NodePosition& a, const NodePosition& b) {
  return (a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]);
}

Metric metric_named(const std::string& type) {
  using P = const NodePosition&;
  const std::map<std::string, Metric> metrics = {
      {"CEIL_2D", [](P a, P b) { return std::ceil(std::sqrt(squared_distance(a, b))); }},
      {"ATT", [](P a, P b) { return std::ceil(std::sqrt(squared_distance(a, b) / 10)); }},
      {"MAN_2D",
       [](P a, P b) { return std::round(std::abs(a[0] - b[0]) + std::abs(a[1] - b[1])); }},
      {"MAX_2D",
       [](P a, P b) { return std::round(std::max(std::abs(a[0] - b[0]), std::abs(a[1] - b[1]))); }},
      {"GEO", tsplib_geographic},
  };
  const auto found = metrics.find(type);
  return found == metrics.end() ? nullptr : found->second;
}

void compute_matrix(const VrplibFile& file, const VrplibFile::Rows& points, v1::Network& network) {
  const Metric metric = metric_named(file.word("EDGE_WEIGHT_TYPE"));
  if (metric == nullptr) {
    file.fail("EDGE_WEIGHT_TYPE", quote(file.text("EDGE_WEIGHT_TYPE")) +
                                      " is not supported; hpso reads EUC_2D, EXACT_2D, FLOOR_2D, "
                                      "CEIL_2D, MAN_2D, MAX_2D, ATT, GEO and EXPLICIT");
  }
  if (points.size() > kMostMatrixNodes) {
    file.fail("EDGE_WEIGHT_TYPE", "is supported for up to " + counted(kMostMatrixNodes, "node"));
  }
  for (const NodePosition& from : points) {
    for (const NodePosition& to : points)
      network.add_distances(&from == &to ? 0 : metric(from, to));
  }
}

// The part of each row that a file lists. A triangle by columns is the other one by rows.
struct MatrixPart {
  bool lower, diagonal, upper;
};

MatrixPart listed_part(const VrplibFile& file) {
  const std::string format = file.word("EDGE_WEIGHT_FORMAT");
  if (format == "FULL_MATRIX") return {true, true, true};
  if (format == "LOWER_ROW" || format == "UPPER_COL") return {true, false, false};
  if (format == "UPPER_ROW" || format == "LOWER_COL") return {false, false, true};
  if (format == "LOWER_DIAG_ROW" || format == "UPPER_DIAG_COL") return {true, true, false};
  if (format == "UPPER_DIAG_ROW" || format == "LOWER_DIAG_COL") return {false, true, true};
  file.fail("EDGE_WEIGHT_FORMAT",
            "expected FULL_MATRIX or a triangle such as LOWER_ROW, found " + quote(format));
}

void read_matrix(const VrplibFile& file, int nodes, v1::Network& network) {
  const MatrixPart part = listed_part(file);
  if (!file.has("EDGE_WEIGHT_SECTION")) file.fail("EDGE_WEIGHT_SECTION", "is missing");
  const std::vector<double> values = file.numbers("EDGE_WEIGHT_SECTION");
  const auto size = static_cast<std::size_t>(nodes);
  const bool full = part.lower && part.upper;
  const std::size_t needed = size * (size - 1) / (full ? 1 : 2) + (part.diagonal ? size : 0);
  if (values.size() != needed) {
    file.fail("EDGE_WEIGHT_SECTION", "has " + counted(values.size(), "number") + ", where " +
                                         std::to_string(needed) + " are needed");
  }
  std::vector<double> matrix(size * size);
  auto next = values.begin();
  for (std::size_t row = 0; row < size; ++row) {
    const std::size_t begin = part.lower ? 0 : row + (part.diagonal ? 0 : 1);
    const std::size_t end = part.upper ? size : row + (part.diagonal ? 1 : 0);
    for (std::size_t column = begin; column < end; ++column, ++next) {
      if (row == column) continue;  // often a large number that only bars staying put
      matrix[row * size + column] = *next;
      if (!full) matrix[column * size + row] = *next;
    }
  }
  network.mutable_distances()->Add(matrix.begin(), matrix.end());
}

// EUC_2D means whole numbers in TSPLIB, but each later family of files has a custom of its own.
void set_customary_rounding(const VrplibFile& file, v1::Network& network) {
  const std::string type = file.word("TYPE");
  if (type == "HFVRP") return;
  network.set_rounding(v1::Network::ROUNDING_NEAREST);
  if (type == "MDVRPTW" || type == "SDVRPTW") {
    network.set_decimals(3);
  } else if (file.has("TIME_WINDOW_SECTION")) {
    network.set_rounding(v1::Network::ROUNDING_DOWN);
    network.set_decimals(1);
  }
}

// LKH multiplies all lengths by SCALE before it rounds them, which keeps that many decimals.
void set_scaled_rounding(const VrplibFile& file, v1::Network& network) {
  const std::string type = file.word("EDGE_WEIGHT_TYPE");
  if (type == "EXACT_2D") return;
  const std::string scale = number_text(file.rows("SCALE", 1, 1)[0][0]);
  const bool power_of_ten = scale[0] == '1' && scale.find_first_not_of('0', 1) == std::string::npos;
  if (!power_of_ten || (type != "EUC_2D" && type != "FLOOR_2D")) {
    file.fail("SCALE", "can be honoured only as 1, 10, 100 and so on, with EUC_2D or FLOOR_2D");
  }
  network.set_rounding(type == "EUC_2D" ? v1::Network::ROUNDING_NEAREST
                                        : v1::Network::ROUNDING_DOWN);
  network.set_decimals(static_cast<int>(scale.size()) - 1);
}

}  // namespace

void add_vrplib_network(const VrplibFile& file, int nodes, v1::Instance& instance, Notes& notes) {
  const std::string type = file.word("EDGE_WEIGHT_TYPE");
  const bool listed = type == "EXPLICIT";
  if (type.empty()) file.fail("EDGE_WEIGHT_TYPE", "is missing; straight lines are EUC_2D");
  if (!listed && file.has("EDGE_WEIGHT_SECTION")) {
    file.fail("EDGE_WEIGHT_SECTION", "needs EDGE_WEIGHT_TYPE : EXPLICIT");
  }
  VrplibFile::Rows points = file.rows("NODE_COORD", nodes, 2);
  if (points.empty() && !listed) file.fail("NODE_COORD_SECTION", "is missing");
  if (points.empty()) points = file.rows("DISPLAY_DATA", nodes, 2);

  v1::Network& network = *instance.add_networks();
  network.set_id("plane");
  if (file.has("SCALE")) {
    set_scaled_rounding(file, network);
  } else if (listed) {
    read_matrix(file, nodes, network);
    if (file.word("EDGE_WEIGHT_FORMAT") == "LOWER_ROW" &&
        fold(file.text("COMMENT")).find("eilon") != std::string::npos) {
      notes.warn(file.where("EDGE_WEIGHT_FORMAT") +
                 "some copies of Eilon's files say LOWER_ROW but list columns; if this one does, "
                 "write LOWER_COL");
    }
  } else if (type == "EUC_2D") {
    set_customary_rounding(file, network);
  } else if (type == "FLOOR_2D") {
    network.set_rounding(v1::Network::ROUNDING_DOWN);
  } else if (type != "EXACT_2D") {
    compute_matrix(file, points, network);
  }
  for (int node = 0; node < nodes; ++node) {
    v1::Location& location = *instance.add_locations();
    location.set_id(node_id(node));
    if (points.empty()) continue;
    location.mutable_point()->set_x(points[node][0]);
    location.mutable_point()->set_y(points[node][1]);
  }
}

}  // namespace hpso::cli
