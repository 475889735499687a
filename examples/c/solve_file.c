/* usage: solve_file INSTANCE.pb PLAN.pb
 * Solves a serialized Instance with the default options, and writes the serialized Solution. */
#include <hpso.h>
#include <stdio.h>
#include <stdlib.h>

/* Null on failure. */
static uint8_t* read_file(const char* path, long* size) {
  FILE* file = fopen(path, "rb");
  if (file == NULL) return NULL;
  *size = fseek(file, 0, SEEK_END) == 0 ? ftell(file) : -1;
  rewind(file);
  uint8_t* bytes = *size < 0 ? NULL : malloc((size_t)*size + 1);
  if (bytes != NULL && fread(bytes, 1, (size_t)*size, file) != (size_t)*size) {
    free(bytes);
    bytes = NULL;
  }
  fclose(file);
  return bytes;
}

static int write_file(const char* path, const uint8_t* bytes, int64_t size) {
  FILE* file = fopen(path, "wb");
  const int written = file != NULL && fwrite(bytes, 1, (size_t)size, file) == (size_t)size;
  if (file != NULL && fclose(file) == 0 && written) return 1;
  perror(path);
  return 0;
}

static int solve(const uint8_t* instance, long size, const char* plan_path) {
  int done = 0;
  hpso_buffer* result = NULL;
  hpso_status status = hpso_solve(instance, size, NULL, 0, NULL, NULL, NULL, &result);
  if (status == HPSO_OK) {
    done = write_file(plan_path, hpso_buffer_data(result), hpso_buffer_size(result));
  } else {
    fprintf(stderr, "%s\n", hpso_status_text(status)); /* `result` holds the Diagnostics */
  }
  hpso_buffer_free(result);
  return done;
}

int main(int argc, char** argv) {
  if (argc != 3) {
    fputs("usage: solve_file INSTANCE.pb PLAN.pb\n", stderr);
    return EXIT_FAILURE;
  }
  long size = 0;
  uint8_t* instance = read_file(argv[1], &size);
  if (instance == NULL) {
    perror(argv[1]);
    return EXIT_FAILURE;
  }
  const int done = solve(instance, size, argv[2]);
  free(instance);
  return done ? EXIT_SUCCESS : EXIT_FAILURE;
}
