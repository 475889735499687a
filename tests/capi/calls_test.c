/* Each function of hpso.h, with good and bad arguments. */
#include "harness.h"

typedef struct {
  int calls;
  double last_cost;
  int32_t answer;
} Observer;

static int32_t observe(void* user_data, const uint8_t* progress, int64_t size) {
  Observer* observer = user_data;
  const View message = {progress, (int)size};
  ++observer->calls;
  observer->last_cost = get_value(message, 3).number;
  return observer->answer;
}

static void solves_and_reports_progress(void) {
  const Message instance = cement_instance(), options = make_options(ALGORITHM_AUTO, 2000, 1);
  Observer observer = {0, 0, 0};
  const Reply reply = solve(&instance, &options, NULL, observe, &observer);
  REQUIRE(passes_check(&instance, reply));
  REQUIRE(get_value(reply.message, SOLUTION_COST).number == 4878);
  REQUIRE(stop_reason(reply) == STOPPED_AT_ITERATION_LIMIT);
  REQUIRE(observer.calls >= 2 && observer.last_cost == 4878);
  hpso_buffer_free(reply.buffer);
}

static void the_callback_and_the_handle_cancel(int algorithm) {
  const Message instance = cement_instance(), endless = make_options(algorithm, INT64_MAX, 1);
  Observer objector = {0, 0, 1};
  hpso_cancellation* cancellation = hpso_cancellation_create();
  hpso_cancel(cancellation);
  const Reply replies[] = {solve(&instance, &endless, NULL, observe, &objector),
                           solve(&instance, &endless, cancellation, NULL, NULL)};
  for (int i = 0; i < 2; ++i) {
    REQUIRE(passes_check(&instance, replies[i]));
    REQUIRE(stop_reason(replies[i]) == STOPPED_BY_CANCELLING);
    hpso_buffer_free(replies[i].buffer);
  }
  hpso_cancellation_free(cancellation);
}

static Reply validate(const uint8_t* instance, int64_t size) {
  hpso_buffer* buffer = NULL;
  const hpso_status status = hpso_validate(instance, size, &buffer);
  return reply_of(status, buffer);
}

static void validates(void) {
  const Message instance = cement_instance();
  const Reply reply = validate(instance.data, instance.size);
  REQUIRE(reply.status == HPSO_OK && reply.buffer != NULL && reply.message.size == 0);
  hpso_buffer_free(reply.buffer);
  REQUIRE(is_failure(validate(instance.data, 3), HPSO_INVALID_INPUT, CODE_MALFORMED, ""));
}

/* The ship is on its way to the one port, which is 5 away. Only its way home remains to pay. */
static void advances(void) {
  const Message instance = coast_instance(1, 3, 10, 1);
  const Message options = make_options(ALGORITHM_AUTO, 10, 1);
  const Reply plan = solve(&instance, &options, NULL, NULL, NULL);
  const Reply rest = advance(view_of(&instance), plan.message, 2);
  REQUIRE(rest.status == HPSO_OK);
  const View remaining = get_value(rest.message, 1).bytes;
  const View rest_of_plan = get_value(rest.message, 2).bytes;
  REQUIRE(get_value(rest_of_plan, SOLUTION_COST).number == 5);

  hpso_buffer* buffer = NULL;
  const hpso_status status =
      hpso_check(remaining.data, remaining.size, rest_of_plan.data, rest_of_plan.size, &buffer);
  REQUIRE(status == HPSO_OK && get_value(reply_of(status, buffer).message, 1).integer == 1);
  REQUIRE(is_failure(advance(view_of(&instance), plan.message, -1), HPSO_INVALID_INPUT,
                     CODE_OUT_OF_RANGE, "time"));
  const View nowhere = {NULL, 1};
  REQUIRE(is_failure(advance(view_of(&instance), nowhere, 0), HPSO_INVALID_ARGUMENT,
                     CODE_INVALID_ARGUMENT, "plan"));
  REQUIRE(hpso_advance(NULL, 0, NULL, 0, 0, NULL) == HPSO_INVALID_ARGUMENT);
  hpso_buffer_free(buffer);
  hpso_buffer_free(rest.buffer);
  hpso_buffer_free(plan.buffer);
}

/* The ship takes 10, and each port wants 3. It is told to call at the farthest first. */
static const char kSketch[] =
    "{\"routes\": [{\"vehicle_type\": \"a\", \"stops\": [{\"customer\": \"3\"}, {\"customer\": "
    "\"1\"}]}]}";

static void evaluates_and_suggests(void) {
  const Message coast = coast_instance(3, 3, 10, 1);
  const View instance = view_of(&coast);
  const Reply sketch = from_json("Solution", kSketch);
  const Reply evaluation = evaluate(instance, sketch.message);
  REQUIRE(evaluation.status == HPSO_OK);
  const View plan = get_value(evaluation.message, 1).bytes;
  REQUIRE(get_value(plan, SOLUTION_COST).number == 30);

  const Reply suggestions = suggest(instance, plan, "2");
  REQUIRE(suggestions.status == HPSO_OK);
  const View best = get_value(suggestions.message, 1).bytes;
  REQUIRE(holds_text(get_value(best, 1).bytes, "2") && get_value(best, 3).number == 0);
  REQUIRE(is_failure(suggest(instance, plan, "9"), HPSO_INVALID_INPUT, CODE_UNKNOWN_ID,
                     "query.customer"));

  const View nowhere = {NULL, 1};
  REQUIRE(is_failure(evaluate(instance, nowhere), HPSO_INVALID_ARGUMENT, CODE_INVALID_ARGUMENT,
                     "sketch"));
  REQUIRE(is_failure(suggest(instance, nowhere, "2"), HPSO_INVALID_ARGUMENT, CODE_INVALID_ARGUMENT,
                     "plan"));
  hpso_buffer_free(suggestions.buffer);
  hpso_buffer_free(evaluation.buffer);
  hpso_buffer_free(sketch.buffer);
}

/* The clocks go forward at 02:00, so the ship, which needs 5 hours, arrives at 06:00. */
static void exports_in_local_time(void) {
  const Reply units = from_json("Instance",
                                "{\"units\": {\"time\": \"h\", \"time_zero\": "
                                "\"2026-03-29T00:00+01:00\", \"time_zone\": \"Europe/Berlin\"}}");
  Message instance = coast_instance(1, 3, 10, 1);
  memcpy(instance.data + instance.size, units.message.data, (size_t)units.message.size);
  instance.size += units.message.size;
  const Message options = make_options(ALGORITHM_AUTO, 10, 1);
  const Reply plan = solve(&instance, &options, NULL, NULL, NULL);
  const int formats[] = {FORMAT_HTML, FORMAT_SCHEDULE, FORMAT_CSV};
  const char* const phrases[] = {"</html>", "06:00", "2026-03-29 06:00"};
  for (int i = 0; i < 3; ++i) {
    const Reply file = export_plan(view_of(&instance), plan.message, formats[i]);
    REQUIRE(file.status == HPSO_OK && holds_text(file.message, phrases[i]));
    hpso_buffer_free(file.buffer);
  }
  REQUIRE(is_failure(export_plan(view_of(&instance), plan.message, 99), HPSO_INVALID_INPUT,
                     CODE_UNKNOWN_FIELD, "options.format"));
  hpso_buffer_free(plan.buffer);
  hpso_buffer_free(units.buffer);
}

static void converts(void) {
  const char text[] = "{\"cost\": 2.5, \"search\": {\"later\": 1}}";
  hpso_buffer *buffer = NULL, *warnings = NULL;
  REQUIRE(hpso_convert(HPSO_FROM_JSON, "Solution", (const uint8_t*)text, sizeof text - 1, &buffer,
                       &warnings) == HPSO_OK);
  const Reply plan = reply_of(HPSO_OK, buffer);
  REQUIRE(get_value(plan.message, SOLUTION_COST).number == 2.5);
  REQUIRE(holds_text(reply_of(HPSO_OK, warnings).message, "search.later"));
  hpso_buffer_free(warnings);

  const Reply json = convert(HPSO_TO_JSON, "Solution", plan.message);
  REQUIRE(json.status == HPSO_OK && holds_text(json.message, "\"cost\": 2.5,"));
  REQUIRE(is_failure(convert(HPSO_FROM_JSON, "Instance", json.message), HPSO_INVALID_INPUT,
                     CODE_UNKNOWN_FIELD, "status"));
  const char* const no_messages[] = {NULL, "Plan", "Algorithm"};
  for (int i = 0; i < 3; ++i) {
    REQUIRE(is_failure(convert(HPSO_TO_JSON, no_messages[i], plan.message), HPSO_INVALID_ARGUMENT,
                       CODE_INVALID_ARGUMENT, "type"));
  }
  REQUIRE(is_failure(convert(0, "Solution", plan.message), HPSO_INVALID_ARGUMENT,
                     CODE_INVALID_ARGUMENT, "conversion"));
  REQUIRE(hpso_convert(HPSO_TO_JSON, "Solution", NULL, 0, NULL, &warnings) ==
          HPSO_INVALID_ARGUMENT);
  REQUIRE(warnings == NULL);
  hpso_buffer_free(json.buffer);
  hpso_buffer_free(plan.buffer);
}

static void refuses_bad_pointers_and_sizes(void) {
  const uint8_t byte = 0;
  const int64_t sizes[] = {1, -1, INT64_MIN, (int64_t)1 << 31, INT64_MAX};
  for (int i = 0; i < 5; ++i) {
    const uint8_t* data = i == 0 ? NULL : &byte;
    hpso_buffer* buffer = NULL;
    REQUIRE(is_failure(validate(data, sizes[i]), HPSO_INVALID_ARGUMENT, CODE_INVALID_ARGUMENT,
                       "instance"));
    hpso_status status = hpso_solve(NULL, 0, data, sizes[i], NULL, NULL, NULL, &buffer);
    REQUIRE(is_failure(reply_of(status, buffer), HPSO_INVALID_ARGUMENT, CODE_INVALID_ARGUMENT,
                       "options"));
    status = hpso_check(NULL, 0, data, sizes[i], &buffer);
    REQUIRE(
        is_failure(reply_of(status, buffer), HPSO_INVALID_ARGUMENT, CODE_INVALID_ARGUMENT, "plan"));
  }
  REQUIRE(is_failure(validate(&byte, 2000000001), HPSO_INVALID_INPUT, CODE_LIMIT_EXCEEDED, ""));
  REQUIRE(hpso_solve(NULL, 0, NULL, 0, NULL, NULL, NULL, NULL) == HPSO_INVALID_ARGUMENT);
  REQUIRE(hpso_validate(NULL, 0, NULL) == HPSO_INVALID_ARGUMENT);
  REQUIRE(hpso_check(NULL, 0, NULL, 0, NULL) == HPSO_INVALID_ARGUMENT);
}

static void takes_null_handles(void) {
  REQUIRE(hpso_buffer_size(NULL) == 0 && hpso_buffer_data(NULL) != NULL);
  hpso_buffer_free(NULL);
  hpso_cancel(NULL);
  hpso_cancellation_free(NULL);
}

static void names_itself_and_its_statuses(void) {
  REQUIRE(strcmp(hpso_version(), HPSO_EXPECTED_VERSION) == 0);
  for (hpso_status status = HPSO_OK; status <= HPSO_INTERNAL_ERROR; ++status) {
    for (hpso_status other = -1; other < status; ++other) {
      REQUIRE(strcmp(hpso_status_text(status), hpso_status_text(other)) != 0);
    }
  }
}

int main(void) {
  solves_and_reports_progress();
  the_callback_and_the_handle_cancel(ALGORITHM_AUTO);
  the_callback_and_the_handle_cancel(ALGORITHM_HPSO);
  validates();
  advances();
  evaluates_and_suggests();
  exports_in_local_time();
  converts();
  refuses_bad_pointers_and_sizes();
  takes_null_handles();
  names_itself_and_its_statuses();
  return 0;
}
