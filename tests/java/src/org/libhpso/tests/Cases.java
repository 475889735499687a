package org.libhpso.tests;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.libhpso.HpsoFiles;
import org.libhpso.v1.Instance;
import org.libhpso.v1.Solution;
import org.libhpso.v1.SolveOptions;

/** The instances and options that the tests share. */
final class Cases {
  static final Instance CEMENT = read("cement-v4");
  static final Instance FUEL = read("fuel-day-40a");
  /** A test cancels such a solve. The time limit only keeps a failing test from hanging. */
  static final SolveOptions ENDLESS =
      steps(Long.MAX_VALUE / 4, 1).toBuilder().setTimeLimitSeconds(60).build();

  private Cases() {}

  static Path file(String name) {
    return Build.SOURCE.resolve("examples/data/" + name + ".json");
  }

  static SolveOptions steps(long iterations, long seed) {
    SolveOptions.Builder options = SolveOptions.newBuilder().setThreads(1);
    return options.setIterationLimit(iterations).setSeed(seed).build();
  }

  /** One order of one product; every id is the given one. */
  static Instance oneOrder(String id, double quantity) {
    Instance.Builder instance = Instance.newBuilder();
    instance.addProductsBuilder().setId(id);
    instance.addLocationsBuilder().setId("depot").getPointBuilder().setX(0);
    instance.addLocationsBuilder().setId(id).getPointBuilder().setX(1.25);
    instance.addDepotsBuilder().setId("depot");
    instance.addCustomersBuilder().setId(id).addDemandsBuilder().setProduct(id).setQuantity(
        quantity);
    instance.addVehicleTypesBuilder().setId(id).addCompartmentsBuilder().setCapacity(10.5);
    return instance.build();
  }

  /** The plan without what depends on the clock. */
  static Solution untimed(Solution plan) {
    Solution.Builder untimed = plan.toBuilder();
    untimed.getSearchBuilder().clearSeconds().clearHistory();
    return untimed.build();
  }

  private static Instance read(String name) {
    try {
      return HpsoFiles.readInstance(file(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
