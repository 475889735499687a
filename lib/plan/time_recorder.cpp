#include "plan/time_recorder.h"

namespace hpso {

void TimeRecorder::add_break(Time start, Time end) {
  moments_.push_back({Kind::kBreakStart, start, slid_});
  moments_.push_back({Kind::kBreakEnd, end, slid_});
}

void TimeRecorder::stretch(Time time) {
  for (auto moment = moments_.rbegin(); moment->kind != Kind::kBreakStart; ++moment) {
    moment->time += time;
  }
}

void TimeRecorder::write(Time start, RouteTimes& times) const {
  times.calls.clear();
  times.breaks.clear();
  times.start = start;
  for (const Moment& moment : moments_) {
    const Time time = moment.time + (slid_ - moment.slid);
    switch (moment.kind) {
      case Kind::kArrival:
        times.calls.push_back({time, time});
        break;
      case Kind::kStart:
        times.calls.back().start = time;
        break;
      case Kind::kBreakStart:
        times.breaks.push_back({time, time});
        break;
      case Kind::kBreakEnd:
        times.breaks.back().end = time;
        break;
    }
  }
}

}  // namespace hpso
