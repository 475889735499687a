/* A call leaves its host as it found it, and prints nothing. */
#include <fenv.h>
#include <locale.h>
#include <signal.h>
#include <unistd.h>

#include "harness.h"

enum { SIGNALS = 32 };

typedef struct {
  char locale[512];
  int rounding;
  void (*handlers[SIGNALS])(int);
  int blocked[SIGNALS];
} HostState;

static HostState expected;

static void capture(HostState* state) {
  sigset_t mask;
  memset(state, 0, sizeof *state);
  snprintf(state->locale, sizeof state->locale, "%s", setlocale(LC_ALL, NULL));
  state->rounding = fegetround();
  pthread_sigmask(SIG_BLOCK, NULL, &mask);
  for (int number = 1; number < SIGNALS; ++number) {
    struct sigaction action;
    if (sigaction(number, NULL, &action) == 0) state->handlers[number] = action.sa_handler;
    state->blocked[number] = sigismember(&mask, number);
  }
}

static int32_t require_expected_state(void* user_data, const uint8_t* progress, int64_t size) {
  HostState now;
  (void)user_data, (void)progress, (void)size;
  capture(&now);
  REQUIRE(memcmp(&now, &expected, sizeof now) == 0);
  return 0;
}

static void changes_no_state(int algorithm) {
  const Message instance = crowded_instance(), options = make_options(algorithm, 4, 4);
  const long threads = process_status("Threads:");
  REQUIRE(setlocale(LC_ALL, "C.UTF-8") != NULL);
  REQUIRE(fesetround(FE_UPWARD) == 0);
  capture(&expected);
  const Reply reply = solve(&instance, &options, NULL, require_expected_state, NULL);
  REQUIRE(passes_check(&instance, reply));
  require_expected_state(NULL, NULL, 0);
  REQUIRE(settles_at_threads(threads));
  hpso_buffer_free(reply.buffer);
  fesetround(FE_TONEAREST);
}

/* Protobuf's parser complains of this on stderr. */
static void prints_nothing_about_bad_text(void) {
  Message instance = {0};
  const Message options = {0};
  put_text(&instance, 1, "Latin-1 caf\xE9");
  FILE* log = tmpfile();
  const int saved = dup(STDERR_FILENO);
  REQUIRE(log != NULL && dup2(fileno(log), STDERR_FILENO) >= 0);
  const Reply reply = solve(&instance, &options, NULL, NULL, NULL);
  fflush(stderr);
  dup2(saved, STDERR_FILENO);
  REQUIRE(is_failure(reply, HPSO_INVALID_INPUT, CODE_MALFORMED, "name"));
  REQUIRE(lseek(fileno(log), 0, SEEK_END) == 0);
  fclose(log);
}

int main(void) {
  changes_no_state(ALGORITHM_AUTO);
  changes_no_state(ALGORITHM_GENETIC);
  prints_nothing_about_bad_text();
  return 0;
}
