// Tests change the locale and count the memory of the whole process.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace Hpso.Tests;

/// <summary>Instances and options that the tests share. Each call gives a new message.</summary>
internal static class Cases
{
    /// <summary>The proven optimum of <see cref="Cement"/>.</summary>
    public const double CementCost = 4878;

    public static Instance Cement() => HpsoFiles.ReadInstance(DataFile("cement-v2.json"));

    public static Instance FuelDay() => HpsoFiles.ReadInstance(DataFile("fuel-day-40a.json"));

    public static SolveOptions Steps(long iterations, long seed = 1) =>
        new() { IterationLimit = iterations, Seed = seed, Threads = 1 };

    /// <summary>Options of a solve that outlasts the test unless something stops it.</summary>
    public static SolveOptions Endless() => new() { TimeLimitSeconds = 60, Threads = 2 };

    /// <summary>A truck takes 2.5 of a product to a customer 1.25 away.</summary>
    public static Instance OneDrop(string product = "diesel", string customer = "farm") => new()
    {
        Products = { new Product { Id = product } },
        Locations =
        {
            new Location { Id = "yard", Point = new Point() },
            new Location { Id = customer, Point = new Point { X = 0.75, Y = 1 } },
        },
        Depots = { new Depot { Id = "yard" } },
        Customers = { new Customer { Id = customer, Demands = { new Demand { Product = product, Quantity = 2.5 } } } },
        VehicleTypes = { new VehicleType { Id = "truck", Compartments = { new Compartment { Capacity = 3.5 } } } },
    };

    /// <summary>The plan without the summary of its search, whose times differ between runs.</summary>
    public static Solution Untimed(Solution plan) => new(plan) { Search = null };

    public static string Setting(string name) =>
        Environment.GetEnvironmentVariable(name) ?? throw new InvalidOperationException($"{name} is not set");

    private static string DataFile(string name) => Path.Combine(Setting("HPSO_SOURCE_DIR"), "examples", "data", name);
}

/// <summary>Unlike <see cref="Progress{T}"/>, runs its action on the solving thread.</summary>
internal sealed class Handler<T>(Action<T> action) : IProgress<T>
{
    public void Report(T value) => action(value);
}

/// <summary>A folder that lasts as long as a test.</summary>
internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("hpso-").FullName;

    public string this[string name] => Path.Combine(Folder, name);

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
