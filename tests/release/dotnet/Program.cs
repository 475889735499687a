// Solves the cement case that it is given, with progress; cancels a solve; and has bad input refused.
using System;
using System.Threading;
using Hpso;
using Hpso.V1;

Instance instance = HpsoFiles.ReadInstance(args[0]);
using var solver = new Solver();

double lastCost = 0;
Solution plan = solver.Solve(
    instance, new SolveOptions { IterationLimit = 5000, Threads = 2 }, new Listener(best => lastCost = best.Cost));
Require(plan.Cost == 4878 && solver.Check(instance, plan).Valid, "the optimum");
Require(lastCost == 4878, "progress");

using var source = new CancellationTokenSource();
plan = await solver.SolveAsync(
    instance, new SolveOptions { IterationLimit = long.MaxValue }, new Listener(_ => source.Cancel()), source.Token);
Require(plan.Search.StopReason == SearchSummary.Types.StopReason.Cancelled, "cancelling");

instance.Customers[0].Demands[0].Product = "żużel";
try
{
    solver.Solve(instance);
    Require(false, "a refusal");
}
catch (HpsoException refusal)
{
    Diagnostic error = refusal.Diagnostics.Errors[0];
    Require(error.Path == "customers[0].demands[0].product" && error.Message.Contains("żużel"), "the field and the id");
}
Console.WriteLine($"passed with {Solver.Version}");

static void Require(bool holds, string expected)
{
    if (!holds)
    {
        throw new InvalidOperationException($"Expected {expected}.");
    }
}

internal sealed class Listener(Action<Progress> handler) : IProgress<Progress>
{
    public void Report(Progress value) => handler(value);
}
