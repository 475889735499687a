#include "hpso.h"

#include <atomic>
#include <exception>
#include <initializer_list>
#include <limits>
#include <memory>
#include <new>
#include <stdexcept>
#include <string>
#include <system_error>

#include "control/thread_state.h"
#include "export/export_call.h"
#include "wire/calls.h"
#include "wire/convert.h"

struct hpso_buffer {
  std::string bytes;
};

struct hpso_cancellation {
  std::atomic<bool> cancelled = false;
};

static_assert(std::atomic<bool>::is_always_lock_free, "hpso_cancel may run in a signal handler");

namespace {

using hpso::wire::Failure;
using hpso::wire::Reply;

struct Input {
  const char* name;
  const uint8_t* data;
  int64_t size;

  // Null if the pointer and the size make sense.
  [[nodiscard]] const char* fault() const {
    if (size < 0) return "the size is negative";
    if (size > std::numeric_limits<int32_t>::max()) return "no message has 2 GiB or more";
    return data == nullptr && size > 0 ? "the pointer is null, but the size is not 0" : nullptr;
  }

  [[nodiscard]] hpso::wire::Bytes bytes() const { return {data, static_cast<std::size_t>(size)}; }
};

struct BadArgument {
  const char* name;
  const char* cause;
};

const uint8_t* as_bytes(const std::string& bytes) {
  return reinterpret_cast<const uint8_t*>(bytes.data());
}

hpso_status fail(hpso_status status, const char* path, const char* cause, const char* detail,
                 hpso_buffer** result) noexcept {
  const Failure failure = status == HPSO_INVALID_ARGUMENT   ? Failure::kInvalidArgument
                          : status == HPSO_OUT_OF_RESOURCES ? Failure::kOutOfResources
                                                            : Failure::kInternal;
  try {
    *result =
        new hpso_buffer{hpso::wire::failure_message(failure, path, std::string(cause) + detail)};
  } catch (...) {
    *result = nullptr;
  }
  return status;
}

// Runs a call so that no exception leaves it.
template <class Call>
hpso_status guarded(std::initializer_list<Input> inputs, hpso_buffer** result,
                    const Call& call) noexcept {
  if (result == nullptr) return HPSO_INVALID_ARGUMENT;
  *result = nullptr;
  if (!hpso::prepare_thread()) return HPSO_OUT_OF_RESOURCES;
  for (const Input& input : inputs) {
    if (input.fault() != nullptr) {
      return fail(HPSO_INVALID_ARGUMENT, input.name, input.fault(), "", result);
    }
  }
  try {
    Reply reply = call();
    *result = new hpso_buffer{std::move(reply.message)};
    return reply.accepted ? HPSO_OK : HPSO_INVALID_INPUT;
  } catch (const BadArgument& fault) {
    return fail(HPSO_INVALID_ARGUMENT, fault.name, fault.cause, "", result);
  } catch (const std::bad_alloc&) {
    return fail(HPSO_OUT_OF_RESOURCES, "", "out of memory", "", result);
  } catch (const std::length_error& error) {
    return fail(HPSO_OUT_OF_RESOURCES, "", "out of memory: ", error.what(), result);
  } catch (const std::system_error& error) {
    return fail(HPSO_OUT_OF_RESOURCES, "", "a thread could not start: ", error.what(), result);
  } catch (const std::exception& error) {
    return fail(HPSO_INTERNAL_ERROR, "", "a fault in libhpso: ", error.what(), result);
  } catch (...) {
    return fail(HPSO_INTERNAL_ERROR, "", "an exception of unknown type", "", result);
  }
}

}  // namespace

const char* hpso_version(void) { return hpso::wire::version(); }

const char* hpso_status_text(hpso_status status) {
  switch (status) {
    case HPSO_OK:
      return "ok";
    case HPSO_INVALID_INPUT:
      return "invalid input";
    case HPSO_INVALID_ARGUMENT:
      return "invalid argument";
    case HPSO_OUT_OF_RESOURCES:
      return "out of memory or threads";
    case HPSO_INTERNAL_ERROR:
      return "internal error";
    default:
      return "unknown status";
  }
}

hpso_status hpso_solve(const uint8_t* instance, int64_t instance_size, const uint8_t* options,
                       int64_t options_size, const hpso_cancellation* cancellation,
                       hpso_progress_callback on_progress, void* user_data, hpso_buffer** result) {
  const Input problem{"instance", instance, instance_size};
  const Input settings{"options", options, options_size};
  return guarded({problem, settings}, result, [&] {
    hpso::wire::ProgressListener listener;
    if (on_progress != nullptr) {
      listener = [&](const std::string& bytes) {
        return on_progress(user_data, as_bytes(bytes), static_cast<int64_t>(bytes.size())) == 0;
      };
    }
    return hpso::wire::solve_call(problem.bytes(), settings.bytes(),
                                  cancellation == nullptr ? nullptr : &cancellation->cancelled,
                                  listener);
  });
}

hpso_status hpso_validate(const uint8_t* instance, int64_t instance_size, hpso_buffer** result) {
  const Input problem{"instance", instance, instance_size};
  return guarded({problem}, result, [&] { return hpso::wire::validate_call(problem.bytes()); });
}

hpso_status hpso_check(const uint8_t* instance, int64_t instance_size, const uint8_t* plan,
                       int64_t plan_size, hpso_buffer** result) {
  const Input problem{"instance", instance, instance_size};
  const Input solution{"plan", plan, plan_size};
  return guarded({problem, solution}, result,
                 [&] { return hpso::wire::check_call(problem.bytes(), solution.bytes()); });
}

hpso_status hpso_advance(const uint8_t* instance, int64_t instance_size, const uint8_t* plan,
                         int64_t plan_size, double time, hpso_buffer** result) {
  const Input problem{"instance", instance, instance_size};
  const Input solution{"plan", plan, plan_size};
  return guarded({problem, solution}, result,
                 [&] { return hpso::wire::advance_call(problem.bytes(), solution.bytes(), time); });
}

hpso_status hpso_evaluate(const uint8_t* instance, int64_t instance_size, const uint8_t* sketch,
                          int64_t sketch_size, hpso_buffer** result) {
  const Input problem{"instance", instance, instance_size};
  const Input outline{"sketch", sketch, sketch_size};
  return guarded({problem, outline}, result,
                 [&] { return hpso::wire::evaluate_call(problem.bytes(), outline.bytes()); });
}

hpso_status hpso_suggest(const uint8_t* instance, int64_t instance_size, const uint8_t* plan,
                         int64_t plan_size, const uint8_t* query, int64_t query_size,
                         hpso_buffer** result) {
  const Input problem{"instance", instance, instance_size};
  const Input solution{"plan", plan, plan_size};
  const Input question{"query", query, query_size};
  return guarded({problem, solution, question}, result, [&] {
    return hpso::wire::suggest_call(problem.bytes(), solution.bytes(), question.bytes());
  });
}

hpso_status hpso_export(const uint8_t* instance, int64_t instance_size, const uint8_t* plan,
                        int64_t plan_size, const uint8_t* options, int64_t options_size,
                        hpso_buffer** result) {
  const Input problem{"instance", instance, instance_size};
  const Input solution{"plan", plan, plan_size};
  const Input settings{"options", options, options_size};
  return guarded({problem, solution, settings}, result, [&] {
    return hpso::wire::export_call(problem.bytes(), solution.bytes(), settings.bytes());
  });
}

hpso_status hpso_convert(hpso_conversion conversion, const char* type, const uint8_t* input,
                         int64_t input_size, hpso_buffer** result, hpso_buffer** warnings) {
  const Input message{"input", input, input_size};
  std::unique_ptr<hpso_buffer> left_out;
  const hpso_status status = guarded({message}, result, [&] {
    if (conversion != HPSO_FROM_JSON && conversion != HPSO_TO_JSON) {
      throw BadArgument{"conversion", "is neither HPSO_FROM_JSON nor HPSO_TO_JSON"};
    }
    if (type == nullptr || !hpso::wire::is_message_type(type)) {
      throw BadArgument{"type", R"(is not the name of a message, such as "Instance")"};
    }
    left_out = std::make_unique<hpso_buffer>();
    return conversion == HPSO_TO_JSON
               ? hpso::wire::to_json_call(type, message.bytes())
               : hpso::wire::from_json_call(type, message.bytes(), left_out->bytes);
  });
  if (warnings != nullptr) *warnings = status == HPSO_OK ? left_out.release() : nullptr;
  return status;
}

const uint8_t* hpso_buffer_data(const hpso_buffer* buffer) {
  // Never null, so that memcpy and its like may be given it.
  static constexpr uint8_t kNothing = 0;
  return buffer == nullptr ? &kNothing : as_bytes(buffer->bytes);
}

int64_t hpso_buffer_size(const hpso_buffer* buffer) {
  return buffer == nullptr ? 0 : static_cast<int64_t>(buffer->bytes.size());
}

void hpso_buffer_free(hpso_buffer* buffer) { delete buffer; }

hpso_cancellation* hpso_cancellation_create(void) {
  return hpso::prepare_thread() ? new (std::nothrow) hpso_cancellation : nullptr;
}

void hpso_cancel(hpso_cancellation* cancellation) {
  if (cancellation != nullptr) cancellation->cancelled.store(true, std::memory_order_relaxed);
}

void hpso_cancellation_free(hpso_cancellation* cancellation) { delete cancellation; }
