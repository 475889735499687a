// A command's flags as plain data, so that only main.cpp has to compile the argument parser.
#pragma once

#include <deque>
#include <functional>
#include <string>
#include <utility>
#include <vector>

namespace hpso::cli {

// Throws BadInput for a value that it cannot take.
using Setter = std::function<void(const std::string&)>;

struct Flag {
  enum Kind {
    kValue,
    kList,    // may be given many times, with one value each
    kSwitch,  // has no value
  };

  Kind kind;
  std::string names;  // "-o,--output", or "INSTANCE" for a positional argument
  std::string type;   // "FILE"
  std::string help;
  std::string group;  // its heading in --help
  Setter set;
  bool required = false;
};

// The setters refer to their targets, which must outlive the parsing.
class Flags {
 public:
  // The heading of the flags that are added from now on.
  void begin_group(std::string heading) { group_ = std::move(heading); }
  void end_group() { group_ = kUsualGroup; }

  Flag& add_value(std::string names, std::string type, std::string help, Setter set);
  Flag& add_list(std::string names, std::string type, std::string help, Setter add);
  // Refuses an empty value.
  Flag& add_text(const std::string& names, std::string type, std::string help, std::string& target);
  Flag& add_switch(std::string names, std::string help, bool& target);

  template <class Value, class Target>
  Flag& add_choice(const std::string& flag, const std::string& help,
                   const std::vector<std::pair<std::string, Value>>& choices, Target& target) {
    std::vector<std::string> names;
    names.reserve(choices.size());
    for (const auto& choice : choices) names.push_back(choice.first);
    return add_one_of(flag, help, names,
                      [choices, &target](std::size_t index) { target = choices[index].second; });
  }

  [[nodiscard]] const std::deque<Flag>& all() const { return flags_; }

 private:
  static constexpr const char* kUsualGroup = "Options";

  Flag& add_one_of(const std::string& flag, const std::string& help,
                   const std::vector<std::string>& names,
                   const std::function<void(std::size_t)>& choose);

  std::deque<Flag> flags_;
  std::string group_ = kUsualGroup;
};

// Both throw BadInput that names `flag`.
int whole_number(const std::string& flag, const std::string& text);
// The trimmed sides of the "=" at `equals`, which may be npos.
std::pair<std::string, std::string> name_and_value(const std::string& flag, const std::string& text,
                                                   std::size_t equals);

}  // namespace hpso::cli
