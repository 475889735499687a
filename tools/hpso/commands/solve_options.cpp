#include "commands/solve_options.h"

#include "formats/fields.h"
#include "text/notes.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

using google::protobuf::EnumValueDescriptor;

std::string short_name(const EnumValueDescriptor& value) {
  if (value.type() == v1::Algorithm_descriptor()) {
    return algorithm_name(static_cast<v1::Algorithm>(value.number()));
  }
  return strategy_name(static_cast<v1::LoadingStrategy>(value.number()));
}

// The schema's name for a value given in either spelling.
std::string enum_value_name(const google::protobuf::EnumDescriptor& type, const Setting& setting) {
  std::vector<std::string> names;
  for (int i = 0; i < type.value_count(); ++i) {
    const EnumValueDescriptor& value = *type.value(i);
    const std::string name = short_name(value);
    if (name_key(setting.value) == name_key(name) || setting.value == value.name()) {
      return std::string(value.name());
    }
    if (names.empty() || names.back() != name) names.push_back(name);
  }
  throw BadInput(setting.flag + ": " + quote(setting.value) + " is not one of " +
                 join(names, ", ") + suggestion(setting.value, names));
}

// Every field that one value can set, by its path.
std::vector<std::string> option_paths() {
  std::vector<std::string> paths;
  for (const Descriptor* type :
       {v1::SolveOptions::descriptor(), v1::SequenceOptions::descriptor()}) {
    const std::string prefix = type == v1::SolveOptions::descriptor() ? "" : "sequence.";
    for (int i = 0; i < type->field_count(); ++i) {
      if (type->field(i)->message_type() != nullptr) continue;
      paths.push_back(prefix + std::string(type->field(i)->name()));
    }
  }
  return paths;
}

void put_setting(const Setting& setting, Message& message, const FieldDescriptor& field) {
  message.GetReflection()->ClearField(&message, &field);
  const std::string value =
      field.enum_type() != nullptr ? enum_value_name(*field.enum_type(), setting) : setting.value;
  if (valid_utf8_length(value) < value.size()) {
    throw BadInput(setting.flag + ": " + quote(value) + " is not UTF-8");
  }
  for (const std::string_view item :
       field.is_repeated() ? split(value, ",") : std::vector<std::string_view>{value}) {
    if (put_text(message, field, std::string(item))) continue;
    throw BadInput(setting.flag + ": expected " + expected_value(field) + ", found " + quote(item));
  }
}

}  // namespace

std::string algorithm_name(v1::Algorithm algorithm) {
  if (algorithm == v1::ALGORITHM_THREE_OPT) return "3-opt";
  if (algorithm == v1::ALGORITHM_UNSPECIFIED) return "auto";
  if (!v1::Algorithm_IsValid(algorithm)) return "an unknown algorithm";
  const std::string name = fold(v1::Algorithm_Name(algorithm));
  return replace_all(name.substr(name.find('_') + 1), "_", "-");
}

std::vector<std::string> algorithm_names() {
  std::vector<std::string> names;
  for (int number = v1::ALGORITHM_AUTO; v1::Algorithm_IsValid(number); ++number) {
    names.push_back(algorithm_name(static_cast<v1::Algorithm>(number)));
  }
  return names;
}

std::string strategy_name(v1::LoadingStrategy strategy) {
  if (strategy == v1::LOADING_STRATEGY_UNSPECIFIED) return "best";
  const std::string& name = v1::LoadingStrategy_Name(strategy);
  return name.substr(name.rfind('_') + 1);
}

void apply_setting(const Setting& setting, v1::SolveOptions& options) {
  constexpr std::string_view kSequence = "sequence.";
  const bool nested = setting.path.starts_with(kSequence);
  Message& message = nested ? static_cast<Message&>(*options.mutable_sequence()) : options;
  const FieldDescriptor* field =
      find_field(*message.GetDescriptor(),
                 replace_all(setting.path.substr(nested ? kSequence.size() : 0), "-", "_"));
  if (field == nullptr || field->message_type() != nullptr) {
    const std::string hint = suggestion(setting.path, option_paths());
    throw BadInput("--option: there is no option " + quote(setting.path) +
                   (hint.empty() ? "; the options are " + join(option_paths(), ", ") : hint));
  }
  put_setting(setting, message, *field);
}

}  // namespace hpso::cli
