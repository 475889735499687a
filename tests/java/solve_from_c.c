/* What the Java binding is compared with: solve_from_c INSTANCE OPTIONS PLAN CALLS solves that many
 * times, writes the last plan, and prints the nanoseconds of each call. All files are binary. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "hpso.h"

typedef struct {
  uint8_t data[1 << 16];
  int64_t size;
} Input;

static int read_input(const char* path, Input* input) {
  FILE* file = fopen(path, "rb");
  if (file == NULL) return 0;
  input->size = (int64_t)fread(input->data, 1, sizeof input->data, file);
  const int whole = feof(file);
  return fclose(file) == 0 && whole;
}

static int write_plan(const char* path, const hpso_buffer* plan) {
  FILE* file = fopen(path, "wb");
  if (file == NULL) return 0;
  const size_t size = (size_t)hpso_buffer_size(plan);
  const int whole = fwrite(hpso_buffer_data(plan), 1, size, file) == size;
  return fclose(file) == 0 && whole;
}

static long long nanoseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1000000000LL + now.tv_nsec;
}

int main(int argc, char** argv) {
  static Input instance;
  static Input options;
  if (argc != 5 || !read_input(argv[1], &instance) || !read_input(argv[2], &options)) return 2;
  for (long left = strtol(argv[4], NULL, 10); left > 0; --left) {
    hpso_buffer* plan = NULL;
    const long long start = nanoseconds();
    const hpso_status status = hpso_solve(instance.data, instance.size, options.data, options.size,
                                          NULL, NULL, NULL, &plan);
    printf("%lld\n", nanoseconds() - start);
    const int failed = status != HPSO_OK || (left == 1 && !write_plan(argv[3], plan));
    hpso_buffer_free(plan);
    if (failed) return 1;
  }
  return 0;
}
