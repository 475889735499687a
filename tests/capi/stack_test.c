/* usage: stack_test INSTANCE.json...
 * Makes each call on a painted stack, and finds how much of the paint is gone. */
#include <pthread.h>

#include "harness.h"

/* What docs/c.md promises. */
enum { MOST_BYTES = 96 * 1024 };
enum { STACK_BYTES = 1024 * 1024, PAINT = 0xA5 };

typedef struct {
  View text;
  const Message* options;
  const uint8_t* deepest; /* at first the stack's far end */
  long used;
} Job;

static void require_ok(Reply reply) {
  REQUIRE(reply.status == HPSO_OK);
  hpso_buffer_free(reply.buffer);
}

static void ask_about(View instance, View plan) {
  const View id = get_value(get_value(instance, 7).bytes, 1).bytes;
  char customer[64] = "";
  REQUIRE(id.size < (int)sizeof customer);
  memcpy(customer, id.data, (size_t)id.size);
  require_ok(check(instance, plan));
  require_ok(advance(instance, plan, 8));
  require_ok(evaluate(instance, plan));
  const Reply places = suggest(instance, plan, customer);
  REQUIRE(places.status == HPSO_OK || holds_text(places.message, "locked"));
  hpso_buffer_free(places.buffer);
  require_ok(convert(HPSO_TO_JSON, "Solution", plan));
  for (int format = FORMAT_HTML; format <= FORMAT_GEOJSON; ++format) {
    const Reply file = export_plan(instance, plan, format);
    REQUIRE(file.status == HPSO_OK || format == FORMAT_GEOJSON); /* it needs coordinates */
    hpso_buffer_free(file.buffer);
  }
}

static void* make_each_call(void* argument) {
  Job* job = argument;
  const uint8_t* entry = __builtin_frame_address(0);
  const Reply instance = convert(HPSO_FROM_JSON, "Instance", job->text);
  REQUIRE(instance.status == HPSO_OK);
  hpso_buffer* buffer = NULL;
  const hpso_status status =
      hpso_solve(instance.message.data, instance.message.size, job->options->data,
                 job->options->size, NULL, NULL, NULL, &buffer);
  const Reply plan = reply_of(status, buffer);
  /* The paper's methods refuse most rules. */
  REQUIRE(status == HPSO_OK || get_value(view_of(job->options), 1).integer != ALGORITHM_AUTO);
  if (status == HPSO_OK) ask_about(instance.message, plan.message);
  hpso_buffer_free(plan.buffer);
  hpso_buffer_free(instance.buffer);
  /* An older glibc wipes the stack when its thread ends. */
  while (*job->deepest == PAINT) ++job->deepest;
  job->used = entry - job->deepest;
  return NULL;
}

static long stack_used(View text, const Message* options) {
  void* memory = NULL;
  REQUIRE(posix_memalign(&memory, 65536, STACK_BYTES) == 0);
  Job job = {text, options, memset(memory, PAINT, STACK_BYTES), 0};
  pthread_attr_t attributes;
  pthread_t thread;
  REQUIRE(pthread_attr_init(&attributes) == 0);
  REQUIRE(pthread_attr_setstack(&attributes, memory, STACK_BYTES) == 0);
  REQUIRE(pthread_create(&thread, &attributes, make_each_call, &job) == 0);
  REQUIRE(pthread_join(thread, NULL) == 0);
  free(memory);
  return job.used;
}

static void try_instance(const char* name, View text) {
  const Message options[] = {make_options(ALGORITHM_AUTO, 300, 1),
                             make_options(ALGORITHM_HPSO, 1, 1)};
  for (int i = 0; i < 2; ++i) {
    const long used = stack_used(text, &options[i]);
    printf("%ld bytes for %s\n", used, name);
    REQUIRE(used > 1000 && used <= MOST_BYTES);
  }
}

/* Stowage recurses, at most once for each compartment. */
static void try_the_most_compartments(void) {
  static char text[16384];
  char* end = text;
  end += sprintf(end,
                 "{\"locations\": [{\"id\": \"a\", \"point\": {}}], \"depots\": [{\"id\": \"a\"}], "
                 "\"products\": [");
  for (int i = 0; i < 40; ++i) end += sprintf(end, "{\"id\": \"%d\"},", i);
  end += sprintf(end, "], \"customers\": [{\"id\": \"a\", \"demands\": [");
  for (int i = 0; i < 40; ++i)
    end += sprintf(end, "{\"product\": \"%d\", \"quantity\": %d},", i, 150 + 3 * i);
  end += sprintf(end, "]}], \"vehicle_types\": [{\"id\": \"a\", \"compartments\": [");
  for (int i = 0; i < 64; ++i) end += sprintf(end, "{\"capacity\": %d},", 100 + i);
  end += sprintf(end, "]}]}");
  const View view = {(const uint8_t*)text, (int)(end - text)};
  try_instance("64 compartments", view);
}

int main(int count, char** paths) {
  static uint8_t text[1 << 20];
  REQUIRE(count > 1);
  for (int i = 1; i < count; ++i) {
    FILE* file = fopen(paths[i], "rb");
    REQUIRE(file != NULL);
    const View view = {text, (int)fread(text, 1, sizeof text, file)};
    REQUIRE(feof(file));
    fclose(file);
    try_instance(paths[i], view);
  }
  try_the_most_compartments();
  return 0;
}
