package org.libhpso.tests;

import static org.libhpso.tests.Cases.*;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import org.libhpso.Cancellation;
import org.libhpso.Solver;
import org.libhpso.v1.SolveOptions;

/** Measures what a call from Java adds to the C call, and the time from cancel to return. */
final class Measure {
  private static final int CALLS = 2000;
  private static final int CANCELS = 30;

  private enum Way { HANDLE, FUTURE, INTERRUPT }

  private Measure() {}

  public static void main(String[] args) throws Exception {
    measureOverhead();
    for (Way way : Way.values()) {
      long[] times = new long[CANCELS];
      for (int round = 0; round < CANCELS; round++) {
        times[round] = timeCancel(way, 20 + 3 * round);
      }
      Arrays.sort(times);
      print("Cancel by %s on fuel-day-40a: median %.3f ms, worst %.3f ms of %d",
          way.name().toLowerCase(Locale.ROOT), times[CANCELS / 2] / 1e6, times[CANCELS - 1] / 1e6,
          CANCELS);
    }
  }

  /** A single iteration, so that the noise of the search does not drown the difference. */
  private static void measureOverhead() throws Exception {
    SolveOptions options = steps(1, 1);
    double fromC = warmMedian(Build.solveFromC(Path.of("."), CEMENT, options, 2 * CALLS));
    long[] times = new long[2 * CALLS];
    try (Solver solver = new Solver()) {
      for (int call = 0; call < times.length; call++) {
        long start = System.nanoTime();
        solver.solve(CEMENT, options);
        times[call] = System.nanoTime() - start;
      }
    }
    double fromJava = warmMedian(times);
    print("Solve of cement-v4: C %.3f ms, Java %.3f ms, added %.3f ms (medians of %d)", fromC,
        fromJava, fromJava - fromC, CALLS);
  }

  /** In milliseconds, of the second half of the calls. */
  private static double warmMedian(long[] nanoseconds) {
    Arrays.sort(nanoseconds, CALLS, 2 * CALLS);
    return nanoseconds[CALLS + CALLS / 2] / 1e6;
  }

  /** Until the solve's thread has ended, since a cancelled future is done before the solve is. */
  private static long timeCancel(Way way, int afterMilliseconds) throws Exception {
    try (Solver solver = new Solver()) {
      Cancellation handle = new Cancellation();
      CompletableFuture<Thread> solving = new CompletableFuture<>();
      CompletableFuture<?> plan =
          solver.solveAsync(FUEL, ENDLESS.toBuilder().clearThreads().build(),
              progress -> solving.complete(Thread.currentThread()), handle);
      Thread thread = solving.get();
      Thread.sleep(afterMilliseconds);
      if (plan.isDone()) {
        throw new IllegalStateException("The solve ended by itself");
      }
      long start = System.nanoTime();
      if (way == Way.HANDLE) {
        handle.cancel();
      } else if (way == Way.FUTURE) {
        plan.cancel(true);
      } else {
        thread.interrupt();
      }
      thread.join();
      return System.nanoTime() - start;
    }
  }

  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
