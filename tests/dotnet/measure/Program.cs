// Measures what the .NET layer adds to a solve, and the time from a cancel to the solve's return.
using System.Diagnostics;
using System.Runtime.InteropServices;
using Google.Protobuf;
using Hpso;
using Hpso.V1;

using var solver = new Solver();
Instance cement = HpsoFiles.ReadInstance(args[0]);
var brief = new SolveOptions { IterationLimit = 10, Threads = 1 };
byte[] cementBytes = cement.ToByteArray();
byte[] briefBytes = brief.ToByteArray();

// The calls take turns, so that a busy moment slows them all. The first rounds are a warm-up.
(string Name, Action Call)[] calls =
[
    ("hpso_solve", () => Direct.Solve(cementBytes, briefBytes)),
    ("SolveBytes", () => solver.SolveBytes(cementBytes, briefBytes)),
    ("Solve", () => solver.Solve(cement, brief)),
    ("SolveAsync", () => solver.SolveAsync(cement, brief).Wait()),
];
double[][] rounds = [.. Enumerable.Range(0, 2500).Select(_ => calls.Select(c => SecondRun(c.Call)).ToArray())];
Console.WriteLine($"hpso_solve on {cement.Name}: {Summary(rounds.Skip(500).Select(times => times[0]))}");
for (int call = 1; call < calls.Length; call++)
{
    Console.WriteLine($"{calls[call].Name} adds: {Summary(rounds.Skip(500).Select(times => times[call] - times[0]))}");
}

foreach (Instance instance in args.Select(HpsoFiles.ReadInstance))
{
    Console.WriteLine($"cancel to return on {instance.Name}: {Summary(Enumerable.Range(0, 50).Select(CancelAfter))}");

    double CancelAfter(int round)
    {
        using var source = new CancellationTokenSource();
        Task<Solution> solve = solver.SolveAsync(instance, new SolveOptions { TimeLimitSeconds = 60 }, null, source.Token);
        Thread.Sleep(20 + (3 * round));
        double taken = Milliseconds(() =>
        {
            source.Cancel();
            solve.Wait();
        });
        return solve.Result.Search.StopReason == SearchSummary.Types.StopReason.Cancelled
            ? taken
            : throw new InvalidOperationException("The solve ended before it was cancelled.");
    }
}

// The first run would pay for the caches that the call before it left cold.
static double SecondRun(Action action)
{
    action();
    return Milliseconds(action);
}

static double Milliseconds(Action action)
{
    long start = Stopwatch.GetTimestamp();
    action();
    return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
}

static string Summary(IEnumerable<double> milliseconds)
{
    double[] sorted = [.. milliseconds.Order()];
    return $"median {sorted[sorted.Length / 2]:F3} ms, 99th percentile {sorted[sorted.Length * 99 / 100]:F3} ms, of {sorted.Length}";
}

/// <summary>The C call itself, in the library that the package has loaded.</summary>
internal static class Direct
{
    private const string Library = "libhpso.so.1";

    public static void Solve(byte[] instance, byte[] options)
    {
        int status = hpso_solve(instance, instance.Length, options, options.Length, 0, 0, 0, out nint result);
        hpso_buffer_free(result);
        if (status != 0)
        {
            throw new InvalidOperationException($"hpso_solve gave status {status}.");
        }
    }

    [DllImport(Library)]
    private static extern int hpso_solve(
        byte[] instance, long instanceSize, byte[] options, long optionsSize, nint cancellation, nint onProgress,
        nint userData, out nint result);

    [DllImport(Library)]
    private static extern void hpso_buffer_free(nint buffer);
}
