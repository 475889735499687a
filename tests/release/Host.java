import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.libhpso.Cancellation;
import org.libhpso.HpsoException;
import org.libhpso.HpsoFiles;
import org.libhpso.PlanClock;
import org.libhpso.Solver;
import org.libhpso.v1.*;

/** Makes each call on the cement case that it is given, cancels, and has bad input refused. */
public final class Host {
  public static void main(String[] args) throws IOException {
    Instance instance = HpsoFiles.readInstance(Path.of(args[0]));
    SolveOptions.Builder options = SolveOptions.newBuilder().setThreads(2);
    try (Solver solver = new Solver()) {
      List<Progress> seen = new ArrayList<>();
      Solution plan =
          solver.solve(instance, options.setIterationLimit(5000).build(), seen::add, null);
      require(plan.getCost() == 4878 && solver.check(instance, plan).getValid(), "the optimum");
      require(seen.get(seen.size() - 1).getCost() == 4878, "progress");
      askAbout(solver, instance, plan);

      Cancellation cancellation = new Cancellation();
      plan = solver.solve(instance, options.setIterationLimit(Long.MAX_VALUE).build(),
          progress -> cancellation.cancel(), cancellation);
      require(plan.getSearch().getStopReason() == SearchSummary.StopReason.STOP_REASON_CANCELLED,
          "cancelling");

      Instance.Builder broken = instance.toBuilder();
      broken.getCustomersBuilder(0).getDemandsBuilder(0).setProduct("żużel");
      try {
        solver.solve(broken.build());
        require(false, "a refusal");
      } catch (HpsoException refusal) {
        Diagnostic error = refusal.getDiagnostics().getErrors(0);
        require(error.getPath().equals("customers[0].demands[0].product")
                && error.getMessage().contains("żużel"),
            "the field and the id");
      }
    }
    System.out.println("passed with " + Solver.version());
  }

  private static void askAbout(Solver solver, Instance instance, Solution plan) throws IOException {
    Path file = Path.of("plan-from-java.json");
    HpsoFiles.writePlan(file, plan);
    require(HpsoFiles.readPlan(file).equals(plan), "the plan back from JSON");
    require(solver.evaluate(instance, plan).getPlan().getCost() == 4878, "the same cost");
    SuggestionQuery query = SuggestionQuery.newBuilder().setCustomer("C2").build();
    require(solver.suggest(instance, plan, query).getSuggestions(0).getExtraCost() > 0, "a place");
    require(solver.advance(instance, plan, 100).getPlan().getCost() < 4878, "a rest");

    Instance.Builder dated = instance.toBuilder();
    dated.getUnitsBuilder()
        .setTime("h")
        .setTimeZero("2026-03-02T00:00Z")
        .setTimeZone("Asia/Kathmandu");
    dated.getCustomersBuilder(0).setServiceTime(1);
    plan = solver.evaluate(dated.build(), plan).getPlan();
    ExportOptions csv =
        ExportOptions.newBuilder().setFormat(ExportOptions.Format.FORMAT_CSV).build();
    require(solver.export(dated.build(), plan, csv).contains(":45:00"), "local times");
    require(solver.export(instance, plan).contains("</html>"), "a report");
    require(new PlanClock(dated.getUnits()).toZonedDateTime(1).getMinute() == 45, "the zone");
  }

  private static void require(boolean holds, String expected) {
    if (!holds) {
      throw new AssertionError("Expected " + expected);
    }
  }
}
