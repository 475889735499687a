// An application that deploy.sh ships in several ways. It solves an instance file, prints the cost
// and each library that Hpso brought into the process, and exits in the middle of a second solve.
using Hpso;
using Hpso.V1;

// The runtime loads ICU for itself when it first needs a culture.
_ = System.Globalization.CultureInfo.GetCultureInfo("en-US");
HashSet<string> before = MappedLibraries();
Solver solver;
try
{
    solver = new Solver();
}
catch (Exception failure) when (failure is DllNotFoundException or PlatformNotSupportedException)
{
    Console.WriteLine($"{failure.GetType().Name}: {failure.Message}");
    return 1;
}
Instance instance = HpsoFiles.ReadInstance(args[0]);
Solution plan = await solver.SolveAsync(instance, new SolveOptions { IterationLimit = 20_000, Threads = 1 });
Console.WriteLine($"cost {plan.Cost}");
foreach (string library in MappedLibraries().Except(before))
{
    Console.WriteLine($"mapped {library}");
}

var running = new TaskCompletionSource();
var progress = new Progress<Progress>(_ => running.TrySetResult());
await Task.WhenAny(running.Task, solver.SolveAsync(instance, new SolveOptions { IterationLimit = long.MaxValue }, progress));
return 0;

static HashSet<string> MappedLibraries() =>
[
    .. File.ReadLines("/proc/self/maps")
        .Where(line => line.Contains(".so", StringComparison.Ordinal) && line.Contains('/', StringComparison.Ordinal))
        .Select(line => line[line.IndexOf('/', StringComparison.Ordinal)..]),
];
