package org.libhpso.tests;

import static org.junit.jupiter.api.Assertions.*;
import static org.libhpso.tests.Cases.*;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.libhpso.*;
import org.libhpso.v1.*;

/** Every way in which a solve ends early. */
class StoppingTest {
  private final Solver solver = new Solver();
  /** Holds the solving thread from its first progress on. */
  private final CompletableFuture<Thread> solving = new CompletableFuture<>();
  private final Consumer<Progress> announce = progress -> solving.complete(Thread.currentThread());

  @AfterEach
  void close() {
    solver.close();
  }

  @Test
  void aHandleKeepsTheBestPlan() throws Exception {
    Cancellation stop = new Cancellation();
    CompletableFuture<Solution> plan = solver.solveAsync(FUEL, ENDLESS, announce, stop);
    solving.get();
    assertFalse(stop.isCancelled());
    stop.cancel();
    assertTrue(stop.isCancelled());
    assertCancelled(plan.get());
    assertCancelled(solver.solve(FUEL, ENDLESS, null, stop));
    assertUsable();
  }

  @Test
  void cancellingTheFutureEndsTheNativeSolve() throws Exception {
    CompletableFuture<Solution> plan = solver.solveAsync(FUEL, ENDLESS, announce, null);
    Thread thread = solving.get();
    assertTrue(plan.cancel(false));
    assertThrows(CancellationException.class, plan::get);
    assertEndsEarly(thread);
    assertUsable();
  }

  @Test
  void aTimeoutOfTheFutureEndsTheNativeSolveButNotItsHandle() throws Exception {
    Cancellation shared = new Cancellation();
    CompletableFuture<Solution> plan = solver.solveAsync(FUEL, ENDLESS, announce, shared);
    Thread thread = solving.get();
    plan.completeExceptionally(new TimeoutException());
    assertEndsEarly(thread);
    assertFalse(shared.isCancelled());
  }

  @Test
  void anInterruptKeepsTheBestPlanAndTheStatus() {
    // Without a handler, no Java code runs during the solve that could notice the interrupt.
    CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS)
        .execute(Thread.currentThread()::interrupt);
    Solution plan = solver.solve(FUEL, ENDLESS);
    assertTrue(Thread.interrupted());
    assertCancelled(plan);
    assertUsable();
  }

  @Test
  void anInterruptBeforeTheCallCounts() {
    Thread.currentThread().interrupt();
    Solution plan = solver.solve(FUEL, ENDLESS);
    assertTrue(Thread.interrupted());
    assertCancelled(plan);
  }

  @Test
  void anInterruptCountsAfterTheHandlerUsedAChannel() {
    Solution plan = solver.solve(FUEL, ENDLESS, progress -> {
      if (solving.complete(Thread.currentThread())) {
        assertDoesNotThrow(() -> {
          try (FileChannel channel = FileChannel.open(Build.JAR)) {
            channel.read(ByteBuffer.allocate(1));
          }
        });
        Thread.currentThread().interrupt();
      }
    }, null);
    assertTrue(Thread.interrupted());
    assertCancelled(plan);
  }

  @Test
  void closingStopsSolvesAndRefusesNewCalls() throws Exception {
    CompletableFuture<Solution> plan = solver.solveAsync(FUEL, ENDLESS, announce, null);
    solving.get();
    solver.close();
    solver.close();
    assertCancelled(plan.get());
    assertThrows(IllegalStateException.class, () -> solver.solve(FUEL));
    assertThrows(IllegalStateException.class, () -> solver.solveAsync(FUEL));
    assertThrows(IllegalStateException.class, () -> solver.validate(FUEL));
    assertThrows(IllegalStateException.class, () -> solver.check(FUEL, plan.get()));
  }

  @Test
  void aHandlerMayCloseTheSolverAndSolveAgain() {
    assertCancelled(solver.solve(FUEL, ENDLESS, progress -> {
      if (solving.complete(Thread.currentThread())) {
        assertUsable();
      }
      solver.close();
    }, null));
  }

  @Test
  void closingMayRaceWithTheStartAndEndOfSolves() throws Exception {
    for (int round = 0; round < 200; round++) {
      Solver racing = new Solver();
      CompletableFuture<Solution> plan = racing.solveAsync(CEMENT, steps(round % 20, round));
      for (int pause = 0; pause < round; pause++) {
        Thread.yield();
      }
      racing.close();
      assertTrue(solver.check(CEMENT, plan.get()).getValid());
    }
  }

  @Test
  void whatAHandlerThrowsStopsTheSolveAndReachesTheCaller() {
    for (Throwable thrown :
        new Throwable[] {new ArithmeticException(), new StackOverflowError(), new IOException()}) {
      AtomicInteger calls = new AtomicInteger();
      Consumer<Progress> handler = progress -> {
        calls.incrementAndGet();
        throwUnchecked(thrown);
      };
      assertSame(
          thrown, assertThrows(Throwable.class, () -> solver.solve(FUEL, ENDLESS, handler, null)));
      assertEquals(1, calls.get());
      CompletableFuture<Solution> plan = solver.solveAsync(FUEL, ENDLESS, handler, null);
      assertSame(thrown, assertThrows(ExecutionException.class, plan::get).getCause());
    }
    assertUsable();
  }

  /** As a Kotlin or Scala handler can. */
  @SuppressWarnings("unchecked")
  private static <T extends Throwable> void throwUnchecked(Throwable thrown) throws T {
    throw(T) thrown;
  }

  private static void assertEndsEarly(Thread solve) throws InterruptedException {
    TimeUnit.SECONDS.timedJoin(solve, (long) ENDLESS.getTimeLimitSeconds() / 2);
    assertFalse(solve.isAlive());
  }

  private void assertUsable() {
    assertNotEquals(SearchSummary.StopReason.STOP_REASON_CANCELLED,
        solver.solve(CEMENT, steps(10, 1)).getSearch().getStopReason());
  }

  private static void assertCancelled(Solution plan) {
    assertEquals(SearchSummary.StopReason.STOP_REASON_CANCELLED, plan.getSearch().getStopReason());
    try (Solver checker = new Solver()) {
      assertTrue(checker.check(FUEL, plan).getValid());
    }
  }
}
