/* The baseline of the C ABI: this compiles and links only while hpso.h keeps every name, type and
 * value of version 1. Lines are added at a release, and never changed. */
#include <hpso.h>

#define PROMISE(name, condition) typedef char promise_##name[(condition) ? 1 : -1]

PROMISE(ok, HPSO_OK == 0);
PROMISE(invalid_input, HPSO_INVALID_INPUT == 1);
PROMISE(invalid_argument, HPSO_INVALID_ARGUMENT == 2);
PROMISE(out_of_resources, HPSO_OUT_OF_RESOURCES == 3);
PROMISE(internal_error, HPSO_INTERNAL_ERROR == 4);

int32_t* const status = (hpso_status*)0;
struct hpso_buffer* const buffer = (hpso_buffer*)0;
struct hpso_cancellation* const cancellation = (hpso_cancellation*)0;
int32_t (*const callback)(void*, const uint8_t*, int64_t) = (hpso_progress_callback)0;

const char* (*const version)(void) = hpso_version;
const char* (*const status_text)(int32_t) = hpso_status_text;
int32_t (*const solve)(const uint8_t*, int64_t, const uint8_t*, int64_t, const hpso_cancellation*,
                       hpso_progress_callback, void*, hpso_buffer**) = hpso_solve;
int32_t (*const validate)(const uint8_t*, int64_t, hpso_buffer**) = hpso_validate;
int32_t (*const check)(const uint8_t*, int64_t, const uint8_t*, int64_t,
                       hpso_buffer**) = hpso_check;
const uint8_t* (*const buffer_data)(const hpso_buffer*) = hpso_buffer_data;
int64_t (*const buffer_size)(const hpso_buffer*) = hpso_buffer_size;
void (*const buffer_free)(hpso_buffer*) = hpso_buffer_free;
hpso_cancellation* (*const cancellation_create)(void) = hpso_cancellation_create;
void (*const cancel)(hpso_cancellation*) = hpso_cancel;
void (*const cancellation_free)(hpso_cancellation*) = hpso_cancellation_free;

/* Since 1.1. */
int32_t (*const advance)(const uint8_t*, int64_t, const uint8_t*, int64_t, double,
                         hpso_buffer**) = hpso_advance;

/* Since 1.2. */
PROMISE(from_json, HPSO_FROM_JSON == 1);
PROMISE(to_json, HPSO_TO_JSON == 2);
int32_t* const conversion = (hpso_conversion*)0;
int32_t (*const convert)(int32_t, const char*, const uint8_t*, int64_t, hpso_buffer**,
                         hpso_buffer**) = hpso_convert;
int32_t (*const evaluate)(const uint8_t*, int64_t, const uint8_t*, int64_t,
                          hpso_buffer**) = hpso_evaluate;
int32_t (*const suggest)(const uint8_t*, int64_t, const uint8_t*, int64_t, const uint8_t*, int64_t,
                         hpso_buffer**) = hpso_suggest;
int32_t (*const export_plan)(const uint8_t*, int64_t, const uint8_t*, int64_t, const uint8_t*,
                             int64_t, hpso_buffer**) = hpso_export;

int main(void) { return version()[0] == '1' && version()[1] == '.' ? 0 : 1; }
