using System.Text;

namespace Hpso.Tests;

/// <summary>Evaluating, suggesting and exporting.</summary>
public sealed class QuestionTests : IDisposable
{
    private const string Id = "Łódź";

    private readonly Solver _solver = new();
    private readonly Instance _day = OneDrop(customer: Id);

    public void Dispose() => _solver.Dispose();

    [Fact]
    public void ASketchIsFinished()
    {
        Evaluation evaluation = _solver.Evaluate(_day, Sketch(Id));

        Assert.True(evaluation.Report.Valid);
        Assert.Equal(2.5, evaluation.Plan.Cost);
        Assert.Equal(2.5, evaluation.Plan.Routes[0].Trips[0].Loads[0].Quantity);
        Assert.Equal(evaluation.ToByteArray(), _solver.EvaluateBytes(_day.ToByteArray(), Sketch(Id).ToByteArray()));
    }

    [Fact]
    public void ABreachIsReturnedWithItsSize()
    {
        _day.Customers[0].TimeWindows.Add(new TimeWindow { End = 1 });

        Diagnostic breach = Assert.Single(_solver.Evaluate(_day, Sketch(Id)).Report.Violations);

        Assert.Equal((Code.TimeWindow, Id, 0.25), (breach.Code, breach.Site, breach.Excess));
    }

    [Fact]
    public void AnOrderIsQuoted()
    {
        var query = new SuggestionQuery { Customer = Id };

        Suggestions suggestions = _solver.Suggest(_day, new Solution(), query);

        Suggestion best = Assert.Single(suggestions.Suggestions_);
        Assert.Equal(("truck", 1.25, 2.5), (best.Vehicle, best.ServiceStart, best.ExtraCost));
        Assert.Equal(suggestions.ToByteArray(), _solver.SuggestBytes(_day.ToByteArray(), [], query.ToByteArray()));
    }

    [Fact]
    public void APlanIsExportedAsText()
    {
        Solution plan = _solver.Evaluate(_day, Sketch(Id)).Plan;
        var csv = new ExportOptions { Format = ExportOptions.Types.Format.Csv };

        string table = _solver.Export(_day, plan, csv);

        Assert.Contains($",{Id},", table, StringComparison.Ordinal);
        Assert.Equal(Encoding.UTF8.GetBytes(table), _solver.ExportBytes(_day.ToByteArray(), plan.ToByteArray(), csv.ToByteArray()));
        Assert.Contains("</html>", _solver.Export(_day, plan), StringComparison.Ordinal);
    }

    [Fact]
    public void UnknownNamesAreRefused()
    {
        AssertNamesNobody(() => _solver.Evaluate(_day, Sketch("nobody")));
        AssertNamesNobody(() => _solver.Suggest(_day, new Solution(), new SuggestionQuery { Customer = "nobody" }));
        AssertNamesNobody(() => _solver.Export(_day, new Solution(), new ExportOptions { Vehicles = { "nobody" } }));
        Assert.Throws<ArgumentNullException>("query", () => _solver.Suggest(_day, new Solution(), null!));
        _solver.Dispose();
        Assert.Throws<ObjectDisposedException>(() => _solver.Export(_day, new Solution()));
    }

    private static Solution Sketch(string customer) =>
        new() { Routes = { new Route { VehicleType = "truck", Stops = { new Stop { Customer = customer } } } } };

    private static void AssertNamesNobody(Func<object> call)
    {
        Diagnostic error = Assert.Throws<HpsoException>(call).Diagnostics.Errors[0];
        Assert.Equal(Code.UnknownId, error.Code);
        Assert.Contains("nobody", error.Message, StringComparison.Ordinal);
    }
}
