/* What the tests written in C share. */
#ifndef HPSO_TESTS_HARNESS_H
#define HPSO_TESTS_HARNESS_H

#include <hpso.h>
#include <stdio.h>
#include <stdlib.h>

#include "mini_protobuf.h"

#define REQUIRE(condition)                                                      \
  do {                                                                          \
    if (!(condition)) {                                                         \
      fprintf(stderr, "%s:%d: not true: %s\n", __FILE__, __LINE__, #condition); \
      exit(EXIT_FAILURE);                                                       \
    }                                                                           \
  } while (0)

/* Values and field numbers of the schema. */
enum { ALGORITHM_AUTO = 1, ALGORITHM_HPSO = 2, ALGORITHM_GENETIC = 9 };
enum { STOPPED_AT_ITERATION_LIMIT = 3, STOPPED_BY_CANCELLING = 4 };
enum {
  CODE_MALFORMED = 1,
  CODE_UNKNOWN_FIELD = 2,
  CODE_OUT_OF_RANGE = 7,
  CODE_LIMIT_EXCEEDED = 11
};
enum { CODE_UNKNOWN_ID = 4, CODE_INVALID_ARGUMENT = 20, CODE_OUT_OF_RESOURCES = 21 };
enum { OPTIONS_TIME_LIMIT = 2, OPTIONS_ITERATION_LIMIT = 3, OPTIONS_THREADS = 5 };
enum { FORMAT_HTML = 1, FORMAT_SCHEDULE = 2, FORMAT_CSV = 4, FORMAT_GEOJSON = 5 };
enum { SOLUTION_COST = 2, SOLUTION_ROUTES = 4, SOLUTION_SEARCH = 6 };

typedef struct {
  hpso_status status;
  hpso_buffer* buffer;
  View message;
} Reply;

/* The paper's cement case for ship V2, whose optimum is 4878. */
Message cement_instance(void);

/* Ships of one compartment, and ports in a row, 5 apart, that each have this demand. */
Message coast_instance(int ports, double demand, double capacity, int64_t ships);

/* Large enough that the algorithms use their threads. */
Message crowded_instance(void);

Message make_options(int algorithm, int64_t iterations, int threads);

Reply reply_of(hpso_status status, hpso_buffer* buffer);
Reply solve(const Message* instance, const Message* options, const hpso_cancellation* cancellation,
            hpso_progress_callback on_progress, void* user_data);
Reply check(View instance, View plan);
Reply advance(View instance, View plan, double time);
Reply evaluate(View instance, View sketch);
Reply suggest(View instance, View plan, const char* customer);
Reply export_plan(View instance, View plan, int format);
Reply convert(hpso_conversion conversion, const char* type, View input);
/* The message that the JSON text stands for. */
Reply from_json(const char* type, const char* text);

View view_of(const Message* message);
int holds_text(View bytes, const char* text);
int stop_reason(Reply reply);
int passes_check(const Message* instance, Reply reply);

/* Whether the reply has this status, and a first error with this code and path. Frees it. */
int is_failure(Reply reply, hpso_status status, int code, const char* path);

/* The number after `label` in /proc/self/status. */
long process_status(const char* label);

/* Whether the process is down to `count` threads. A joined one may be listed a moment longer. */
int settles_at_threads(long count);

#endif /* HPSO_TESTS_HARNESS_H */
