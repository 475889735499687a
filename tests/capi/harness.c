#include "harness.h"

#include <time.h>

Message cement_instance(void) {
  Message instance = {0};
  FILE* file = fopen(HPSO_SOURCE_DIR "/tests/compatibility/v1/cement.instance.pb", "rb");
  REQUIRE(file != NULL);
  instance.size = (int64_t)fread(instance.data, 1, sizeof instance.data, file);
  REQUIRE(feof(file));
  fclose(file);
  return instance;
}

static void add_port(Message* instance, int number, double demand) {
  char id[16];
  Message location = {0}, point = {0}, order = {0};
  snprintf(id, sizeof id, "%d", number);
  put_text(&location, 1, id);
  Message customer = location;
  put_double(&point, 1, 5.0 * number);
  put_message(&location, 2, &point);
  put_message(instance, 4, &location);
  put_text(&order, 1, "a");
  put_double(&order, 2, demand);
  put_message(&customer, 3, &order);
  put_message(instance, 7, &customer);
}

Message coast_instance(int ports, double demand, double capacity, int64_t ships) {
  Message instance = {0}, named = {0}, hold = {0};
  const Message origin = {0};
  put_text(&named, 1, "a"); /* the product, the depot, its location and the ship */
  Message location = named, ship = named;
  put_message(&instance, 3, &named);
  put_message(&instance, 6, &named);
  put_message(&location, 2, &origin);
  put_message(&instance, 4, &location);
  for (int port = 1; port <= ports; ++port) add_port(&instance, port, demand);
  put_double(&hold, 1, capacity);
  put_int(&ship, 2, ships);
  put_message(&ship, 3, &hold);
  put_message(&instance, 8, &ship);
  return instance;
}

Message crowded_instance(void) { return coast_instance(80, 3, 10, 1); }

Message make_options(int algorithm, int64_t iterations, int threads) {
  Message options = {0}, sequence = {0};
  put_int(&options, 1, algorithm);
  put_int(&options, OPTIONS_ITERATION_LIMIT, iterations);
  put_int(&options, OPTIONS_THREADS, threads);
  if (algorithm == ALGORITHM_GENETIC) {
    put_int(&sequence, 12, 1000); /* a population that is worth sharing among threads */
    put_message(&options, 7, &sequence);
  }
  return options;
}

Reply reply_of(hpso_status status, hpso_buffer* buffer) {
  const Reply reply = {status, buffer, {hpso_buffer_data(buffer), (int)hpso_buffer_size(buffer)}};
  return reply;
}

Reply solve(const Message* instance, const Message* options, const hpso_cancellation* cancellation,
            hpso_progress_callback on_progress, void* user_data) {
  hpso_buffer* buffer = NULL;
  const hpso_status status =
      hpso_solve(instance->data, instance->size, options->data, options->size, cancellation,
                 on_progress, user_data, &buffer);
  return reply_of(status, buffer);
}

Reply check(View instance, View plan) {
  hpso_buffer* buffer = NULL;
  const hpso_status status =
      hpso_check(instance.data, instance.size, plan.data, plan.size, &buffer);
  return reply_of(status, buffer);
}

Reply advance(View instance, View plan, double time) {
  hpso_buffer* buffer = NULL;
  const hpso_status status =
      hpso_advance(instance.data, instance.size, plan.data, plan.size, time, &buffer);
  return reply_of(status, buffer);
}

Reply evaluate(View instance, View sketch) {
  hpso_buffer* buffer = NULL;
  const hpso_status status =
      hpso_evaluate(instance.data, instance.size, sketch.data, sketch.size, &buffer);
  return reply_of(status, buffer);
}

/* These two write their requests by hand, since a Message would count in the test of the stack. */

Reply suggest(View instance, View plan, const char* customer) {
  uint8_t query[128] = {0x0A, (uint8_t)strlen(customer)};
  REQUIRE(strlen(customer) < sizeof query - 2);
  memcpy(query + 2, customer, query[1]);
  hpso_buffer* buffer = NULL;
  const hpso_status status = hpso_suggest(instance.data, instance.size, plan.data, plan.size, query,
                                          2 + query[1], &buffer);
  return reply_of(status, buffer);
}

Reply export_plan(View instance, View plan, int format) {
  const uint8_t options[] = {0x08, (uint8_t)format};
  hpso_buffer* buffer = NULL;
  const hpso_status status = hpso_export(instance.data, instance.size, plan.data, plan.size,
                                         options, sizeof options, &buffer);
  return reply_of(status, buffer);
}

Reply convert(hpso_conversion conversion, const char* type, View input) {
  hpso_buffer* buffer = NULL;
  const hpso_status status = hpso_convert(conversion, type, input.data, input.size, &buffer, NULL);
  return reply_of(status, buffer);
}

Reply from_json(const char* type, const char* text) {
  const View input = {(const uint8_t*)text, (int)strlen(text)};
  const Reply reply = convert(HPSO_FROM_JSON, type, input);
  REQUIRE(reply.status == HPSO_OK);
  return reply;
}

View view_of(const Message* message) {
  const View view = {message->data, (int)message->size};
  return view;
}

int holds_text(View bytes, const char* text) {
  const int size = (int)strlen(text);
  for (int at = 0; at + size <= bytes.size; ++at) {
    if (memcmp(bytes.data + at, text, (size_t)size) == 0) return 1;
  }
  return 0;
}

int stop_reason(Reply reply) {
  return (int)get_value(get_value(reply.message, SOLUTION_SEARCH).bytes, 2).integer;
}

int passes_check(const Message* instance, Reply reply) {
  const Reply report = check(view_of(instance), reply.message);
  REQUIRE(reply.status == HPSO_OK && report.status == HPSO_OK);
  const int valid = get_value(report.message, 1).integer == 1;
  hpso_buffer_free(report.buffer);
  return valid;
}

int is_failure(Reply reply, hpso_status status, int code, const char* path) {
  const View error = get_value(reply.message, 1).bytes;
  const View at = get_value(error, 3).bytes;
  const int matches = reply.status == status && get_value(error, 2).integer == code &&
                      (size_t)at.size == strlen(path) && memcmp(at.data, path, strlen(path)) == 0 &&
                      get_value(error, 4).bytes.size > 0;
  hpso_buffer_free(reply.buffer);
  return matches;
}

long process_status(const char* label) {
  char line[256];
  long value = -1;
  FILE* file = fopen("/proc/self/status", "r");
  REQUIRE(file != NULL);
  while (fgets(line, sizeof line, file) != NULL) {
    if (strncmp(line, label, strlen(label)) == 0) value = strtol(line + strlen(label), NULL, 10);
  }
  fclose(file);
  REQUIRE(value >= 0);
  return value;
}

int settles_at_threads(long count) {
  const struct timespec moment = {0, 1000000};
  for (int attempt = 0; attempt < 5000; ++attempt) {
    if (process_status("Threads:") == count) return 1;
    nanosleep(&moment, NULL);
  }
  return 0;
}
