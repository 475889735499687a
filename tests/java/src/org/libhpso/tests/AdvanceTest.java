package org.libhpso.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.libhpso.HpsoException;
import org.libhpso.Solver;
import org.libhpso.v1.Instance;
import org.libhpso.v1.Remainder;
import org.libhpso.v1.Solution;
import org.libhpso.v1.VehicleType;

final class AdvanceTest {
  private static final Instance DAY = Cases.oneOrder("farm", 2.5);

  @Test
  void aVehicleOnTheRoadIsUnderWayWithItsCargo() throws IOException {
    try (Solver solver = new Solver()) {
      Solution plan = solver.solve(DAY, Cases.steps(10, 1));
      Remainder rest = solver.advance(DAY, plan, 0.5);

      VehicleType truck = rest.getInstance().getVehicleTypes(0);
      assertTrue(truck.getUnderWay());
      assertEquals(1.25, truck.getShift().getStart());
      assertEquals(2.5, truck.getCompartments(0).getOnBoard());
      assertTrue(solver.check(rest.getInstance(), rest.getPlan()).getValid());
      assertEquals(rest,
          Remainder.parseFrom(solver.advanceBytes(DAY.toByteArray(), plan.toByteArray(), 0.5)));
    }
  }

  @Test
  void badArgumentsAreNamed() {
    try (Solver solver = new Solver()) {
      Solution empty = Solution.getDefaultInstance();
      HpsoException refusal =
          assertThrows(HpsoException.class, () -> solver.advance(DAY, empty, Double.NaN));
      assertEquals("time", refusal.getDiagnostics().getErrors(0).getPath());
      assertThrows(NullPointerException.class, () -> solver.advance(DAY, null, 0));
    }
  }
}
