/* Runs with 64 MB of address space to spare, and is killed after 10 s of processor time. */
#include <sys/resource.h>

#include "harness.h"

static void cap(int resource, long most) {
  const struct rlimit limit = {(rlim_t)most, (rlim_t)most};
  REQUIRE(setrlimit(resource, &limit) == 0);
}

static void is_past_a_limit(Message instance, int threads, const char* path) {
  const Message options = make_options(ALGORITHM_AUTO, 1, threads);
  REQUIRE(is_failure(solve(&instance, &options, NULL, NULL, NULL), HPSO_INVALID_INPUT,
                     CODE_LIMIT_EXCEEDED, path));
}

/* Two bytes each on the wire, and over a hundred in memory. */
static Reply validate_empty_parts(uint8_t tag, int64_t count, int nested) {
  Message head = {0};
  if (nested) {
    put_varint(&head, 7 << 3 | 2); /* Instance.customers */
    put_varint(&head, (uint64_t)(2 * count));
  }
  const int64_t size = head.size + 2 * count;
  uint8_t* bytes = calloc((size_t)size, 1);
  REQUIRE(bytes != NULL);
  memcpy(bytes, head.data, (size_t)head.size);
  for (int64_t at = head.size; at < size; at += 2) bytes[at] = tag;
  hpso_buffer* buffer = NULL;
  const hpso_status status = hpso_validate(bytes, size, &buffer);
  free(bytes);
  return reply_of(status, buffer);
}

static void refuses_what_is_past_a_limit(void) {
  is_past_a_limit(coast_instance(1, 1e15, 1, 1), 1, "customers[0].demands[0].quantity");
  is_past_a_limit(coast_instance(1, 1e9, 1, 1), 1, "customers");
  is_past_a_limit(coast_instance(1, 1, 1, 2000000000), 1, "vehicle_types[0].count");
  is_past_a_limit(coast_instance(1, 1, 1, 1), 1000000, "options.threads");
  REQUIRE(is_failure(validate_empty_parts(7 << 3 | 2, 5000000, 0), HPSO_INVALID_INPUT,
                     CODE_LIMIT_EXCEEDED, "customers"));
  REQUIRE(is_failure(validate_empty_parts(3 << 3 | 2, 20000000, 1), HPSO_INVALID_INPUT,
                     CODE_LIMIT_EXCEEDED, "customers[0].demands[19999999]"));
}

static void runs_out_of_memory(void) {
  REQUIRE(is_failure(validate_empty_parts(3 << 3 | 2, 5000000, 1), HPSO_OUT_OF_RESOURCES,
                     CODE_OUT_OF_RESOURCES, ""));
}

/* The stacks of 256 threads do not fit. */
static void runs_out_of_threads(int algorithm) {
  const Message instance = crowded_instance(), options = make_options(algorithm, 100000, 256);
  REQUIRE(is_failure(solve(&instance, &options, NULL, NULL, NULL), HPSO_OUT_OF_RESOURCES,
                     CODE_OUT_OF_RESOURCES, ""));
  REQUIRE(settles_at_threads(1));
}

static void still_solves_with_a_million_vehicles(void) {
  const Message instance = coast_instance(1, 3, 1, 1000000);
  const Message options = make_options(ALGORITHM_AUTO, 100, 1);
  const Reply reply = solve(&instance, &options, NULL, NULL, NULL);
  REQUIRE(passes_check(&instance, reply));
  REQUIRE(get_value(reply.message, SOLUTION_COST).number == 30);
  hpso_buffer_free(reply.buffer);
}

int main(void) {
  cap(RLIMIT_AS, (process_status("VmSize:") + 64L * 1024) * 1024);
  cap(RLIMIT_CPU, 10);
  refuses_what_is_past_a_limit();
  runs_out_of_memory();
  runs_out_of_threads(ALGORITHM_AUTO);
  runs_out_of_threads(ALGORITHM_GENETIC);
  still_solves_with_a_million_vehicles();
  return 0;
}
