using System.Diagnostics;

namespace Hpso.Tests;

public sealed class SolveTests : IDisposable
{
    private readonly Solver _solver = new();

    public void Dispose() => _solver.Dispose();

    [Fact]
    public void FindsTheOptimumOfTheCementCase()
    {
        Solution plan = _solver.Solve(Cement(), Steps(20_000));

        Assert.Equal(Solution.Types.Status.Complete, plan.Status);
        Assert.Equal(CementCost, plan.Cost);
        Assert.Equal(Setting("HPSO_VERSION"), Solver.Version);
        Assert.Equal(Solver.Version, plan.Search.LibraryVersion);
    }

    [Fact]
    public void NeedsNoOptions() => Assert.Equal(2.5, _solver.Solve(OneDrop()).Cost);

    [Theory]
    [InlineData(1, 1)]
    [InlineData(7, 2)]
    public void GivesTheSamePlanAsC(long seed, int threads)
    {
        SolveOptions options = new(Steps(500, seed)) { Threads = threads };
        using var files = new Scratch();
        HpsoFiles.WriteInstance(files["instance.pb"], FuelDay());
        File.WriteAllBytes(files["options.pb"], options.ToByteArray());
        string[] arguments = [files["instance.pb"], files["options.pb"], files["plan.pb"], "1"];
        using var fromC = Process.Start(Setting("HPSO_SOLVE_FROM_C"), arguments);
        fromC.WaitForExit();
        Assert.Equal(0, fromC.ExitCode);

        Solution plan = _solver.Solve(FuelDay(), options);

        Assert.NotEmpty(plan.Routes);
        Assert.Equal(Untimed(HpsoFiles.ReadPlan(files["plan.pb"])), Untimed(plan));
    }

    [Fact]
    public void ReportsProgressOnTheCallingThread()
    {
        List<(Progress Report, Thread Thread)> seen = [];

        Solution plan = _solver.Solve(
            Cement(), Steps(2000), new Handler<Progress>(report => seen.Add((report, Thread.CurrentThread))));

        Assert.Equal(plan.Cost, seen[^1].Report.Cost, tolerance: 1e-6);
        Assert.All(seen, entry => Assert.Same(Thread.CurrentThread, entry.Thread));
    }

    [Fact]
    public async Task BytesGiveWhatMessagesGive()
    {
        byte[] instance = Cement().ToByteArray();
        byte[] options = Steps(300).ToByteArray();
        Solution expected = Untimed(_solver.Solve(Cement(), Steps(300)));
        List<byte[]> reports = [];

        byte[] plan = _solver.SolveBytes(instance, options, new Handler<byte[]>(reports.Add));

        Assert.Equal(expected, Untimed(Solution.Parser.ParseFrom(plan)));
        Assert.Equal(expected, Untimed(Solution.Parser.ParseFrom(await _solver.SolveBytesAsync(instance, options))));
        Assert.Equal(expected.Cost, Progress.Parser.ParseFrom(reports[^1]).Cost, tolerance: 1e-6);
        Assert.Empty(Diagnostics.Parser.ParseFrom(_solver.ValidateBytes(instance)).Errors);
        Assert.True(CheckReport.Parser.ParseFrom(_solver.CheckBytes(instance, plan)).Valid);
    }

    [Fact]
    public async Task AsyncSolvesCopyTheirArguments()
    {
        Instance instance = OneDrop();
        byte[] bytes = instance.ToByteArray();

        Task<Solution> fromMessage = _solver.SolveAsync(instance, Steps(10));
        instance.Customers.Clear();
        Task<byte[]> fromBytes = _solver.SolveBytesAsync(bytes, Steps(10).ToByteArray());
        Array.Clear(bytes);

        Assert.Equal(2.5, (await fromMessage).Cost);
        Assert.Equal(2.5, Solution.Parser.ParseFrom(await fromBytes).Cost);
    }

    [Fact]
    public void CheckReportsABrokenPlanWithoutThrowing()
    {
        Solution plan = _solver.Solve(OneDrop(), Steps(10));
        Assert.True(_solver.Check(OneDrop(), plan) is { Valid: true, Complete: true, Cost: 2.5 });

        plan.Routes[0].Trips[0].Loads[0].Quantity = 4;
        CheckReport report = _solver.Check(OneDrop(), plan);

        Assert.False(report.Valid);
        Assert.Contains(report.Violations, violation => violation.Code == Code.Compartment);
    }

    [Fact]
    public void OnlyTheApiAndTheMessagesArePublic()
    {
        IEnumerable<string?> handWritten = typeof(Solver).Assembly.GetExportedTypes()
            .Where(type => type.Namespace != "Hpso.V1").Select(type => type.FullName).Order(StringComparer.Ordinal);

        Assert.Equal(["Hpso.HpsoException", "Hpso.HpsoFiles", "Hpso.HpsoStatus", "Hpso.PlanClock", "Hpso.Solver"], handWritten);
    }
}
