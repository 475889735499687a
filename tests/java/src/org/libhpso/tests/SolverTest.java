package org.libhpso.tests;

import static org.junit.jupiter.api.Assertions.*;
import static org.libhpso.tests.Cases.*;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.libhpso.*;
import org.libhpso.v1.*;

class SolverTest {
  private final Solver solver = new Solver();

  @AfterEach
  void close() {
    solver.close();
  }

  @Test
  void givesTheSamePlanAsC(@TempDir Path folder) throws Exception {
    for (Instance instance : List.of(CEMENT, FUEL)) {
      SolveOptions options = steps(500, 7).toBuilder().setThreads(2).build();
      Build.solveFromC(folder, instance, options, 1);
      Solution plan = solver.solve(instance, options);
      assertTrue(plan.getRoutesCount() > 0);
      assertEquals(untimed(HpsoFiles.readPlan(folder.resolve("plan.pb"))), untimed(plan));
    }
  }

  @Test
  void takesAndGivesPlainBytes() throws Exception {
    byte[] instance = CEMENT.toByteArray();
    byte[] options = steps(100, 1).toByteArray();
    Solution expected = untimed(solver.solve(CEMENT, steps(100, 1)));
    byte[] plan = solver.solveBytes(instance, options);
    assertEquals(expected, untimed(Solution.parseFrom(plan)));
    assertEquals(
        expected, untimed(Solution.parseFrom(solver.solveBytesAsync(instance, options).get())));
    assertTrue(CheckReport.parseFrom(solver.checkBytes(instance, plan)).getValid());
    assertEquals(0, Diagnostics.parseFrom(solver.validateBytes(instance)).getErrorsCount());
  }

  @Test
  void keepsItsOwnCopyOfBytesUntilTheExecutorRuns() throws Exception {
    List<Runnable> queue = new ArrayList<>();
    try (Solver queued = new Solver(queue::add)) {
      byte[] instance = CEMENT.toByteArray();
      CompletableFuture<byte[]> plan = queued.solveBytesAsync(instance, steps(9, 1).toByteArray());
      instance[0] = 0;
      assertFalse(plan.isDone());
      queue.forEach(Runnable::run);
      assertEquals(Solution.Status.STATUS_COMPLETE, Solution.parseFrom(plan.get()).getStatus());
    }
  }

  @Test
  void runsEightSolvesAtOnce() throws Exception {
    CountDownLatch allInside = new CountDownLatch(8);
    List<CompletableFuture<Solution>> plans = new ArrayList<>();
    for (int seed = 0; seed < 8; seed++) {
      plans.add(solver.solveAsync(FUEL, steps(200, seed), progress -> {
        allInside.countDown();
        assertDoesNotThrow(() -> allInside.await());
      }, null));
    }
    for (int seed = 0; seed < 8; seed++) {
      assertEquals(untimed(solver.solve(FUEL, steps(200, seed))), untimed(plans.get(seed).get()));
    }
  }

  @Test
  void reportsProgressOnTheCallingThreadEndingWithThePlansCost() {
    Thread caller = Thread.currentThread();
    List<Progress> seen = new ArrayList<>();
    Solution plan = solver.solve(CEMENT, steps(500, 1), progress -> {
      assertSame(caller, Thread.currentThread());
      seen.add(progress);
    }, null);
    assertEquals(plan.getCost(), seen.get(seen.size() - 1).getCost(), 1e-6);
  }

  @Test
  void survivesGarbageCollectionDuringASolve() throws Exception {
    Cancellation stop = new Cancellation();
    CountDownLatch collections = new CountDownLatch(3);
    // Nothing refers to this solver, its inputs or its handler but the solve.
    CompletableFuture<Solution> plan = new Solver().solveAsync(FUEL, ENDLESS, progress -> {
      System.gc();
      collections.countDown();
    }, stop);
    collections.await();
    System.gc();
    assertFalse(plan.isDone());
    stop.cancel();
    assertTrue(solver.check(FUEL, plan.get()).getValid());
  }

  @Test
  void throwsTheDiagnosticsOfABadInstance() throws Exception {
    Instance bad = oneOrder("a", -1);
    HpsoException error = assertThrows(HpsoException.class, () -> solver.solve(bad));
    assertEquals(HpsoStatus.INVALID_INPUT, error.getStatus());
    Diagnostic first = error.getDiagnostics().getErrors(0);
    assertEquals("customers[0].demands[0].quantity", first.getPath());
    assertEquals(Diagnostic.Code.CODE_OUT_OF_RANGE, first.getCode());
    assertEquals(first.getPath() + ": " + first.getMessage(), error.getMessage());
    assertEquals(error.getDiagnostics(), Diagnostics.parseFrom(error.getDiagnosticsBytes()));

    assertEquals(error.getDiagnostics(), solver.validate(bad));
    assertThrows(HpsoException.class, () -> solver.check(bad, Solution.getDefaultInstance()));
    Throwable late = assertThrows(ExecutionException.class, () -> solver.solveAsync(bad).get());
    assertEquals(
        error.getMessage(), assertInstanceOf(HpsoException.class, late.getCause()).getMessage());
  }

  @Test
  void refusesMalformedAndNullInputButNotEmptyInput() throws Exception {
    byte[] none = {};
    HpsoException error =
        assertThrows(HpsoException.class, () -> solver.solveBytes(new byte[] {-1}, none));
    assertEquals(Diagnostic.Code.CODE_MALFORMED, error.getDiagnostics().getErrors(0).getCode());
    assertEquals(0, Solution.parseFrom(solver.solveBytes(none, none)).getRoutesCount());
    assertThrows(NullPointerException.class, () -> solver.solveBytes(null, none));
    assertThrows(NullPointerException.class, () -> solver.solveBytes(none, null));
    assertThrows(NullPointerException.class, () -> solver.solveBytesAsync(none, null));
    assertThrows(NullPointerException.class, () -> solver.validateBytes(null));
    assertThrows(NullPointerException.class, () -> solver.checkBytes(none, null));
  }

  @Test
  void returnsTheViolationsOfABrokenPlan() {
    Solution.Builder plan = solver.solve(CEMENT, steps(10, 1)).toBuilder();
    plan.getRoutesBuilder(0).getTripsBuilder(0).getLoadsBuilder(0).setQuantity(99999);
    CheckReport report = solver.check(CEMENT, plan.build());
    assertFalse(report.getValid());
    assertTrue(report.getViolationsList().stream().anyMatch(
        violation -> violation.getCode() == Diagnostic.Code.CODE_COMPARTMENT));
  }

  @Test
  void keepsNonAsciiIdsInPlansAndErrors() {
    String id = "Ålesund 港 🚢";
    Instance instance = oneOrder(id, 2);
    Trip trip = solver.solve(instance, steps(10, 1)).getRoutes(0).getTrips(0);
    assertEquals(id, trip.getStops(0).getCustomer());
    assertEquals(id, trip.getLoads(0).getProduct());
    Instance bad = instance.toBuilder().addProducts(instance.getProducts(0)).build();
    assertTrue(
        assertThrows(HpsoException.class, () -> solver.solve(bad)).getMessage().contains(id));
  }

  @Test
  void ignoresADecimalCommaLocale(@TempDir Path folder) throws Exception {
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR")); // also has a dotless i
    try {
      assertEquals("2,5", String.format("%.1f", 2.5));
      Path file = folder.resolve("INSTANCE.JSON");
      HpsoFiles.writeInstance(file, oneOrder("a", 2.75));
      Solution plan = solver.solve(HpsoFiles.readInstance(file), steps(10, 1));
      assertEquals(2.5, plan.getCost());
      assertEquals(2.75, plan.getRoutes(0).getTrips(0).getLoads(0).getQuantity());
    } finally {
      Locale.setDefault(usual);
    }
  }

  @Test
  void hasTheVersionOfItsJar() {
    assertEquals("libhpso-" + Solver.version() + ".jar", Build.JAR.getFileName().toString());
  }
}
