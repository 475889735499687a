/* Calls that overlap, and cancelling from elsewhere. */
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>

#include "harness.h"

typedef struct {
  Message instance;
  Message options;
  const hpso_cancellation* cancellation;
  sem_t* running; /* posted at each progress; may be null */
  pthread_t caller;
  Reply reply;
} Job;

static int32_t announce(void* user_data, const uint8_t* progress, int64_t size) {
  const Job* job = user_data;
  REQUIRE(progress != NULL && size > 0);
  REQUIRE(pthread_equal(pthread_self(), job->caller));
  if (job->running != NULL) sem_post(job->running);
  return 0;
}

static void* run_job(void* argument) {
  Job* job = argument;
  job->caller = pthread_self();
  job->reply = solve(&job->instance, &job->options, job->cancellation, announce, job);
  return NULL;
}

static int have_same_routes(View a, View b) {
  Value left, right;
  while (next_value(&a, SOLUTION_ROUTES, &left)) {
    if (!next_value(&b, SOLUTION_ROUTES, &right) || left.bytes.size != right.bytes.size) return 0;
    if (memcmp(left.bytes.data, right.bytes.data, (size_t)left.bytes.size) != 0) return 0;
  }
  return !next_value(&b, SOLUTION_ROUTES, &right);
}

static void overlapping_solves_agree(int algorithm, int64_t iterations) {
  enum { JOBS = 4 };
  Job jobs[JOBS];
  pthread_t threads[JOBS];
  for (int i = 0; i < JOBS; ++i) {
    jobs[i] =
        (Job){.instance = crowded_instance(), .options = make_options(algorithm, iterations, 3)};
    REQUIRE(pthread_create(&threads[i], NULL, run_job, &jobs[i]) == 0);
  }
  for (int i = 0; i < JOBS; ++i) {
    pthread_join(threads[i], NULL);
    REQUIRE(passes_check(&jobs[i].instance, jobs[i].reply));
    REQUIRE(have_same_routes(jobs[i].reply.message, jobs[0].reply.message));
  }
  for (int i = 0; i < JOBS; ++i) hpso_buffer_free(jobs[i].reply.buffer);
}

static hpso_cancellation* cancelled_by_signal;

static void on_signal(int number) {
  (void)number;
  hpso_cancel(cancelled_by_signal);
}

static void cancelling_gives_the_best_plan_so_far(Message options, int by_signal) {
  sem_t running;
  pthread_t thread;
  hpso_cancellation* cancellation = hpso_cancellation_create();
  Job job = {.instance = crowded_instance(),
             .options = options,
             .cancellation = cancellation,
             .running = &running};
  sem_init(&running, 0, 0);
  REQUIRE(pthread_create(&thread, NULL, run_job, &job) == 0);
  for (int notices = 0; notices < 2; ++notices) sem_wait(&running);
  if (by_signal) {
    cancelled_by_signal = cancellation;
    signal(SIGINT, on_signal);
    raise(SIGINT);
  } else {
    hpso_cancel(cancellation);
  }
  pthread_join(thread, NULL);
  REQUIRE(passes_check(&job.instance, job.reply));
  REQUIRE(stop_reason(job.reply) == STOPPED_BY_CANCELLING);
  REQUIRE(get_value(job.reply.message, SOLUTION_ROUTES).bytes.size > 0);
  hpso_buffer_free(job.reply.buffer);
  hpso_cancellation_free(cancellation);
  sem_destroy(&running);
}

int main(void) {
  overlapping_solves_agree(ALGORITHM_AUTO, 3000);
  overlapping_solves_agree(ALGORITHM_GENETIC, 2);
  cancelling_gives_the_best_plan_so_far(make_options(ALGORITHM_AUTO, INT64_MAX, 3), 0);
  cancelling_gives_the_best_plan_so_far(make_options(ALGORITHM_GENETIC, INT64_MAX, 3), 0);

  /* Under a limit on time alone, the threads of a search do not wait for each other. */
  Message timed = {0};
  put_double(&timed, OPTIONS_TIME_LIMIT, 3600);
  put_int(&timed, OPTIONS_THREADS, 3);
  cancelling_gives_the_best_plan_so_far(timed, 1);
  return 0;
}
