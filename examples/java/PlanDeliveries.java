import org.libhpso.Solver;
import org.libhpso.v1.*;

/** Plans a ship with two holds for three ports, and prints what goes into which hold. */
public final class PlanDeliveries {
  public static void main(String[] args) {
    Instance.Builder instance = Instance.newBuilder();
    instance.addProductsBuilder().setId("OPC");
    instance.addProductsBuilder().setId("PCC");
    instance.addLocationsBuilder().setId("Plant").getPointBuilder().setX(0).setY(0);
    instance.addDepotsBuilder().setId("Plant");
    addPort(instance, "North", 0, 120, "OPC", 900);
    addPort(instance, "East", 160, 0, "PCC", 1100);
    addPort(instance, "Cape", 160, 120, "PCC", 400);
    VehicleType.Builder ship = instance.addVehicleTypesBuilder().setId("Ship");
    ship.addCompartmentsBuilder().setCapacity(1500);
    ship.addCompartmentsBuilder().setCapacity(1000);

    try (Solver solver = new Solver()) {
      Solution plan = solver.solve(instance.build());
      System.out.println(plan.getStatus() + ", cost " + plan.getCost());
      for (Route route : plan.getRoutesList()) {
        for (Trip trip : route.getTripsList()) {
          System.out.println(route.getVehicleType() + " loads at " + trip.getDepot());
          for (Load load : trip.getLoadsList()) {
            System.out.printf("  hold %d: %.0f t of %s%n", load.getCompartment(),
                load.getQuantity(), load.getProduct());
          }
        }
      }
    }
  }

  private static void addPort(
      Instance.Builder instance, String id, double x, double y, String product, double tonnes) {
    instance.addLocationsBuilder().setId(id).getPointBuilder().setX(x).setY(y);
    Customer.Builder port = instance.addCustomersBuilder().setId(id);
    port.addDemandsBuilder().setProduct(product).setQuantity(tonnes);
  }
}
