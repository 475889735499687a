/* Runs out of memory in a library that was loaded at run time, as Java and .NET load it. Each call
 * is the first of a new process, whose thread has no exception state yet. */
#include <dlfcn.h>
#include <malloc.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "harness.h"

typedef hpso_status (*Validate)(const uint8_t*, int64_t, hpso_buffer**);

static void leave_only(size_t bytes) {
  /* What is freed must stay in the heap, which cannot grow again. */
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, -1);
  void* volatile spare = malloc(bytes);
  const struct rlimit no_more = {0, 0};
  REQUIRE(setrlimit(RLIMIT_AS, &no_more) == 0);
  for (size_t size = 1024; size > 0; size -= 8) {
    void* volatile hoarded = NULL;
    do {
      hoarded = malloc(size);
    } while (hoarded != NULL);
  }
  free(spare);
}

int main(void) {
  void* library = dlopen(HPSO_LIBRARY, RTLD_NOW);
  REQUIRE(library != NULL);
  const void* symbol = dlsym(library, "hpso_validate");
  Validate validate;
  memcpy(&validate, &symbol, sizeof validate);

  /* Each nameless product gets an error, and their small strings use up the very last bytes. */
  Message instance = {0};
  for (int i = 0; i < 1000; ++i) put_text(&instance, 3, "");

  hpso_status status = HPSO_OUT_OF_RESOURCES;
  for (size_t bytes = 1; status == HPSO_OUT_OF_RESOURCES; bytes += 4099) {
    REQUIRE(bytes < 2000000);
    if (fork() == 0) {
      hpso_buffer* result = NULL;
      leave_only(bytes);
      _exit(validate(instance.data, instance.size, &result));
    }
    int ending = 0;
    REQUIRE(wait(&ending) > 0 && WIFEXITED(ending));
    status = WEXITSTATUS(ending);
    REQUIRE(status == HPSO_OUT_OF_RESOURCES || (status == HPSO_INVALID_INPUT && bytes > 1));
  }
  return 0;
}
