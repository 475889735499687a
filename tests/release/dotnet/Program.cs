// Makes each call on the cement case that it is given, cancels a solve, and has bad input refused.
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

HpsoFiles.WritePlan("plan-from-dotnet.json", plan);
Require(HpsoFiles.ReadPlan("plan-from-dotnet.json").Equals(plan), "the plan back from JSON");
Require(solver.Evaluate(instance, plan).Plan.Cost == 4878, "the same cost");
Require(solver.Suggest(instance, plan, new SuggestionQuery { Customer = "C2" }).Suggestions_[0].ExtraCost > 0, "a place");
Require(solver.Advance(instance, plan, 100).Plan.Cost < 4878, "a rest");
Require(solver.Export(instance, plan).Contains("</html>"), "a report");

Instance dated = instance.Clone();
dated.Units = new Units { Time = "h", TimeZero = "2026-03-02T00:00Z", TimeZone = "Asia/Kathmandu" };
dated.Customers[0].ServiceTime = 1;
var csv = new ExportOptions { Format = ExportOptions.Types.Format.Csv };
Require(solver.Export(dated, solver.Evaluate(dated, plan).Plan, csv).Contains(":45:00"), "local times");
// Not each of these systems has zones of its own.
dated.Units.TimeZone = "+05:45";
Require(new PlanClock(dated.Units).ToDateTimeOffset(1).Minute == 45, "the offset");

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
