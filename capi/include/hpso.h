/* libhpso plans bulk deliveries in undedicated compartments.
 *
 * Inputs and results are serialized protobuf messages of package hpso.v1. The library keeps no
 * global state: any number of calls may run at once. An input pointer may be null if its size is
 * 0, and is not used after the call returns. */
#ifndef HPSO_H
#define HPSO_H

#include <stdint.h>

#if defined(SWIG)
#define HPSO_API
#elif defined(_WIN32) && defined(HPSO_BUILDING)
#define HPSO_API __declspec(dllexport)
#elif defined(_WIN32)
#define HPSO_API __declspec(dllimport)
#else
#define HPSO_API __attribute__((visibility("default")))
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* Whether a call ran. Whether everything is delivered is told by Solution.status. */
typedef int32_t hpso_status;
#define HPSO_OK 0
#define HPSO_INVALID_INPUT 1    /* a message was refused */
#define HPSO_INVALID_ARGUMENT 2 /* a null pointer, or an impossible size or value */
#define HPSO_OUT_OF_RESOURCES 3 /* no memory, or a thread could not start */
#define HPSO_INTERNAL_ERROR 4   /* a fault in the library */

typedef int32_t hpso_conversion;
#define HPSO_FROM_JSON 1
#define HPSO_TO_JSON 2

/* Bytes that the library allocated. Release them with hpso_buffer_free. */
typedef struct hpso_buffer hpso_buffer;

/* Cancels the solves that were given it. */
typedef struct hpso_cancellation hpso_cancellation;

/* Receives a Progress message, valid until it returns. It runs on the thread that called
 * hpso_solve, and the solve waits for it. Returning other than 0 cancels the solve. */
typedef int32_t (*hpso_progress_callback)(void* user_data, const uint8_t* progress,
                                          int64_t progress_size);

/* The library's version, such as "1.0.0". The string is static. */
HPSO_API const char* hpso_version(void);

/* A static English phrase for a status. */
HPSO_API const char* hpso_status_text(hpso_status status);

/* The calls below set *result. With HPSO_OK it holds what each one names. With
 * another status it holds Diagnostics, or is null if there was no memory even for that. */

/* Plans an Instance under SolveOptions, and gives a Solution. A cancelled solve gives HPSO_OK and
 * its best plan so far. `cancellation` and `on_progress` may be null. */
HPSO_API hpso_status hpso_solve(const uint8_t* instance, int64_t instance_size,
                                const uint8_t* options, int64_t options_size,
                                const hpso_cancellation* cancellation,
                                hpso_progress_callback on_progress, void* user_data,
                                hpso_buffer** result);

/* Validates an Instance, and gives Diagnostics. Any error makes the status HPSO_INVALID_INPUT. */
HPSO_API hpso_status hpso_validate(const uint8_t* instance, int64_t instance_size,
                                   hpso_buffer** result);

/* Checks a Solution against its Instance, and gives a CheckReport. A plan that breaks rules still
 * gives HPSO_OK. */
HPSO_API hpso_status hpso_check(const uint8_t* instance, int64_t instance_size, const uint8_t* plan,
                                int64_t plan_size, hpso_buffer** result);

/* Follows a Solution of an Instance until `time`, and gives a Remainder: the instance of what is
 * left, and the rest of the plan. A plan whose routes break a rule is refused. Since 1.1. */
HPSO_API hpso_status hpso_advance(const uint8_t* instance, int64_t instance_size,
                                  const uint8_t* plan, int64_t plan_size, double time,
                                  hpso_buffer** result);

/* Finishes a sketch, which is a Solution that need hold no more than vehicles and their customers
 * in order, and gives an Evaluation: the whole plan, and the rules that it breaks. No stop is moved
 * or dropped, and a sketch that breaks rules still gives HPSO_OK. Since 1.2. */
HPSO_API hpso_status hpso_evaluate(const uint8_t* instance, int64_t instance_size,
                                   const uint8_t* sketch, int64_t sketch_size,
                                   hpso_buffer** result);

/* Answers a SuggestionQuery about a Solution, and gives Suggestions: the best place for one
 * customer on each vehicle, or that vehicle's nearest miss. Since 1.2. */
HPSO_API hpso_status hpso_suggest(const uint8_t* instance, int64_t instance_size,
                                  const uint8_t* plan, int64_t plan_size, const uint8_t* query,
                                  int64_t query_size, hpso_buffer** result);

/* Writes a Solution of an Instance as ExportOptions say, and gives the file itself: text in UTF-8,
 * with no 0 at its end. A plan that breaks rules is marked so, and gives HPSO_OK. Since 1.2. */
HPSO_API hpso_status hpso_export(const uint8_t* instance, int64_t instance_size,
                                 const uint8_t* plan, int64_t plan_size, const uint8_t* options,
                                 int64_t options_size, hpso_buffer** result);

/* Turns a message from protobuf's JSON mapping, in UTF-8, into its serialized form, or back. `type`
 * is its name, such as "Instance" or "Solution". A field that this release does not know is
 * refused, except in a plan's search and warnings, where it is left out. `warnings` may be null;
 * with HPSO_OK it gets Diagnostics that name what was left out of JSON text, and else null.
 * Since 1.2. */
HPSO_API hpso_status hpso_convert(hpso_conversion conversion, const char* type,
                                  const uint8_t* input, int64_t input_size, hpso_buffer** result,
                                  hpso_buffer** warnings);

/* A null buffer counts as an empty one. */
HPSO_API const uint8_t* hpso_buffer_data(const hpso_buffer* buffer);
HPSO_API int64_t hpso_buffer_size(const hpso_buffer* buffer);
HPSO_API void hpso_buffer_free(hpso_buffer* buffer);

/* Null if there is no memory. */
HPSO_API hpso_cancellation* hpso_cancellation_create(void);

/* Stops running and future solves that use the handle. Safe from any thread and from a signal
 * handler. Null is ignored. */
HPSO_API void hpso_cancel(hpso_cancellation* cancellation);

/* Call it once the solves that use the handle have returned. Null is ignored. */
HPSO_API void hpso_cancellation_free(hpso_cancellation* cancellation);

#ifdef __cplusplus
}
#endif

#endif /* HPSO_H */
