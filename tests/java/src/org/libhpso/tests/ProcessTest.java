package org.libhpso.tests;

import static org.junit.jupiter.api.Assertions.*;
import static org.libhpso.tests.Cases.*;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.libhpso.*;
import org.libhpso.v1.*;

/** What shows only in a JVM of its own. */
class ProcessTest {
  @TempDir Path folder;

  @Test
  void theExamplePrintsItsStowageAsTheManualShows() throws Exception {
    Path example = Build.SOURCE.resolve("examples/java/PlanDeliveries.java");
    String output =
        Build.run(folder, 0, Build.java("-cp", Build.JAR + ":" + Build.PROTOBUF, example));
    String stowage = "STATUS_COMPLETE, cost 560.0\nShip loads at Plant\n"
        + "  hold 0: 1500 t of PCC\n  hold 1: 900 t of OPC\n";
    assertTrue(output.endsWith(stowage), output);
    String manual = Files.readString(Build.SOURCE.resolve("docs/java.md"));
    assertTrue(manual.contains(stowage));
  }

  @Test
  void theDispatchersDayGoesThroughEachStep() throws Exception {
    Path example = Build.SOURCE.resolve("examples/java/DispatchersDay.java");
    String output = Build.run(folder, 0,
        Build.java("-cp", Build.JAR + ":" + Build.PROTOBUF, example, Cases.file("fuel-day-40a")));
    String steps = "(?s).*Planned: STATUS_COMPLETE, .*Dragged: cost [1-9].*"
        + "Quoted: .+ at (09|1\\d):\\d\\d, for [1-9].*"
        + "Replanned: STATUS_COMPLETE, \\d of \\d\\d promises broken\n";
    assertTrue(output.matches(steps), output);
    assertTrue(Files.readString(folder.resolve("driver.html")).contains("</html>"));
  }

  @Test
  void nativeMemoryStaysFlatOverTenThousandSolves() throws Exception {
    // With a heap that is resident from the start and no compiler, only native code can grow.
    String output = Build.run(folder, 0,
        Build.javaMain(ManySolves.class, "-Xint", "-Xms8m", "-Xmx8m", "-XX:+AlwaysPreTouch"));
    long grownKilobytes = Long.parseLong(output.replaceAll("(?s).*grown (-?\\d+).*", "$1"));
    // The least that malloc can leak is 32 bytes a solve, which makes 312 kB.
    assertTrue(grownKilobytes < 150, output);
  }

  @Test
  void theJvmMayExitDuringSolves() throws Exception {
    assertTrue(Build.run(folder, 0, Build.javaMain(AbandonedSolves.class)).endsWith("leaving\n"));
  }

  /** The JVM adopts the environment's locale for C too, where Locale.setDefault does not reach. */
  @Test
  void numbersKeepTheirPointInAGermanProcess() throws Exception {
    Build.run(folder, 0, List.of("localedef", "-i", "de_DE", "-f", "ISO-8859-1", "./de_DE"));
    List<Object> command = new ArrayList<>(List.of("env", "LOCPATH=" + folder, "LC_ALL=de_DE"));
    command.addAll(Build.javaMain(Fractions.class));
    String output = Build.run(folder, 0, command);
    assertTrue(output.contains("cost 2,5\n") && output.contains("-1.5"), output);
  }

  static final class Fractions {
    public static void main(String[] args) {
      try (Solver solver = new Solver()) {
        System.out.printf("cost %.1f%n", solver.solve(oneOrder("a", 0.5), steps(5, 1)).getCost());
        System.out.println(solver.validate(oneOrder("a", -1.5)).getErrors(0).getMessage());
      }
    }
  }

  static final class ManySolves {
    private static final byte[] GOOD = oneOrder("a", 1).toByteArray();
    private static final byte[] BAD = oneOrder("a", -1).toByteArray();
    private static final byte[] OPTIONS = steps(1, 1).toByteArray();

    public static void main(String[] args) throws Exception {
      residentKilobytes();
      solve(1000);
      long before = residentKilobytes();
      solve(10_000);
      long after = residentKilobytes();
      System.out.println("grown " + (after - before));
    }

    private static void solve(int rounds) {
      for (int round = 0; round < rounds; round++) {
        try (Solver solver = new Solver()) {
          byte[] plan = solver.solveBytes(GOOD, OPTIONS, progress -> {}, new Cancellation());
          solver.checkBytes(GOOD, plan);
          solver.validateBytes(BAD);
          assertThrows(
              ArithmeticException.class, () -> solver.solveBytes(GOOD, OPTIONS, progress -> {
                throw new ArithmeticException();
              }, null));
        }
      }
    }

    private static long residentKilobytes() throws Exception {
      String status = Files.readString(Path.of("/proc/self/status"));
      return Long.parseLong(status.replaceAll("(?s).*RssAnon:\\s*(\\d+).*", "$1"));
    }
  }

  static final class AbandonedSolves {
    public static void main(String[] args) throws Exception {
      CountDownLatch started = new CountDownLatch(1);
      SolveOptions options = ENDLESS.toBuilder().setThreads(2).build();
      new Solver().solveAsync(FUEL, options, progress -> started.countDown(), null);
      started.await();
      System.out.println("leaving");
    }
  }
}
