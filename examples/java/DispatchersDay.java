import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import org.libhpso.HpsoFiles;
import org.libhpso.PlanClock;
import org.libhpso.Solver;
import org.libhpso.v1.*;

/** Goes through a day of examples/data/fuel-day-40a.json, whose path is its argument. */
public final class DispatchersDay {
  private static final SolveOptions OPTIONS =
      SolveOptions.newBuilder().setIterationLimit(10_000).setThreads(1).build();

  public static void main(String[] args) throws IOException {
    Instance instance = HpsoFiles.readInstance(Path.of(args[0]));
    PlanClock clock = new PlanClock(instance.getUnits());
    try (Solver solver = new Solver()) {
      Solution plan = solver.solve(instance, OPTIONS);
      System.out.printf("Planned: %s, cost %.0f%n", plan.getStatus(), plan.getCost());

      // The dispatcher drags a stop to another truck.
      Evaluation dragged = solver.evaluate(instance, withAStopDragged(plan));
      System.out.printf("Dragged: cost %.0f%n", dragged.getPlan().getCost());
      for (Diagnostic breach : dragged.getReport().getViolationsList()) {
        System.out.println("  " + breach.getVehicle() + ": " + breach.getMessage());
      }
      if (dragged.getReport().getValid() && dragged.getReport().getComplete()) {
        plan = dragged.getPlan();
      }

      // At nine a customer calls: when can you bring 6,000 L?
      double now = clock.toTime(OffsetDateTime.parse("2026-03-02T09:00+01:00").toInstant());
      Remainder rest = solver.advance(instance, plan, now);
      Instance.Builder next = rest.getInstance().toBuilder();
      Customer.Builder caller = next.addCustomersBuilder().setId("rush").setLocation("5");
      caller.addDemandsBuilder().setProduct("diesel").setQuantity(6000);
      SuggestionQuery query = SuggestionQuery.newBuilder().setCustomer("rush").build();
      Suggestion best = solver.suggest(next.build(), rest.getPlan(), query).getSuggestions(0);
      System.out.printf("Quoted: %s at %s, for %.0f more%n", best.getVehicle(),
          clock.toZonedDateTime(best.getServiceStart())
              .toLocalTime()
              .truncatedTo(ChronoUnit.MINUTES),
          best.getExtraCost());

      // Advancing has made each planned stop a promise. The quote is one more.
      Baseline.Builder baseline = next.getBaselineBuilder();
      baseline.addPromisesBuilder().setCustomer("rush").setTime(best.getServiceStart());
      baseline.setVehicleChangeCost(50).setTimeChangeCost(20);
      baseline.setTimeTolerance(clock.toSpan(Duration.ofMinutes(15)));
      plan = solver.solve(next.build(), OPTIONS.toBuilder().setInitialPlan(rest.getPlan()).build());
      System.out.printf("Replanned: %s, %d of %d promises broken%n", plan.getStatus(),
          plan.getBrokenPromisesCount(), baseline.getPromisesCount());

      // A driver gets a page with only that truck, and no costs.
      ExportOptions.Builder sheet = ExportOptions.newBuilder().setWithoutCosts(true);
      sheet.addVehicles(plan.getRoutes(0).getVehicleName());
      Files.writeString(Path.of("driver.html"), solver.export(next.build(), plan, sheet.build()));
    }
  }

  /** Moves the first truck's first stop to the front of the second truck's first trip. */
  private static Solution withAStopDragged(Solution plan) {
    Solution.Builder sketch = plan.toBuilder();
    Trip.Builder from = sketch.getRoutesBuilder(0).getTripsBuilder(0);
    Trip.Builder to = sketch.getRoutesBuilder(1).getTripsBuilder(0);
    to.addStopsBuilder(0).setCustomer(from.getStops(0).getCustomer());
    from.removeStops(0);
    return sketch.build();
  }
}
