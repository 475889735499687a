/* Plans an instance that is written in JSON, and prints its schedule. It needs no protobuf. */
#include <hpso.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char kInstance[] =
    "{\"products\": [{\"id\": \"diesel\"}],"
    " \"locations\": [{\"id\": \"terminal\", \"point\": {}},"
    "                 {\"id\": \"farm\", \"point\": {\"x\": 30, \"y\": 40}}],"
    " \"depots\": [{\"id\": \"terminal\"}],"
    " \"customers\": [{\"id\": \"farm\","
    "                  \"demands\": [{\"product\": \"diesel\", \"quantity\": 700}]}],"
    " \"vehicle_types\": [{\"id\": \"truck\", \"compartments\": [{\"capacity\": 900}]}]}";

#define BYTES(buffer) hpso_buffer_data(buffer), hpso_buffer_size(buffer)

static void print(const hpso_buffer* text, FILE* file) {
  fwrite(hpso_buffer_data(text), 1, (size_t)hpso_buffer_size(text), file);
}

/* Ends the program unless the call that fills `result` has run. */
static void require(hpso_status status, hpso_buffer* const* result) {
  if (status == HPSO_OK) return;
  hpso_buffer* errors = NULL;
  fprintf(stderr, "%s\n", hpso_status_text(status));
  if (hpso_convert(HPSO_TO_JSON, "Diagnostics", BYTES(*result), &errors, NULL) == HPSO_OK) {
    print(errors, stderr);
  }
  exit(EXIT_FAILURE);
}

static hpso_buffer* from_json(const char* type, const char* text) {
  hpso_buffer* message = NULL;
  const int64_t size = (int64_t)strlen(text);
  require(hpso_convert(HPSO_FROM_JSON, type, (const uint8_t*)text, size, &message, NULL), &message);
  return message;
}

int main(void) {
  hpso_buffer* instance = from_json("Instance", kInstance);
  hpso_buffer* format = from_json("ExportOptions", "{\"format\": \"FORMAT_SCHEDULE\"}");
  hpso_buffer *plan = NULL, *schedule = NULL;
  require(hpso_solve(BYTES(instance), NULL, 0, NULL, NULL, NULL, &plan), &plan);
  require(hpso_export(BYTES(instance), BYTES(plan), BYTES(format), &schedule), &schedule);
  print(schedule, stdout);

  hpso_buffer_free(schedule);
  hpso_buffer_free(plan);
  hpso_buffer_free(format);
  hpso_buffer_free(instance);
  return EXIT_SUCCESS;
}
