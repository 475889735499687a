// Goes through a day of examples/data/fuel-day-40a.json, whose path is its argument.
using Hpso;
using Hpso.V1;

Instance instance = HpsoFiles.ReadInstance(args[0]);
var clock = new PlanClock(instance.Units);
var options = new SolveOptions { IterationLimit = 10_000, Threads = 1 };
using var solver = new Solver();

Solution plan = await solver.SolveAsync(instance, options);
Console.WriteLine($"Planned: {plan.Status}, cost {plan.Cost:F0}");

// The dispatcher drags a stop to another truck.
Solution sketch = plan.Clone();
Trip from = sketch.Routes[0].Trips[0];
sketch.Routes[1].Trips[0].Stops.Insert(0, new Stop { Customer = from.Stops[0].Customer });
from.Stops.RemoveAt(0);
Evaluation dragged = solver.Evaluate(instance, sketch);
Console.WriteLine($"Dragged: cost {dragged.Plan.Cost:F0}");
foreach (Diagnostic breach in dragged.Report.Violations)
{
    Console.WriteLine($"  {breach.Vehicle}: {breach.Message}");
}
if (dragged.Report.Valid && dragged.Report.Complete)
{
    plan = dragged.Plan;
}

// At nine a customer calls: when can you bring 6,000 L?
double now = clock.ToTime(new DateTimeOffset(2026, 3, 2, 9, 0, 0, TimeSpan.FromHours(1)));
Remainder rest = solver.Advance(instance, plan, now);
Instance next = rest.Instance;
var order = new Demand { Product = "diesel", Quantity = 6000 };
next.Customers.Add(new Customer { Id = "rush", Location = "5", Demands = { order } });
var query = new SuggestionQuery { Customer = "rush" };
Suggestion best = solver.Suggest(next, rest.Plan, query).Suggestions_[0];
DateTimeOffset arrival = clock.ToDateTimeOffset(best.ServiceStart);
Console.WriteLine($"Quoted: {best.Vehicle} at {arrival:HH:mm}, for {best.ExtraCost:F0} more");

// Advancing has made each planned stop a promise. The quote is one more.
next.Baseline.Promises.Add(new Promise { Customer = "rush", Time = best.ServiceStart });
next.Baseline.VehicleChangeCost = 50;
next.Baseline.TimeChangeCost = 20;
next.Baseline.TimeTolerance = clock.ToSpan(TimeSpan.FromMinutes(15));
plan = await solver.SolveAsync(next, new SolveOptions(options) { InitialPlan = rest.Plan });
Console.WriteLine(
    $"Replanned: {plan.Status}, {plan.BrokenPromises.Count} of {next.Baseline.Promises.Count} promises broken");

// A driver gets a page with only that truck, and no costs.
var sheet = new ExportOptions { Vehicles = { plan.Routes[0].VehicleName }, WithoutCosts = true };
await File.WriteAllTextAsync("driver.html", solver.Export(next, plan, sheet));
