#include "import/network.h"

#include <algorithm>

#include "import/roads.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

// A table without labels has its first numbers taken for them.
void require_labels(const Links& links, const InstanceDraft& draft) {
  const auto labelled = [&](const Site& site) {
    return site.needed() && links.labels().find(site.location.id());
  };
  if (std::any_of(draft.sites.begin(), draft.sites.end(), labelled)) return;
  throw BadInput(links.file() + ": no depot or customer is named here; " +
                 std::string(kLabelsNeeded));
}

// Sites that nothing needs are what a misspelt one was most likely meant to be.
std::vector<std::string> idle_sites(const InstanceDraft& draft) {
  std::vector<std::string> ids;
  for (const Site& site : draft.sites) {
    if (!site.needed()) ids.push_back(site.location.id());
  }
  return ids;
}

void require_reachable(const Site& site, const NetworkSources& sources, InstanceDraft& draft) {
  const std::string& id = site.location.id();
  const auto refuse = [&](const std::string& cause, const std::string& otherwise) {
    const std::string hint = suggestion(id, idle_sites(draft));
    draft.notes.error(site.first_mention + ": " + quote(id) + cause +
                      (hint.empty() ? otherwise : hint));
  };
  for (const std::optional<Links>* links : {&sources.distances, &sources.durations}) {
    if (*links && !(*links)->labels().find(id)) refuse(" is not in " + (*links)->file(), "");
  }
  const auto& networks = draft.result.instance.networks();
  const bool has_distances =
      sources.has_distances() || (!networks.empty() && !networks[0].distances().empty());
  if (!has_distances && site.location.position_case() == v1::Location::POSITION_NOT_SET) {
    refuse(" has no coordinates", "; give them in the sites table, or give a distances table");
  }
}

void leave_out(const std::vector<const Site*>& unused, Notes& notes) {
  if (unused.empty()) return;
  for (const Site* site : unused) {
    if (site->row) site->row->mark_used();
  }
  notes.warn(unused[0]->first_mention + ": " + quote(unused[0]->location.id()) +
             (unused.size() == 1 ? " has no orders, and is left out"
                                 : " and " + counted(unused.size() - 1, "other site") +
                                       " have no orders, and are left out"));
}

// Without either, a vehicle would take an hour for each kilometre.
void require_travel_times(InstanceDraft& draft) {
  const v1::Instance& instance = draft.result.instance;
  if (draft.units.name(Measure::kTime).empty()) return;
  if (!instance.networks().empty() && !instance.networks(0).durations().empty()) return;
  for (int i = 0; i < instance.vehicle_types_size(); ++i) {
    const v1::VehicleType& type = instance.vehicle_types(i);
    if (type.has_speed() || !draft.result.rows.contains("vehicle_types[" + std::to_string(i) + "]"))
      continue;
    const std::string text = draft.row_of("vehicle_types", i) + ": " + quote(type.id()) +
                             " has no \"speed\", and there is no table of durations";
    draft.calendar.in_use() ? draft.notes.error(text + "; windows need one of them, or --speed")
                            : draft.notes.warn(text + ", so its speed is 1");
  }
}

std::optional<Links> read_links(const TableSet& tables, Field value, UnitBook& units) {
  Table* table = tables.find(value == Field::kDistance ? kDistancesTable : kDurationsTable);
  if (table == nullptr) {
    // Distances may stand beside the orders, and durations beside the distances.
    table = tables.find(value == Field::kDistance ? kOrdersTable : kDistancesTable);
    if (table == nullptr || !table->find(value == Field::kDistance ? Field::kSiteLabel : value))
      return std::nullopt;
  }
  return std::optional<Links>(std::in_place, *table, value, units);
}

}  // namespace

NetworkSources read_link_tables(const TableSet& tables, InstanceDraft& draft) {
  NetworkSources sources{read_links(tables, Field::kDistance, draft.units),
                         read_links(tables, Field::kDuration, draft.units),
                         {}};
  for (int i = 0; sources.distances && i < sources.distances->labels().size(); ++i)
    draft.site(sources.distances->labels()[i], sources.distances->file());
  return sources;
}

void read_road_answers(const ImportInput& input, NetworkSources& sources, InstanceDraft& draft) {
  if (!input.road_matrix) return;
  adopt_road_units(sources.roads.emplace(read_road_matrix(*input.road_matrix, draft.notes)),
                   draft.units);
}

v1::Network& first_network(v1::Instance& instance) {
  if (instance.networks().empty()) instance.add_networks()->set_id("main");
  return *instance.mutable_networks(0);
}

void add_network(const NetworkSources& sources, InstanceDraft& draft) {
  const auto& distances = sources.distances;
  const auto& durations = sources.durations;
  v1::Instance& instance = draft.result.instance;
  std::vector<std::string> ids;
  std::vector<const Site*> used, unused;
  if (distances) require_labels(*distances, draft);
  if (durations) require_labels(*durations, draft);
  for (const Site& site : draft.sites) {
    const bool waypoint =
        draft.options.shortest_paths && distances && distances->labels().find(site.location.id());
    if (!site.needed() && !waypoint) {
      unused.push_back(&site);
      continue;
    }
    require_reachable(site, sources, draft);
    used.push_back(&site);
    draft.note_row("locations", instance.locations_size(), site.first_mention);
    *instance.add_locations() = site.location;
    ids.push_back(site.location.id());
  }
  if (!sources.has_durations()) require_travel_times(draft);
  draft.notes.throw_errors();
  if (!draft.is_update) leave_out(unused, draft.notes);
  const ImportOptions& options = draft.options;
  if (!distances && !durations && !sources.roads && !options.shortest_paths &&
      !options.detour_factor)
    return;

  v1::Network& network = first_network(instance);
  if (options.shortest_paths) network.set_shortest_paths(true);
  if (options.detour_factor) network.set_detour_factor(*options.detour_factor);
  draft.result.rows["networks[0].detour_factor"] = "--detour-factor";
  if (sources.has_distances()) network.clear_distances();
  if (sources.has_durations()) network.clear_durations();
  if (distances) {
    const std::vector<double> matrix = distances->matrix(ids);
    network.mutable_distances()->Add(matrix.begin(), matrix.end());
    draft.result.rows["networks[0].distances"] = distances->file();
  }
  if (durations) {
    const std::vector<double> matrix = durations->matrix(ids);
    network.mutable_durations()->Add(matrix.begin(), matrix.end());
    draft.result.rows["networks[0].durations"] = durations->file();
  }
  if (sources.roads) add_road_matrix(*sources.roads, used, network, draft);
}

}  // namespace hpso::cli
