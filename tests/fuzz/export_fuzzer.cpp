// Solves a drawn instance, spoils its plan as an editor might, and writes that in some format.
#include <array>
#include <limits>
#include <nlohmann/json.hpp>
#include <optional>

#include "fuzz/drawn_instance.h"
#include "fuzz/oracle.h"
#include "hpso/v1/export.pb.h"

namespace hpso::fuzz {
namespace {

using google::protobuf::FieldDescriptor;

// Changes one field at any depth, or removes or repeats one entry of a list.
void spoil(google::protobuf::Message& message, const v1::Instance& instance, Choices& choices) {
  static constexpr std::array kNumbers = {
      0.0, -1.0, 0.5, 7.0, 1e9, -1e15, 1e300, std::numeric_limits<double>::quiet_NaN()};
  const auto& fields = *message.GetReflection();
  const auto& type = *message.GetDescriptor();
  const FieldDescriptor* field = type.field(choices.below(type.field_count()));
  // The deep fields are most of a plan.
  for (const char* name : {"routes", "trips", "stops"}) {
    const FieldDescriptor* list = type.FindFieldByName(name);
    if (list != nullptr && list->is_repeated() && fields.FieldSize(message, list) > 0 &&
        !choices.one_in(3)) {
      field = list;
    }
  }
  const auto kind = field->cpp_type();
  if (field->is_repeated()) {
    const int size = fields.FieldSize(message, field);
    if (kind != FieldDescriptor::CPPTYPE_MESSAGE) return;
    if (size == 0) return spoil(*fields.AddMessage(&message, field), instance, choices);
    auto& entry = *fields.MutableRepeatedMessage(&message, field, choices.below(size));
    if (!choices.one_in(5)) return spoil(entry, instance, choices);
    if (choices.one_in(2)) return fields.RemoveLast(&message, field);
    fields.AddMessage(&message, field)->CopyFrom(entry);
  } else if (kind == FieldDescriptor::CPPTYPE_DOUBLE) {
    fields.SetDouble(&message, field, kNumbers[choices.below(kNumbers.size())]);
  } else if (kind == FieldDescriptor::CPPTYPE_INT32) {
    fields.SetInt32(&message, field, choices.below(5) - 1);
  } else if (kind == FieldDescriptor::CPPTYPE_STRING && !choices.one_in(4)) {
    const auto any_id = [&](const auto& items) {
      return items.empty() ? std::string() : items[choices.below(items.size())].id();
    };
    fields.SetString(&message, field,
                     field->name() == "product"        ? any_id(instance.products())
                     : field->name() == "depot"        ? any_id(instance.depots())
                     : field->name() == "vehicle_type" ? any_id(instance.vehicle_types())
                                                       : any_id(instance.customers()));
  } else {
    fields.ClearField(&message, field);
  }
}

// Nothing if it is refused.
std::optional<std::string> exported(const v1::Instance& instance, const v1::Solution& plan,
                                    const v1::ExportOptions& options) {
  const std::array inputs = {instance.SerializeAsString(), plan.SerializeAsString(),
                             options.SerializeAsString()};
  const auto data = [&](int i) { return reinterpret_cast<const uint8_t*>(inputs[i].data()); };
  hpso_buffer* buffer = nullptr;
  const hpso_status status =
      hpso_export(data(0), std::ssize(inputs[0]), data(1), std::ssize(inputs[1]), data(2),
                  std::ssize(inputs[2]), &buffer);
  const std::string file(reinterpret_cast<const char*>(hpso_buffer_data(buffer)),
                         hpso_buffer_size(buffer));
  hpso_buffer_free(buffer);
  if (status == HPSO_OK) return file;
  v1::Diagnostics failure;
  require(failure.ParseFromString(file) && status == HPSO_INVALID_INPUT,
          "an export runs, or says what is wrong with its input", failure);
  return std::nullopt;
}

void export_drawn(Choices choices) {
  v1::ExportOptions options;
  options.set_format(static_cast<v1::ExportOptions::Format>(1 + choices.below(5)));
  options.set_without_costs(choices.one_in(3));
  options.set_skip_check(choices.one_in(4));
  const bool is_limited = choices.one_in(3);
  const int edits = choices.below(5);
  const v1::Instance instance = draw_instance(choices, false);
  v1::SolveOptions brief;
  brief.set_iteration_limit(2);
  brief.set_time_limit_seconds(1);
  brief.set_threads(1);
  const auto solved = client::solve(instance, brief);
  if (solved.status != HPSO_OK) return;
  v1::Solution plan = solved.result;
  if (is_limited && plan.routes_size() > 0) options.add_vehicles(plan.routes(0).vehicle_name());
  for (int edit = 0; edit < edits; ++edit) spoil(plan, instance, choices);

  const std::optional<std::string> file = exported(instance, plan, options);
  if (options.format() == v1::ExportOptions::FORMAT_GEOJSON) {
    require(!file || nlohmann::json::accept(*file), "GeoJSON is JSON", plan);
    return;
  }
  require(file || edits > 0, "a solved plan can be exported", plan);
  if (!file || options.format() != v1::ExportOptions::FORMAT_HTML) return;
  const std::size_t start = file->find(R"({"instance":)");
  require(nlohmann::json::accept(file->substr(start, file->find('<', start) - start)),
          "the page's data is JSON without markup", plan);
}

}  // namespace
}  // namespace hpso::fuzz

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  hpso::fuzz::export_drawn(hpso::fuzz::Choices({data, size}));
  return 0;
}
