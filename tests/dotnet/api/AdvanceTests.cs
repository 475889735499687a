namespace Hpso.Tests;

public sealed class AdvanceTests : IDisposable
{
    private readonly Solver _solver = new();

    public void Dispose() => _solver.Dispose();

    [Fact]
    public void AVehicleOnTheRoadIsUnderWayWithItsCargo()
    {
        Solution plan = _solver.Solve(OneDrop(), Steps(10));

        Remainder rest = _solver.Advance(OneDrop(), plan, 0.5);

        VehicleType truck = Assert.Single(rest.Instance.VehicleTypes);
        Assert.True(truck.UnderWay);
        Assert.Equal(1.25, truck.Shift.Start);
        Assert.Equal(2.5, truck.Compartments[0].OnBoard);
        Assert.True(_solver.Check(rest.Instance, rest.Plan).Valid);
        Assert.Equal(rest.ToByteArray(), _solver.AdvanceBytes(OneDrop().ToByteArray(), plan.ToByteArray(), 0.5));
    }

    [Fact]
    public void BadArgumentsAreNamed()
    {
        HpsoException refusal = Assert.Throws<HpsoException>(() => _solver.Advance(OneDrop(), new Solution(), double.NaN));

        Assert.Equal("time", Assert.Single(refusal.Diagnostics.Errors).Path);
        Assert.Throws<ArgumentNullException>("plan", () => _solver.Advance(OneDrop(), null!, 0));
    }
}
