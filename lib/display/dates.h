// The parts of a date and time as text. Days count from 1970-01-01, and the rest is in seconds.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace hpso::display {

inline constexpr double kSecondsInDay = 86400;

// "2026-03-02"
std::string date_text(int day);
// "08:30" or "08:30:15", from the seconds since midnight.
std::string clock_text(int seconds, bool with_seconds = false);
// "+01:00" or "Z"
std::string utc_offset_text(int utc_offset);

// "Z", "+01:00", "-0330" or "UTC+7", in either case of letters.
std::optional<int> read_utc_offset(std::string_view text);

}  // namespace hpso::display
