package org.libhpso.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.*;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.libhpso.HpsoException;
import org.libhpso.Solver;
import org.libhpso.v1.*;

/** Evaluating, suggesting and exporting. The one customer is 1.25 away. */
final class QuestionsTest {
  private static final String ID = "Łódź";
  private static final Instance DAY = Cases.oneOrder(ID, 2.5);
  private static final Solution NO_PLAN = Solution.getDefaultInstance();
  private final Solver solver = new Solver();

  @AfterEach
  void close() {
    solver.close();
  }

  private static Solution sketch(String customer) {
    Solution.Builder sketch = Solution.newBuilder();
    sketch.addRoutesBuilder().setVehicleType(ID).addStopsBuilder().setCustomer(customer);
    return sketch.build();
  }

  private static SuggestionQuery query(String customer) {
    return SuggestionQuery.newBuilder().setCustomer(customer).build();
  }

  @Test
  void aSketchIsFinished() throws IOException {
    Evaluation evaluation = solver.evaluate(DAY, sketch(ID));
    assertTrue(evaluation.getReport().getValid());
    assertEquals(2.5, evaluation.getPlan().getCost());
    assertEquals(2.5, evaluation.getPlan().getRoutes(0).getTrips(0).getLoads(0).getQuantity());
    assertEquals(evaluation,
        Evaluation.parseFrom(solver.evaluateBytes(DAY.toByteArray(), sketch(ID).toByteArray())));
  }

  @Test
  void aBreachIsReturnedWithItsSize() {
    Instance.Builder early = DAY.toBuilder();
    early.getCustomersBuilder(0).addTimeWindowsBuilder().setEnd(1);
    Diagnostic breach = solver.evaluate(early.build(), sketch(ID)).getReport().getViolations(0);
    assertEquals(List.of(Diagnostic.Code.CODE_TIME_WINDOW, ID, 0.25),
        List.of(breach.getCode(), breach.getSite(), breach.getExcess()));
  }

  @Test
  void anOrderIsQuoted() throws IOException {
    Suggestions suggestions = solver.suggest(DAY, NO_PLAN, query(ID));
    Suggestion best = suggestions.getSuggestions(0);
    assertEquals(List.of(ID, 1.25, 2.5),
        List.of(best.getVehicle(), best.getServiceStart(), best.getExtraCost()));
    assertEquals(suggestions,
        Suggestions.parseFrom(
            solver.suggestBytes(DAY.toByteArray(), new byte[0], query(ID).toByteArray())));
  }

  @Test
  void aPlanIsExportedAsText() {
    Solution plan = solver.evaluate(DAY, sketch(ID)).getPlan();
    assertTrue(solver.export(DAY, plan).contains("</html>"));
    ExportOptions csv =
        ExportOptions.newBuilder().setFormat(ExportOptions.Format.FORMAT_CSV).build();
    String table = solver.export(DAY, plan, csv);
    assertTrue(table.contains("," + ID + ","), table);
    assertArrayEquals(table.getBytes(UTF_8),
        solver.exportBytes(DAY.toByteArray(), plan.toByteArray(), csv.toByteArray()));
  }

  @Test
  void unknownNamesAreRefused() {
    assertNamesNobody(() -> solver.evaluate(DAY, sketch("nobody")));
    assertNamesNobody(() -> solver.suggest(DAY, NO_PLAN, query("nobody")));
    assertNamesNobody(()
                          -> solver.export(DAY, NO_PLAN,
                              ExportOptions.newBuilder().addVehicles("nobody").build()));
    assertThrows(NullPointerException.class, () -> solver.suggest(DAY, NO_PLAN, null));
    solver.close();
    assertThrows(IllegalStateException.class, () -> solver.export(DAY, NO_PLAN));
  }

  private static void assertNamesNobody(Executable call) {
    Diagnostic error = assertThrows(HpsoException.class, call).getDiagnostics().getErrors(0);
    assertEquals(Diagnostic.Code.CODE_UNKNOWN_ID, error.getCode());
    assertTrue(error.getMessage().contains("nobody"), error.getMessage());
  }
}
