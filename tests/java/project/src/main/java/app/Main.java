package app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import org.libhpso.HpsoFiles;
import org.libhpso.Solver;
import org.libhpso.v1.Instance;
import org.libhpso.v1.Solution;
import org.libhpso.v1.SolveOptions;

/** Solves an instance file, then prints the result and the libraries that libhpso brought in. */
public final class Main {
  public static void main(String[] args) throws IOException {
    Set<String> before = mappedLibraries();
    Instance instance = HpsoFiles.readInstance(Path.of(args[0]));
    try (Solver solver = new Solver()) {
      Solution plan =
          solver.solve(instance, SolveOptions.newBuilder().setIterationLimit(5000).build());
      boolean valid = solver.check(instance, plan).getValid();
      System.out.println(plan.getStatus() + " " + plan.getCost() + " valid=" + valid);
    }
    for (String library : mappedLibraries()) {
      if (!before.contains(library)) {
        System.out.println("mapped " + library);
      }
    }
  }

  private static Set<String> mappedLibraries() throws IOException {
    return Files.readAllLines(Path.of("/proc/self/maps"))
        .stream()
        .filter(line -> line.contains(".so"))
        .map(line -> line.substring(line.indexOf('/')).replace(" (deleted)", ""))
        .collect(Collectors.toSet());
  }
}
