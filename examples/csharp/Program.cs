using Hpso;
using Hpso.V1;

var instance = new Instance
{
    Products = { new Product { Id = "diesel" }, new Product { Id = "petrol" } },
    Locations = { At("terminal", 0, 0), At("north", 0, 30), At("east", 40, 0) },
    Depots = { new Depot { Id = "terminal" } },
    Customers =
    {
        new Customer { Id = "north", Demands = { Order("diesel", 5000), Order("petrol", 3500) } },
        new Customer { Id = "east", Demands = { Order("diesel", 3000) } },
    },
    VehicleTypes = { new VehicleType { Id = "truck", Compartments = { Tank(9000), Tank(4000) } } },
};

using var solver = new Solver();
Solution plan = await solver.SolveAsync(instance, new SolveOptions { TimeLimitSeconds = 1 });
Console.WriteLine($"{plan.Status}, cost {plan.Cost}");

foreach (Trip trip in plan.Routes.SelectMany(route => route.Trips))
{
    Console.WriteLine($"Trip to {string.Join(", ", trip.Stops.Select(stop => stop.Customer))}");
    foreach (Load load in trip.Loads)
    {
        Console.WriteLine($"  compartment {load.Compartment}: {load.Quantity} {load.Product}");
    }
}

static Location At(string id, double x, double y) => new() { Id = id, Point = new() { X = x, Y = y } };
static Demand Order(string product, double quantity) => new() { Product = product, Quantity = quantity };
static Compartment Tank(double capacity) => new() { Capacity = capacity };
