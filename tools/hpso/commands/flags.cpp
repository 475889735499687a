#include "commands/flags.h"

#include <algorithm>

#include "text/notes.h"
#include "text/strings.h"

namespace hpso::cli {

Flag& Flags::add_value(std::string names, std::string type, std::string help, Setter set) {
  flags_.push_back(
      {Flag::kValue, std::move(names), std::move(type), std::move(help), group_, std::move(set)});
  return flags_.back();
}

Flag& Flags::add_list(std::string names, std::string type, std::string help, Setter add) {
  Flag& flag = add_value(std::move(names), std::move(type), std::move(help), std::move(add));
  flag.kind = Flag::kList;
  return flag;
}

Flag& Flags::add_text(const std::string& names, std::string type, std::string help,
                      std::string& target) {
  return add_value(names, std::move(type), std::move(help),
                   [names, &target](const std::string& value) {
                     if (value.empty()) throw BadInput(names + " is empty");
                     target = value;
                   });
}

Flag& Flags::add_switch(std::string names, std::string help, bool& target) {
  Flag& flag = add_value(std::move(names), "", std::move(help),
                         [&target](const std::string& /*value*/) { target = true; });
  flag.kind = Flag::kSwitch;
  return flag;
}

Flag& Flags::add_one_of(const std::string& flag, const std::string& help,
                        const std::vector<std::string>& names,
                        const std::function<void(std::size_t)>& choose) {
  return add_value(flag, "NAME", help + ": " + join(names, ", "), [=](const std::string& name) {
    const auto found = std::ranges::find(names, fold(name));
    if (found == names.end()) {
      throw BadInput(flag + ": " + quote(name) + " is not one of " + join(names, ", "));
    }
    choose(found - names.begin());
  });
}

int whole_number(const std::string& flag, const std::string& text) {
  if (!all_digits(text) || text.size() > 9) {
    throw BadInput(flag + ": expected a whole number from 0, found " + quote(text));
  }
  return std::stoi(text);
}

std::pair<std::string, std::string> name_and_value(const std::string& flag, const std::string& text,
                                                   std::size_t equals) {
  if (equals == std::string::npos) {
    throw BadInput(flag + ": expected NAME=VALUE, found " + quote(text));
  }
  return {std::string(trim(text.substr(0, equals))), std::string(trim(text.substr(equals + 1)))};
}

}  // namespace hpso::cli
